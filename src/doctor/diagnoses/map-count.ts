import type { Diagnosis } from '../diagnosis.js';
import { isNear, judgeLimit } from '../limit.js';

const KEY = 'vm.max_map_count';

export const mapCount: Diagnosis = {
  id: 'map-count',
  severity: 'error',
  summary: 'A process has as many memory mappings as it may, or nearly.',
  why: 'At vm.max_map_count, mmap() and malloc() fail though memory is free. The evidence is the maps of each process.',
  examine(probe) {
    const limit = probe.setting(KEY);
    const { pageSize } = probe.backend.machine();
    const [most] = probe
      .eachProcess('mappings', ({ files, virtualBytes = Infinity }) =>
        // A mapping is at least a page, so a small process need not be read.
        isNear(virtualBytes / pageSize, limit)
          ? files.parsed('maps', (text) => text.match(/^[\da-f]+-/gm)?.length ?? 0)
          : 0,
      )
      .sort((a, b) => b[1] - a[1]);
    return (
      most &&
      judgeLimit(probe, {
        key: KEY,
        usage: { name: 'maps', amount: most[1], what: `mappings are in use by ${most[0].label}` },
        atLeast: 262_144,
        bytesEach: 256,
        elsewhere: 'if the number only ever grows, the program is leaking mappings or threads',
      })
    );
  },
};
