/** Derives from the key records the little that start-up needs of them. */
import { RECORDS } from '../src/kernel/keys/index.js';
import type { Traits } from '../src/kernel/keys/record.js';

export const TRAIT_TABLE = 'src/kernel/trait-table.ts';

const FLAGS: Record<string, keyof Traits> = {
  ACTION: 'action',
  ACTS_WHEN_READ: 'actsWhenRead',
  DEPRECATED: 'deprecated',
  REWRITTEN_BY_READING: 'rewrittenByReading',
  SECRET: 'secret',
  VOLATILE: 'volatile',
};

const SORTED = [...RECORDS].sort(([a], [b]) => (a < b ? -1 : 1));

/** One expression, since a listing asks about each of many thousand keys. */
function keysWith(trait: keyof Traits): string {
  const names = SORTED.filter(([, record]) => record[trait]).map(
    ([key, { pattern }]) => pattern?.source ?? key.replaceAll('.', '\\.').replace('*', '[^.]+'),
  );
  return `/^(?:${names.join('|')})$/`;
}

const row = (...cells: unknown[]): string => `  ${JSON.stringify(cells)},`;

export function traitTable(): string {
  return [
    '// Generated from `keys/` by `npm run generate`. Do not edit.',
    "import type { Coupled } from './keys/record.js';",
    '',
    ...Object.entries(FLAGS).map(([name, trait]) => `export const ${name} = ${keysWith(trait)};`),
    '',
    'export const ONE_WAY = new Map<string, string | true>([',
    ...SORTED.flatMap(([key, { oneWay }]) => (oneWay ? row(key, oneWay) : [])),
    ']);',
    '',
    "export const COUPLED: readonly (readonly [string, Coupled['relation'], string])[] = [",
    ...SORTED.flatMap(([key, { coupled }]) =>
      coupled ? row(key, coupled.relation, coupled.key) : [],
    ),
    '];',
    '',
  ]
    .join('\n')
    .replaceAll(/^export/gm, '// prettier-ignore\n$&');
}
