/** The rule of `docs/architecture.md`: within `src`, imports point down its list. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';

/** Lowest first. Those in one string may use each other. */
const LAYERS = [
  ...['base', 'procfs', 'kernel', 'backends', 'conf', 'sysctl', 'findings', 'effects'],
  'check audit doctor diff explain snapshot boot process show irq sysrq',
  ...['cli', 'commands', 'arguments.ts index.ts'],
];

const IMPORT = /^(?:import|export) (type )?[^;']*?from '(\.[^']*)\.js'|import\('(\.[^']*)\.js'\)/gm;

const files = readdirSync(`${ROOT}/src`, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

const imports = files.flatMap((from) =>
  Array.from(
    readFileSync(`${ROOT}/src/${from}`, 'utf8').matchAll(IMPORT),
    ([, type, atOnce, onDemand]) => ({
      from,
      to: posix.join(posix.dirname(from), `${atOnce ?? onDemand}.ts`),
      loadsAtOnce: !type && !onDemand,
    }),
  ),
);

const layerOf = (file: string) =>
  LAYERS.findIndex((names) => names.split(' ').includes(file.split('/')[0]!));

it('every part of src has its place in the list', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

it('imports point down the list, but for one type', () => {
  expect(imports.filter(({ from, to }) => layerOf(to) > layerOf(from))).toEqual([
    { from: 'sysctl/run.ts', to: 'effects/review.ts', loadsAtOnce: false },
  ]);
});

it('no modules load each other in a circle', () => {
  // Whatever imports nothing that is left cannot be part of a circle.
  let left = imports.filter(({ loadsAtOnce }) => loadsAtOnce);
  for (let count = Infinity; left.length < count;) {
    count = left.length;
    const importers = new Set(left.map(({ from }) => from));
    left = left.filter(({ to }) => importers.has(to));
  }
  expect(left).toEqual([]);
});
