/** Values as reports show them. Reports end up in logs, so a secret stays out. */
import { excerpt } from '../base/printable.js';
import { isSecret } from '../kernel/traits.js';
import { fieldsOf } from './value.js';

/** The whole value, for a field of its own. */
export function hideSecret(key: string, value: string | null): string | null {
  return value !== null && isSecret(key) ? '(secret)' : value;
}

/** The value as part of a sentence. */
export function valueInMessage(key: string, value: string | null): string {
  if (isSecret(key) || value === null) return 'another value';
  return value === '' ? 'an empty value' : excerpt(fieldsOf(value).join(' '));
}
