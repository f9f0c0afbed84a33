/** `npm run bench [-- NAME...]` runs the files in `cases/` with both builds, and prints a table. */
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, release, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { BUN_VERSION } from '../scripts/build/bun.js';
import { stageTool } from '../scripts/sandbox.js';
import type { Case } from './bench.js';
import { HEADING, measureRow } from './table.js';

const known = readdirSync('bench/cases').map((file) => basename(file, '.ts'));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`no benchmark "${unknown}"; there are ${known.join(', ')}`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'sysknob-bench-'));
const [npm, standalone] = [stageTool(), stageTool(resolve('build/sysknob'))];
try {
  process.umask(0o022);
  chmodSync(scratch, 0o755);
  writeFileSync(join(scratch, 'empty.js'), '');
  const node = join(npm.bin, 'node');
  const programs = {
    standalone: [join(standalone.bin, 'sysknob')],
    npm: [node, join(npm.bin, 'sysknob')],
    emptyNode: [node, join(scratch, 'empty.js')],
  };
  const machine = `Linux ${release()}, ${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}`;
  console.log(`Node ${process.versions.node}, Bun ${BUN_VERSION}, ${machine}\n\n${HEADING}`);
  for (const name of names) {
    const { default: run } = (await import(`./cases/${name}.js`)) as { default: Case };
    const directory = join(scratch, name);
    mkdirSync(directory);
    await run({
      directory,
      emptyNode: programs.emptyNode,
      compare: (comparison) => console.log(measureRow(programs, directory, comparison)),
    });
    rmSync(directory, { recursive: true });
  }
} finally {
  npm.remove();
  standalone.remove();
  rmSync(scratch, { recursive: true, force: true });
}
