/** `npm run build:standalone`: the executable for this machine alone, as `build/sysknob`. */
import { hostPlatform } from './bun.js';
import { bundleStandalone, compile } from './standalone.js';

await bundleStandalone();
await compile(hostPlatform(), 'build/sysknob');
