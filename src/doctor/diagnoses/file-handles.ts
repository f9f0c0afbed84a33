import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';

export const fileHandles: Diagnosis = {
  id: 'file-handles',
  severity: 'error',
  summary: "The machine's file handles are used up, or nearly so.",
  why: 'At fs.file-max, only root can open a further file or socket; others get ENFILE. The evidence is fs.file-nr.',
  examine(probe) {
    const [allocated = 0, free = 0] = probe.fields('fs.file-nr');
    return judgeLimit(probe, {
      key: 'fs.file-max',
      usage: { name: 'file-nr', amount: allocated - free, what: 'file handles are in use' },
      atLeast: 65_536,
      bytesEach: 1024,
      elsewhere: 'if the number only ever grows, a program is leaking descriptors',
    });
  },
};
