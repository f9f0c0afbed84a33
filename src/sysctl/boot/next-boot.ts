/** The machine as its next boot will leave it, and which line set each key. Nothing is written. */
import type { Backend } from '../../backends/backend.js';
import { HarmlessView } from '../../backends/harmless.js';
import { OverlayBackend } from '../../backends/overlay.js';
import { attempt } from '../../base/errors.js';
import type { Assignment, Config } from '../../conf/config.js';
import type { Loader } from '../../conf/search-path.js';
import {
  childKey,
  interfaceOf,
  keyToPath,
  LOOPBACK,
  pathToKey,
  withInterface,
} from '../../kernel/key.js';
import { applyStep, isApplied, type Result } from '../apply.js';
import { keysIn, kindOfName, matchGlob } from '../keys.js';
import { toleranceOf } from '../load.js';
import { peekValue } from '../read.js';
import { sameFields } from '../value.js';
import { type Boot, bootOf, hasUdevEvent } from './order.js';
import { type BootPlan, type BootWrite, planBoot, writesOf, writesOfUdev } from './plan.js';
import { atStock } from './stock.js';

export interface BootOptions {
  /** By default, the one that the target boots with. */
  readonly loader?: Loader;
  /** Files to add, replace or (null) leave out, by their path on the target: `etc/sysctl.d/a.conf`. */
  readonly files?: Readonly<Record<string, string | null>>;
  /** Lines to leave out. */
  readonly omit?: (line: Assignment) => boolean;
  /** Interfaces that are made once the boot is over. */
  readonly interfaces?: readonly string[];
}

export interface BootResult extends Result {
  readonly step: BootWrite;
  /** The other keys that it changed. */
  readonly sideEffects: readonly string[];
}

export interface Booted {
  /**
   * The machine afterwards. A key that nothing sets has the catalog's stock value; where that
   * depends on the machine or is unknown, it has its present one.
   */
  readonly machine: Backend;
  /** Each write that reached the kernel, in order. */
  readonly results: readonly BootResult[];
  /** The write that gave the key its value: one to another key, if that was a side effect. */
  readonly setterOf: (key: string) => BootWrite | undefined;
}

export interface NextBoot extends Booted {
  readonly boot: Boot;
  readonly plan: BootPlan;
}

export async function nextBoot(backend: Backend, options: BootOptions = {}): Promise<NextBoot> {
  const { loader, files = {}, omit, interfaces = [] } = options;
  const target = new OverlayBackend(backend);
  for (const [path, text] of Object.entries(files)) await target.edit(path, () => text);
  const whole = bootOf(target, loader);
  const boot = omit ? without(whole, omit) : whole;
  const plan = planBoot(target, boot);
  const writes = writesOf(plan);
  // If the value of a line that is lost is in force, somebody has applied it since the boot.
  const lost = writes.filter(
    ({ key, value, lateModule }) =>
      lateModule !== undefined && sameFields(value, peekValue(target, key) ?? ''),
  );
  const doubted = new Set(lost.map(({ key }) => key));
  const run = startOn(atStock(new HarmlessView(target), doubted));
  await run.apply(writes.filter(({ lateModule }) => lateModule === undefined));
  followDefaults(run, target);
  for (const name of interfaces) await addInterface(run, boot, childKey('', name));
  // The rehearsal left alone the keys that reading rewrites, but a caller may ask for one.
  return { ...run, machine: run.machine.save()(atStock(target, doubted)), boot, plan };
}

function without(boot: Boot, omit: (line: Assignment) => boolean): Boot {
  const rest = ({ directives, notices }: Config): Config => ({
    directives: directives.filter((each) => each.kind !== 'assignment' || !omit(each)),
    notices,
  });
  return { ...boot, turns: boot.turns.map((turn) => ({ ...turn, config: rest(turn.config) })) };
}

interface Run extends Booted {
  readonly machine: OverlayBackend;
  readonly setters: Map<string, BootWrite>;
  apply(writes: Iterable<BootWrite>): Promise<void>;
}

/** Applies a boot's writes to an overlay of `ground`, as it is. */
export async function replay(ground: Backend, writes: Iterable<BootWrite>): Promise<Booted> {
  const run = startOn(ground);
  await run.apply(writes);
  return run;
}

function startOn(ground: Backend): Run {
  const machine = new OverlayBackend(ground);
  const results: BootResult[] = [];
  const setters = new Map<string, BootWrite>();
  /** What each changed file held after the last write that reached it. */
  const held = new Map<string, string | undefined>();
  const before = (path: string): string | undefined =>
    held.has(path) ? held.get(path) : textIn(ground, path);
  return {
    machine,
    results,
    setters,
    setterOf: (key) => setters.get(key),
    async apply(writes) {
      for (const step of writes) {
        const result = await applyStep(machine, step, {
          loader: step.turn.skipsSame ? 'systemd' : 'procps',
          tolerates: toleranceOf({ loader: step.turn.loader, system: true }),
        });
        const sideEffects: string[] = [];
        for (const [path, text] of machine.takePrediction()?.changes ?? []) {
          const [key, earlier] = [pathToKey(path), before(path)];
          const isSpared = earlier !== undefined && ignoresDefault(key, step);
          if (isSpared) machine.place(path, earlier);
          else held.set(path, text);
          if (!isSpared && key !== step.key && text !== earlier) sideEffects.push(key);
        }
        for (const key of sideEffects) setters.set(key, step);
        // `>N` leaves a value that is high enough to whoever set it.
        const isIdle = step.bound !== undefined && result.status === 'unchanged';
        if (isApplied(result) && !(isIdle && setters.has(step.key))) setters.set(step.key, step);
        results.push({ ...result, step, sideEffects });
      }
    },
  };
}

function textIn(backend: Backend, path: string): string | undefined {
  return attempt(() => backend.read(path));
}

/**
 * An interface stops following IPv4's `default` when it gets an address. The loopback gets one
 * before the loader runs, and the others before TuneD does.
 */
function ignoresDefault(key: string, { key: written, turn }: BootWrite): boolean {
  const name = interfaceOf(key) ?? 'default';
  if (name === 'default' || !written.startsWith('net.ipv4.')) return false;
  if (interfaceOf(written) !== 'default' || turn.writer === 'command-line') return false;
  return name === LOOPBACK || turn.writer.startsWith('tuned');
}

/**
 * An interface that appears after a write to `default` starts with that value. No target shows when
 * its interfaces appeared, but one that holds the value now is taken to have come that late.
 */
function followDefaults({ machine, setters }: Run, target: Backend): void {
  for (const [model, setter] of [...setters].filter(([key]) => interfaceOf(key) === 'default')) {
    const text = textIn(machine, keyToPath(model));
    for (const { name: key } of matchGlob(target, withInterface(model, '*'))) {
      if (!hasUdevEvent(key) || setters.has(key) || text === undefined) continue;
      if (textIn(target, keyToPath(key)) !== text) continue;
      machine.place(keyToPath(key), text);
      setters.set(key, setter);
    }
  }
}

const INTERFACE_SECTIONS = ['ipv4.conf', 'ipv4.neigh', 'ipv6.conf', 'ipv6.neigh'];

/** A new interface starts as a copy of `default`, and then udev has its turn. */
async function addInterface(run: Run, boot: Boot, name: string): Promise<void> {
  const { machine, setters } = run;
  for (const section of INTERFACE_SECTIONS) {
    if (kindOfName(machine, `net.${section}.${name}`)) continue;
    for (const model of keysIn(machine, `net.${section}.default`)) {
      const [key, setter] = [withInterface(model, name), setters.get(model)];
      const text = textIn(machine, keyToPath(model));
      if (text !== undefined) machine.place(keyToPath(key), text);
      if (setter) setters.set(key, setter);
    }
  }
  const writes = writesOfUdev(machine, boot);
  await run.apply(writes.filter(({ key }) => interfaceOf(key) === name));
}
