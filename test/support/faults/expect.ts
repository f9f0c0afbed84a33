import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { bundle } from '../../../scripts/guest/run.js';
import { PROOFS } from './proofs.js';
import type { Outcome } from './prove.js';

const beside = (name: string) => new URL(name, import.meta.url);

/** `prove.cjs`, and what it needs in the same directory. */
export async function proverFiles(): Promise<Record<string, string>> {
  return {
    'prove.cjs': await bundle(beside('prove.ts')),
    'loads.py': readFileSync(beside('loads.py'), 'utf8'),
    'link.py': readFileSync(beside('../packets/link.py'), 'utf8'),
  };
}

export function outcomeIn(output: string, name: string): unknown {
  const line = output.split('\n').find((each) => each.startsWith(`[${JSON.stringify(name)},`));
  if (line === undefined) throw new Error(`no outcome for ${name} in:\n${output}`);
  return JSON.parse(line)[1];
}

/** A test for each proof: the fault is felt and named, and after the advice it is neither. */
export function expectProofs(place: keyof typeof PROOFS, output: () => string | Promise<string>) {
  it.each(Object.entries(PROOFS[place]))('names and cures %s', async (name, { rule, cure }) => {
    const outcome = outcomeIn(await output(), name) as Outcome;
    const suggestion = cure
      ? { key: null, elsewhere: expect.stringContaining(cure[0]) }
      : { key: expect.any(String) };
    expect(outcome).toMatchObject({
      before: { suffered: true, findings: [{ rule, suggestion }] },
      objections: [],
      after: { suffered: false, findings: [] },
    });
  });
}
