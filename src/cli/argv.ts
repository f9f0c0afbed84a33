import { readFileSync } from 'node:fs';
import { decodeBytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';

/** Node replaces the bytes of an argument that are not UTF-8, but Linux still has them. */
export function withOriginalBytes(argv: readonly string[]): readonly string[] {
  if (!argv.some((word) => word.includes('\ufffd'))) return argv;
  const cmdline = attempt(() => decodeBytes(readFileSync('/proc/self/cmdline')));
  const words = cmdline?.split('\0').slice(-argv.length - 1, -1);
  return words?.length === argv.length ? words : argv;
}
