/** What a machine's boot asks of its keys, and why the machine may differ from that. */
import type { Backend } from '../backends/backend.js';
import { listed } from '../base/words.js';
import { locate } from '../conf/config.js';
import { isVendorsFile } from '../conf/search-path.js';
import { type Booted, replay } from '../sysctl/boot/next-boot.js';
import { type BootWrite, planBoot, whyTooEarly, writesOf } from '../sysctl/boot/plan.js';
import { likelyServices } from '../sysctl/boot/services.js';
import { atStock } from '../sysctl/boot/stock.js';
import { isRerun, WRITER_NAMES } from '../sysctl/boot/turn.js';
import { keyFilter } from '../sysctl/plan.js';
import { type DiffOptions, heldIn, isSame } from './meaning.js';
import type { BootSide } from './side.js';
import { type State, stateAfter } from './state.js';

/** A line that comes too early for its module counts, since the machine was meant to follow it. */
export async function bootState(
  { boot }: BootSide,
  ground: Backend,
  options: DiffOptions,
): Promise<State> {
  const plan = planBoot(ground, boot);
  const isWanted = keyFilter(options);
  const writes = writesOf(plan).filter(({ key }) => isWanted(key));
  const [again, fresh] = [await replay(ground, writes), await replay(atStock(ground), writes)];
  const loaded = stateAfter(again.results, again.machine, ground);
  const booted = stateAfter(fresh.results, fresh.machine, ground);
  const lastWrites = new Map(writes.map((write) => [write.key, write]));
  const warnings = [
    ...plan.notices.map((each) => locate(each) + each.message),
    ...loaded.warnings,
    ...replacedLines(writes, fresh),
  ];
  return {
    ...loaded,
    warnings: [...new Set(warnings)],
    errors: [
      ...new Set(
        plan.steps.flatMap((step) => (step.kind === 'fault' ? locate(step) + step.message : [])),
      ),
    ],
    // A line can undo an earlier one at boot, yet not when the files are loaded again: turning
    // forwarding on resets accept_redirects only if it was off. Neither outcome is drift.
    claim(key) {
      const claim = booted.claim(key);
      return claim.isUndone && claim.value === heldIn(ground, key) ? claim : loaded.claim(key);
    },
    causeOf: (key) => causeOf(ground, key, lastWrites.get(key)),
  };
}

function causeOf(ground: Backend, key: string, write: BootWrite | undefined): string | undefined {
  const tooEarly = write && whyTooEarly(write);
  if (write && tooEarly !== undefined) return locate(write) + tooEarly;
  const services = likelyServices(ground, key);
  const causes = [
    write &&
      !isLoaders(write) &&
      `${locate(write)}${WRITER_NAMES[write.turn.writer]} sets it at boot`,
    services.length > 0 && `${listed(services, 'or')} may have changed it (a guess)`,
  ];
  return causes.filter((cause) => typeof cause === 'string').join('; ') || undefined;
}

const isLoaders = ({ turn: { writer } }: BootWrite): boolean =>
  writer === 'loader' || writer === 'sysknob' || isRerun(writer);

/** The administrator's lines that another writer replaces. That is no drift, though it looks like it. */
function* replacedLines(writes: readonly BootWrite[], booted: Booted): Generator<string> {
  const asked = new Map(writes.filter(isLoaders).map((write) => [write.key, write]));
  for (const [key, write] of asked) {
    const winner = booted.setterOf(key);
    if (!winner || isLoaders(winner) || write.lateModule !== undefined) continue;
    const path = write.turn.files.find(({ file }) => file === write.file)?.path ?? '';
    if (isVendorsFile(path) || isSame(key, write.value, heldIn(booted.machine, key))) continue;
    const by = `${WRITER_NAMES[winner.turn.writer]} replaces it at boot`;
    yield `${locate(write)}${key}: ${by}, from ${winner.file ?? ''}:${winner.line ?? ''}`;
  }
}
