import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { inspect } from '../../src/check/check.js';
import { inspectorFor } from '../../src/check/fleet-cache.js';
import { keyToPath } from '../../src/kernel/key.js';
import { host } from './support.js';

const RAW =
  'vm.swappiness = 150\nvm.vendor_knob = high\nnet.ipv4.conf.wg*.rp_filter = 1\nvm.rare = 1';

it('gives each host of a fleet what a check of it alone gives', async () => {
  const own = { 'etc/sysctl.d/a.conf': RAW };
  const hosts = [
    host(own),
    host(own),
    host(own, { 'kernel.osrelease': '4.19.0' }),
    host(own, { 'vm.vendor_knob': 'low' }),
    host(own, { 'vm.rare': '0' }),
    host(own, { 'net.ipv4.conf.wg0.rp_filter': '0' }),
    host({ ...own, 'snapshot.json': '{"readOnly":["vm.swappiness"]}' }),
    host({ ...own, 'etc/sysctl.d/b.conf': 'vm.swappiness = 1' }),
    host({ ...own, 'etc/sysctl.d/b.conf': { link: '/dev/null' } }),
    host({ ...own, 'etc/sysctl.d/b.conf': { link: '/gone' } }),
  ];
  const selections = [
    [],
    [{ file: 'a.conf', raw: RAW }],
    [{ file: `${hosts[0]}/etc/sysctl.d/a.conf`, raw: RAW }],
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(hosts),
      fc.constantFrom(...selections),
      async (fleet, files) => {
        const inspectNext = inspectorFor({ files });
        for (const root of fleet) {
          const backend = new SnapshotBackend(root);
          expect(await inspectNext(backend)).toEqual(await inspect(backend, { files }));
        }
      },
    ),
    { seed: 4, numRuns: 30 },
  );
});

it('does so too where hosts differ in the values that a file overwrites', async () => {
  const choices = {
    'fs.file-max': ['1000', '2000', '500000'],
    'vm.swappiness': ['10', '60', '999'],
    'kernel.kexec_load_disabled': ['0', '1'],
    'net.ipv4.tcp_rmem': ['4096\t8192\t16384', '4096\t131072\t6291456'],
    'net.ipv4.ip_unprivileged_port_start': ['80', '1024'],
    'net.ipv4.conf.default.rp_filter': ['0', '2'],
    'net.ipv4.conf.lo.rp_filter': ['0', '2'],
  };
  const raw = `fs.file-max = 2000\nvm.swappiness = 300\nkernel.kexec_load_disabled = 0\nnet.ipv4.tcp_rmem = 65536
    net.ipv4.ip_local_port_range = 1000 60000\nnet.ipv4.conf.default.rp_filter = 1\nnet.ipv4.conf.all.rp_filter = 0`;
  const options = { files: [{ file: 'a.conf', raw }] };
  const base = new SnapshotBackend(host({}));
  const values = fc.tuple(...Object.values(choices).map((each) => fc.constantFrom(...each)));
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(values, { minLength: 8, maxLength: 8 }), async (fleet) => {
      const inspectNext = inspectorFor(options);
      for (const own of fleet) {
        const backend = new OverlayBackend(base);
        Object.keys(choices).forEach((key, n) => backend.place(keyToPath(key), `${own[n]}\n`));
        const alone = await inspect(backend, options);
        expect(await inspectNext(backend)).toEqual(alone);
        outcomes.add(JSON.stringify(alone.findings));
      }
    }),
    { seed: 4, numRuns: 15 },
  );
  expect(outcomes.size).toBeGreaterThan(4);
});
