/** Values are text. These compare them by what the kernel would make of them. */
import { parseInteger } from '../kernel/model/number-syntax.js';

export function fieldsOf(value: string): string[] {
  return value.split(/\s+/).filter((field) => field !== '');
}

/** The fields of a value, with its numbers in decimal. */
export function plainFields(value: string): string[] {
  return fieldsOf(value).map((field) => String(parseInteger(field) ?? field));
}

/** Whether two values are the same but for spacing and the base of their numbers. */
export function sameFields(a: string, b: string): boolean {
  return plainFields(a).join(' ') === plainFields(b).join(' ');
}

export function meetsBound(present: string, bound: 'at-least' | 'at-most', limit: string): boolean {
  const [value, edge] = [parseInteger(present), parseInteger(limit)];
  if (value === undefined || edge === undefined) return false;
  return bound === 'at-least' ? value >= edge : value <= edge;
}

/** The value inside quotes that were typed around it, straight or curly. */
export function unquoted(value: string): string | undefined {
  return /^["'\u201c\u201e\u2018](.*)["'\u201d\u201c\u2019]$/s.exec(value)?.[1];
}
