import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { tempDir, tempSnapshot } from '../support/files.js';

it('opens a bare copy of /proc', async () => {
  const root = tempDir({ 'sys/vm/swappiness': '60\n', 'sys/kernel/osrelease': '5.4.0\n' });
  const backend = new SnapshotBackend(root);
  await backend.write('proc/sys/vm/swappiness', '10\n');
  expect(readFileSync(`${root}/sys/vm/swappiness`, 'utf8')).toBe('10\n');
  expect(backend.machine().release).toBe('5.4.0');
});

it('neither reads nor writes outside through a link', async () => {
  const outside = tempDir({ secret: '1\n' });
  const root = tempDir({
    'proc/sys/vm/absolute': { link: `${outside}/secret` },
    'proc/sys/vm/relative': { link: `${'../'.repeat(20)}${outside}/secret` },
    'proc/sys/kernel': { link: outside },
    etc: { link: outside },
  });
  const backend = new SnapshotBackend(root);
  for (const path of ['vm/absolute', 'vm/relative', 'kernel/secret']) {
    expect(() => backend.read(`proc/sys/${path}`)).toThrow(/ENOENT/);
    await expect(backend.write(`proc/sys/${path}`, '2\n')).rejects.toThrow(/ENOENT/);
  }
  await backend.edit('etc/secret', () => 'mine');
  expect(readFileSync(`${root}${outside}/secret`, 'utf8')).toBe('mine');
  expect(readdirSync(outside)).toEqual(['secret']);
  expect(readFileSync(`${outside}/secret`, 'utf8')).toBe('1\n');
});

it('follows 40 links, and names the limit at 41', () => {
  const links = Array.from({ length: 41 }, (_, n) => [`etc/${n}`, { link: `${n + 1}` }]);
  const backend = new SnapshotBackend(tempDir({ ...Object.fromEntries(links), 'etc/41': 'end' }));
  expect(backend.read('etc/1')).toBe('end');
  expect(() => backend.read('etc/0')).toThrow(/more than 40 links/);
});

it('refuses a FIFO and an oversized value at once', () => {
  const root = tempSnapshot({ 'vm.big': '' });
  execFileSync('mkfifo', [`${root}/proc/sys/vm/fifo`]);
  truncateSync(`${root}/proc/sys/vm/big`, 2 ** 31);
  expect(() => new SnapshotBackend(root).read('proc/sys/vm/fifo')).toThrow(/FIFO/);
  expect(() => new SnapshotBackend(root).read('proc/sys/vm/big')).toThrow(/limit of 1 MiB/);
});

it("believes a copy's modes, unless the whole tree is read-only", () => {
  const root = tempSnapshot({ 'vm.a': '1' });
  chmodSync(`${root}/proc/sys/vm/a`, 0o444);
  expect(new SnapshotBackend(root).stat('proc/sys/vm/a')?.writable).toBe(false);
  chmodSync(root, 0o555);
  const info = new SnapshotBackend(root).stat('proc/sys/vm/a');
  chmodSync(root, 0o755);
  expect(info?.writable).toBe(true);
});

it.each([
  ['{', /not valid JSON/],
  ['[]', /JSON object/],
  ['{"format": 99}', /newer than this sysknob/],
  ['{"format": 1, "readOnly": "vm.a"}', /"readOnly" must be a list/],
])('says what is wrong with the manifest %s', (manifest, message) => {
  expect(() => new SnapshotBackend(tempDir({ 'snapshot.json': manifest }))).toThrow(message);
});

it('reads format 1 as it was first written', () => {
  const manifest = {
    format: 1,
    release: '6.1.0',
    pageSize: 65536,
    clockTicks: 250,
    users: { 7: 'lp' },
    readOnly: ['vm.r'],
    writeOnly: ['vm.w'],
    unreadable: { 'vm.u': 'EIO' },
  };
  const backend = new SnapshotBackend(
    tempSnapshot(
      { 'vm.r': '1', 'vm.w': '' },
      { 'proc/sys/vm/u': '', 'snapshot.json': JSON.stringify(manifest) },
    ),
  );
  expect(backend.machine()).toEqual({
    release: '6.1.0',
    pageSize: 65536,
    clockTicks: 250,
    users: { 7: 'lp' },
  });
  expect(backend.stat('proc/sys/vm/r')?.writable).toBe(false);
  expect(backend.stat('proc/sys/vm/w')?.readable).toBe(false);
  expect(() => backend.read('proc/sys/vm/u')).toThrow(/EIO/);
});

it('answers as the kernel would from a tree made by hand', () => {
  const backend = new SnapshotBackend(
    tempDir({
      'sys/vm/.DS_Store': 'x',
      'sys/vm/dirty_ratio': '\ufeff20\r\n',
      'sys/vm/drop_caches': '',
      'sys/vm/swappiness': '60',
    }),
  );
  const names = backend.list('proc/sys/vm').map(({ name }) => name);
  expect(names).toEqual(['dirty_ratio', 'drop_caches', 'swappiness']);
  expect(backend.read('proc/sys/vm/dirty_ratio')).toBe('20\n');
  expect(backend.read('proc/sys/vm/swappiness')).toBe('60\n');
  expect(backend.stat('proc/sys/vm/drop_caches')).toMatchObject({ readable: false });
  expect(() => backend.read('proc/sys/vm/drop_caches')).toThrow(/EACCES/);
});
