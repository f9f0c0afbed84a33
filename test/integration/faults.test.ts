import { chmodSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EXECUTABLE } from '../support/build.js';
import { type Outcome, ROOT, sysknob } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { asNobody, inSandbox, needsSandbox } from '../support/sandbox.js';

/** A result or a clear error: every line on standard error is the tool's own. */
function expectOrderly({ status, stderr }: Outcome, statuses = [0, 1]) {
  expect(
    stderr
      .split('\n')
      .filter((line) => line !== '' && !line.startsWith('sysknob: '))
      .slice(0, 5),
  ).toEqual([]);
  expect(stderr).not.toMatch(/undefined|\[object |Cannot read|is not a function/);
  expect(statuses).toContain(status);
}

describe('at the limits, with 256 MiB of heap', () => {
  const LIMIT = 64 * 1024 * 1024;
  const fill = (unit: string) => Buffer.alloc(LIMIT - (LIMIT % unit.length), unit, 'latin1');
  const FILES: [string, () => Buffer, RegExp][] = [
    ['comments', () => fill('# a comment, and nothing else on this line\n'), /^$/],
    [
      'values of 1 MiB',
      () => fill(`kernel.core_pattern = ${'x'.repeat(1024 * 1024)}\n`),
      /stor|keeps/,
    ],
    ['one line', () => fill('x'), /not of the form/],
    ['bytes that are not text', () => fill('\xff\xe9\0'), /NUL byte/],
    ['200,000 settings', () => Buffer.from('vm.swappiness = 10\n'.repeat(200_000)), /^$/],
    ['one byte too many', () => Buffer.alloc(LIMIT + 1, '#'), /limit of 64 MiB/],
  ];
  // The executable has no heap limit. The test of its package gives it a small control group.
  if (!EXECUTABLE)
    FILES.push(['more settings than fit', () => fill('vm.swappiness = 10\n'), /memory limit/]);

  it.each(FILES)('answers a file of %s', async (_, content, message) => {
    const { root } = exampleMachine();
    writeFileSync(`${root}/f`, content());
    const env = { NODE_OPTIONS: '--max-old-space-size=256', SYSKNOB_SNAPSHOT: root };
    const run = (...args: string[]) => sysknob(args, { env, cwd: root });
    const loaded = await run('load', '-q', 'f');
    expect(loaded.stderr).toMatch(message);
    for (const outcome of [
      loaded,
      await run('check', 'f'),
      await run('diff', 'f'),
      await run('snapshot', '--from-dump', 'f', 'new'),
    ]) {
      expectOrderly(outcome);
    }
  });
});

describe('without the rights', () => {
  needsSandbox();

  /** Each call with the status that it must give. None of them can change this machine. */
  const CALLS: Record<string, number | 'any'> = {
    'get vm.swappiness': 0,
    list: 0,
    'set net.ipv4.ip_default_ttl=64': 1,
    'set --dry-run net.ipv4.ip_default_ttl=64': 1,
    'set --persist-only net.ipv4.ip_default_ttl=64': 1,
    'unset net.ipv4.no_such_key': 0,
    'reset net.ipv4.ip_default_ttl': 1,
    'load ttl.conf': 1,
    'load --atomic ttl.conf': 1,
    'check ttl.conf': 0,
    'check --fix ttl.conf': 0,
    'audit redis': 'any',
    doctor: 'any',
    'search swap': 0,
    browse: 2,
    'diff live': 0,
    'explain vm.swappiness': 0,
    'snapshot --all out/s': 0,
    'ps-status --all': 0,
    'ps-status 1 --fds --maps --limits --threads --environ': 0,
    'oom-adj': 0,
    'oom-adj self -17': 1,
    sysrq: 'any',
    show: 0,
    'show net/dev': 0,
    'show tty/driver/serial': 1,
    irq: 'any',
    'boot install': 1,
    'boot status': 1,
    'completion bash': 0,
  };

  it('knows every command', async () => {
    const commands = (await sysknob(['--help'], { cwd: ROOT })).stdout.match(
      /(?<=^ {2})[a-z-]+(?= {2})/gm,
    );
    expect(new Set(Object.keys(CALLS).map((call) => call.split(' ')[0]))).toEqual(
      new Set(commands),
    );
  });

  describe.each([
    ['an unprivileged account', asNobody, ''],
    ['a read-only /proc/sys', inSandbox, 'mount --bind -o ro /proc/sys /proc/sys &&'],
  ])('as %s', (_, shell, setup) => {
    it.each(Object.entries(CALLS))('%s', async (call, status) => {
      const cwd = tempDir({ 'ttl.conf': 'net.ipv4.ip_default_ttl = 64\n', 'out/.keep': '' });
      chmodSync(`${cwd}/out`, 0o777);
      const outcome = await shell(`${setup} sysknob ${call}`, { cwd });
      expectOrderly(outcome, status === 'any' ? undefined : [status]);
      expect(outcome.stdout + outcome.stderr).not.toBe('');
    });
  });
});
