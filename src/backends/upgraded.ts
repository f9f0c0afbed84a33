/** A machine as another kernel would find it: its files, interfaces and modules, on that kernel's keys. */
import { attempt } from '../base/errors.js';
import { moduleFor, type StockFile, stockFiles } from '../kernel/catalog.js';
import { childKey, interfaceOf, isRealInterface, keyToPath, pathToKey } from '../kernel/key.js';
import { recordOf } from '../kernel/keys/index.js';
import { stockInterfaces } from '../kernel/keys/sections.js';
import { measuredName, measurementsFor } from '../kernel/model/releases.js';
import { mayHave } from '../kernel/presence.js';
import { actsWhenRead, isRewrittenByReading, isVolatile } from '../kernel/traits.js';
import type { Backend } from './backend.js';
import { StockBackend } from './stock.js';

/** The keys hold their defaults: no file has been loaded yet. */
export function upgraded(target: Backend, release: string): Backend {
  const own = new Set(keysBelow(target, ''));
  const modules = modulesOf(target, own);
  const files = new Map<string, StockFile>();

  for (const [path, stock] of stockFiles(release, (name) => interfacesOf(target, name))) {
    const key = pathToKey(path);
    const module = measurementsFor(key, release)[0]?.module;
    if (module !== undefined && !modules.has(module)) continue;
    const text = own.has(key) && isMachines(key, release) ? peek(target, key) : undefined;
    files.set(path, { ...stock, text: text ?? stock.text });
  }
  // The catalog cannot say what becomes of a driver's or a vendor's key.
  for (const key of own) {
    if (measuredName(key) !== undefined || !mayHave(release, key)) continue;
    const { readable = true, writable = true } = target.stat(keyToPath(key)) ?? {};
    const access = writable ? (readable ? 'read-write' : 'write-only') : 'read-only';
    files.set(keyToPath(key), { text: peek(target, key) ?? '', access });
  }
  return new StockBackend(`${target.name} on Linux ${release}`, files, release, target);
}

/** Whether a key's value at boot tells of the machine, and not of the kernel. */
function isMachines(key: string, release: string): boolean {
  if (recordOf(key)?.role === 'release') return false;
  const { varies, access, stockOf = {} } = measurementsFor(key, release)[0] ?? {};
  // Where the loopback has a value of its own, each device has.
  const isDevices = 'lo' in stockOf && !stockInterfaces(key).includes(interfaceOf(key) ?? '');
  return varies === true || access === 'read-only' || isDevices || isVolatile(key);
}

function peek(target: Backend, key: string): string | undefined {
  if (actsWhenRead(key) || isRewrittenByReading(key)) return undefined;
  return attempt(() => target.read(keyToPath(key)));
}

function keysBelow(target: Backend, section: string): string[] {
  return (attempt(() => target.list(keyToPath(section))) ?? []).flatMap(({ name, kind }) =>
    kind === 'directory' ? keysBelow(target, childKey(section, name)) : childKey(section, name),
  );
}

/** A module's keys show that it is there, even if it is built in or the target does not list it. */
function modulesOf(target: Backend, keys: Iterable<string>): Set<string | undefined> {
  const listed = attempt(() => target.read('proc/modules'))?.match(/^\S+/gm) ?? [];
  const shown = [...keys].flatMap((key) => [moduleFor(key), measurementsFor(key, null)[0]?.module]);
  return new Set([...listed, ...shown]);
}

/** The target's interfaces in the section of a per-interface key, or else in any section. */
function interfacesOf(target: Backend, key: string): string[] {
  const namesIn = (section: string): string[] =>
    (attempt(() => target.list(keyToPath(section))) ?? []).map(({ name }) => childKey('', name));
  const names = namesIn(key.split('.', 3).join('.'));
  return (names.length > 0 ? names : namesIn('net.ipv4.conf')).filter(isRealInterface);
}
