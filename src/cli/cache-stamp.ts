import { statSync } from 'node:fs';

/**
 * What a code cache starts with, to show which Node binary made it. V8 checks only its own version,
 * which several Node releases share: 20.17 takes a cache from 20.20, and then calls wrong methods.
 */
export function cacheStamp(): Buffer {
  return Buffer.from(`${process.version} ${process.arch} ${statSync(process.execPath).size}\n`);
}
