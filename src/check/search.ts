/** `check DIR`: which files below a directory hold settings, and which of them belong together. */
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { nativePath } from '../backends/disk/read.js';
import { causeOf, isSystemError } from '../base/errors.js';
import { MAX_FILE_BYTES, MIB } from '../base/limits.js';
import type { Source } from '../conf/config.js';
import { decodeDocument } from '../conf/encoding.js';
import { hasSysctlName, kindByName, kindOf } from '../conf/kind.js';
import { isInLinuxSection, isOfAnotherSystem } from '../conf/other-systems.js';
import { type Opened, openUserFile } from '../conf/sources.js';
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
  const groups = new Map<string, Opened[]>();
  for (const found of directories.flatMap((directory) => [...filesBelow(directory)])) {
    const opened = typeof found === 'string' ? openIfPromising(found) : found;
    if (!opened || seen.has(resolve(opened.file)) || !(await hasSettings(opened))) continue;
    const path = resolve(opened.file);
    const id = isInSysctlDirectory(path) && path.endsWith('.conf') ? dirname(path) : path;
    seen.add(path);
    groups.set(id, [...(groups.get(id) ?? []), opened]);
  }
  return [...groups.values()];
}

const isInSysctlDirectory = (file: string): boolean =>
  basename(dirname(resolve(file))) === 'sysctl.d';

const isExpected = (file: string): boolean =>
  basename(file) === 'sysctl.conf' || isInSysctlDirectory(file);

const MENTION = /sysctl|proc\/sys/i;

/** A line that starts with a key, or with `- name:` and a key. */
const LISTED_KEY = /^[ \t-]*(?:\w+: *)?["']?(?:net|vm|kernel|fs|dev|user)[./][a-z]\w*[._\s:=]/m;

/** Most files are ruled out by their name, or by one pass over their bytes. */
function openIfPromising(file: string): Opened | undefined {
  const kind = kindByName(file);
  if (kind?.id === 'other') return undefined;
  if (isExpected(file)) return openUserFile(file);
  const isLikely = kind !== undefined || file.endsWith('.conf');
  try {
    const { size } = statSync(nativePath(file));
    if (size === 0 || size > (isLikely ? MAX_FILE_BYTES : MIB)) return undefined;
    const bytes = readFileSync(nativePath(file), 'latin1');
    // Without its byte-order mark and its zeros, UTF-16 can be searched as it is.
    const text = /^(?:\xef\xbb|\xff\xfe|\xfe\xff|.?\0.\0)/.test(bytes)
      ? bytes.replace(/[\0\x80-\xff]/g, '')
      : bytes;
    return MENTION.test(text) || LISTED_KEY.test(text) || /sysctl/.test(basename(file))
      ? openUserFile(file)
      : undefined;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return isLikely ? { file, cause: causeOf(error) } : undefined;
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
  if (!isForeign(opened)) return isSysctlFile(opened);
  // Notes and manuals quote commands too.
  const { text } = decodeDocument(opened.raw);
  if (kindOf(opened).id === 'shell' && !kindByName(opened.file) && !text.startsWith('#!'))
    return false;
  const [whole, ...fragments] = await documentsOf(opened);
  const { notices = [], isPartial } = whole?.foreign ?? {};
  return fragments.length > 0 || (isPartial ? seemsToSet(opened) : notices.length > 0);
}

/** Much else is named `.conf`, and a dump or a test's expected output is nobody's configuration. */
function isSysctlFile(source: Source): boolean {
  const { file } = source;
  const { id } = kindOf(source);
  if (id === 'link' || id === 'binary') return isExpected(file) && file.endsWith('.conf');
  if (id !== 'sysctl' && id !== 'tuned') return false;
  if (!isExpected(file) && !/\.(?:conf|sysctl)$/.test(file)) return false;
  const { directives } = toDocument(source, false).config;
  const keys = directives.flatMap(({ key }) => key ?? []);
  const isMost = (test: (key: string) => boolean): boolean =>
    keys.length > 0 && keys.filter(test).length * 2 >= keys.length;
  if (isMost(isOfAnotherSystem)) return false;
  if (isExpected(file)) return true;
  if (hasSysctlName(file)) return keys.length === 0 ? seemsToSet(source) : isMost(isInLinuxSection);
  return isMost(isNearlyKnown);
}

/** Java's properties also start with `user.` or `net.`, but are far from any key. */
function isNearlyKnown(key: string): boolean {
  return describeKey(key) !== undefined || /^(?:vm|kernel|net\.(?:core|ipv[46]))\./.test(key);
}
