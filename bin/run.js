#!/usr/bin/env node
// CommonJS, by the package.json beside it: Node's ES module loader is slower to start.
const launcher = `${__dirname}/../dist/cli/launch.cjs`;

if (require('node:fs').existsSync(launcher)) {
  require(launcher);
} else {
  console.error('sysknob: not built yet; run `npm ci` in its directory');
  process.exitCode = 1;
}
