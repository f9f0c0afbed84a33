/** Builds `dist/cli`: the tool in chunks that load on demand, each with its V8 code cache. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build, type Metafile } from 'esbuild';
import { cacheStamp } from '../../src/cli/cache-stamp.js';
import { leanOclif } from './lean-oclif.js';
import { toScript } from './to-script.js';

const OUT = 'dist/cli';
const TARGET = { platform: 'node', target: 'node20.17' } as const;

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
const commands = readdirSync('src/commands').map((file) => basename(file, '.ts'));

/** Compiles every function now, where V8 would wait for its first call. */
function codeCacheOf(source: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  return Buffer.concat([cacheStamp(), Buffer.from(source), script.createCachedData()]);
}

/** The licences of the packages whose code is in the bundle. */
function noticesOf({ inputs }: Metafile): string {
  const packages = Object.keys(inputs).map(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0],
  );
  return [...new Set(packages)]
    .filter((directory) => directory !== undefined)
    .flatMap((directory) =>
      readdirSync(directory)
        .filter((file) => /^licen[sc]e/i.test(file))
        .map(
          (file) =>
            `${directory.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(directory, file), 'utf8')}`,
        ),
    )
    .join('\n\n');
}

const { outputFiles, metafile } = await build({
  ...TARGET,
  entryPoints: ['src/cli/main.ts'],
  outdir: OUT,
  bundle: true,
  splitting: true,
  format: 'esm',
  write: false,
  metafile: true,
  external: ['cosmiconfig'],
  plugins: [leanOclif],
  define: {
    BUILT_COMMANDS: JSON.stringify(commands.join(' ')),
    BUILT_VERSION: JSON.stringify(version),
  },
});

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
for (const { path, text } of outputFiles) {
  const source = await toScript(text);
  writeFileSync(path, source, { mode: 0o644 });
  writeFileSync(`${path}.cache`, codeCacheOf(source), { mode: 0o644 });
}
writeFileSync(join(OUT, 'THIRD-PARTY.txt'), noticesOf(metafile));
await build({
  ...TARGET,
  entryPoints: ['src/cli/launch.ts'],
  outfile: `${OUT}/launch.cjs`,
  bundle: true,
  format: 'cjs',
});
