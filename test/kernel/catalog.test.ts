import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mergeSurvey } from '../../scripts/catalog/merge.js';
import { LANDMARKS, searchRanges } from '../../scripts/catalog/search.js';
import {
  allowedValues,
  catalogKeys,
  describeKey,
  moduleFor,
  stockFiles,
} from '../../src/kernel/catalog.js';
import { coupledKeys } from '../../src/kernel/coupling.js';
import { RECORDS } from '../../src/kernel/keys/index.js';
import { MEASURED } from '../../src/kernel/measured/keys.js';
import { isOneWay, isVolatile } from '../../src/kernel/traits.js';

describe('the catalog', () => {
  it('joins measured facts and written knowledge, for any interface', () => {
    expect(describeKey('net.ipv4.conf.bond0/12.rp_filter')).toMatchObject({
      name: 'net.ipv4.conf.*.rp_filter',
      meaning: expect.any(String),
      measured: { type: 'integer', access: 'read-write', stock: '0' },
    });
    expect(describeKey('net.ipv6.conf.lo.mtu')?.measured?.stock).toBe('65536');
    expect(describeKey('kernel.sem')?.measured).toMatchObject({ type: 'vector', fieldCount: 4 });
  });

  it('knows removed keys, and nothing of invented ones', () => {
    expect(describeKey('net.ipv4.tcp_tw_recycle')?.removed).toBe('4.12');
    expect(describeKey('vm.swapiness')).toBeUndefined();
    expect(describeKey('constructor')).toBeUndefined();
  });

  it('lists each key once, and can describe all that it lists', () => {
    const keys = catalogKeys();
    expect(new Set(keys).size).toBe(keys.length);
    expect(keys.filter((key) => !describeKey(key))).toEqual([]);
  });

  it.each([
    ['vm.swappiness', '6.1.0', '0 to 200'],
    ['vm.swappiness', '4.19.0', '0 to 100'],
    ['vm.percpu_pagelist_high_fraction', null, '0 or 8 to 2147483647'],
    ['kernel.modules_disabled', null, 'only 1'],
    ['net.ipv4.ip_local_port_range', null, '2 integers, each 1 to 65535'],
    ['kernel.hostname', null, 'text of up to 64 bytes'],
    ['kernel.osrelease', null, undefined],
  ])('says what %s takes on %s', (key, release, words) => {
    expect(allowedValues(key, release)).toBe(words);
  });

  it.each([
    ['net.ipv4.tcp_congestion_control', 'bbr', 'tcp_bbr'],
    ['net.ipv4.tcp_congestion_control', 'reno', undefined],
    ['net.core.default_qdisc', 'fq', 'sch_fq'],
    ['net.bridge.bridge-nf-call-iptables', '1', 'br_netfilter'],
    ['vm.swappiness', '1', undefined],
  ])('names the module for %s = %s', (key, value, module) => {
    expect(moduleFor(key, value)).toBe(module);
  });

  it('builds a stock machine', () => {
    const files = stockFiles();
    expect(files.get('proc/sys/vm/swappiness')).toEqual({ text: '60\n', access: 'read-write' });
    expect(files.get('proc/sys/vm/drop_caches')).toEqual({ text: '', access: 'write-only' });
    expect(files.has('proc/sys/net/ipv4/conf/all/rp_filter')).toBe(true);
    expect(files.has('proc/sys/net/ipv4/neigh/lo/gc_thresh1')).toBe(false);
  });

  it('has hand-written bounds only for keys that were measured', () => {
    const keys = [...RECORDS].flatMap(([key, { bounds }]) => (bounds ? key : []));
    expect(keys.filter((key) => !MEASURED[key])).toEqual([]);
  });
});

describe('traits', () => {
  it('tells the values that cannot be undone', () => {
    expect(['2', '3', '0x3'].map((value) => isOneWay('kernel.yama.ptrace_scope', value))).toEqual([
      false,
      true,
      true,
    ]);
    expect([isOneWay('kernel.modules_disabled'), isOneWay('vm.swappiness')]).toEqual([true, false]);
  });

  it('tells the keys that change by themselves', () => {
    expect(['fs.file-nr', 'fs.file-max'].map(isVolatile)).toEqual([true, false]);
  });

  it('couples keys both ways, within one interface', () => {
    expect(coupledKeys('net.ipv4.conf.all.forwarding')).toEqual([
      { key: 'net.ipv4.ip_forward', relation: 'mirrors' },
    ]);
    expect(coupledKeys('net.ipv4.conf.lo.forwarding')).toEqual([]);
    expect(coupledKeys('net.ipv6.neigh.v0/7.retrans_time')[0]?.key).toBe(
      'net.ipv6.neigh.v0/7.retrans_time_ms',
    );
  });
});

describe('measuring', () => {
  it('finds the exact bounds around a value that is known to be good', () => {
    const number = fc.bigInt({ min: -(2n ** 62n), max: 2n ** 62n });
    const property = fc.property(fc.tuple(number, number, number), (numbers) => {
      const [min, stock, max] = numbers.sort((a, b) => Number(a - b));
      const found = searchRanges([...LANDMARKS, stock], (value) => min <= value && value <= max);
      expect(found).toEqual([[min, max]]);
    });
    fc.assert(property, { seed: 4 });
  });

  it('replaces one series, and shares records that are equal', () => {
    const before = { a: [{ on: ['5.10', '6.1'], stock: '1' }], b: [{ on: ['6.1'], stock: '2' }] };
    const after = mergeSurvey(before, '6.1', new Map([['a', { stock: '3' }]]));
    expect(after).toEqual({
      a: [
        { on: ['5.10'], stock: '1' },
        { on: ['6.1'], stock: '3' },
      ],
    });
    expect(mergeSurvey(after, '6.12', new Map([['a', { stock: '3' }]])).a?.[1]?.on).toEqual([
      '6.1',
      '6.12',
    ]);
  });
});
