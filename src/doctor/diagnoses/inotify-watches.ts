import type { Diagnosis } from '../diagnosis.js';
import { inotifyUsage } from '../inotify.js';
import { judgeLimit } from '../limit.js';

export const inotifyWatches: Diagnosis = {
  id: 'inotify-watches',
  severity: 'error',
  summary: "A user's inotify watches are used up, or nearly so.",
  why: 'Programs then miss changes to files, or fail with "No space left on device". The evidence is the fdinfo of every inotify descriptor, added up for each user.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'fs.inotify.max_user_watches',
      usage: inotifyUsage(probe, 'watches'),
      atLeast: 8192,
      bytesEach: 1024,
      elsewhere: 'the program may be able to leave large directories unwatched',
    }),
};
