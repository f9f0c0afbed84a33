/**
 * What every backend must do. The live one can be written only in private namespaces, where vitest
 * does not run, so this is a plain program: it prints the outcome of each clause as JSON.
 */
import assert from 'node:assert/strict';
import type { Backend } from '../../src/backends/backend.js';

const TTL = 'proc/sys/net/ipv4/ip_default_ttl';
const PORTS = 'proc/sys/net/ipv4/ip_local_reserved_ports';
const RMEM = 'proc/sys/net/ipv4/tcp_rmem';
const FLUSH = 'proc/sys/net/ipv4/route/flush';
const READ_ONLY = 'proc/sys/net/ipv4/tcp_available_congestion_control';

export const CONTRACT: Record<string, (backend: Backend) => Promise<void> | void> = {
  'describes its machine'(backend) {
    assert.equal(`${backend.machine().release}\n`, backend.read('proc/sys/kernel/osrelease'));
    assert.equal(backend.machine().pageSize % 4096, 0);
  },
  'lists a directory in order, with kinds'(backend) {
    const entries = backend.list('proc/sys/net/ipv4');
    const names = entries.map(({ name }) => name);
    assert.deepEqual(names, names.toSorted());
    assert.deepEqual(
      entries.filter(({ name }) => ['conf', 'tcp_rmem'].includes(name)),
      [
        { name: 'conf', kind: 'directory' },
        { name: 'tcp_rmem', kind: 'file' },
      ],
    );
  },
  'tells who may read and write'(backend) {
    assert.deepEqual(backend.stat(READ_ONLY), { kind: 'file', readable: true, writable: false });
    assert.deepEqual(backend.stat(FLUSH), { kind: 'file', readable: false, writable: true });
  },
  async 'has no such file'(backend) {
    assert.equal(backend.stat('proc/sys/net/nope'), undefined);
    assert.equal(backend.stat(`${TTL}/below`), undefined);
    assert.throws(() => backend.read('proc/sys/net/nope'), { code: 'ENOENT' });
    assert.throws(() => backend.list('proc/sys/net/nope'), { code: 'ENOENT' });
    await assert.rejects(backend.write('proc/sys/net/nope', '1\n'), {
      code: 'ENOENT',
      syscall: 'open',
    });
  },
  async 'normalises what it stores'(backend) {
    await backend.write(TTL, '0x10\n');
    assert.equal(backend.read(TTL), '16\n');
  },
  async 'refuses a bad value, and keeps the old'(backend) {
    const before = backend.read(TTL);
    await assert.rejects(backend.write(TTL, '256\n'), { code: 'EINVAL', syscall: 'write' });
    assert.equal(backend.read(TTL), before);
  },
  async 'keeps the good half of a refused vector'(backend) {
    await assert.rejects(backend.write(RMEM, '5000 x 7\n'), { code: 'EINVAL' });
    assert.match(backend.read(RMEM), /^5000\t\d+\t\d+\n$/);
  },
  async 'spreads a write to the keys that follow it'(backend) {
    await backend.write('proc/sys/net/ipv4/ip_forward', '0\n');
    await backend.write('proc/sys/net/ipv4/ip_forward', '1\n');
    assert.equal(backend.read('proc/sys/net/ipv4/conf/lo/forwarding'), '1\n');
  },
  async 'guards read-only and write-only keys'(backend) {
    await assert.rejects(backend.write(READ_ONLY, 'x\n'), { code: 'EACCES', syscall: 'open' });
    await backend.write(FLUSH, '1\n');
    assert.throws(() => backend.read(FLUSH), { code: 'EACCES' });
  },
  async 'reads a long value whole'(backend) {
    const ports = `${Array.from({ length: 600 }, (_, n) => 10_000 + 2 * n).join(',')}\n`;
    await backend.write(PORTS, ports);
    assert.equal(backend.read(PORTS), ports);
  },
  async 'creates, edits and removes a file, keeping its bytes'(backend) {
    await backend.edit('run/new/a.conf', (text) => (text === undefined ? 'caf\udce9' : 'existed'));
    await backend.edit('run/new/a.conf', (text) => `${text}\r\n`);
    assert.equal(backend.read('run/new/a.conf'), 'caf\udce9\r\n');
    await backend.edit('run/new/a.conf', () => null);
    assert.deepEqual(backend.list('run/new'), []);
  },
  async 'edits through a link, and removes the link alone'(backend) {
    await backend.edit('run/links/a', () => ({ link: '/run/links/b' }));
    await backend.edit('run/links/a', () => 'text');
    assert.deepEqual(
      ['a', 'b'].map((name) => backend.readLink(`run/links/${name}`)),
      ['/run/links/b', undefined],
    );
    assert.equal(backend.read('run/links/a'), 'text');
    await backend.edit('run/links/a', () => null);
    assert.deepEqual(backend.list('run/links'), [{ name: 'b', kind: 'file' }]);
  },
  async 'ends a loop of links'(backend) {
    await backend.edit('run/loop', () => ({ link: 'loop' }));
    assert.throws(() => backend.read('run/loop'), { code: 'ELOOP' });
  },
};

export async function checkContract(backend: Backend) {
  const outcomes: Record<string, string> = {};
  for (const [name, clause] of Object.entries(CONTRACT)) {
    try {
      await clause(backend);
      outcomes[name] = 'kept';
    } catch (error) {
      outcomes[name] = String(error);
    }
  }
  return outcomes;
}
