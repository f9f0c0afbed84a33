import { describe, expect, test } from 'vitest';
import { describeKey } from '../../src/kernel/catalog.js';
import { normalizeKey, withInterface } from '../../src/kernel/key.js';
import { FILES, type KeyRecord, recordOf, RECORDS } from '../../src/kernel/keys/index.js';
import { moduleOfSection } from '../../src/kernel/keys/sections.js';
import { MEASURED } from '../../src/kernel/measured/keys.js';

const KEY =
  /^(?:abi|cachefiles|crypto|debug|dev|fs|fscache|kernel|net|sunrpc|user|vm|xen)(?:\.(?:[\w-]+|\*))+$/;
const VERSION = /^(?:2\.4|2\.6\.\d+|[3-9]\.\d+)$/;

/** The keys whose entry breaks a rule, so that a failure names them all. */
function offenders(holds: (entry: KeyRecord, key: string) => boolean) {
  return [...RECORDS].filter(([key, entry]) => !holds(entry, key)).map(([key]) => key);
}

function texts({ meaning, unit, values = {}, bits = {}, fields = [] }: KeyRecord) {
  return [meaning, unit ?? [], Object.values(values), Object.values(bits), fields].flat();
}

describe('the table', () => {
  test('spells keys dotted, with * for an interface and nowhere else', () => {
    expect(offenders((_, key) => KEY.test(key) && normalizeKey(key) === key)).toEqual([]);
    expect(offenders((_, key) => withInterface(key, '*') === key)).toEqual([]);
    expect(offenders((_, key) => !withInterface(key, 'lo').includes('*'))).toEqual([]);
  });

  test('has a meaning for every key that was measured', () => {
    expect(Object.keys(MEASURED).filter((key) => !recordOf(key)?.meaning)).toEqual([]);
  });

  test('has no key in two files', () => {
    const keys = FILES.flatMap((file) => Object.keys(file));
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  });

  test('says everything in short ASCII lines with no final full stop', () => {
    const isLine = (text: string) => /^[ -~]{1,84}$/.test(text) && !/^ |[ .]$/.test(text);
    expect(offenders((entry) => texts(entry).every(isLine))).toEqual([]);
    expect(offenders(({ meaning }) => /^[A-Z]/.test(meaning))).toEqual([]);
  });

  test('names bits by powers of two, and never also as a value', () => {
    const isBit = (bit: string) => /^10*$/.test(Number(bit).toString(2));
    expect(
      offenders(({ bits = {}, values = {} }) =>
        Object.keys(bits).every((bit) => isBit(bit) && !(bit in values)),
      ),
    ).toEqual([]);
  });

  test('gives a vector fields, and no named values', () => {
    expect(
      offenders(({ fields, values, bits }) => !fields || (fields.length > 1 && !values && !bits)),
    ).toEqual([]);
  });

  test('writes versions as mainline numbers them', () => {
    expect(
      offenders(({ added, removed }) =>
        [added, removed].every((version) => version === undefined || VERSION.test(version)),
      ),
    ).toEqual([]);
  });

  test('leads from a replaced key to one that is still somewhere', () => {
    const survives = (entry?: KeyRecord) =>
      entry !== undefined && (!entry.removed || !!entry.movedTo);
    expect(offenders(({ replacedBy }) => !replacedBy || survives(RECORDS.get(replacedBy)))).toEqual(
      [],
    );
  });

  test('says why a key was replaced or moved', () => {
    expect(
      offenders(
        ({ replacedBy, movedTo, removed, onlyIn }) =>
          !(replacedBy ?? movedTo) || !!(removed ?? onlyIn),
      ),
    ).toEqual([]);
  });
});

describe('recordOf', () => {
  test.each(['all', 'default', 'eth0', 'bond0/12'])('finds a setting of %s', (name) => {
    expect(recordOf(`net.ipv4.conf.${name}.rp_filter`)?.values?.[2]).toMatch(/^loose/);
  });

  test('tells the two neighbour tables apart', () => {
    expect(recordOf('net.ipv4.neigh.default.gc_thresh3')?.meaning).toContain('ARP');
    expect(recordOf('net.ipv6.neigh.default.gc_thresh3')?.meaning).toContain('IPv6');
  });

  test('knows what became of an old key, and which module its successor needs', () => {
    const { removed, replacedBy = '' } = recordOf('net.ipv4.netfilter.ip_conntrack_max') ?? {};
    expect([removed, describeKey(replacedBy)?.module]).toEqual(['4.9', 'nf_conntrack']);
  });

  test.each(['vm.swapiness', 'vm', '', 'constructor', '__proto__'])(
    'knows nothing of "%s"',
    (key) => {
      expect(recordOf(key)).toBeUndefined();
    },
  );
});

test.each([
  ['net.bridge.bridge-nf-call-iptables', 'br_netfilter'],
  ['net.nf_conntrack_max', 'nf_conntrack'],
  ['net.netfilter.nf_log.2', undefined],
  ['fs.nfs.nlm_tcpport', 'lockd'],
  ['fs.nfs.nfs_congestion_kb', 'nfs'],
  ['net.rds.tcp.rds_tcp_rcvbuf', 'rds_tcp'],
  ['vm.swappiness', undefined],
])('the module of %s is %s', (key, module) => {
  expect(moduleOfSection(key)).toBe(module);
});
