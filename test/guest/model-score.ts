/** Gives the model the writes that a real kernel got, and counts where the two differ. */
import { OverlayBackend } from '../../src/backends/overlay.js';
import { viewOf } from '../../src/backends/simulate.js';
import { POSSIBLE_CPUS } from '../../src/kernel/irq-files.js';
import { keyToPath } from '../../src/kernel/key.js';
import { predictSysctlWrite } from '../../src/kernel/sysctl-write.js';
import { actsWhenRead, isVolatile } from '../../src/kernel/traits.js';
import type { Transcript } from './model-trials.js';

export function score({ tree, trials, cpus }: Transcript) {
  const machine = new OverlayBackend();
  const place = (values: Transcript['tree']) => {
    for (const [key, value] of Object.entries(values))
      machine.place(keyToPath(key), value === null ? null : `${value}\n`);
  };
  place(tree);
  machine.place(POSSIBLE_CPUS, cpus);
  const view = viewOf(machine);
  const report = {
    keys: new Set(trials.map(([key]) => key)).size,
    refused: 0,
    taken: 0,
    doubted: 0,
    missed: [] as string[],
    falselyRefused: [] as string[],
    otherErrno: [] as string[],
    otherValue: [] as string[],
  };
  for (const [key, value, before, error, after] of trials) {
    place(before);
    const path = keyToPath(key);
    const { changes, refusal, remarks } = predictSysctlWrite(view, path, `${value}\n`);
    const predicted = changes.get(path)?.slice(0, -1) ?? before[key];
    const label = JSON.stringify({
      key,
      value,
      real: [error, after],
      model: [refusal?.code, predicted],
    });
    report[error ? 'refused' : 'taken']++;
    if (!error && remarks?.some(({ kind }) => kind === 'doubt')) report.doubted++;
    if (error && !refusal) report.missed.push(label);
    else if (!error && refusal) report.falselyRefused.push(label);
    else if (error !== (refusal?.code ?? null)) report.otherErrno.push(label);
    else if (!isVolatile(key) && !actsWhenRead(key) && after !== predicted)
      report.otherValue.push(label);
  }
  return report;
}
