/** `npm run build:standalone`: the executable for this machine alone, as `build/sysknob`. */
import { rm } from 'node:fs/promises';
import { hostPlatform } from './bun.js';
import { bundleStandalone, compile } from './standalone.js';

const BUNDLE = 'build/bundle';

await rm(BUNDLE, { recursive: true, force: true });
await bundleStandalone(BUNDLE);
await compile(BUNDLE, hostPlatform(), 'build/sysknob');
