/** Variables that are a map of keys, as roles and other tools take them. */
import { describeKey } from '../../../kernel/catalog.js';
import { normalizeKey } from '../../../kernel/key.js';
import { anchoredAt, type Context, inOwnSequence, reportSetting } from '../collector.js';
import { withoutTags } from '../jinja.js';
import { atLine, UNKNOWN } from '../passage.js';
import { itemsOf, type Node, pairAt, pairsOf, type Scalar, walk } from './tree.js';

/** Ansible's module writes every spelling of a boolean as a digit. */
export function asSysctlValue(text: string): string {
  if (/^(?:y|yes|on|true|t)$/i.test(text)) return '1';
  return /^(?:n|no|off|false|f)$/i.test(text) ? '0' : text;
}

interface Candidate {
  readonly key: Scalar;
  readonly value: Node | undefined;
}

/** A map from keys to values, or a list of `{ name, value }`. */
function candidatesIn(node: Node): Candidate[] {
  if (node.kind === 'map') return [...pairsOf(node)];
  return itemsOf(node).flatMap((item) => {
    const key = pairAt(item, 'name', 'key', 'item')?.value;
    const isRemoved =
      pairAt(item, 'state') !== undefined && !/present/.test(textOf(pairAt(item, 'state')?.value));
    return key?.kind === 'scalar' && !isRemoved
      ? { key, value: pairAt(item, 'value', 'val')?.value }
      : [];
  });
}

const textOf = (node?: Node): string => (node?.kind === 'scalar' ? node.text : '');

const looksLikeKey = ({ key }: Candidate): boolean => /^[a-z]+[./]\S+$/.test(key.text);
const isRealKey = ({ key }: Candidate): boolean =>
  describeKey(normalizeKey(key.text)) !== undefined;

/** Dotted names are common in YAML, so the catalog or the variable's name has to vouch for them. */
function areSettings(candidates: readonly Candidate[], name: string): boolean {
  const isMost = (test: (candidate: Candidate) => boolean): boolean =>
    candidates.filter(test).length * 2 >= candidates.length;
  if (candidates.length === 0 || !isMost(looksLikeKey)) return false;
  if (/sysctl/i.test(name)) return true;
  return isMost(isRealKey) && isMost(({ value }) => !/^[a-z]+ [a-z]+ /i.test(textOf(value)));
}

/** Settings that an expression puts together. */
const KEY_IN_EXPRESSION = /^\s*\{\{.*?['"](?:net|vm|kernel|fs)\./s;

export function readVariables(root: Node, outer: Context): void {
  walk(root, (node, under) => {
    for (const { key, value } of pairsOf(node)) {
      if (/sysctl/i.test(key.text) && KEY_IN_EXPRESSION.test(textOf(value)))
        reportSetting(outer, atLine(UNKNOWN, key.line), UNKNOWN);
    }
    const candidates = candidatesIn(node);
    if (!areSettings(candidates, under?.text ?? '')) return false;
    const context = anchoredAt(outer, under?.line ?? node.line);
    inOwnSequence(context, () => {
      for (const { key, value } of candidates.filter(looksLikeKey)) {
        if (value?.kind !== 'scalar' || value.text === '') continue;
        const text = asSysctlValue(withoutTags(value, context).text);
        reportSetting(context, withoutTags(key, context), text);
      }
    });
    return true;
  });
}
