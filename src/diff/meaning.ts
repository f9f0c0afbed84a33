/** What a machine holds in a key, and when two values are the same. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { viewOf } from '../backends/simulate.js';
import { attempt, hasCode, isSystemError } from '../base/errors.js';
import { describeKey } from '../kernel/catalog.js';
import { isSafeKey, keyToPath } from '../kernel/key.js';
import { recordOf } from '../kernel/keys/index.js';
import { syntaxOf } from '../kernel/model/syntaxes.js';
import { predictSysctlWrite } from '../kernel/sysctl-write.js';
import { isAction, isVolatile } from '../kernel/traits.js';
import { keyFilter, type PlanOptions } from '../sysctl/plan.js';
import { valueOf } from '../sysctl/read.js';
import { fieldsOf, plainFields } from '../sysctl/value.js';

export interface DiffOptions extends Pick<PlanOptions, 'prefixes' | 'pattern'> {
  /** Compare the keys that change by themselves too. */
  readonly volatile?: boolean;
}

/** Which keys are worth comparing. */
export function comparedKeys(options: DiffOptions): (key: string) => boolean {
  const isWanted = keyFilter(options);
  return (key) =>
    isWanted(key) && !isAction(key) && (options.volatile === true || !isVolatile(key));
}

/** A key's value; null if there is no such key, and undefined if it cannot be read. */
export type Held = string | null | undefined;

export function heldIn(backend: Backend, key: string): Held {
  if (!isSafeKey(key)) return null;
  try {
    return valueOf(backend.read(keyToPath(key)));
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return hasCode(error, 'ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG') ? null : undefined;
  }
}

/** Some keys read as no bytes at all. `sysctl -a` prints nothing for them, so a dump lacks them. */
export function isSilent(backend: Backend, key: string): boolean {
  return attempt(() => backend.read(keyToPath(key))) === '';
}

const NO_MACHINE = viewOf(new OverlayBackend());

/** One spelling for all the values of a key that mean the same. */
export function meaningOf(key: string, value: string): string {
  if (recordOf(key)?.unordered) return fieldsOf(value).sort().join(' ');
  if (syntaxOf(key)) {
    const path = keyToPath(key);
    return (predictSysctlWrite(NO_MACHINE, path, `${value}\n`).changes.get(path) ?? value).trim();
  }
  const { type, access } = describeKey(key)?.measured ?? {};
  // In free text, such as a host name, 010 is not 8.
  return type === 'text' && access === 'read-write' ? value.trim() : plainFields(value).join(' ');
}

export function isSame(key: string, a: Held, b: Held): boolean {
  if (a === b) return true;
  return typeof a === 'string' && typeof b === 'string' && meaningOf(key, a) === meaningOf(key, b);
}
