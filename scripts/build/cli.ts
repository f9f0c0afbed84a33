/** Builds `dist/cli`: the tool in chunks that load on demand, in files with a V8 code cache. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { cacheStamp } from '../../src/cli/cache-stamp.js';
import { bundleOptions, TARGET } from './bundle.js';
import { commonChunks } from './common-chunks.js';
import { leanOclif } from './lean-oclif.js';
import { leanTerminalKit } from './lean-terminal-kit.js';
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
  plugins: [leanOclif('installed'), leanTerminalKit],
});

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
// The common chunks share the file of `main.js`. Any other has a file of its own.
const common = commonChunks(metafile).map((chunk) => basename(chunk));
const files = new Map<string, string[]>();
for (const { path, text } of outputFiles) {
  const name = basename(path);
  const file = join(OUT, common.includes(name) ? 'main.js' : name);
  files.set(file, [...(files.get(file) ?? []), `"./${name}":${await toScript(text)}`]);
}
for (const [path, chunks] of files) {
  const source = `({${chunks.join(',\n')}})`;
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
