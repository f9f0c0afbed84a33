/** Builds `dist/cli`: the tool in chunks that load on demand, each with its V8 code cache. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { cacheStamp } from '../../src/cli/cache-stamp.js';
import { bundleOptions, TARGET } from './bundle.js';
import { leanOclif } from './lean-oclif.js';
import { formatNotices, noticesOf } from './notices.js';
import { toScript } from './to-script.js';

const OUT = 'dist/cli';

/** Compiles every function now, where V8 would wait for its first call. */
function codeCacheOf(source: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  return Buffer.concat([cacheStamp(), Buffer.from(source), script.createCachedData()]);
}

const { outputFiles, metafile } = await build({
  ...bundleOptions(),
  entryPoints: ['src/cli/main.ts'],
  outdir: OUT,
  write: false,
  external: ['cosmiconfig'],
  plugins: [leanOclif('installed')],
});

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
for (const { path, text } of outputFiles) {
  const source = await toScript(text);
  writeFileSync(path, source, { mode: 0o644 });
  writeFileSync(`${path}.cache`, codeCacheOf(source), { mode: 0o644 });
}
writeFileSync(join(OUT, 'THIRD-PARTY.txt'), formatNotices(noticesOf(metafile)));
await build({
  ...TARGET,
  entryPoints: ['src/cli/launch.ts'],
  outfile: `${OUT}/launch.cjs`,
  bundle: true,
  format: 'cjs',
});
