/** Fetches Bun, the runtime inside the standalone executable, from the npm registry on first use. */
import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { cached } from '../cache.js';

export const BUN_VERSION = '1.5.0';

/** The newest symbol version that this Bun asks of glibc. */
export const OLDEST_GLIBC = '2.17';

/** For each platform: Bun's name for it, its npm package, and that package's `dist.integrity`. */
export const PLATFORMS = {
  'linux-x64': {
    target: 'bun-linux-x64',
    package: '@oven/bun-linux-x64',
    integrity:
      'sha512-D42dKQKqEJGGJ7ECSHkF8BV2M/nTP6ZJPr1p1ph3LHo79R4WPicLRDewd9O7yLRnExExNmr033YebWE8INHAPg==',
  },
  'linux-arm64': {
    target: 'bun-linux-arm64',
    package: '@oven/bun-linux-aarch64',
    integrity:
      'sha512-2wuCl4uzDRyEcce91YcO/znzgCJPHNQ4tWp8tA24hreFW0jVlOwochNZ4ikPQ7rLFuh13ZpnWj766m3JcrVYhQ==',
  },
  'linux-x64-musl': {
    target: 'bun-linux-x64-musl',
    package: '@oven/bun-linux-x64-musl',
    integrity:
      'sha512-GMoAjsyAqgmE/8oOvyzs836TnfCbdzm3lH1ydY8W3SfttCw8WyfgrN/NSGep9umWH9wNYsjxHNv/IBXpDgTarA==',
  },
} as const;

export type Platform = keyof typeof PLATFORMS;

export function isPlatform(name: string): name is Platform {
  return Object.hasOwn(PLATFORMS, name);
}

export function hostPlatform(): Platform {
  const name = `${process.platform}-${process.arch}`;
  if (isPlatform(name)) return name;
  throw new Error(`the executable is built on Linux, on x64 or arm64; this is ${name}`);
}

/** The path of Bun's binary for a platform. */
export async function fetchBun(platform: Platform): Promise<string> {
  const { package: name, integrity } = PLATFORMS[platform];
  const directory = await cached(`bun-${BUN_VERSION}-${platform}`, async (cwd) => {
    const run = execa({ cwd });
    const { stdout: archive } = await run`npm pack --loglevel=error ${name}@${BUN_VERSION}`;
    const digest = createHash('sha512').update(await readFile(join(cwd, archive)));
    if (`sha512-${digest.digest('base64')}` !== integrity)
      throw new Error(`${name}@${BUN_VERSION} does not have the pinned checksum`);
    await run`tar -xzf ${archive} --strip-components=2 package/bin/bun`;
    await rm(join(cwd, archive));
  });
  return join(directory, 'bun');
}
