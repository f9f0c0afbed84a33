/** `check DIR`: which files below a directory hold settings, and which of them belong together. */
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { nativePath } from '../backends/disk/read.js';
import { causeOf, isSystemError } from '../base/errors.js';
import { groupBy } from '../base/group-by.js';
import { MAX_FILE_BYTES, MIB } from '../base/limits.js';
import type { Source } from '../conf/config.js';
import { decodeDocument } from '../conf/encoding.js';
import { hasSysctlName, kindByName, kindOf } from '../conf/kind.js';
import { openUserFile, type Opened } from '../conf/opened.js';
import { isInLinuxSection, isOfAnotherSystem } from '../conf/other-systems.js';
import { filesBelow } from '../conf/work-tree/walk.js';
import { describeKey } from '../kernel/catalog.js';
import { toDocument } from './document.js';
import { documentsOf, isForeign } from './fragments.js';

/** Each group is checked by itself. The files of one `sysctl.d` are a group, in their order. */
export async function searchDirectories(
  directories: readonly string[],
  named: readonly string[],
): Promise<Opened[][]> {
  const seen = new Set(named.map((file) => resolve(file)));
  const files: Opened[] = [];
  for (const found of directories.flatMap((directory) => filesBelow(directory, isWorthReading))) {
    const opened = typeof found === 'string' ? openIfPromising(found) : found;
    if (!opened || seen.has(resolve(opened.file)) || !(await hasSettings(opened))) continue;
    seen.add(resolve(opened.file));
    files.push(opened);
  }
  return [...groupBy(files, groupOf).values()];
}

function groupOf({ file }: Opened): string {
  const path = resolve(file);
  return isInSysctlDirectory(path) && path.endsWith('.conf') ? dirname(path) : path;
}

const isInSysctlDirectory = (file: string): boolean =>
  /(?:^|[\\/])sysctl\.d[\\/][^\\/]+$/.test(/^\.\.|^[^\\/]*$/.test(file) ? resolve(file) : file);

const isExpected = (file: string): boolean =>
  /(?:^|[\\/])sysctl\.conf$/.test(file) || isInSysctlDirectory(file);

/** Documents and source code quote settings, and make none. */
const isWorthReading = (name: string): boolean => kindByName(name)?.id !== 'other';

const MENTIONS = ['sysctl', 'Sysctl', 'SYSCTL', 'proc/sys'];

/** A key as a word of its own. The pattern starts at its first separator, which is quick to find. */
const KEY =
  /[./](?<=(?:^|[\s"'-])(?:net|vm|kernel|fs|dev|user).)[a-z][\w./*-]+["']?[ \t]*[:=,}\r\n]/;

/** Most files are ruled out by one pass over their bytes. */
function openIfPromising(file: string): Opened | undefined {
  if (isExpected(file)) return openUserFile(file);
  const isLikely = (): boolean => kindByName(file) !== undefined || file.endsWith('.conf');
  try {
    const bytes = bytesOf(file, isLikely);
    // Without its byte-order mark and its zeros, UTF-16 can be searched as it is.
    const isMarked = /^(?:\xef\xbb|\xff\xfe|\xfe\xff|.?\0.\0)/.test(bytes);
    const text = isMarked ? bytes.replace(/[\0\x80-\xff]/g, '') : bytes;
    const isPromising = MENTIONS.some((word) => text.includes(word)) || KEY.test(text);
    return isPromising || /sysctl[^\\/]*$/.test(file) ? openUserFile(file) : undefined;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return isLikely() ? { file, cause: causeOf(error) } : undefined;
  }
}

const start = Buffer.allocUnsafeSlow(64 * 1024);

/** As Latin-1; nothing for a large file of no likely kind. One read holds nearly every file. */
function bytesOf(file: string, isLikely: () => boolean): string {
  const fd = openSync(nativePath(file), 'r');
  try {
    const count = readSync(fd, start, 0, start.length, 0);
    if (count < start.length) return start.toString('latin1', 0, count);
    return fstatSync(fd).size > (isLikely() ? MAX_FILE_BYTES : MIB)
      ? ''
      : readFileSync(fd, 'latin1');
  } finally {
    closeSync(fd);
  }
}

/** For a file that cannot be read: whether it has settings, and not just a word about them. */
function seemsToSet({ raw }: Source): boolean {
  const code = decodeDocument(raw).text.replace(/^[ \t]*(?:#|\/\/).*/gm, '');
  const hasKey = /\b(?:net|vm|kernel|fs)[./][a-z]+[._/a-z]/.test(code);
  return (
    /\bsysctls:|kernel\.sysctl/.test(code) ||
    (hasKey && /sysctl(?!\.service)|\/proc\/sys/i.test(code))
  );
}

async function hasSettings(opened: Opened): Promise<boolean> {
  if (!('raw' in opened)) return true;
  if (!isForeign(opened)) return isSysctlConfiguration(opened);
  // Notes and manuals quote commands too.
  const { text } = decodeDocument(opened.raw);
  if (kindOf(opened).id === 'shell' && !kindByName(opened.file) && !text.startsWith('#!'))
    return false;
  const [whole, ...fragments] = await documentsOf(opened);
  const { notices = [], isPartial } = whole?.foreign ?? {};
  return fragments.length > 0 || (isPartial ? seemsToSet(opened) : notices.length > 0);
}

/** A policy for `audit` is a sysctl file with comparisons. */
const POLICY_LINE = /^[ \t]*[\w./*-]+(?:[ \t]*[<>]=|[ \t]+in[ \t])/m;

/** Much else is named `.conf`, and a dump or a test's expected output is nobody's configuration. */
function isSysctlConfiguration(source: Source): boolean {
  const { file } = source;
  const { id } = kindOf(source);
  if (id === 'link' || id === 'binary') return isExpected(file) && file.endsWith('.conf');
  if (id !== 'sysctl' && id !== 'tuned') return false;
  if (!isExpected(file) && !/\.(?:conf|sysctl)$/i.test(file)) return false;
  const { directives } = toDocument(source, false).config;
  const keys = directives.flatMap(({ key }) => key ?? []);
  const isMost = (test: (key: string) => boolean): boolean =>
    keys.length > 0 && keys.filter(test).length * 2 >= keys.length;
  if (isMost(isOfAnotherSystem)) return false;
  if (isExpected(file)) return true;
  if (POLICY_LINE.test(decodeDocument(source.raw).text)) return false;
  if (hasSysctlName(file)) return keys.length === 0 ? seemsToSet(source) : isMost(isInLinuxSection);
  return isMost(isNearlyKnown);
}

/** Java's properties also start with `user.` or `net.`, but are far from any key. */
function isNearlyKnown(key: string): boolean {
  return describeKey(key) !== undefined || /^(?:vm|kernel|net\.(?:core|ipv[46]))\./.test(key);
}
