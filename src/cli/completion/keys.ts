/** Keys, one section at a time, and the values of a key. */
import type { Backend } from '../../backends/backend.js';
import { attempt } from '../../base/errors.js';
import { describeKey } from '../../kernel/catalog.js';
import { childKey, keyToPath, normalizeKey } from '../../kernel/key.js';
import { namesFor } from '../../kernel/model/choices.js';
import { isSecret } from '../../kernel/traits.js';
import { kindOfName, matchGlob } from '../../sysctl/keys.js';
import { peekValue } from '../../sysctl/read.js';
import { after, type Candidate, type Offer, plain } from './offer.js';

/** The names in the last section that was typed in full, in the spelling in which it was typed. */
export function completeKey(backend: Backend, typed: string, toAssign = false): Candidate[] {
  const separator = /[./]/.exec(typed)?.[0] ?? '.';
  const head = typed.slice(0, typed.lastIndexOf(separator) + 1);
  const section = normalizeKey(head);
  const sections =
    kindOfName(backend, section) === 'section'
      ? [section]
      : matchGlob(backend, section).flatMap(({ name, kind }) => (kind === 'section' ? name : []));

  return sections.flatMap((parent) =>
    backend.list(keyToPath(parent)).flatMap(({ name }): Candidate | [] => {
      const text = head + (separator === '.' ? childKey('', name) : name);
      const key = childKey(parent, name);
      const info = text.startsWith(typed) && attempt(() => backend.stat(keyToPath(key)));
      if (!info) return [];
      if (info.kind === 'directory') return { text: text + separator, isStem: true };
      const description = describeKey(key)?.meaning;
      if (!toAssign) return { text, description };
      return info.writable ? { text: `${text}=`, description, isStem: true } : [];
    }),
  );
}

export function completeAssignment(backend: Backend, typed: string): Offer {
  const [head, key] = /^([^=]*)=/.exec(typed) ?? [];
  if (head === undefined || key === undefined) return completeKey(backend, typed, true);
  return after(head, valuesOf(backend, normalizeKey(key)));
}

/** The present value is among them, or the shell would fill in a lone special value unasked. */
function valuesOf(backend: Backend, key: string): Candidate[] {
  const { release } = backend.machine();
  const meanings = new Map(Object.entries(describeKey(key, release)?.values ?? {}));
  const present = presentValue(backend, key);
  const values = new Set([...meanings.keys(), ...namesFor(key, release), present ?? []].flat());
  return plain(values).map(({ text }) => ({
    text,
    description: [meanings.get(text), text === present && '(now)'].filter(Boolean).join(' '),
  }));
}

function presentValue(backend: Backend, key: string): string | undefined {
  if (isSecret(key) || kindOfName(backend, key) !== 'key') return undefined;
  return peekValue(backend, key)?.trim().replaceAll('\t', ' ') || undefined;
}
