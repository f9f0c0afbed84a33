import type { Backend } from '../backends/backend.js';
import { type Captured, captureFiles } from '../backends/captured.js';
import { cgroupsWithKills } from './cgroups.js';
import { SOURCES } from './sample.js';

/** What `doctor` reads beside the keys, the topics and the processes. */
export function* captureCounters(backend: Backend): Generator<Captured> {
  yield* captureFiles(backend, [
    ...Object.values(SOURCES).flatMap(({ path }) => (path.startsWith('proc/') ? path : [])),
    ...Array.from(cgroupsWithKills(backend), ({ path }) => path),
    'proc/loadavg',
    'proc/uptime',
  ]);
}
