import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { onTestFinished, vi } from 'vitest';
import type { Files } from './files.js';

export interface Made {
  name?: string;
  ppid?: number;
  uid?: number;
  rssKiB?: number;
  cmdline?: string[];
  score?: number;
  scoreAdj?: number;
}

/** The files of one made-up process, for a snapshot. */
export function processFiles(pid: number, made: Made = {}): Files {
  const { name = 'worker', ppid = 1, uid = 0, rssKiB = 2048, score = 666, scoreAdj = 0 } = made;
  const { cmdline = [`/usr/bin/${name}`] } = made;
  const files = {
    stat: `${pid} (${name}) S ${ppid} ${pid} ${pid} 34817 -1 4194560 90 0 3 0 250 125 0 0 20 0 1 0 12000 8388608 ${rssKiB / 4}\n`,
    status: [
      `Name:\t${name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}`,
      'State:\tS (sleeping)',
      `Pid:\t${pid}`,
      `PPid:\t${ppid}`,
      `Uid:\t${uid}\t${uid}\t${uid}\t${uid}`,
      'VmSize:\t    8192 kB',
      `VmRSS:\t    ${rssKiB} kB`,
      'Threads:\t1',
      'SigIgn:\t0000000200001001',
      'CapEff:\t0000000001000400\n',
    ].join('\n'),
    cmdline: cmdline.map((word) => `${word}\0`).join(''),
    oom_score: `${score}\n`,
    oom_score_adj: `${scoreAdj}\n`,
    oom_adj: `${Math.trunc((scoreAdj * 17) / 1000)}\n`,
  };
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [`proc/${pid}/${file}`, text]),
  );
}

export const procFile = (pid: number, file: string) => readFileSync(`/proc/${pid}/${file}`, 'utf8');

/** Runs a bash script in a process group that ends with the test, and waits until it has `name`. */
export async function startProcess(script: string, name = 'sleep', env = {}) {
  const child = execa('bash', ['-c', script], { detached: true, reject: false, env });
  const pid = child.pid!;
  onTestFinished(async () => {
    process.kill(-pid, 'SIGKILL');
    await child;
  });
  await vi.waitUntil(() => procFile(pid, 'stat').includes(`(${name}) S `), 30_000);
  return pid;
}
