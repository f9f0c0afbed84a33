/** Derives from the key records the little that start-up needs of them. */
import type { Harm } from '../src/kernel/keys/behaviour.js';
import { RECORDS } from '../src/kernel/keys/index.js';
import type { KeyRecord } from '../src/kernel/keys/record.js';

export const TRAIT_TABLE = 'src/kernel/trait-table.ts';

const SORTED = [...RECORDS].sort(([a], [b]) => (a < b ? -1 : 1));

const UPPER_LIMITS = SORTED.flatMap(([, { staysUnder = [] }]) => staysUnder.map(({ key }) => key));

type Trait = (record: KeyRecord, key: string) => unknown;

/** `set` and `load` show no notes, so the last leaves out what would only be one. */
const FLAGS: Record<string, Trait> = {
  ACTION: ({ action }) => action,
  ACTS_WHEN_READ: ({ actsWhenRead }) => actsWhenRead,
  DEPRECATED: ({ deprecated }) => deprecated,
  REWRITTEN_BY_READING: ({ rewrittenByReading }) => rewrittenByReading,
  SECRET: ({ secret }) => secret,
  VOLATILE: ({ volatile }) => volatile,
  MAY_MISS: ({ inForce, inert, ascending, staysUnder, needs = [] }, key) =>
    Boolean(inForce ?? inert ?? ascending ?? staysUnder) ||
    needs.some(({ minor }) => !minor) ||
    UPPER_LIMITS.includes(key),
};

/** One expression, since a listing asks about each of many thousand keys. */
function keysWith(trait: Trait): string {
  const names = SORTED.filter(([key, record]) => trait(record, key)).map(
    ([key, { pattern }]) => pattern?.source ?? key.replaceAll('.', '\\.').replace('*', '[^.]+'),
  );
  return `/^(?:${names.join('|')})$/`;
}

/** The values that can do a harm, as ranges; true where that depends on the machine. */
function reachOf(harm: Harm): string | true {
  if (harm.for !== undefined) return harm.for;
  if ('situation' in harm || harm.field) return true;
  if (typeof harm.below === 'number') return `..${Math.ceil(harm.below)}`;
  return typeof harm.above === 'number' ? `${Math.floor(harm.above)}..` : true;
}

/** Likewise without the harms that would only be a note. */
function harmfulValues({ harms = [] }: KeyRecord): string | boolean {
  const reaches = harms.filter(({ gravity }) => gravity !== 'risky').map(reachOf);
  return reaches.includes(true) || reaches.join();
}

const row = (...cells: unknown[]): string => `  ${JSON.stringify(cells)},`;

export function traitTable(): string {
  return [
    '// Generated from `keys/` by `npm run generate`. Do not edit.',
    "import type { Coupled } from './keys/record.js';",
    '',
    ...Object.entries(FLAGS).map(([name, trait]) => `export const ${name} = ${keysWith(trait)};`),
    '',
    'export const MAY_HARM = new Map<string, string | true>([',
    ...SORTED.flatMap(([key, record]) =>
      harmfulValues(record) ? row(key, harmfulValues(record)) : [],
    ),
    ']);',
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
