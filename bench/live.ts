/** Work on the real kernel. What writes does so in private namespaces. */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { AS_NOBODY, IN_SANDBOX } from '../scripts/sandbox.js';
import type { Bench, Command } from './measure.js';

export function getOneKey({ sysknob, emptyNode, compare }: Bench): void {
  const key = 'vm.swappiness';
  compare({
    work: 'get of one key',
    contenders: {
      sysknob: [...sysknob, 'get', key],
      'node empty.js': emptyNode,
      procps: ['sysctl', key],
      BusyBox: ['busybox', 'sysctl', key],
    },
    rounds: 101,
    target: { ratio: 1.5, mib: 60 },
  });
}

/** Runs `action` while a shell that has run `script` stays alive, then ends the shell's process group. */
async function whileRunning(
  prefix: Command,
  script: string,
  action: (pid: number) => void,
): Promise<void> {
  const [program, ...args] = [
    ...prefix,
    'bash',
    '-ec',
    `trap 'kill 0' EXIT; ${script}; echo ready; read -r`,
  ];
  const shell = execa(program, args, { detached: true, reject: false, stderr: 'inherit' });
  try {
    const isReady = await Promise.race([
      once(shell.stdout, 'data').then(() => true),
      shell.then(() => false),
    ]);
    if (!isReady || shell.pid === undefined) throw new Error(`could not set up: ${script}`);
    action(shell.pid);
  } finally {
    shell.stdin.end();
    await shell;
  }
}

const GLOBS = [
  'ipv4.conf.*.rp_filter = 2',
  'ipv4.conf.*.accept_redirects = 0',
  'ipv4.conf.*.send_redirects = 0',
  'ipv6.conf.*.accept_ra = 0',
];

export async function manyInterfaces({ directory, sysknob, compare }: Bench): Promise<void> {
  const file = join(directory, 'globs.conf');
  writeFileSync(file, GLOBS.map((line) => `net.${line}\n`).join(''));
  for (const count of [100, 1000]) {
    const create = `seq ${count / 2} | sed 's/.*/link add a& type veth peer name b&/' | ip -batch -`;
    await whileRunning(IN_SANDBOX, create, (pid) => {
      const inside = [
        ...AS_NOBODY,
        'nsenter',
        `--target=${pid}`,
        '--user',
        '--net',
        '--preserve-credentials',
      ];
      const isFull = count === 1000;
      compare({
        work: `list, ${count} interfaces`,
        contenders: {
          sysknob: [...inside, ...sysknob, 'list'],
          procps: [...inside, 'sysctl', '-a'],
          BusyBox: [...inside, 'busybox', 'sysctl', '-a'],
        },
        rounds: 5,
        target: isFull ? { ratio: 0.55, mib: 150 } : {},
      });
      compare({
        work: `load of 4 glob lines, ${count} interfaces`,
        contenders: {
          sysknob: [...inside, ...sysknob, 'load', file],
          procps: [...inside, 'sysctl', '-p', file],
          'systemd-sysctl': [...inside, '/lib/systemd/systemd-sysctl', file],
        },
        rounds: 31,
        target: isFull ? { ratio: 2 } : {},
      });
    });
  }
}

export function manyProcesses({ sysknob, compare }: Bench): Promise<void> {
  return whileRunning([], 'for i in $(seq 2000); do sleep 600 & done', () =>
    compare({
      work: 'ps-status --all, 2,000 processes',
      contenders: { sysknob: [...sysknob, 'ps-status', '--all'], 'ps aux': ['ps', 'aux'] },
      rounds: 11,
      target: { ratio: 2, mib: 120 },
    }),
  );
}
