import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Backend } from '../../src/backends/backend.js';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { readConfig } from '../../src/conf/sources.js';
import { diff } from '../../src/diff/diff.js';
import { patch } from '../../src/diff/patch.js';
import { bootSide, fileSide, machineSide } from '../../src/diff/side.js';
import { stockFiles } from '../../src/kernel/catalog.js';
import { loadConfig } from '../../src/sysctl/load.js';

/** Keys that spread, constrain or zero each other, with values on both sides of each constraint. */
const CHOICES = {
  'vm.dirty_bytes': ['100000000', '8192'],
  'vm.dirty_ratio': ['5', '20'],
  'vm.dirty_background_bytes': ['0', '4096'],
  'vm.dirty_background_ratio': ['0', '7'],
  'vm.overcommit_kbytes': ['0', '1000'],
  'vm.overcommit_ratio': ['0', '80'],
  'vm.swappiness': ['0x10', '010', '700'],
  'fs.pipe-max-size': ['100000', '8192'],
  'kernel.core_pattern': ['|/bin/x %p;a #b', 'core'],
  'net.ipv4.ip_forward': ['0', '1'],
  'net.ipv4.conf.all.accept_redirects': ['0', '1'],
  'net.ipv4.conf.lo.forwarding': ['0', '1'],
  'net.ipv4.conf.default.rp_filter': ['0', '1', '2'],
  'net.ipv4.conf.*.rp_filter': ['1', '2'],
  'net.ipv4.conf.lo.rp_filter': ['0', '2'],
  'net.ipv4.ip_local_port_range': ['500 600', '40000 50000', '2000'],
  'net.ipv4.ip_unprivileged_port_start': ['80', '30000'],
  'net.ipv4.ip_local_reserved_ports': ['', '8080,8081,22'],
  'net.ipv4.ipfrag_low_thresh': ['1000', '5000000'],
  'net.ipv4.ipfrag_high_thresh': ['2000', '9000000'],
  'net.ipv4.neigh.default.unres_qlen': ['3', '200'],
  'net.ipv4.neigh.default.unres_qlen_bytes': ['65536'],
  'net.ipv4.neigh.lo.locktime': ['99', '7'],
  'net.ipv4.neigh.lo.base_reachable_time_ms': ['1001', '20000'],
  'net.ipv4.tcp_rmem': ['8192', '4096 5000 6000'],
  'net.ipv6.conf.all.disable_ipv6': ['0', '1'],
  'net.ipv6.conf.lo.disable_ipv6': ['0', '1'],
};

const lines = Object.entries(CHOICES).flatMap(([key, values]) =>
  values.map((value) => `${key} = ${value}`),
);
const files = fc
  .array(fc.constantFrom(...lines), { maxLength: 14, size: 'max' })
  .map((each) => each.join('\n'));
const RUNS = { seed: 4, numRuns: 150 };

const STOCK = new OverlayBackend();
for (const [path, { text }] of stockFiles()) {
  if (/\/vm\/|pipe-max|core_pattern|disabled|\/ipv4\/(?!route|vs)|disable_ipv6/.test(path))
    STOCK.place(path, text);
}

const load = (backend: Backend, raw: string) =>
  loadConfig(backend, readConfig([{ file: 'f', raw }]));

async function stockAfter(raw: string) {
  const backend = new OverlayBackend(STOCK);
  await load(backend, raw);
  return backend;
}

describe('patch', () => {
  it('loads without a failure, and brings any machine to any other', async () => {
    await fc.assert(
      fc.asyncProperty(files, files, async (first, second) => {
        const [a, b] = [
          machineSide(await stockAfter(first)),
          machineSide(await stockAfter(second)),
        ];
        const { conf } = await patch(a, b);
        const { results } = await load(b.backend, conf);
        expect(results.filter(({ failure }) => failure)).toEqual([]);
        expect((await diff(a, b)).differences).toEqual([]);
      }),
      RUNS,
    );
  });

  it('brings a machine to what a file asks for', async () => {
    await fc.assert(
      fc.asyncProperty(files, files, async (raw, history) => {
        const b = machineSide(await stockAfter(history));
        const { conf, differences } = await patch(fileSide({ file: 'a', raw }), b);
        expect((await load(b.backend, conf)).ok).toBe(true);
        for (const { key, left } of differences.filter(({ error }) => error === null))
          expect(b.backend.read(`proc/sys/${key.replaceAll('.', '/')}`), key).toBe(`${left}\n`);
      }),
      RUNS,
    );
  });

  it('throws one-way switches last, and names those that it cannot take back', async () => {
    const locked = machineSide(await stockAfter('kernel.modules_disabled = 1\nvm.swappiness = 1'));
    expect((await patch(locked, machineSide(STOCK))).conf).toMatch(
      /\nvm.swappiness = 1\n# Only a reboot undoes the next line.\nkernel.modules_disabled = 1\n$/,
    );
    expect((await patch(machineSide(STOCK), locked)).conf).toMatch(
      /\n# Left out: kernel.modules_disabled: only a reboot takes it back to 0\nvm.swappiness = 60\n$/,
    );
  });
});

describe('drift', () => {
  it('is absent right after the boot configuration has loaded', async () => {
    await fc.assert(
      fc.asyncProperty(files, async (raw) => {
        const backend = new OverlayBackend(STOCK);
        backend.place('etc/sysctl.conf', raw);
        fc.pre((await load(backend, raw)).ok);
        expect((await diff(bootSide(backend), machineSide(backend))).differences).toEqual([]);
      }),
      { ...RUNS, numRuns: 400 },
    );
  });
});
