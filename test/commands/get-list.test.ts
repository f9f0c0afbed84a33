import { describe, expect, it } from 'vitest';
import { BIN, run } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { needsLinux } from '../support/needs.js';

describe('get', () => {
  it('takes keys, sections and globs in either spelling', async () => {
    const { json } = await exampleMachine().json([
      'get',
      'vm/swappiness',
      'kernel.yama',
      'net.ipv4.conf.[al]*.rp_filter',
      'vm.swappiness',
      'kernel.printk',
    ]);
    expect(Object.keys(json)).toEqual([
      'vm.swappiness',
      'kernel.yama.ptrace_scope',
      'net.ipv4.conf.all.rp_filter',
      'net.ipv4.conf.lo.rp_filter',
      'kernel.printk',
    ]);
    expect(json['kernel.printk']).toMatch(/^\d\t4\t1\t7$/);
  });

  it.each([
    ['vm.swapiness', 'did you mean vm.swappiness?'],
    ['Net.IPv4.ip_forward', 'did you mean net.ipv4.ip_forward?'],
    ['kernel.swappiness', 'did you mean vm.swappiness?'],
    ['net.ipv4.tcp_tw_recycle', 'removed in Linux 4.12'],
    ['kernel.io_uring_disabled', 'added in Linux 6.6'],
    ['net.bridge.bridge-nf-call-iptables', 'needs the module br_netfilter'],
    ['net.ipv4.conf.ALL.rp_filter', 'did you mean net.ipv4.conf.all.rp_filter?'],
    ['net.ipv4.conf.eth9.rp_filter', 'no interface eth9'],
    ['vm/../../../snapshot.json', 'leads out of /proc/sys'],
    ['vm.drop_caches', 'write-only'],
  ])('explains %s, and goes on', async (key, message) => {
    const outcome = await exampleMachine().run(['get', key, 'vm.swappiness']);
    expect(outcome).toEqual({
      status: 1,
      stdout: 'vm.swappiness = 60\n',
      stderr: expect.stringContaining(message),
    });
  });

  it('gives null for an unknown key, and nothing with -e', async () => {
    const machine = exampleMachine();
    expect(await machine.json(['get', 'vm.nope'])).toMatchObject({
      status: 1,
      json: { 'vm.nope': null },
    });
    expect(await machine.run(['get', '-e', 'vm.nope'])).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
  });
});

describe('list', () => {
  it('filters by prefix, pattern and access', async () => {
    const machine = exampleMachine();
    const names = async (...args: string[]) => (await machine.run(['list', '-N', ...args])).stdout;
    expect(await names('vm.dirty_b', '--pattern', '_(bytes)$')).toBe(
      'vm.dirty_background_bytes\nvm.dirty_bytes\n',
    );
    expect(await names('fs.file')).toBe('fs.file-max\nfs.file-nr\n');
    expect(await names('fs.file', '--writable')).toBe('fs.file-max\n');
  });

  it('draws a tree', async () => {
    const { stdout } = await exampleMachine().run([
      'list',
      '--tree',
      'net.ipv4.conf.[al]*.rp_filter',
    ]);
    expect(stdout.split('\n').slice(0, 6)).toEqual([
      'net',
      '└── ipv4',
      '    └── conf',
      '        ├── all',
      '        │   └── rp_filter = 0',
      '        └── lo',
    ]);
  });

  it('calls a glob given as a pattern a wrong call', async () => {
    expect(await exampleMachine().run(['list', '-r', '*mem'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a glob'),
    });
  });
});

describe('output', () => {
  needsLinux();
  const shell = (script: string) => {
    const { root } = exampleMachine({
      'proc/sys/vm/long': `${'x'.repeat(500_000)}\n`,
      'proc/sys/vm/odd': Buffer.from('\x1b[2J\xe9\n', 'latin1'),
    });
    return run('bash', ['-c', `set -o pipefail; ${script}`], {
      env: { SYSKNOB_SNAPSHOT: root, TOOL: BIN },
    });
  };

  it('ends quietly when the reader leaves', async () => {
    expect(await shell('"$TOOL" list | head -c1')).toEqual({ status: 0, stdout: 'f', stderr: '' });
  });

  it('fails when the output cannot be written', async () => {
    expect(await shell('"$TOOL" get vm.swappiness > /dev/full')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no space left'),
    });
  });

  it('passes bytes to a pipe, and escapes them for a terminal', async () => {
    expect((await shell('"$TOOL" get -n vm.odd | od -An -tx1')).stdout.trim()).toBe(
      '1b 5b 32 4a e9 0a',
    );
    expect((await shell(`script -qec '"$TOOL" get -n vm.odd' /dev/null`)).stdout).toBe(
      '\\x1b[2J\\xe9\r\n',
    );
  });
});
