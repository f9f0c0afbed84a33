name: sysknob
description: Check the Linux kernel settings in a repository, and annotate the lines with mistakes.

inputs:
  args:
    description: The arguments of `sysknob check`, separated by white space.
    default: . --catalog

runs:
  using: composite
  steps:
    - name: Build sysknob
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --ignore-scripts --include=dev --no-audit --no-fund
        npm run --silent build:cli
    - name: Check kernel settings
      shell: bash
      env:
        CHECK_ARGS: ${{ inputs.args }}
      # Unquoted, so that it is split into words and its patterns are expanded. Nothing in it is run.
      run: node "$GITHUB_ACTION_PATH/bin/run.js" check --format github $CHECK_ARGS
