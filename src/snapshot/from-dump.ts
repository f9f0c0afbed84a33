/** A snapshot from the output of `sysctl -a`. The catalog supplies what a dump does not say. */
import { FORMAT_VERSION } from '../backends/manifest.js';
import { SysknobError } from '../base/errors.js';
import { locate, type Source } from '../conf/config.js';
import { parseDump } from '../conf/dump.js';
import { catalogKeys, describeKey } from '../kernel/catalog.js';
import { coupledKeys } from '../kernel/coupling.js';
import { keyToPath } from '../kernel/key.js';
import { isAtLeast, USUAL_MACHINE } from '../kernel/machine.js';
import { isDeprecated, isSecret } from '../kernel/traits.js';
import { type Capture, LEFT_OUT } from './capture.js';

export function captureDump(source: Source): Capture {
  const dump = parseDump(source);
  const release = dump.values.get('kernel.osrelease')?.trim() || null;
  const accessOf = (key: string): string | undefined => describeKey(key, release)?.measured?.access;
  const values = new Map(dump.values);
  const unreadable = new Map(dump.unreadable);
  for (const key of values.keys()) if (isSecret(key)) unreadable.set(key, LEFT_OUT);
  for (const key of unreadable.keys()) values.set(key, '');

  const sections = sectionsOf(values.keys());
  const clash = [...values.keys()].find((key) => sections.has(key));
  if (clash !== undefined)
    throw new SysknobError(`${source.file}: ${clash} is both a key and a section`);

  // A whole dump names its release. It lacks the keys that cannot be read, but the kernel has them.
  const unlisted = (release === null ? [] : catalogKeys()).filter((key) => {
    if (dump.values.has(key) || !sections.has(key.replace(/\.[^.]*$/, ''))) return false;
    return accessOf(key) === 'write-only' && isAtLeast(release, describeKey(key)?.added ?? '0');
  });
  for (const key of unlisted) {
    values.set(key, '');
    unreadable.delete(key);
  }
  for (const key of release === null ? [] : [...dump.values.keys()].flatMap(hiddenBeside)) {
    if (values.has(key)) continue;
    values.set(key, '');
    unreadable.set(key, 'EIO');
  }

  return {
    manifest: {
      format: FORMAT_VERSION,
      ...USUAL_MACHINE,
      release,
      readOnly: [...values.keys()].filter((key) => accessOf(key) === 'read-only'),
      writeOnly: unlisted,
      unreadable: Object.fromEntries(unreadable),
    },
    keys: Array.from(values, ([key, content]) => ({ path: keyToPath(key), content })),
    files: [],
    warnings: dump.notices.map((notice) => locate(notice) + notice.message),
  };
}

/** The keys that `sysctl -a` passes over in silence, and that a kernel with `key` has too. */
function hiddenBeside(key: string): string[] {
  if (key.endsWith('.addr_gen_mode')) return [key.replace(/[^.]+$/, 'stable_secret')];
  return coupledKeys(key)
    .map((partner) => partner.key)
    .filter(isDeprecated);
}

function sectionsOf(keys: Iterable<string>): Set<string> {
  const sections = new Set<string>();
  for (const key of keys) {
    for (let dot = key.indexOf('.'); dot > 0; dot = key.indexOf('.', dot + 1))
      sections.add(key.slice(0, dot));
  }
  return sections;
}
