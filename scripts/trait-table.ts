/** Derives from the key records the little that start-up needs of them. */
import { RECORDS } from '../src/kernel/keys/index.js';
import type { KeyRecord } from '../src/kernel/keys/record.js';

export const TRAIT_TABLE = 'src/kernel/trait-table.ts';

/** Each stands for the keys that such a field of a record speaks of. */
const FLAGS: Record<string, keyof KeyRecord | (keyof KeyRecord)[]> = {
  ACTION: 'action',
  ACTS_WHEN_READ: 'actsWhenRead',
  DEPRECATED: 'deprecated',
  MAY_HARM: 'harms',
  MAY_MISS: ['inForce', 'needs', 'inert', 'ascending', 'staysUnder'],
  REWRITTEN_BY_READING: 'rewrittenByReading',
  SECRET: 'secret',
  VOLATILE: 'volatile',
};

const SORTED = [...RECORDS].sort(([a], [b]) => (a < b ? -1 : 1));

/** One expression, since a listing asks about each of many thousand keys. */
function keysWith(fields: readonly (keyof KeyRecord)[]): string {
  const uppers = SORTED.flatMap(([, { staysUnder = [] }]) => staysUnder.map(({ key }) => key));
  const has = (key: string, record: KeyRecord): boolean =>
    fields.some((field) => record[field]) ||
    (fields.includes('staysUnder') && uppers.includes(key));
  const names = SORTED.filter(([key, record]) => has(key, record)).map(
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
    ...Object.entries(FLAGS).map(
      ([name, trait]) => `export const ${name} = ${keysWith([trait].flat())};`,
    ),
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
