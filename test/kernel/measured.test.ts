import { describe, expect, it } from 'vitest';
import { SERIES as SOURCES } from '../../scripts/catalog/series.js';
import { CatalogBackend } from '../../src/backends/catalog.js';
import { keyToPath } from '../../src/kernel/key.js';
import { recordOf } from '../../src/kernel/keys/index.js';
import { isAtLeast } from '../../src/kernel/machine.js';
import { MEASURED } from '../../src/kernel/measured/keys.js';
import { SERIES } from '../../src/kernel/model/releases.js';
import { mayHave, sightingsOf } from '../../src/kernel/presence.js';
import { scopeOf } from '../../src/kernel/scope.js';

it('can refresh every series that it has', () => {
  expect(Object.keys(SOURCES)).toEqual(expect.arrayContaining(SERIES));
});

describe('the scope of a key', () => {
  it.each([
    ['net.ipv4.conf.eth0.rp_filter', '6.1', 'net', 'writable', 'writable'],
    ['net.ipv4.neigh.eth0.gc_stale_time', '7.3', 'net', 'writable', 'writable'],
    ['net.ipv4.neigh.default.gc_stale_time', '7.3', 'machine', 'absent', 'absent'],
    ['net.core.rmem_max', '6.1', 'machine', 'absent', 'absent'],
    ['net.core.rmem_max', '7.3', 'machine', 'read-only', 'read-only'],
    ['kernel.shmmax', '7.3', 'ipc', 'writable', 'writable'],
    ['kernel.shm_next_id', '7.3', 'ipc', 'writable', 'writable'],
    ['kernel.hostname', '7.3', 'uts', 'writable', 'read-only'],
    ['kernel.pid_max', '6.1', 'machine', 'writable', 'read-only'],
    ['kernel.pid_max', '7.3', 'pid', 'writable', 'writable'],
    ['kernel.pid_max', null, 'pid', 'writable', 'writable'],
    ['user.max_net_namespaces', '6.18', 'user', 'writable', 'writable'],
    ['vm.mmap_rnd_bits', '7.3', 'machine', 'writable', 'read-only'],
  ])('%s on %s is %s', (key, release, scope, inNamespace, rootless) => {
    expect(scopeOf(key, release)).toEqual({ scope, inNamespace, rootless });
  });

  it('is unknown for a key that was never measured', () => {
    expect(scopeOf('dev.i915.perf_stream_paranoid')).toBeUndefined();
  });
});

describe('a measured side effect', () => {
  async function after(release: string, writes: [string, string][], key: string) {
    const machine = new CatalogBackend(release);
    for (const [each, value] of writes) await machine.write(keyToPath(each), `${value}\n`);
    return machine.read(keyToPath(key)).trim();
  }
  const FORCE = 'net.ipv6.conf.lo.force_forwarding';

  it('follows only the values that cause it', async () => {
    const writes = (value: string): [string, string][] => [
      [FORCE, '1'],
      ['net.ipv6.conf.all.forwarding', value],
    ];
    expect(await after('6.18', writes('0'), FORCE)).toBe('0');
    expect(await after('6.18', writes('1'), FORCE)).toBe('1');
  });

  it('can turn a number into a name', async () => {
    const manager = 'net.mptcp.path_manager';
    expect(await after('7.3', [['net.mptcp.pm_type', '1']], manager)).toBe('userspace');
  });
});

describe('which kernels have a key', () => {
  it('is decided by a measurement, then by the record, then by the neighbours', () => {
    expect(mayHave('6.1', 'net.ipv4.tcp_shrink_window')).toBe(true);
    expect(mayHave('6.14.0', 'net.ipv4.tcp_rto_max_ms')).toBe(false);
    expect(mayHave('6.15.0', 'net.ipv4.tcp_rto_max_ms')).toBe(true);
  });

  it("takes a module's keys from the neighbours of a series that was measured without it", () => {
    expect(mayHave('7.0', 'net.netfilter.nf_conntrack_max')).toBe(true);
  });

  it('has no record whose dates a measured kernel contradicts', () => {
    const contradicted = Object.keys(MEASURED).filter((key) => {
      const { removed } = recordOf(key) ?? {};
      return removed && sightingsOf(key).having.some((series) => isAtLeast(series, removed));
    });
    expect(contradicted).toEqual([]);
  });
});
