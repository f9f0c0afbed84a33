/**
 * Runs in the throwaway kernel, writes to every key, and prints one line of JSON for each:
 * `[key, facts]`. An argument limits it to the keys that match that regular expression.
 */
import { spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { interfaceOf, withInterface } from '../../src/kernel/key.js';
import type { Facts } from '../../src/kernel/model/measurement.js';
import { orderingOf } from '../../src/kernel/model/orderings.js';
import { actsWhenRead, isRewrittenByReading, isVolatile } from '../../src/kernel/traits.js';
import { probeBounds } from './bounds.js';
import { probeEffects } from './effects.js';
import { allKeys } from './knob.js';
import { COMMON_MODULES } from './modules.js';
import { startScopeProbe } from './scopes.js';
import { findAlternatives, knobOf, leave, readAll, restore } from './tree.js';

/** Every key, with the module that brought it. */
function loadModules(): Map<string, string | undefined> {
  // Most writes are refused, and a stack trace is the larger part of an error's cost.
  Error.stackTraceLimit = 0;

  const owners = new Map<string, string | undefined>(allKeys().map((key) => [key, undefined]));
  for (const module of COMMON_MODULES) {
    spawnSync('modprobe', [module]);
    for (const key of allKeys()) if (!owners.has(key)) owners.set(key, module);
  }
  return owners;
}

const owners = loadModules();
const wanted = new RegExp(process.argv[2] ?? '');
const boot = readAll([...owners.keys()].filter((key) => wanted.test(key)));
const UNSTEADY = [isVolatile, actsWhenRead, isRewrittenByReading];
const steady = new Map([...boot].filter(([key]) => !UNSTEADY.some((is) => is(key))));
const scopes = startScopeProbe();
const alternatives = findAlternatives(new Map([...boot].filter(([key]) => !actsWhenRead(key))));
const effects = probeEffects(steady, alternatives);

/** `keys` is one key, or one setting of `default`, `all` and `lo`. The first speaks for all. */
async function probe(keys: readonly string[]): Promise<Facts> {
  const [key = '', device = key] = [keys[0], keys.at(-1)];
  const stock = boot.get(key);
  const differing = keys.filter((each) => boot.get(each) !== stock);
  const sideEffects = keys.flatMap((each) => effects.get(each) ?? []);

  let bounds: Facts = {};
  const scope = await scopes.probe(device, () => {
    const held = knobOf(device).read();
    // A switch that only a reboot resets has no alternative, but the search throws it.
    bounds = probeBounds(key, stock);
    return leave(device, held, alternatives.get(device));
  });
  const { low = key, high = key } = orderingOf(key) ?? {};
  const disturbed = sideEffects.map((effect) => effect.key.replace('*', 'lo'));
  restore(boot, [...keys, low, high, ...disturbed]);

  return {
    ...bounds,
    ...(differing.length > 0 && {
      stockOf: Object.fromEntries(
        differing.map((each) => [interfaceOf(each) ?? '', boot.get(each) ?? '']),
      ),
    }),
    module: owners.get(key),
    ...(sideEffects.length > 0 && { effects: sideEffects }),
    // Nothing shows whose a value is that nobody can change.
    ...(bounds.access !== 'read-only' && scope),
    ...(key !== device && !(await scopes.has(key)) && { lacksDefault: true }),
  };
}

async function probeAll(): Promise<void> {
  const names = [...boot.keys()].map((key) =>
    interfaceOf(key) !== undefined && boot.has(withInterface(key, 'lo'))
      ? withInterface(key, '*')
      : key,
  );
  for (const name of new Set(names)) {
    const keys = new Set(['default', 'all', 'lo'].map((each) => withInterface(name, each)));
    // The key comes first, so that the output names one that stops the kernel.
    writeSync(1, `[${JSON.stringify(name)},`);
    const facts = await probe([...keys].filter((key) => boot.has(key)));
    writeSync(1, `${JSON.stringify(facts)}]\n`);
  }
  scopes.close();
}

void probeAll();
