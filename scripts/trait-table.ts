/** Derives from the key records the little that start-up needs of them. */
import { withInterface } from '../src/kernel/key.js';
import type { Harm } from '../src/kernel/keys/behaviour.js';
import { RECORDS } from '../src/kernel/keys/index.js';
import type { KeyRecord } from '../src/kernel/keys/record.js';

export const TRAIT_TABLE = 'src/kernel/trait-table.ts';

const SORTED = [...RECORDS].sort(([a], [b]) => (a < b ? -1 : 1));

const UPPER_LIMITS = SORTED.flatMap(([, { staysUnder = [] }]) =>
  staysUnder.map(({ key }) => withInterface(key, '*')),
);

type Trait = (record: KeyRecord, key: string) => unknown;

const FLAGS: Record<string, Trait> = {
  ACTION: ({ action }) => action,
  ACTS_WHEN_READ: ({ actsWhenRead }) => actsWhenRead,
  DEPRECATED: ({ deprecated }) => deprecated,
  REWRITTEN_BY_READING: ({ rewrittenByReading }) => rewrittenByReading,
  SECRET: ({ secret }) => secret,
  VOLATILE: ({ volatile }) => volatile,
};

/** One expression, since a listing asks about each of many thousand keys. */
function keysWith(trait: Trait): string {
  const names = SORTED.filter(([key, record]) => trait(record, key)).map(
    ([key, { pattern }]) => pattern?.source ?? key.replaceAll('.', '\\.').replace('*', '[^.]+'),
  );
  return `/^(?:${names.join('|')})$/`;
}

/** The numbers that can do a harm in some field, as ranges; true where that depends on the machine. */
function reachOf(harm: Harm): string | true {
  if (harm.for !== undefined) return harm.for;
  if ('situation' in harm) return true;
  if (typeof harm.below === 'number') return `..${Math.ceil(harm.below) - 1}`;
  return typeof harm.above === 'number' ? `${Math.floor(harm.above) + 1}..` : true;
}

/** `set` and `load` show no notes, so this and the next leave out what would only be one. */
function harmfulValues({ harms = [] }: KeyRecord): string | boolean {
  const reaches = harms.filter(({ gravity }) => gravity !== 'risky').map(reachOf);
  return reaches.includes(true) || reaches.join();
}

/** The values that another key or the kernel's age can defeat. */
function doubtfulValues(record: KeyRecord, key: string): string | boolean {
  const { inert, ascending, staysUnder, needs = [] } = record;
  if ((ascending ?? staysUnder) !== undefined || UPPER_LIMITS.includes(key)) return true;
  const reaches = [...needs.filter(({ minor }) => !minor), ...(inert ? [inert] : [])].map(
    (each) => each.for ?? true,
  );
  return reaches.includes(true) || [...new Set(reaches)].join();
}

const VALUES: Record<string, (record: KeyRecord, key: string) => string | boolean | undefined> = {
  MAY_HARM: harmfulValues,
  MAY_MISS: doubtfulValues,
  ONE_WAY: ({ oneWay }) => oneWay,
};

const row = (...cells: unknown[]): string => `  ${JSON.stringify(cells)},`;

export function traitTable(): string {
  return [
    '// Generated from `keys/` by `npm run generate`. Do not edit.',
    "import type { Coupled } from './keys/record.js';",
    '',
    ...Object.entries(FLAGS).map(([name, trait]) => `export const ${name} = ${keysWith(trait)};`),
    '',
    ...Object.entries(VALUES).flatMap(([name, valuesOf]) => [
      `export const ${name} = new Map<string, string | true>([`,
      ...SORTED.flatMap(([key, record]) =>
        valuesOf(record, key) ? row(key, valuesOf(record, key)) : [],
      ),
      ']);',
      '',
    ]),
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
