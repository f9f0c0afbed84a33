import { expect, it } from 'vitest';
import { bundle } from '../../scripts/guest/run.js';
import { describeGuest, runInGuest } from '../support/guest.js';
import { score } from './model-score.js';

const SEED = Number(process.env.SYSKNOB_SEED ?? 20240229);

async function compare(mode: 'writes' | 'files', setup = '') {
  const program = await bundle(new URL('model-trials.ts', import.meta.url));
  const guest = await runInGuest(`node /run/trials.cjs ${mode} ${SEED}`, {
    files: { '/run/trials.cjs': program },
    setup,
  });
  expect(guest.status, guest.output + guest.console).toBe(0);
  const printed = JSON.parse(guest.output);
  const report = mode === 'writes' ? score(printed) : printed;
  const counts = Object.entries(report).map(
    ([name, n]) => `${name} ${Array.isArray(n) ? n.length : n}`,
  );
  console.log(`Linux ${guest.release}, seed ${SEED}: ${counts.join(', ')}`);
  return report;
}

describeGuest('the write model against a real kernel', () => {
  it('refuses what the kernel refuses, and stores what it stores', async () => {
    const { keys, refused, taken, missed, falselyRefused, otherValue } = await compare('writes');
    expect(keys).toBeGreaterThan(700);
    expect(missed.length / refused, missed.join('\n')).toBeLessThanOrEqual(0.005);
    expect(falselyRefused.length / taken, falselyRefused.join('\n')).toBeLessThanOrEqual(0.0002);
    expect(otherValue.length / (refused + taken), otherValue.join('\n')).toBeLessThanOrEqual(0.01);
  });

  it('leaves the same tree after random files', async () => {
    const { files, changed, wrong, differing } = await compare(
      'files',
      'ip link add v0.7 type veth peer name v1',
    );
    expect(changed).toBeGreaterThan(files * 5);
    expect(wrong / changed, JSON.stringify(differing, null, 1)).toBeLessThanOrEqual(0.02);
  });
});
