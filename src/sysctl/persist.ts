/** Keeping values in a configuration file, and making sure that the boot will honour them. */
import type { Backend } from '../backends/backend.js';
import { HarmlessView } from '../backends/harmless.js';
import { realPathOn } from '../backends/links.js';
import { nearest } from '../base/nearest.js';
import { type Assignment, locate, type Notice, type Origin, parseConfig } from '../conf/config.js';
import type { Destination } from '../conf/destination.js';
import { setValue, unsetKey } from '../conf/edit.js';
import type { Loader } from '../conf/search-path.js';
import { interfaceOf } from '../kernel/key.js';
import { isSecret } from '../kernel/traits.js';
import { type NextBoot, nextBoot } from './boot/next-boot.js';
import { bootOf } from './boot/order.js';
import { findOverride, globsOverDefaults, lastWriteTo } from './boot/override.js';
import { type BootWrite, interfacesToCome, planBoot, whyTooEarly, writesOf } from './boot/plan.js';
import { kindOfName, respellInterface } from './keys.js';
import { sameFields } from './value.js';
import { explainUnknownKey } from './unknown-key.js';

export interface Persisted {
  /** A key or a glob. */
  readonly key: string;
  readonly value: string;
  readonly file: string;
  readonly line: number;
  /** False if the file said so already. */
  readonly changed: boolean;
  /** The line that will win at boot instead. */
  readonly overriddenBy: BootWrite | null;
}

/** Writes all the values in one edit. */
export async function persistValues(
  backend: Backend,
  destination: Destination,
  values: readonly Pick<Assignment, 'key' | 'value'>[],
  loader?: Loader,
): Promise<{ persisted: Persisted[]; notices: Notice[] }> {
  const { file, path } = destination;
  let entries: Omit<Persisted, 'overriddenBy'>[] = [];
  let text = '';
  await destination.edit((original = '') => {
    text = original;
    entries = values.map(({ key, value }) => {
      const { raw, line } = setValue(text, key, value);
      const changed = raw !== text;
      text = raw;
      return { key, value, file, line, changed };
    });
    return text === original ? undefined : text;
  });

  const keys = entries.map(({ key }) => key);
  const toCome = interfacesToCome(backend, keys);
  const next = await nextBoot(new HarmlessView(backend), { loader, interfaces: toCome });
  const real = path === undefined ? undefined : realPathOn(backend, path);
  const ours = next.boot.turns
    .flatMap(({ files }) => files)
    .flatMap((each) => (real !== undefined && each.path === real ? each.file : []));
  const notices = [...parseConfig({ file, raw: text }).notices];
  if (ours.length === 0) {
    notices.push({
      file,
      line: null,
      message: 'the target does not read this file at boot; it reads sysctl.d/*.conf',
    });
  }
  for (const entry of entries) {
    const { key, line } = entry;
    if (isSecret(key))
      notices.push({ file, line, message: `${key} is a secret; let only root read this file` });
    const caveat = ours.length > 0 ? caveatOn(next, entry, toCome) : undefined;
    if (caveat !== undefined) notices.push({ file, line, message: `${key}: ${caveat}` });
  }
  const persisted = entries.map((entry) => ({
    ...entry,
    overriddenBy: (ours.length > 0 ? findOverride(next, ours, entry) : null) ?? null,
  }));
  return { persisted, notices };
}

/** Why the boot may not honour a line that no other line overrides. */
function caveatOn(
  next: NextBoot,
  { key, value }: Pick<Assignment, 'key' | 'value'>,
  toCome: readonly string[],
): string | undefined {
  const example = writesOf(next.plan).find(({ glob }) => glob === key)?.key ?? key;
  const last = lastWriteTo(next, example);
  if (last?.lateModule !== undefined) return whyTooEarly(last);
  if (toCome.includes(interfaceOf(key) ?? '')) {
    return next.boot.turns.some(({ writer }) => writer === 'udev')
      ? 'udev will apply it when the interface appears'
      : 'it applies only if the interface is there when the files are loaded';
  }
  const glob = globsOverDefaults(next.boot, [key]).get(key);
  if (!glob || sameFields(glob.value, value)) return undefined;
  return `on each new interface udev replaces it from ${locate(glob)}${glob.glob ?? ''} = ${glob.value}; persist that glob too`;
}

export interface Removal extends Origin {
  readonly key: string;
  /** The value that the file gave it; null if it had no such line. */
  readonly value: string | null;
  /** If it had no line and is no key: the keys that may have been meant. */
  readonly suggestions: readonly string[];
  /** The line that sets it at boot from now on. */
  readonly stillSetBy: BootWrite | null;
}

/** Removes the keys' lines in one edit. The running values stay. */
export async function unpersistKeys(
  backend: Backend,
  destination: Destination,
  named: readonly string[],
  loader?: Loader,
): Promise<Removal[]> {
  const respell = (key: string): string => respellInterface(backend, key) ?? key;
  const keys = [...new Set(named.map(respell))];
  let removals: Omit<Removal, 'stillSetBy'>[] = [];
  const remove = (original = ''): string | undefined => {
    removals = keys.map((key) => {
      const { line = null, value = null } = unsetKey(original, key, respell).removed.at(-1) ?? {};
      const suggestions = line === null ? keysMeant(backend, original, key) : [];
      return { key, value, file: destination.file, line, suggestions };
    });
    const text = keys.reduce((raw, key) => unsetKey(raw, key, respell).raw, original);
    return text === original ? undefined : text;
  };
  await destination.inTurn(() => destination.edit(remove));
  const writes = writesOf(planBoot(backend, bootOf(backend, loader)));
  return removals.map((removal) => ({
    ...removal,
    stillSetBy: writes.findLast(({ key }) => key === removal.key) ?? null,
  }));
}

/** The file's own keys are the likeliest, and the target may lack them. */
function keysMeant(backend: Backend, raw: string, key: string): readonly string[] {
  if (kindOfName(backend, key) === 'key') return [];
  const { directives } = parseConfig({ file: '', raw });
  const inFile = nearest(
    key,
    new Set(directives.flatMap((each) => (each.kind === 'assignment' ? each.key : []))),
  );
  return inFile.length > 0 ? inFile : explainUnknownKey(backend, key).suggestions;
}
