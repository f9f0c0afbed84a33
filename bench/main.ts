/** `npm run bench [NAME...]`. A missed target is printed, and fails nothing: timings are not tests. */
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, release, tmpdir } from 'node:os';
import { join } from 'node:path';
import { canSandbox, stageTool } from '../scripts/sandbox.js';
import { getOneKey, manyInterfaces, manyProcesses } from './live.js';
import { type Bench, compare } from './measure.js';
import { fleet, longFile, socketTable } from './offline.js';

const BENCHMARKS: Readonly<Record<string, (bench: Bench) => void | Promise<void>>> = {
  get: getOneKey,
  interfaces: manyInterfaces,
  processes: manyProcesses,
  fleet,
  file: longFile,
  sockets: socketTable,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const directory = mkdtempSync(join(tmpdir(), 'sysknob-bench-'));
const stage = stageTool();
try {
  chmodSync(directory, 0o755);
  writeFileSync(join(directory, 'empty.js'), '');
  const node = join(stage.bin, 'node');
  const bench: Bench = {
    directory,
    sysknob: [node, join(stage.bin, 'sysknob')],
    emptyNode: [node, 'empty.js'],
    compare: (comparison) => compare(directory, comparison),
  };
  console.log(
    `Node ${process.version}, Linux ${release()}, ${cpus().length} x ${cpus()[0]?.model ?? 'CPU'}`,
  );
  for (const name of names) {
    const benchmark = BENCHMARKS[name];
    if (!benchmark)
      throw new Error(`no benchmark "${name}"; there are ${Object.keys(BENCHMARKS).join(', ')}`);
    if (name === 'interfaces' && !canSandbox())
      console.log('\ninterfaces: skipped, for want of user namespaces');
    else await benchmark(bench);
  }
} finally {
  stage.remove();
  rmSync(directory, { recursive: true, force: true });
}
