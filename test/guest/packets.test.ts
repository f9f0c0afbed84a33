/** The trials that need the guest's kernel. With SYSKNOB_ALL_PACKETS=1, the others too. */
import { test } from 'vitest';
import { bootOnce, describeGuest, quote } from '../support/guest.js';
import { MOBILE_HEADER, SUBJECTS } from '../support/packets/subjects.js';
import { everyPair, expectAsRecorded, resultsIn, SCRIPTS } from '../support/packets/trials.js';

const subjects = [MOBILE_HEADER, ...(process.env.SYSKNOB_ALL_PACKETS ? SUBJECTS : [])];

describeGuest('packets', () => {
  const { step } = bootOnce(
    Object.fromEntries(
      subjects.map((subject) => [
        subject.key,
        `python3 -B ${quote(SCRIPTS)}/experiments.py <<<${quote(everyPair(subject))}`,
      ]),
    ),
    { setup: 'modprobe veth' },
  );

  test.each(subjects.map((subject) => [subject.key, subject] as const))(
    '%s acts as its record says',
    (key, subject) => {
      expectAsRecorded(subject, resultsIn(step(key)));
    },
  );
});
