import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stockFiles } from '../../src/kernel/catalog.js';
import { keyToPath, pathToKey } from '../../src/kernel/key.js';
import { USUAL_MACHINE } from '../../src/kernel/machine.js';
import { predictSysctlWrite } from '../../src/kernel/sysctl-write.js';
import { viewShowing } from '../support/view.js';

const STOCK = [...stockFiles()].map(([path, { text }]) => [pathToKey(path), text.slice(0, -1)]);

/** A stock machine in memory. `set` returns the prediction, with its changes by key. */
function machine(
  keys: Record<string, string> = {},
  release: string | null = '6.1.0-18-amd64',
  stock = STOCK,
) {
  const values: Record<string, string> = { ...Object.fromEntries(stock), ...keys };
  const written = new Set<string>();
  const view = {
    machine: () => ({ ...USUAL_MACHINE, release }),
    peek: (path: string) => values[pathToKey(path)]?.concat('\n'),
    names: (path: string) => {
      const below = Object.keys(values)
        .map(keyToPath)
        .filter((file) => file.startsWith(`${path}/`));
      return [...new Set(below.map((file) => file.slice(path.length + 1).split('/')[0]!))];
    },
    wasWritten: (path: string) => written.has(path),
  };
  function set(key: string, value: string) {
    const {
      changes,
      refusal,
      remarks = [],
    } = predictSysctlWrite(view, keyToPath(key), `${value}\n`);
    const changed = Object.fromEntries(
      [...changes].map(([path, text]) => [pathToKey(path), text.slice(0, -1)]),
    );
    Object.assign(values, changed);
    if (!refusal) written.add(keyToPath(key));
    return { ...refusal, changed, value: values[key], kinds: remarks.map(({ kind }) => kind) };
  }
  return { set, values };
}

describe('a write that the kernel takes', () => {
  it.each([
    ['vm.swappiness', '0x10', '16', []],
    ['vm.swappiness', '010', '8', ['octal']],
    ['vm.swappiness', '07', '7', []],
    ['vm.swappiness', '10 # why', '10', ['ignored-text']],
    ['vm.swappiness', '13 14', '13', ['ignored-text']],
    ['kernel.core_pattern', 'a #b', 'a #b', []],
    ['kernel.core_pattern', '"a"', '"a"', []],
    ['kernel.hostname', 'h'.repeat(70), 'h'.repeat(64), ['adjusted']],
    ['kernel.hostname', 'é'.repeat(40), 'é'.repeat(32), ['adjusted']],
    ['kernel.shmmax', '18446744073709551615', '18446744073709551615', []],
    ['kernel.sem', '250 32000 100 128', '250\t32000\t100\t128', []],
    ['net.ipv4.tcp_rmem', '8192', '8192\t131072\t6291456', []],
    ['net.ipv4.ip_local_reserved_ports', '8080,8081,8082,22', '22,8080-8082', []],
    ['net.ipv4.ping_group_range', '0 2147483647', '0\t2147483647', []],
    ['net.ipv4.ping_group_range', '9 3', '1\t0', ['adjusted']],
    ['fs.pipe-max-size', '100000', '131072', ['adjusted']],
    ['net.ipv4.neigh.lo.base_reachable_time_ms', '1001', '1004', ['adjusted']],
    ['net.ipv4.tcp_congestion_control', 'bbr', 'bbr', []],
    ['net.core.default_qdisc', 'fq', 'fq', []],
    ['net.ipv6.conf.lo.stable_secret', 'a::1', `000a:${'0000:'.repeat(6)}0001`, []],
    ['kernel.nmi_watchdog', '1', '1', []],
    ['vm.min_free_kbytes', '4194304', '4194304', []],
  ])('%s = %s', (key, text, value, kinds) => {
    const outcome = machine().set(key, text);
    expect(outcome).toMatchObject({ value, kinds });
    expect(outcome.code).toBeUndefined();
  });

  it('clears a port list with an empty value', () => {
    const key = 'net.ipv4.ip_local_reserved_ports';
    expect(machine({ [key]: '22' }).set(key, '').value).toBe('');
  });

  it('keeps nothing of an action', () => {
    expect(machine().set('vm.drop_caches', '3')).toEqual({ changed: {}, value: '', kinds: [] });
  });

  it('gives no more huge pages than the memory holds', () => {
    const meminfo = 'MemTotal:        2048000 kB\nHugepagesize:       2048 kB\n';
    const view = viewShowing((path) => (path === 'proc/meminfo' ? meminfo : '0\n'));
    const { changes, remarks } = predictSysctlWrite(view, 'proc/sys/vm/nr_hugepages', '100000\n');
    expect(changes.get('proc/sys/vm/nr_hugepages')).toBe('1000\n');
    expect(remarks).toMatchObject([{ kind: 'adjusted' }]);
  });
});

describe('a write that the kernel refuses', () => {
  it.each([
    '+5',
    '1.0',
    '1,000',
    '1k',
    'true',
    '"12"',
    '11#why',
    '16;',
    '',
    '-1',
    '201',
    '08',
    '9\r',
  ])('vm.swappiness = %j', (text) => {
    const { code, reason, changed } = machine().set('vm.swappiness', text);
    expect({ code, changed }).toEqual({ code: 'EINVAL', changed: {} });
    expect(reason).toContain('it takes 0 to 200');
  });

  it.each([
    ['net.ipv4.ip_local_port_range', '60000 1024', 'EINVAL', 'is above the last'],
    ['net.ipv4.ip_local_port_range', '1024 65536', 'EINVAL', 'field 2 takes 1 to 65535'],
    ['net.ipv4.ip_local_port_range', '1000 65535', 'EINVAL', 'ip_unprivileged_port_start (1024)'],
    ['net.ipv4.ip_local_reserved_ports', '22, 80', 'EINVAL', 'no spaces'],
    ['net.ipv4.ping_group_range', '"0 2147483647"', 'EINVAL', 'quotes'],
    ['net.ipv4.ipfrag_high_thresh', '262144', 'EINVAL', 'lower that first'],
    ['vm.dirty_bytes', '0', 'EINVAL', '8192'],
    ['vm.dirty_background_bytes', '0', 'EINVAL', 'set vm.dirty_background_ratio'],
    ['vm.drop_caches', '0', 'EINVAL', '1 to 4'],
    ['fs.file-max', '18446744073709551615', 'EINVAL', 'out of range'],
    ['net.core.rmem_max', '2147483648', 'EINVAL', 'out of range'],
    ['net.ipv4.tcp_congestion_control', 'cubik', 'ENOENT', 'did you mean cubic?'],
    ['net.core.default_qdisc', 'constructor', 'ENOENT', 'is not a known queueing discipline'],
    ['kernel.osrelease', '7', 'EACCES', 'read-only'],
    ['net.ipv4.conf.lo.mc_forwarding', '1', 'EACCES', 'read-only'],
  ])('%s = %s', (key, text, code, reason) => {
    expect(machine().set(key, text)).toMatchObject({
      code,
      changed: {},
      reason: expect.stringContaining(reason),
    });
  });

  it('still stores the fields before the bad one', () => {
    expect(machine().set('net.ipv4.tcp_rmem', '5000 x 7')).toMatchObject({
      code: 'EINVAL',
      value: '5000\t131072\t6291456',
    });
  });

  it.each([
    ['kernel.kexec_load_disabled', '1'],
    ['kernel.modules_disabled', '1'],
    ['kernel.unprivileged_bpf_disabled', '1'],
    ['kernel.yama.ptrace_scope', '3'],
    ['kernel.tainted', '64'],
  ])('%s = %s cannot be undone', (key, value) => {
    const { set } = machine();
    expect(set(key, value).value).toBe(value);
    expect(set(key, '0').value).toBe(value);
    expect(set(key, value).code).toBeUndefined();
  });

  it('cannot load a congestion control once modules are disabled', () => {
    const { set } = machine({ 'kernel.modules_disabled': '1' });
    expect(set('net.ipv4.tcp_congestion_control', 'bbr').code).toBe('ENOENT');
    expect(set('net.ipv4.tcp_congestion_control', 'reno').code).toBeUndefined();
  });
});

describe('side effects', () => {
  it.each([
    ['vm.dirty_bytes', 'vm.dirty_ratio'],
    ['vm.dirty_background_bytes', 'vm.dirty_background_ratio'],
    ['vm.overcommit_kbytes', 'vm.overcommit_ratio'],
  ])('%s and %s zero each other', (bytes, ratio) => {
    const { set } = machine();
    expect(set(bytes, '100000000').changed).toEqual({ [bytes]: '100000000', [ratio]: '0' });
    expect(set(ratio, '30').changed).toEqual({ [bytes]: '0', [ratio]: '30' });
  });

  it('ip_forward resets the interfaces, but only when it changes', () => {
    const { set } = machine({ 'net.ipv4.conf.v0/7.forwarding': '0' });
    expect(set('net.ipv4.ip_forward', '1').changed).toEqual({
      'net.ipv4.ip_forward': '1',
      'net.ipv4.conf.all.forwarding': '1',
      'net.ipv4.conf.default.forwarding': '1',
      'net.ipv4.conf.lo.forwarding': '1',
      'net.ipv4.conf.v0/7.forwarding': '1',
      'net.ipv4.conf.all.accept_redirects': '0',
    });
    set('net.ipv4.conf.lo.forwarding', '0');
    expect(set('net.ipv4.ip_forward', '1').changed).toEqual({ 'net.ipv4.ip_forward': '1' });
  });

  it('default reaches the interfaces that were never set', () => {
    const key = (name: string) => `net.ipv4.conf.${name}.rp_filter`;
    const { set } = machine({ [key('written')]: '0', [key('different')]: '1' });
    set(key('written'), '0');
    expect(set(key('default'), '2').changed).toEqual({ [key('default')]: '2', [key('lo')]: '2' });
  });

  it('disabling IPv6 for all reaches default and every interface', () => {
    expect(machine().set('net.ipv6.conf.all.disable_ipv6', '1').changed).toEqual({
      'net.ipv6.conf.all.disable_ipv6': '1',
      'net.ipv6.conf.default.disable_ipv6': '1',
      'net.ipv6.conf.lo.disable_ipv6': '1',
    });
  });

  it('one time shows in two units', () => {
    const { set, values } = machine();
    set('net.ipv4.neigh.default.retrans_time_ms', '2000');
    expect(values['net.ipv4.neigh.lo.retrans_time']).toBe('200');
  });
});

describe('other kernels', () => {
  it.each([
    ['vm.swappiness', '150', '3.10.0-1062.el7.x86_64', 'refused'],
    ['vm.swappiness', '150', '4.18.0-553.el8_10.x86_64', 'doubted'],
    ['vm.swappiness', '150', '5.8.0', 'taken'],
    ['net.core.rmem_max', '2147483648', '3.10.0-1062.el7.x86_64', 'refused'],
    ['vm.swappiness', '201', null, 'refused'],
    ['vm.swappiness', '201', '9.0.0', 'doubted'],
    ['net.ipv4.tcp_retries2', '300', '5.4.0-42-generic', 'taken'],
    ['net.ipv4.tcp_retries2', '300', '5.15.0-91-generic', 'refused'],
    ['net.ipv4.tcp_app_win', '40', '5.15.100', 'doubted'],
    ['net.ipv4.tcp_retries2', 'many', '2.6.18', 'refused'],
    ['net.ipv4.tcp_pacing_ss_ratio', '2000', '4.4.0', 'doubted'],
    ['net.ipv4.tcp_congestion_control', 'bbr', '3.10.0', 'refused'],
    ['net.core.bpf_jit_enable', '2', '6.8.0-31-generic', 'taken'],
    ['net.ipv6.conf.lo.forwarding', 'on', '6.1.0-47-amd64', 'doubted'],
    ['net.ipv6.conf.lo.forwarding', 'on', null, 'refused'],
    ['vm.mmap_rnd_bits', '33', '6.1.0-18-arm64', 'doubted'],
  ])('%s = %s on %s is %s', (key, value, release, expected) => {
    const { code, kinds } = machine({}, release).set(key, value);
    expect(code ? 'refused' : kinds.includes('doubt') ? 'doubted' : 'taken').toBe(expected);
  });

  it('follows the timer frequency of the target', () => {
    const { set } = machine({ 'net.ipv4.route.error_cost': '1000' });
    expect(set('net.ipv4.icmp_ratelimit', '1001').value).toBe('1001');
    expect(set('net.ipv4.tcp_fin_timeout', '3000000').code).toBe('EINVAL');
  });

  it('distrusts a bound that the present value breaks', () => {
    expect(machine({ 'vm.swappiness': '300' }).set('vm.swappiness', '250').kinds).toEqual([
      'doubt',
    ]);
  });

  it('judges a key that the catalog lacks by its shape, and never refuses', () => {
    const { set } = machine({ 'vendor.pair': '1 2', 'vendor.name': 'a' });
    expect(set('vendor.pair', '0x10')).toMatchObject({ value: '16\t2', kinds: [] });
    expect(set('vendor.pair', 'on')).toEqual({
      changed: { 'vendor.pair': 'on' },
      value: 'on',
      kinds: ['doubt'],
    });
    expect(set('vendor.name', '010 x')).toMatchObject({ value: '010 x', kinds: [] });
  });
});

describe('a snapshot of a few keys', () => {
  const RANGE = 'net.ipv4.ip_local_port_range';

  it.each([
    ['32768\t60999', null, 'EINVAL'],
    ['32768\t60999', '3.10.0', undefined],
    ['500\t60999', null, undefined],
  ])('with the ports %j on %s answers a start below 1024 with %s', (ports, release, code) => {
    expect(machine({ [RANGE]: ports }, release, []).set(RANGE, '1000 65535').code).toBe(code);
  });

  it('is not taken for a kernel without modules', () => {
    const kindsOn = (keys = {}) =>
      machine({ 'net.core.default_qdisc': 'pfifo_fast', ...keys }, null, []).set(
        'net.core.default_qdisc',
        'fq',
      ).kinds;
    expect(kindsOn()).toEqual([]);
    expect(kindsOn({ 'kernel.poweroff_cmd': '/sbin/poweroff' })).toEqual(['doubt']);
  });
});

describe('a key with a parser of its own', () => {
  it('refuses the order by zone, which only old kernels had', () => {
    expect(machine().set('vm.numa_zonelist_order', 'Zone').code).toBe('EINVAL');
    expect(machine().set('vm.numa_zonelist_order', 'default').value).toBe('Node');
    expect(machine({}, '4.9.0').set('vm.numa_zonelist_order', 'Zone').value).toBe('Zone');
  });

  it('cuts a list to the CPUs that the machine can have, if it shows them', () => {
    const key = 'kernel.watchdog_cpumask';
    const view = viewShowing((path) =>
      path === 'sys/devices/system/cpu/possible' ? '0-3\n' : undefined,
    );
    const { changes, remarks } = predictSysctlWrite(view, keyToPath(key), '0,2-9,63\n');
    expect([changes.get(keyToPath(key)), remarks?.[0]?.kind]).toEqual(['0,2-3\n', 'adjusted']);
    expect(machine().set(key, '0,2-9')).toMatchObject({ value: '0,2-9', kinds: [] });
  });

  it.each([
    ['net.core.rps_default_mask', '0F', '0f', '1ff', 'EOVERFLOW'],
    ['net.ipv4.vs.est_cpulist', '3 1,2 ', '1-3', '0-8', 'ERANGE'],
  ])('refuses in %s a CPU that the machine cannot have', (key, good, stored, bad, code) => {
    const view = viewShowing((path) =>
      path === 'sys/devices/system/cpu/possible' ? '0-7\n' : undefined,
    );
    const write = (value: string) => predictSysctlWrite(view, keyToPath(key), `${value}\n`);
    expect([...write(good).changes.values()]).toEqual([`${stored}\n`]);
    expect(write(bad).refusal?.code).toBe(code);
    expect(
      predictSysctlWrite({ ...view, peek: () => undefined }, keyToPath(key), `${bad}\n`).refusal,
    ).toBeUndefined();
  });

  it('keeps the flags that it knows, up to the first empty one', () => {
    expect(machine().set('kernel.panic_sys_info', 'mem,bogus,tasks,,timers')).toMatchObject({
      value: 'tasks,mem',
      kinds: ['ignored-text'],
    });
  });

  it('took 4 for vm.drop_caches only from 3.15 on', () => {
    const codes = ['3.13.0', '3.16.0'].map(
      (release) => machine({}, release).set('vm.drop_caches', '4').code,
    );
    expect(codes).toEqual(['EINVAL', undefined]);
  });
});

describe('any key and any text', () => {
  const keys = fc.constantFrom(...STOCK.map(([key]) => key!));
  const texts = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 12 }),
    fc.stringMatching(/^[-0-9x ,:\t\n]{0,24}$/),
  );

  it('gets an answer, and a reason of one line', () => {
    const { set } = machine();
    const property = fc.property(keys, texts, (key, text) => {
      expect(set(key, text).reason ?? 'none').toMatch(/^[^\n]{4,300}$/);
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  it('a port list reads back as the same set of ports', () => {
    const ports = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 1 });
    const property = fc.property(ports, (given) => {
      const { value } = machine().set('net.ipv4.ip_local_reserved_ports', given.join(','));
      const listed = value!.split(',').flatMap((span) => {
        const [first = 0, last = first] = span.split('-').map(Number);
        return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
      });
      expect(listed).toEqual([...new Set(given)].sort((a, b) => a - b));
    });
    fc.assert(property, { seed: 4 });
  });
});
