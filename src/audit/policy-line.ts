/** The syntax of a policy: that of `sysctl.conf`, with comparisons, includes and waivers. */
import { type Line, plainSpaces } from '../conf/lines.js';
import { diagnoseLine } from '../conf/not-a-setting.js';
import { splitValue } from '../conf/value-parts.js';
import { normalizeKey } from '../kernel/key.js';
import { parseInteger } from '../kernel/model/number-syntax.js';
import { fieldsOf } from '../sysctl/value.js';
import type { Operator } from './requirement.js';

export type PolicyLine =
  | { readonly kind: 'blank' }
  | { readonly kind: 'comment'; readonly breaks: string | undefined }
  | {
      readonly kind: 'requirement';
      readonly key: string;
      readonly operator: Operator;
      readonly operand: string;
    }
  | { readonly kind: 'exclusion'; readonly key: string }
  | { readonly kind: 'include'; readonly name: string }
  | { readonly kind: 'waiver'; readonly key: string; readonly reason: string }
  | { readonly kind: 'fault'; readonly message: string };

const INCLUDE = /^include(?:\s*=\s*|\s+)(.+)$/s;
const WAIVER = /^waive\s+([^\s:]+)[\s:#=-]*(.*)$/s;
const COMPARISON = /^-?([^\s<>=!]+)(?:\s*([<>!=]=|=[<>]|[<>])(?=\s|-?\d|$)|\s+(in)\b)\s*(.*)$/s;

const fault = (message: string): PolicyLine => ({ kind: 'fault', message });

export function parsePolicyLine({ text: written, syntax }: Line): PolicyLine {
  const text = plainSpaces(written).trim();
  if (syntax.kind === 'blank') return { kind: 'blank' };
  if (syntax.kind === 'comment')
    return { kind: 'comment', breaks: /^[#;\s]+breaks:\s*(.+)/is.exec(text)?.[1] };

  const [, name] = INCLUDE.exec(text) ?? [];
  if (name !== undefined) return { kind: 'include', name: splitValue(name).bare };
  const [, waived, reason] = WAIVER.exec(text) ?? [];
  if (waived !== undefined) {
    if (!reason) return fault(`a waiver needs a reason: waive ${waived} -- WHY`);
    return { kind: 'waiver', key: normalizeKey(waived), reason };
  }
  const [, key, sign, word, rest = ''] = COMPARISON.exec(text) ?? [];
  if (key !== undefined) return comparison(normalizeKey(key), sign ?? word, splitValue(rest).bare);

  if (syntax.kind === 'exclusion') return { kind: 'exclusion', key: syntax.key };
  if (syntax.kind !== 'assignment') return fault(diagnoseLine(written).cause);
  return {
    kind: 'requirement',
    key: syntax.key,
    operator: '=',
    operand: splitValue(syntax.value).bare,
  };
}

function comparison(key: string, operator: string | undefined, typed: string): PolicyLine {
  if (operator !== '>=' && operator !== '<=' && operator !== 'in')
    return fault(`there is no comparison "${operator ?? ''}"; use =, >=, <= or in`);
  const fields = fieldsOf(operator === 'in' ? typed.replace(/[,()[\]{}]/g, ' ') : typed);
  if (fields.length === 0) return fault(`"${operator}" needs a value after it`);
  if (operator !== 'in' && fields.some((field) => parseInteger(field) === undefined))
    return fault(`"${operator}" compares whole numbers only`);
  return { kind: 'requirement', key, operator, operand: fields.join(' ') };
}
