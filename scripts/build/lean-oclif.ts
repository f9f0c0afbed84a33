/**
 * Bundles oclif's command class and parser, and leaves the rest of oclif (plugins, help, colours,
 * spinners) to be loaded if it is ever touched. Eagerly, it triples start-up.
 */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, posix } from 'node:path';
import type { Plugin } from 'esbuild';

const OCLIF_FILE = /@oclif[\\/]core[\\/]lib[\\/](.*)\.js$/;

const EAGER = new Set([
  ...['args', 'command', 'flags', 'util/util'],
  ...['parser', 'parser/index', 'parser/parse', 'parser/validate'],
]);

/** oclif is compiled TypeScript: it reaches an import through a property, at each use. */
const LAZY_MODULE = (load: string): string =>
  `module.exports = new Proxy({}, { get: (_, name) => name === '__esModule' || (${load})[name] });`;

const LIB = dirname(createRequire(import.meta.url).resolve('@oclif/core'));

/** How a file of oclif's is loaded, by where the lazy parts are kept. */
const LOAD_OCLIF = {
  installed: (file: string) =>
    `require('node:module').createRequire(require.resolve('@oclif/core'))('./${file}')`,
  bundled: (file: string) => `require('./${file}')`,
};

/** What oclif does on import that sysknob has no use for, each with its harmless substitute. */
const IDLE_WORK: Readonly<Record<string, readonly (readonly [RegExp, string])[]>> = {
  command: [
    [/^process\.stdout\.on\('error'.*?^\}\);$/ms, ''],
    [/cache_1\.default\.getInstance\(\)\.get\('@oclif\/core'\)/, "{ name: '@oclif/core' }"],
    [/\(0, logger_1\.makeDebug\)\(.*\);/, '() => {};'],
  ],
};

export const leanOclif = (rest: keyof typeof LOAD_OCLIF): Plugin => ({
  name: 'lean-oclif',
  setup(build) {
    if (rest === 'installed')
      build.onResolve({ filter: /^@oclif\/core$/ }, () => ({ external: true }));

    build.onResolve({ filter: /^(\.|node:)/ }, ({ path, importer }) => {
      const from = OCLIF_FILE.exec(importer)?.[1]?.replaceAll('\\', '/');
      if (from === undefined || !EAGER.has(from)) return undefined;
      const target = path.startsWith('.') ? posix.join(posix.dirname(from), path) : path;
      return EAGER.has(target) ? undefined : { path: target, namespace: 'lazy' };
    });

    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: LAZY_MODULE(
        path.startsWith('node:') ? `require('${path}')` : LOAD_OCLIF[rest](path),
      ),
      resolveDir: LIB,
    }));

    build.onLoad({ filter: OCLIF_FILE }, async ({ path }) => {
      let contents = await readFile(path, 'utf8');
      for (const [pattern, substitute] of IDLE_WORK[OCLIF_FILE.exec(path)?.[1] ?? ''] ?? []) {
        if (!pattern.test(contents))
          throw new Error(`${path} no longer matches ${String(pattern)}`);
        contents = contents.replace(pattern, substitute);
      }
      return { contents };
    });
  },
});
