/**
 * Records what a release stores and answers, for `releases.test.ts`. Run it once, when the release
 * is made, on a checkout of it in which `npm run build:cli` has run:
 *
 *   tsx test/compatibility/record.ts CHECKOUT
 */
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { INTERRUPTS, SAMPLES } from '../procfs/samples.js';
import { ROOT, run } from '../support/cli.js';
import { writeFiles } from '../support/files.js';
import { processFiles } from '../support/processes.js';
import { ANSWERING, fieldsOf, READING, STORING, WRITTEN_BY_HAND } from './calls.js';
import { interfaceOf } from './interface.js';

const checkout = resolve(process.argv[2]!);
const scratch = fs.mkdtempSync(join(tmpdir(), 'sysknob-record-'));
const home = join(scratch, 'home');
const call = (cwd: string, line: string) =>
  run(process.execPath, [`${checkout}/bin/run.js`, ...line.split(' ')], {
    cwd,
    env: { SYSKNOB_SNAPSHOT: 'web1' },
  });

fs.cpSync(`${checkout}/examples/snapshot`, `${home}/source`, { recursive: true });
writeFiles(home, WRITTEN_BY_HAND);
writeFiles(`${home}/source`, {
  ...Object.fromEntries(
    Object.entries(SAMPLES).map(([topic, text]) => [
      `proc/${topic.replace(/^bus\/.*/, '$&/devices')}`,
      text,
    ]),
  ),
  ...processFiles(42),
  'proc/interrupts': INTERRUPTS,
  'proc/irq/default_smp_affinity': 'f\n',
  'proc/irq/24/smp_affinity': 'f\n',
  'proc/sys/net/ipv4/tcp_fastopen_key': '00000001-00000002-00000003-00000004\n',
  'proc/sys/net/ipv4/conf/v0.7/log_martians': '0\n',
  'etc/sysctl.conf': 'vm.laptop_mode = 2\n',
  'etc/sysctl.d/50-local.conf': { link: '../sysctl.conf' },
  'etc/sysctl.d/60-vendor.conf': { link: '/dev/null' },
  'usr/lib/sysctl.d/60-vendor.conf': 'vm.page-cluster = 1\n',
});
for (const line of STORING) {
  const { status, stderr } = await call(home, line);
  if (status !== 0) throw new Error(`${line}: ${stderr}`);
}
fs.rmSync(`${home}/source`, { recursive: true });

const stored = Object.fromEntries(
  fs
    .readdirSync(home, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => {
      const file = join(entry.parentPath, entry.name);
      const content = entry.isSymbolicLink()
        ? { link: fs.readlinkSync(file) }
        : fs.readFileSync(file, 'utf8');
      return [relative(home, file), content];
    }),
);

/** Each call gets its own copy of the stored files. */
async function record(lines: string[], keep: (stdout: string) => unknown) {
  const answers = [];
  for (const line of lines) {
    const cwd = fs.mkdtempSync(join(scratch, 'call-'));
    writeFiles(cwd, stored);
    const { status, stdout } = await call(cwd, line);
    answers.push({ line, status, printed: keep(stdout) });
  }
  return answers;
}

const topics = Object.keys(SAMPLES).map((topic) => `show ${topic}`);
const recorded = {
  stored,
  readings: await record(READING, (stdout) => stdout),
  answers: await record(
    [...ANSWERING, ...topics].map((line) => `${line} --json`),
    (stdout) => fieldsOf(JSON.parse(stdout)),
  ),
  interface: await interfaceOf(checkout),
};
const { version } = JSON.parse(fs.readFileSync(`${checkout}/package.json`, 'utf8'));
fs.writeFileSync(
  `${ROOT}/test/fixtures/release-${version}.json`,
  `${JSON.stringify(recorded, null, 1)}\n`,
);
fs.rmSync(scratch, { recursive: true });
