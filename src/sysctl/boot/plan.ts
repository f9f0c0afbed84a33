/** The writes that a boot's turns come to. */
import type { Backend } from '../../backends/backend.js';
import { hasWildcard } from '../../base/wildcard.js';
import type { Fault } from '../../conf/config.js';
import { interfaceOf } from '../../kernel/key.js';
import { kindOfName } from '../keys.js';
import { type Plan, planWrites, type Write } from '../plan.js';
import { type Boot, hasUdevEvent } from './order.js';
import { isRerun, type Turn, type Writer } from './turn.js';

export interface BootWrite extends Write {
  readonly turn: Turn;
  /** The module that brings the key, if it is not loaded yet at this turn. The write is then lost. */
  readonly lateModule?: string;
}

export interface BootPlan extends Plan {
  readonly steps: readonly (BootWrite | Fault)[];
}

export function planBoot(backend: Backend, { turns, modules }: Boot): BootPlan {
  const plans = new Map<Turn['config'], Plan>();
  const steps: (BootWrite | Fault)[] = [];
  for (const turn of turns) {
    const { writer, config, loader, only } = turn;
    const plan = plans.get(config) ?? planWrites(backend, config, { loader });
    plans.set(config, plan);
    for (const step of plan.steps) {
      if (step.kind === 'fault') {
        if (!isRerun(writer)) steps.push(step);
      } else if (only?.(step.key) !== false) {
        steps.push({ ...step, turn, lateModule: absentAt(writer, step.key) });
      }
    }
  }
  const firsts = turns.flatMap(({ writer, config }) =>
    isRerun(writer) ? [] : (plans.get(config) ?? []),
  );
  return {
    steps,
    notices: firsts.flatMap(({ notices }) => notices),
    unmatched: firsts.flatMap(({ unmatched }) => unmatched),
  };

  /** Whether a module is there when ufw or TuneD starts, no target shows. It is taken to be. */
  function absentAt(writer: Writer, key: string): string | undefined {
    if (writer === 'command-line') return modules.loadableOf(key);
    return writer === 'loader' || writer === 'sysknob' ? modules.lateOf(key) : undefined;
  }
}

export function writesOf({ steps }: BootPlan): BootWrite[] {
  return steps.filter((step) => step.kind === 'assignment');
}

/** What udev writes for the interfaces of this machine. */
export function writesOfUdev(machine: Backend, boot: Boot): BootWrite[] {
  const turns = boot.turns.filter(({ writer }) => writer === 'udev');
  return writesOf(planBoot(machine, { ...boot, turns }));
}

/** Whether a write is part of a boot, and not of a file that somebody loads. */
export function isBootWrite(write: Write): write is BootWrite {
  return 'turn' in write;
}

/** The interfaces that these keys name and the target lacks. */
export function interfacesToCome(backend: Backend, keys: readonly string[]): string[] {
  const names = keys
    .filter((key) => hasUdevEvent(key) && !hasWildcard(key) && !kindOfName(backend, key))
    .map((key) => interfaceOf(key) ?? '');
  return [...new Set(names)];
}

/** The cause and the remedy, if the write is made before its module is loaded. */
export function whyTooEarly({ lateModule: module, turn }: BootWrite): string | undefined {
  if (module === undefined) return undefined;
  return turn.writer === 'command-line'
    ? `the kernel reads its command line before ${module} can be loaded; set the key in /etc/sysctl.d`
    : `the boot passes over this line, since nothing loads ${module} before the loader runs; add the line "${module}" to /etc/modules-load.d/${module}.conf`;
}
