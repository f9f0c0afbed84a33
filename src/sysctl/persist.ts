/** Keeping values in a configuration file, and making sure that the boot will honour them. */
import type { Backend } from '../backends/backend.js';
import { type Assignment, type Notice, type Origin, parseConfig } from '../conf/config.js';
import type { Destination } from '../conf/destination.js';
import { setValue, unsetKey } from '../conf/edit.js';
import type { Loader } from '../conf/search-path.js';
import { isSecret } from '../kernel/traits.js';
import { findOverride, planBoot, writesTo } from './boot.js';
import { respellInterface } from './keys.js';
import type { Write } from './plan.js';

export interface Persisted {
  /** A key or a glob. */
  readonly key: string;
  readonly value: string;
  readonly file: string;
  readonly line: number;
  /** False if the file said so already. */
  readonly changed: boolean;
  /** The line that will win at boot instead. */
  readonly overriddenBy: Write | null;
}

/** Writes all the values in one edit. */
export async function persistValues(
  backend: Backend,
  destination: Destination,
  values: readonly Pick<Assignment, 'key' | 'value'>[],
  loader: Loader,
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

  const boot = planBoot(backend, loader);
  const ours = path === undefined ? [] : boot.namesOf(path);
  const notices = [...parseConfig({ file, raw: text }).notices];
  if (ours.length === 0) {
    notices.push({
      file,
      line: null,
      message: 'the target does not read this file at boot; it reads sysctl.d/*.conf',
    });
  }
  for (const { key, line } of entries.filter((entry) => isSecret(entry.key))) {
    notices.push({ file, line, message: `${key} is a secret; let only root read this file` });
  }
  const persisted: Persisted[] = [];
  for (const entry of entries) {
    const overriddenBy =
      ours.length > 0 ? await findOverride(backend, boot.plan, ours, entry) : null;
    persisted.push({ ...entry, overriddenBy: overriddenBy ?? null });
  }
  return { persisted, notices };
}

export interface Removal extends Origin {
  readonly key: string;
  /** The value that the file gave it; null if it had no such line. */
  readonly value: string | null;
  /** The line that sets it at boot from now on. */
  readonly stillSetBy: Write | null;
}

/** Removes the keys' lines in one edit. The running values stay. */
export async function unpersistKeys(
  backend: Backend,
  destination: Destination,
  named: readonly string[],
  loader: Loader,
): Promise<Removal[]> {
  const respell = (key: string): string => respellInterface(backend, key) ?? key;
  const keys = [...new Set(named.map(respell))];
  let removals: Omit<Removal, 'stillSetBy'>[] = [];
  await destination.edit((original = '') => {
    removals = keys.map((key) => {
      const { line = null, value = null } = unsetKey(original, key, respell).removed.at(-1) ?? {};
      return { key, value, file: destination.file, line };
    });
    const text = keys.reduce((raw, key) => unsetKey(raw, key, respell).raw, original);
    return text === original ? undefined : text;
  });
  const { plan } = planBoot(backend, loader);
  return removals.map((removal) => ({
    ...removal,
    stillSetBy: writesTo(plan, removal.key).at(-1) ?? null,
  }));
}
