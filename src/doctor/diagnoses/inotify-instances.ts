import type { Diagnosis } from '../diagnosis.js';
import { inotifyUsage } from '../inotify.js';
import { judgeLimit } from '../limit.js';

export const inotifyInstances: Diagnosis = {
  id: 'inotify-instances',
  severity: 'error',
  summary: "A user's inotify instances are used up, or nearly so.",
  why: 'Programs then fail with "Too many open files", whatever their nofile limit. All the containers that run as one user share the count. The evidence is the descriptors of every process.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'fs.inotify.max_user_instances',
      usage: inotifyUsage(probe, 'instances'),
      atLeast: 128,
      bytesEach: 1024,
    }),
};
