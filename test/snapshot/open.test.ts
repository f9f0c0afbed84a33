import { execFileSync } from 'node:child_process';
import {
  linkSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Header, type HeaderData } from 'tar/header';
import { describe, expect, it } from 'vitest';
import { check, get, list } from '../../src/index.js';
import { openPath } from '../../src/snapshot/open.js';
import { ROOT } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

const under = (prefix: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [prefix + path, content]));

const KEYS = { 'kernel/osrelease': '6.1.0\n', 'vm/swappiness': '60\n' };
const VALUES = { 'kernel.osrelease': '6.1.0', 'vm.swappiness': '60' };

describe('a directory', () => {
  it.each([
    ['wraps a root', { ...under('report/proc/sys/', KEYS), README: '', '.git/HEAD': '' }],
    ['wraps it twice', under('a/b/proc/sys/', KEYS)],
    ['wraps a copy of /proc', under('copy/sys/', KEYS)],
    ['is a copy of /proc/sys', { ...KEYS, README: 'mine' }],
    ['wraps a copy of /proc/sys', under('web1-keys/', KEYS)],
  ])('opens, and takes writes, if it %s', async (_, files) => {
    const root = tempDir(files);
    const backend = await openPath(root);
    expect(await list(backend)).toEqual(VALUES);
    await backend.write('proc/sys/vm/swappiness', '10\n');
    await backend.edit('etc/sysctl.conf', () => 'vm.swappiness = 10\n');
    expect(readFileSync(`${backend.root}/etc/sysctl.conf`, 'utf8')).toContain('10');
    expect(await list(await openPath(root))).toEqual({ ...VALUES, 'vm.swappiness': '10' });
  });

  it('does not choose between two trees', async () => {
    const root = tempDir({ ...under('a/proc/sys/', KEYS), ...under('b/proc/sys/', KEYS) });
    await expect(get(await openPath(root), 'vm.swappiness')).rejects.toThrow(/has no proc\/sys/);
  });

  it("takes the keys that an sos report's tree lacks from its dump", async () => {
    const report = await openPath(
      tempDir({
        ...under('proc/sys/', KEYS),
        'sos_commands/kernel/sysctl_-a':
          'kernel.osrelease = 6.1.0\nvm.swappiness = 1\nnet.ipv6.neigh.lo.retrans_time_ms = 1000\n',
      }),
    );
    expect(await list(report)).toEqual({ ...VALUES, 'net.ipv6.neigh.lo.retrans_time_ms': '1000' });
    const findings = await check(report, [{ file: 'a.conf', text: 'vm.drop_caches = 3\n' }]);
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

describe('an archive', () => {
  needsPrograms('tar', 'xz');

  function packed(directory: string, ...flags: string[]) {
    const file = `${tempDir()}/packed`;
    execFileSync('tar', ['-C', directory, ...flags, '-cf', file, '.']);
    return file;
  }

  it.each([['--format=ustar'], ['--format=pax', '-z'], ['--format=gnu', '-J']])(
    'answers as the directory that it was made of: %s %s',
    async (...flags) => {
      const directory = await openPath(`${ROOT}/examples/snapshot`);
      const archive = await openPath(packed(directory.name, ...flags));
      expect(await list(archive)).toEqual(await list(directory));
      expect(archive.machine()).toEqual(directory.machine());
      const rules = async (of: typeof archive) => (await check(of)).map(({ rule }) => rule);
      expect(await rules(archive)).toEqual(await rules(directory));
      await expect(archive.write('proc/sys/vm/swappiness', '1\n')).rejects.toThrow(/read-only/);
      await expect(archive.edit('etc/sysctl.conf', () => '')).rejects.toThrow(/read-only/);
    },
  );

  it('follows links within itself only, and reads long names and large files', async () => {
    const outside = tempDir({ secret: 'x' });
    const long = `etc/${'n'.repeat(200)}`;
    const large = 'a line\n'.repeat(3_000_000);
    const root = tempDir(
      under('sos/', { ...under('proc/sys/', KEYS), [long]: 'long', 'proc/net/tcp': large }),
    );
    symlinkSync(`/${long}`, `${root}/sos/etc/soft`);
    symlinkSync(`${outside}/secret`, `${root}/sos/etc/absolute`);
    symlinkSync(`${'../'.repeat(20)}${outside}/secret`, `${root}/sos/etc/relative`);
    linkSync(`${root}/sos/${long}`, `${root}/sos/etc/hard`);
    const archive = await openPath(packed(root));
    expect(['etc/soft', 'etc/hard', long].map((path) => archive.read(path))).toEqual(
      Array(3).fill('long'),
    );
    expect(archive.read('proc/net/tcp') === large).toBe(true);
    expect(await list(archive)).toEqual(VALUES);
    for (const path of ['etc/absolute', 'etc/relative'])
      expect(() => archive.read(path)).toThrow(/ENOENT/);
  });

  it.each([[[]], [['-z']], [['-J']]])('is refused if it is cut short: %j', async (flags) => {
    const file = packed(`${ROOT}/examples/snapshot`, ...flags);
    truncateSync(file, Math.floor(statSync(file).size / 1024) * 512);
    await expect(openPath(file)).rejects.toThrow(/cannot open the snapshot .*cut short/);
  });

  it('is refused if tar took the keys for empty', async () => {
    const root = tempDir(under('proc/sys/kernel/', { ostype: '', osrelease: '' }));
    await expect(openPath(packed(root))).rejects.toThrow(/keys have no values/);
  });
});

describe('a hostile archive', () => {
  function crafted(...members: (HeaderData & { text?: string })[]) {
    const blocks = members.flatMap(({ text = '', ...data }) => {
      const header = new Header({ type: 'File', mode: 0o644, size: text.length, ...data });
      header.encode();
      return [header.block!, Buffer.from(text.padEnd(Math.ceil(text.length / 512) * 512, '\0'))];
    });
    const file = `${tempDir()}/crafted`;
    writeFileSync(file, Buffer.concat([...blocks, Buffer.alloc(1024)]));
    return file;
  }

  it('writes nothing outside, and says what it left out', async () => {
    const outside = tempDir({ victim: 'mine' });
    const warnings: string[] = [];
    const file = crafted(
      { path: 'proc/sys/vm/swappiness', text: '60\n' },
      { path: `../../../..${outside}/victim`, text: 'theirs' },
      { path: `${outside}/victim`, text: 'theirs' },
      { path: 'door', type: 'SymbolicLink', linkpath: outside },
      { path: 'door/victim', text: 'theirs' },
      { path: 'proc/sys/vm/stolen', type: 'Link', linkpath: `../../../..${outside}/victim` },
    );
    const archive = await openPath(file, { warn: (message) => warnings.push(message) });
    expect(await list(archive)).toEqual({ 'vm.swappiness': '60' });
    expect(readFileSync(`${outside}/victim`, 'utf8')).toBe('mine');
    expect(warnings).toEqual([expect.stringMatching(/left out 1 of its files/)]);
  });

  it('is refused as soon as it declares more than the limit', async () => {
    await expect(openPath(crafted({ path: 'zeros', size: 2 ** 34 }))).rejects.toThrow(/of 8 GiB/);
  });
});

describe('a single file', () => {
  const DUMP = 'kernel.osrelease = 6.1.0\nvm.swappiness = 60\n';
  const open = (content: string | Buffer, name = 'web1') =>
    openPath(`${tempDir({ [name]: content })}/${name}`);

  it('is a dump, compressed or not', async () => {
    expect(await list(await open(DUMP))).toEqual(VALUES);
    expect(await list(await open(gzipSync(DUMP)))).toEqual(VALUES);
  });

  it.each([
    ['', 'web1', /it is empty/],
    ['ssh: no route to host\n', 'web1', /no "key = value" lines/],
    ['vm.swappiness = 10\n', 'tuning.conf', /a sysctl file, not the output of sysctl -a/],
    ['PK\x03\x04', 'web1', /a zip archive; unpack it/],
    [gzipSync('vm.swappiness = 10\n'), 'a.conf.gz', /a gzip archive of neither/],
    [gzipSync(gzipSync(DUMP)), 'web1', /holds a gzip archive/],
  ])('is refused with the cause: %j', async (content, name, message) => {
    await expect(open(content, name)).rejects.toThrow(message);
  });

  it('is not waited for if it is a FIFO that nobody writes', async () => {
    const fifo = `${tempDir()}/fifo`;
    execFileSync('mkfifo', [fifo]);
    await expect(openPath(fifo)).rejects.toThrow(/it is empty/);
  });
});
