/** One line of a policy, and whether a value meets it. */
import { listed } from '../base/words.js';
import type { Origin } from '../conf/config.js';
import { parseInteger } from '../kernel/model/number-syntax.js';
import { fieldsOf, plainFields } from '../sysctl/value.js';

export type Operator = '=' | '>=' | '<=' | 'in';

export interface Requirement extends Origin {
  /** A key or a glob. */
  readonly key: string;
  readonly operator: Operator;
  readonly operand: string;
  /** What is known to stop working once it is met. */
  readonly breaks?: string;
}

/** `>= 2`. */
export const inWords = ({ operator, operand }: Requirement): string =>
  `${operator} ${fieldsOf(operand).join(' ')}`.trimEnd();

/** `at least 2`, for a sentence. */
export function inPlainWords({ operator, operand }: Requirement): string {
  const fields = fieldsOf(operand);
  if (operator === 'in') return listed(fields, 'or');
  const lead = { '=': '', '>=': 'at least ', '<=': 'at most ' }[operator];
  return `${lead}${fields.join(' ') || 'it empty'}`;
}

/** As a write does, a requirement leaves alone the numbers after those that it gives. */
export function isMetBy({ operator, operand }: Requirement, value: string): boolean {
  const [wanted, held] = [plainFields(operand), plainFields(value)];
  if (operator === 'in') return wanted.includes(held.join(' '));
  const isNumeric = wanted.length > 0 && wanted.every((field) => /^-?\d+$/.test(field));
  if (!isNumeric) return wanted.join(' ') === held.join(' ');
  return wanted.every((field, index) => {
    const [edge, number] = [BigInt(field), parseInteger(held[index] ?? '')];
    if (number === undefined) return false;
    return (
      number === edge || (operator === '>=' ? number > edge : operator === '<=' && number < edge)
    );
  });
}

/** The value to write: the present one if that will do, so that a stricter one is kept. */
export function valueFor(requirement: Requirement, present: string | null): string {
  const { operator, operand } = requirement;
  if (operator === '=') return operand;
  if (present !== null && isMetBy(requirement, present)) return fieldsOf(present).join(' ');
  const [wanted, held] = [fieldsOf(operand), fieldsOf(present ?? '')];
  if (operator === 'in') return wanted[0] ?? '';
  const meets = (edge: string, field = ''): boolean =>
    isMetBy({ ...requirement, operand: edge }, field);
  return wanted.map((edge, index) => (meets(edge, held[index]) ? held[index] : edge)).join(' ');
}
