import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { inspect } from '../../src/check/check.js';
import { inspectorFor } from '../../src/check/fleet-cache.js';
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
