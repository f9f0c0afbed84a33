/**
 * The comparisons with procps again, on the versions of an old and a new distribution. Each
 * difference is expected exactly where it is listed here, and is in `docs/procps.md`.
 */
import { expect, it } from 'vitest';
import { unpackDebian, unpackedCommand } from '../../scripts/debian.js';
import { observe } from '../differential/compare.js';
import { CASES, TTL } from '../differential/procps-cases.js';
import { needsSandbox } from '../support/sandbox.js';
import { staged } from '../support/stage.js';

needsSandbox('sysctl', 'ip', 'apt-get');

const OLD = {
  suite: 'bullseye', // 3.3.17
  packages: ['procps', 'libprocps8'],
  program: 'sbin/sysctl',
  // It exits with a negative number: 255 for one failure. A wrong call is 1, as in later versions.
  status: (status: number) => (status > 127 ? 256 - status : status),
  differences: {
    [`sysctl -Nw ${TTL}=70`]: 'output',
    // It has no dry run.
    [`sysctl --dry-run -q ${TTL}=70`]: 'output',
    'sysctl --dry-run -p a.conf': 'output',
    // A line with no = fails the run, and a bad value in a file does not.
    'sysctl -p a.conf': 'status',
    'sysctl -qf a.conf': 'status',
    'sysctl -p - < a.conf': 'status',
    'loads a key assigned twice, badly the second time': 'status',
    'loads bad values': 'status',
    // It writes each file before it names the next.
    'sysctl -r retries --system': 'output',
    // It has no globs.
    'sysctl --system': 'output state',
    'sysctl -q --system': 'state',
    'loads the system': 'output state',
    'loads a glob with an explicit key and an exclusion': 'output status state',
    'loads globs with classes': 'output status state',
  },
};

const NEW = {
  suite: 'sid', // 4.0.7
  packages: ['procps', 'libproc2-1', 'libc6'],
  program: 'usr/sbin/sysctl',
  status: (status: number) => status,
  differences: {
    [`sysctl -Nw ${TTL}=70`]: 'output',
    // An unset stable_secret fails a listing at any depth.
    'sysctl net.ipv6.conf': 'status',
    "sysctl -ar '^net\\.ipv[[:digit:]]\\.(conf|neigh)\\.v0/7'": 'status',
    // It leaves out even the name of vm.stat_refresh.
    'sysctl -XN': 'output',
  },
};

const VERSIONS = [OLD, NEW].map((version) => ({
  ...version,
  root: staged(() => unpackDebian(version.suite, version.packages)),
}));

async function partsOf(command: string, files = {}, statusOf = (status: number) => status) {
  const [output, status, state] = (await observe(command, files)).split(/\[status (\d+)\]\n/);
  return { output, status: statusOf(Number(status)), state };
}

it.each(CASES)('$name', async ({ name, theirs, ours, files }) => {
  const actual = await partsOf(ours, files);
  for (const { suite, root, program, status, differences } of VERSIONS) {
    const command = unpackedCommand(root(), program).join(' ');
    const expected = await partsOf(theirs.replace(/^sysctl/, command), files, status);
    for (const part of ['output', 'status', 'state'] as const) {
      const check = expect(actual[part], `${part} on ${suite}`);
      (differences[name]?.includes(part) ? check.not : check).toBe(expected[part]);
    }
  }
});
