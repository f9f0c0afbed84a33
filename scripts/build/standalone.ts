/** Builds the standalone executable: the whole tool as bytecode, inside a copy of Bun. */
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { execa } from 'execa';
import { fetchBun, hostPlatform, type Platform, PLATFORMS } from './bun.js';
import { bundleOptions } from './bundle.js';
import { leanOclif } from './lean-oclif.js';
import { leanTerminalKit } from './lean-terminal-kit.js';
import { type Notice, noticesOf } from './notices.js';

/** Left on, these would let the working directory run code, or choose the target, under sudo. */
const NO_AUTOLOADS = ['bunfig', 'dotenv', 'package-json', 'tsconfig'].map(
  (name) => `--no-compile-autoload-${name}`,
);

/** oclif and cosmiconfig can run users' TypeScript. sysknob never asks them to. */
const withoutTypeScript: Plugin = {
  name: 'without-typescript',
  setup(build) {
    build.onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    build.onLoad({ filter: /./, namespace: 'absent' }, ({ path }) => ({
      contents: `throw new Error('${path} is not part of sysknob');`,
    }));
  },
};

/** Bundles the source with every package that it imports, and gives their licences. */
export async function bundleStandalone(directory: string): Promise<Notice[]> {
  const { metafile } = await build({
    ...bundleOptions(),
    entryPoints: { sysknob: 'src/cli/standalone.ts' },
    outdir: directory,
    plugins: [leanOclif('bundled'), leanTerminalKit, withoutTypeScript],
  });
  return noticesOf(metafile);
}

/** Makes an executable of what {@link bundleStandalone} left in `directory`. */
export async function compile(directory: string, platform: Platform, file: string): Promise<void> {
  const bun = process.env.SYSKNOB_BUN ?? (await fetchBun(hostPlatform()));
  const runtime = platform === hostPlatform() ? bun : await fetchBun(platform);
  const flags = [
    ...['--compile', '--bytecode', '--format=esm', '--splitting'],
    // Leaves out Bun's own commands, such as its package manager: two fifths of its size.
    '--trim',
    ...NO_AUTOLOADS,
    `--target=${PLATFORMS[platform].target}`,
    `--compile-executable-path=${runtime}`,
    `--outfile=${resolve(file)}`,
  ];
  await execa(bun, ['build', ...flags, 'sysknob.js'], { cwd: directory });
}
