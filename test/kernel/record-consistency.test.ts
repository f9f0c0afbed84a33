import { describe, expect, test } from 'vitest';
import { stockFiles } from '../../src/kernel/catalog.js';
import { keyToPath, pathToKey, withInterface } from '../../src/kernel/key.js';
import { recordOf, RECORDS } from '../../src/kernel/keys/index.js';
import { RELEASES } from '../../src/kernel/measured/keys.js';
import { dangerOf } from '../../src/kernel/model/harm.js';
import { isAmong } from '../../src/kernel/model/in-force.js';
import { predictSysctlWrite } from '../../src/kernel/sysctl-write.js';
import { viewShowing } from '../support/view.js';

/** Every field of every record, at any depth, with the key whose record it is in. */
const FIELDS = [...RECORDS].flatMap(([owner, record]) => {
  const found: { owner: string; name: string; value: string }[] = [];
  JSON.stringify({ ...record, values: undefined }, (name, value) => {
    if (typeof value === 'string') found.push({ owner, name, value });
    return value;
  });
  return found;
});

/** The fields of these names whose text breaks a rule. */
function offenders(names: string[], holds: (value: string) => unknown) {
  const fields = FIELDS.filter(({ name }) => names.includes(name));
  expect(fields).not.toEqual([]);
  return fields.filter(({ value }) => !holds(value));
}

function stockMachine(release: string | null) {
  const files = stockFiles(release);
  const view = viewShowing((path) => files.get(path)?.text, release);
  return { files, view };
}

describe('the records', () => {
  test('name only keys that have a record', () => {
    expect(offenders(['key', 'listedIn', 'inOrderOf'], recordOf)).toEqual([]);
  });

  test('write numbers as ranges', () => {
    const isRange = (part: string) => /^(?:-?\d+|(?:-?\d+)?\.\.(?:-?\d+)?)$/.test(part);
    const names = ['is', 'for', 'except', 'oneWay', 'widest'];
    expect(offenders(names, (ranges) => ranges.split(',').every(isRange))).toEqual([]);
  });

  test('give reasons that finish a sentence', () => {
    const names = ['because', 'otherwise', 'result', 'ascending'];
    expect(offenders(names, (text) => /^(?![A-Z][a-z]+ [a-z])[ -~]+[^ .]$/.test(text))).toEqual([]);
  });

  test('advise only values that meet the need, and that the kernel takes', () => {
    const { view } = stockMachine(null);
    const advice = [...RECORDS.values()].flatMap(({ needs = [] }) =>
      needs.flatMap(({ oneOf }) => oneOf),
    );
    const wrong = advice.filter(({ set, ...condition }) => {
      if (set === undefined) return false;
      const path = keyToPath(withInterface(condition.key, 'all'));
      const isMet = 'is' in condition ? isAmong(condition.is, set) : condition.matches.test(set);
      return !isMet || predictSysctlWrite(view, path, `${set}\n`).refusal;
    });
    expect(wrong).toEqual([]);
  });

  test.each(Object.values(RELEASES))('warn of no harm in the defaults of %s', (release) => {
    const { files, view } = stockMachine(release);
    const harmed = [...files].filter(([path, { text }]) => {
      const gravity = text && dangerOf(view, pathToKey(path), text.trim())?.harm.gravity;
      return gravity === 'fatal' || gravity === 'harmful';
    });
    expect(harmed).toEqual([]);
  });
});
