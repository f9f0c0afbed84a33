/** A rehearsal, in the form that the rules on a line's effect read. */
import { viewOf } from '../backends/simulate.js';
import { oncePer } from '../base/memoized.js';
import type { EndState, Setting } from '../effects/end-state.js';
import { isSysctlPath, keyToPath, pathToKey } from '../kernel/key.js';
import { measurementsFor } from '../kernel/model/releases.js';
import { dependsOnMachine } from '../sysctl/boot/stock.js';
import { peekValue } from '../sysctl/read.js';
import type { Attempt } from './rehearsal.js';
import { isVendors, mention, type Subject } from './rule.js';

function toSetting({ write, failure, refusal, stored }: Attempt): Setting | [] {
  const awaitsInterface = failure?.kind === 'unknown-key' && failure.why.cause === 'interface';
  const isTaken = !failure || (awaitsInterface && refusal === undefined);
  return isTaken && stored !== undefined ? { write, value: stored } : [];
}

/** Every write that the kernel takes, in order. */
export const acceptedWrites = ({ attempts }: Subject): Setting[] => attempts.flatMap(toSetting);

export const endStateOf = oncePer(summarize);

function summarize(subject: Subject): EndState {
  const { outcome, indirectWrites, isCatalog, isFragment } = subject;
  const settings = new Map(acceptedWrites(subject).map((setting) => [setting.write.key, setting]));
  for (const key of indirectWrites.keys()) {
    if (peekValue(outcome, key) !== settings.get(key)?.value) settings.delete(key);
  }

  /** A fragment says nothing of the keys that it leaves alone, nor the catalog of a machine's size. */
  const isUnknown = (key: string): boolean => {
    if (settings.has(key) || indirectWrites.has(key)) return false;
    return isFragment === true || dependsOnMachine(key);
  };
  const whole = viewOf(outcome);
  const peek = (path: string): string | undefined =>
    isSysctlPath(path) && isUnknown(pathToKey(path)) ? undefined : whole.peek(path);
  return {
    view: isCatalog || isFragment ? { ...whole, peek } : whole,
    settings,
    isMachine: !isCatalog && !isFragment,
    stockOf: (key) => measurementsFor(key, whole.machine().release)[0]?.stock,
    isUsers: (at) => !isVendors(subject, at),
    isReadOnly: (key) => outcome.stat(keyToPath(key))?.writable === false,
    takesGlobs(at) {
      const { isProfile = true, fragment } = subject.documentOf(at) ?? {};
      return fragment
        ? fragment.path !== undefined || at.file?.endsWith('.j2') === true
        : !isProfile;
    },
    mention: (other, here) => mention(subject, other, here),
  };
}
