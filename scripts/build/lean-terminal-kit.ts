/**
 * Bundles terminal-kit's terminal, and leaves out its widgets, colour science and image decoders.
 * It finds its parts by name at run time, which a bundle cannot do.
 */
import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

/** The parts require the index in turn, so each is added to it as soon as it has loaded. */
const INDEX = `
  Object.assign(exports, require('./misc.js'));
  exports.Palette = class {};
  exports.createTerminal = require('./Terminal.js').create;
`;

/** What is required by name, and its substitute. Every terminal is taken for an xterm. */
const BY_NAME: readonly (readonly [string, string])[] = [
  [
    "require( './termconfig/' + term.termconfigFile )",
    "require('./termconfig/xterm-256color.generic.js')",
  ],
  ["require( './colorScheme/' + palette + '.json' )", 'undefined'],
];

export const leanTerminalKit: Plugin = {
  name: 'lean-terminal-kit',
  setup(build) {
    build.onLoad({ filter: /terminal-kit[\\/]lib[\\/]termkit\.js$/ }, () => ({ contents: INDEX }));
    build.onLoad({ filter: /terminal-kit[\\/]lib[\\/]Terminal\.js$/ }, async ({ path }) => {
      let contents = await readFile(path, 'utf8');
      for (const [call, substitute] of BY_NAME) {
        if (!contents.includes(call)) throw new Error(`${path} no longer has ${call}`);
        contents = contents.replaceAll(call, substitute);
      }
      return { contents };
    });
  },
};
