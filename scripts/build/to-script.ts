/**
 * Only ES modules can be split into chunks, and only plain scripts can have a code cache, so each
 * chunk becomes a function from `require` to its exports. esbuild's own conversion would do, but it
 * adds helpers to every chunk and a getter to every call between two. Its chunks need neither: they
 * have no cycles and no reassigned exports, and their imports and exports start a line.
 */
import { transform } from 'esbuild';

const REWRITES: readonly (readonly [RegExp, (...groups: string[]) => string])[] = [
  [/^import ("[^"]+");$/gm, (from) => `require(${from});`],
  [
    /^import (?:(?:\* as )?([\w$]+))?(?:, )?(?:\{([^}]*)\})? from ("[^"]+");$/gm,
    (whole, names, from) =>
      (whole ? `const ${whole} = require(${from});` : '') +
      (names ? `const {${names.replaceAll(' as ', ': ')}} = require(${from});` : ''),
  ],
  [/\bimport\(("[^"]+")\)/g, (from) => `(async () => require(${from}))()`],
  [
    /^export \{([^}]*)\};$/gm,
    (names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`,
  ],
];

export async function toScript(chunk: string): Promise<string> {
  if (chunk.includes('__esm(')) throw new Error('a module that starts late reassigns its exports');
  const body = REWRITES.reduce(
    (text, [pattern, rewrite]) =>
      text.replace(pattern, (_, ...groups: string[]) => rewrite(...groups)),
    chunk,
  );
  // This also proves that no import or export is left: neither is legal inside a function.
  const script = `(function (require) { "use strict";\n${body}})`;
  const { code } = await transform(script, { minifyWhitespace: true, legalComments: 'none' });
  return code.replace(/;\n$/, '');
}
