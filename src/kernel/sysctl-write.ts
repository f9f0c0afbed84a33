/** The kernel's answer to a write below `/proc/sys`. `docs/catalog.md` says how well it agrees. */
import { decodeBytes, encodeText } from '../base/bytes.js';
import { keyToPath, pathToKey } from './key.js';
import { sideEffects } from './model/effects.js';
import { writeIntegers } from './model/integers.js';
import type { Facts } from './model/measurement.js';
import { inRanges } from './model/ranges.js';
import { syntaxOf } from './model/syntaxes.js';
import { knownTickRate, LOWEST_HZ, secondsRange, USUAL_HZ } from './model/ticks.js';
import {
  firstLine,
  integersIn,
  valueOf,
  type Verdict,
  withRemark,
  type Write,
} from './model/verdict.js';
import { ANY_INTEGER, taking, measurementsFor } from './model/releases.js';
import type { WriteModel } from './prediction.js';
import { isAction } from './traits.js';

export const predictSysctlWrite: WriteModel = (view, path, text) => {
  const changes = new Map<string, string>();
  // A write of no bytes never reaches the key.
  if (text === '') return { changes };

  const key = pathToKey(path);
  const write = { view, key, text, present: valueOf(view, key), release: view.machine().release };
  const { value, refusal, remarks } = judge(write);
  // An action keeps nothing, except on old kernels, where it can be read.
  if (value !== undefined && (write.present || !isAction(key))) {
    changes.set(path, `${value}\n`);
    for (const [other, otherValue] of refusal ? [] : sideEffects(write, value)) {
      const before = valueOf(view, other);
      if (before !== undefined && before !== otherValue)
        changes.set(keyToPath(other), `${otherValue}\n`);
    }
  }
  return { changes, refusal, remarks };
};

/** A false error costs more than a miss: where the measurements disagree, the write goes through. */
function judge(write: Write): Verdict {
  const verdicts = candidatesFor(write).map((facts) => judgeBy(facts, write));
  const accepted = verdicts.find(({ refusal }) => !refusal);
  const refused = verdicts.find(({ refusal }) => refusal);
  if (!accepted || !refused?.refusal) return accepted ?? refused ?? {};
  // The key already holds it, which settles the matter.
  if (write.present && accepted.value === write.present) return accepted;
  return withRemark(
    accepted,
    'doubt',
    `this kernel may refuse it, as others do: ${refused.refusal.reason}`,
  );
}

const ANY_TEXT: Facts = { maxLength: Infinity };
const USUAL_SECONDS = secondsRange(USUAL_HZ);

/** The catalog's measurements, and the further bounds that the target's own values call for. */
function candidatesFor({ view, key, present, release }: Write): readonly Facts[] {
  const measured = measurementsFor(key, release);
  const [first] = measured;
  const numbers = integersIn(present);
  if (!first) return numbers ? [{ takes: numbers.map(() => ANY_INTEGER) }, ANY_TEXT] : [ANY_TEXT];

  if (first.takes?.[0] === USUAL_SECONDS) {
    const hz = knownTickRate(view);
    const scaled = taking(first, secondsRange(hz ?? LOWEST_HZ));
    return hz === undefined
      ? [...measured, scaled]
      : [scaled, ...measured.filter(({ takes }) => takes?.[0] !== USUAL_SECONDS)];
  }
  return numbers && measured.every((facts) => isDisproved(facts, numbers))
    ? [...measured, taking(first, ANY_INTEGER)]
    : measured;
}

/** A key that holds what it should have refused has other bounds. Some boot with such a value. */
function isDisproved({ takes, stock }: Facts, present: readonly bigint[]): boolean {
  if (!takes || present.join('\t') === stock || present.every((field) => field === 0n))
    return false;
  return takes.some((ranges, index) => {
    const field = present[index];
    return field !== undefined && !inRanges(ranges, field);
  });
}

function judgeBy(facts: Facts, write: Write): Verdict {
  if (facts.access === 'read-only') {
    return { refusal: { code: 'EACCES', syscall: 'open', reason: 'it is read-only' } };
  }
  const syntax = syntaxOf(write.key);
  if (syntax) return syntax.write(write);
  if (facts.maxLength !== undefined) return writeText(write, facts.maxLength);
  if (!facts.takes) return writeUnknownSyntax(write);
  const verdict = writeIntegers(write, facts, facts.takes);
  if (!facts.silent || !verdict.refusal) return verdict;
  return withRemark(
    {},
    'ignored-text',
    `the kernel reports no error, but ${verdict.refusal.reason}`,
  );
}

/** The probe saw it refuse plain text, and nobody has described what it takes. */
function writeUnknownSyntax({ key, text, present }: Write): Verdict {
  const value = firstLine(text);
  if (value === present || isAction(key)) return { value };
  return withRemark({ value }, 'doubt', 'it takes only certain words, which the catalog lacks');
}

/** The first line is kept as it is, with any quotes or comment, as far as it fits. */
function writeText({ text }: Write, maxLength: number): Verdict {
  const line = firstLine(text);
  const bytes = encodeText(line);
  if (bytes.length > maxLength) {
    const message = `the kernel keeps only the first ${maxLength} of ${bytes.length} bytes`;
    return withRemark({ value: decodeBytes(bytes, maxLength) }, 'adjusted', message);
  }
  if (text.slice(line.length).trim() === '') return { value: line };
  return withRemark({ value: line }, 'ignored-text', 'the kernel keeps only the first line');
}
