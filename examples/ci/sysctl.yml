# Copy to .github/workflows/. Findings appear as annotations on the pull request's lines.
name: sysctl

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # sysknob is on no registry. Run `npm pack` in its checkout, and commit the file under ci/.
      - name: Install sysknob
        run: npm install --global ./ci/sysknob-*.tgz
      - name: Check sysctl.d against every host
        run: ci/check-sysctl.sh
