import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { ROOT, run, sysknob, sysknobJson } from '../support/cli.js';
import { tempDir, tempSnapshot } from '../support/files.js';

async function explain(key: string, keys: Record<string, string>, files = {}, ...flags: string[]) {
  return (await sysknobJson(['explain', key, '--snapshot', tempSnapshot(keys, files), ...flags]))
    .json;
}

describe('explain', () => {
  it.each([
    ['kernel.sysrq', '176', ['16', '32', '128'], /sync/],
    ['kernel.sysrq', '1', ['1'], /all/],
    ['kernel.tainted', '12289', ['1', '4096', '8192'], /proprietary/],
    ['kernel.printk', '3\t4\t1\t7', ['3', '4', '1', '7'], /console/],
    ['kernel.sem', '250\t32000\t100\t128', ['250', '32000', '100', '128'], /semaphores/],
    ['fs.file-nr', '1\t0\t9223372036854775807', ['1', '0', '9223372036854775807'], /allocated/],
  ])('decodes %s = %j', async (key, value, parts, first) => {
    const { decoded } = await explain(key, { [key]: value });
    expect(decoded.map((part: { value: string }) => part.value)).toEqual(parts);
    expect(decoded[0].meaning).toMatch(first);
  });

  it('prints the meaning, the values, and every line that sets the key', async () => {
    const snapshot = tempSnapshot(
      { 'vm.swappiness': '30' },
      {
        'etc/sysctl.d/local.conf': 'vm.swappiness = 10\n',
        'usr/lib/sysctl.d/vendor.conf': 'vm.swappiness = 30\nvm.swappiness = 700\n',
      },
    );
    const { stdout } = await sysknob(['explain', 'vm/swappiness', '--snapshot', snapshot]);
    expect(stdout).toMatch(
      /^vm.swappiness\n.*swap.*\n\nValue +30\n[^]*Takes +0 to 200\n[^]*Stock +60\n/,
    );
    expect(stdout).toContain('local.conf:1: vm.swappiness = 10  (overridden)');
    expect(stdout).toContain('vendor.conf:1: vm.swappiness = 30  (wins)');
    expect(stdout).toContain('vendor.conf:2: vm.swappiness = 700  (fails: bad value');
  });

  it('lets a named key beat a later glob, and a side effect beat an earlier line', async () => {
    const key = 'net.ipv4.conf.eth0.rp_filter';
    const keys = { [key]: '0', 'vm.dirty_bytes': '8192', 'vm.dirty_ratio': '0' };
    const files = {
      'etc/sysctl.conf': `${key} = 1\nnet.ipv4.conf.*.rp_filter = 2\nnet.*.rp_filter = 2\nvm.dirty_ratio = 5\nvm.dirty_bytes = 8192\n`,
    };
    expect((await explain(key, keys, files)).boot).toMatchObject([
      { line: 1, wins: true },
      { line: 2, wins: false },
    ]);
    expect((await explain('vm.dirty_ratio', keys, files)).boot).toMatchObject([
      { line: 4, wins: false },
      { line: 5, wins: true, isSideEffect: true },
    ]);
    expect((await explain(key, keys, files, '--loader', 'systemd')).boot).toEqual([]);
  });

  it('knows a key that the target lacks, and needs no target at all', async () => {
    expect(await explain('net.ipv4.tcp_tw_recycle', { 'vm.swappiness': '60' })).toMatchObject({
      value: null,
      obstacle: expect.stringContaining('removed in Linux 4.12'),
    });
    const pretend = `--import=data:text/javascript,Object.defineProperty(process,'platform',{value:'darwin'})`;
    const env = { SYSKNOB_SNAPSHOT: undefined, NODE_OPTIONS: pretend };
    // Only the npm build runs on other systems.
    const call = [`${ROOT}/bin/run.js`, 'explain', '--json', 'vm.swappiness'];
    const json = JSON.parse((await run(process.execPath, call, { env })).stdout);
    expect(json).toMatchObject({ allowed: '0 to 200', stock: '60', value: null, boot: null });
  });

  it('keeps a secret', async () => {
    const key = 'net.ipv6.conf.default.stable_secret';
    const json = await explain(key, { [key]: '::beef' }, { 'etc/sysctl.conf': `${key} = beef\n` });
    expect(json.boot).toHaveLength(1);
    expect(JSON.stringify(json)).not.toContain('beef');
  });

  it.each([
    ['vm.swapiness', 'did you mean vm.swappiness?'],
    ['vm', 'it is a section'],
  ])('refuses %s', async (key, message) => {
    const { stderr, status } = await sysknob(['explain', key, '--catalog']);
    expect([stderr, status]).toEqual([expect.stringContaining(message), 1]);
  });
});

describe("explain, with the kernel's manual", () => {
  const vm = (text: string) =>
    `Documentation for /proc/sys/vm/\n=====\n\npage-cluster & swappiness (all)\n=====\n\n${text}\n\n.. _next:\n\nother\n=====\nNo.\n`;
  const rule = '='.repeat(62);
  const MANUALS = {
    'usr/share/doc/linux-doc-6.1/Documentation/admin-guide/sysctl/vm.rst.gz': gzipSync(
      vm('Of Debian.'),
    ),
    'usr/share/doc/linux-doc-6.1/Documentation/admin-guide/sysctl/fs.rst.gz': 'damaged',
    'usr/share/doc/kernel-doc-6.12.4-200/Documentation/admin-guide/sysctl/vm.rst': vm('Of Fedora.'),
    'usr/share/doc/kernel-doc-3.10.0/Documentation/sysctl/vm.txt': `Documentation for /proc/sys/vm/*\n\n${rule}\n\nswappiness\n\nOf old.\n\n${rule}\n\nother\n\nNo.\n`,
    'usr/share/doc/kernel-doc-6.12.4-200/Documentation/networking/ip-sysctl.rst': `/proc/sys/net/ipv4/* Variables
=====

forwarding - BOOLEAN
\tFour.

/proc/sys/net/ipv6/* Variables
=====

conf/all/forwarding - BOOLEAN
\tAll of six.

forwarding - INTEGER
\tOne of six.
`,
  };

  it.each([
    ['vm.swappiness', '6.1.0-9-amd64', 'Of Debian.'],
    ['vm.swappiness', '3.10.0-1062.el7', 'Of old.'],
    ['vm.swappiness', '6.18.1', 'Of Fedora.'],
    ['net.ipv4.conf.eth0.forwarding', '6.12.4', 'Four.'],
    ['net.ipv6.conf.all.forwarding', '6.12.4', 'All of six.'],
    ['net.ipv6.conf.eth0.forwarding', '6.12.4', 'One of six.'],
    ['vm.max_map_count', '6.12.4', undefined],
  ])('finds %s for %s', async (key, release, text) => {
    const json = await explain(
      key,
      { 'kernel.osrelease': release },
      {},
      '--manual',
      tempDir(MANUALS),
    );
    expect([json.key, json.manual?.text]).toEqual([key, text]);
  });

  it('says so if the named directory holds none', async () => {
    const env = { SYSKNOB_MANUAL: tempDir() };
    const { stderr } = await sysknob(['explain', 'vm.swappiness', '--catalog'], { env });
    expect(stderr).toContain('no kernel manual in');
  });
});

describe('explain --search', () => {
  it.each([
    ['open files', 'fs.file-max'],
    ['swapping', 'vm.swappiness'],
    ['the LISTEN backlog', 'net.core.somaxconn'],
  ])('finds "%s" among the first', async (words, key) => {
    const { json } = await sysknobJson(['explain', '--search', ...words.split(' ')]);
    expect(json.slice(0, 3)).toContainEqual(expect.objectContaining({ key }));
  });

  it('exits 1 if nothing matches', async () => {
    expect(await sysknobJson(['explain', '--search', 'xyzzy'])).toMatchObject({
      json: [],
      status: 1,
    });
  });
});
