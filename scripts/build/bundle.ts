/** What the npm package and the standalone executable have in common: one source, one bundler. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { BuildOptions } from 'esbuild';

export const MANIFEST = JSON.parse(readFileSync('package.json', 'utf8')) as {
  readonly version: string;
  readonly license: string;
};

export const TARGET = { platform: 'node', target: 'node20.17' } as const;

/** Chunks that load on demand: one for each `import()`, and one for what several share. */
export function bundleOptions(): BuildOptions & { metafile: true } {
  const commands = readdirSync('src/commands').map((file) => basename(file, '.ts'));
  return {
    ...TARGET,
    bundle: true,
    splitting: true,
    format: 'esm',
    // As Node resolves. With esbuild's `module` condition, CommonJS would require ES modules.
    conditions: [],
    metafile: true,
    define: {
      BUILT_COMMANDS: JSON.stringify(commands.join(' ')),
      BUILT_VERSION: JSON.stringify(MANIFEST.version),
    },
  };
}
