/** The text that `sysctl -a` prints, with whatever a terminal or `2>&1` mixed into it. */
import { SysknobError } from '../base/errors.js';
import { MAX_VALUE_BYTES, requireRoomFor } from '../base/limits.js';
import { excerpt } from '../base/printable.js';
import { counted } from '../base/words.js';
import { childKey, isSafeKey, normalizeKey, sectionOf } from '../kernel/key.js';
import { addToSection, noSections } from '../kernel/sections.js';
import type { Notice, Source } from './config.js';
import { decodeDocument } from './encoding.js';
import { requireText } from './kind.js';
import { plainLineEnds, plainSpaces } from './lines.js';

export interface Dump {
  /** Each key's text as the kernel gave it, less the last newline. */
  readonly values: ReadonlyMap<string, string>;
  /** The errno for each key that `sysctl` could not read. */
  readonly unreadable: ReadonlyMap<string, string>;
  /** The keys and sections directly in each section. The empty name is the whole tree. */
  readonly sections: ReadonlyMap<string, readonly string[]>;
  readonly notices: readonly Notice[];
}

/** Standard error is not buffered, so a complaint can land in the middle of another line. */
const COMPLAINT =
  /(?:sysctl|sysknob|^error): (?:(?:permission denied on|(?:error )?reading|"[^"]{1,80}" reading) key ['"]([^'"]+)['"]|cannot stat |unable to open )/;

const SETTING = /^\s*([\w-]+[./][^\s=]+)[ \t]*= ?/;

/** What stands before a value, such as `vm.swappiness = `, and what it means. */
interface Head {
  readonly text: string;
  readonly key: string;
  readonly section: string;
  /** The head that followed last time. The hosts of a fleet list their keys in the same order. */
  next?: Head;
}

const MOST_HEADS = 20_000;
const heads = new Map<string, Head>();

function headOf(line: string): Head | undefined {
  const [text, typed] = SETTING.exec(line) ?? [];
  if (text === undefined || typed === undefined) return undefined;
  let head = heads.get(text);
  if (!head) {
    const key = keyOf(typed);
    head = { text, key, section: sectionOf(key), next: undefined };
    if (heads.size < MOST_HEADS) heads.set(text, head);
  }
  return head;
}

/** Where a name is the administrator's or a package's to choose, it can hold a dot. */
const FREE_NAME = /^(?:(net\.\w+\.(?:conf|neigh))\.(.+)(\.[^.]+)|(fs\.binfmt_misc)\.(.+))$/;

/** procps prints the dot of `eth0.1` as a slash. BusyBox leaves it a dot. */
function keyOf(typed: string): string {
  const key = normalizeKey(typed);
  const match = isSafeKey(key) && FREE_NAME.exec(key);
  if (!match) return key;
  return childKey(match[1] ?? match[4] ?? '', match[2] ?? match[5] ?? '') + (match[3] ?? '');
}

export function parseDump(source: Source): Dump {
  const { file } = source;
  const text = plainLineEnds(plainSpaces(decodeDocument(source.raw).text));
  const values = new Map<string, string>();
  const unreadable = new Map<string, string>();
  const sections = noSections();
  const notices: Notice[] = [];
  let interrupted = '';
  let previous: Head | undefined;
  let strays: { count: number; line: number; text: string } | undefined;

  for (let line = 1, start = 0; start < text.length; line++) {
    const newline = text.indexOf('\n', start);
    let piece = text.slice(start, newline < 0 ? undefined : newline);
    start += piece.length + 1;
    const complaint = piece.includes(':') && COMPLAINT.exec(piece);
    if (complaint) {
      const key = keyOf(complaint[1] ?? '');
      if (key.includes('.') && isSafeKey(key))
        unreadable.set(key, /denied/i.test(piece) ? 'EACCES' : 'EIO');
      interrupted += piece.slice(0, complaint.index);
      continue;
    }
    piece = interrupted + piece;
    interrupted = '';
    let head = previous?.next;
    if (!head || !piece.startsWith(head.text)) {
      head = headOf(piece);
      if (!head) {
        if (!/^\s*(?:[#;]|$|sys(?:ctl|knob): )/.test(piece))
          (strays ??= { count: 0, line, text: piece }).count++;
        continue;
      }
      if (!isSafeKey(head.key))
        throw wrong(file, line, head, 'not a key: it leads out of /proc/sys');
      // Without its blank, a head is also the start of the same head with one.
      if (previous && heads.size < MOST_HEADS && head.text.endsWith(' ')) previous.next = head;
    }
    const { key } = head;
    let value = piece.slice(head.text.length);
    // A value of several lines has its key repeated before each.
    if (key === previous?.key) value = `${values.get(key) ?? ''}\n${value}`;
    if (value.length > MAX_VALUE_BYTES)
      throw wrong(file, line, head, 'the value is over the limit of 1 MiB');
    if (values.size < values.set(key, value).size) {
      addToSection(sections, key, head.section);
      requireRoomFor(values.size, file);
    } else if (key !== previous?.key) {
      notices.push({
        file,
        line,
        message: `${key} appears again; this value replaces the earlier`,
      });
    }
    previous = head;
  }

  if (!values.has('kernel.ostype') && !values.has('kernel.osrelease')) {
    requireText(source, 'the output of sysctl -a');
    requireLinux(file, text);
  }
  if (values.size === 0) {
    throw new SysknobError(`${file}: no "key = value" lines; is it the output of sysctl -a?`);
  }
  if (strays) {
    const others = strays.count > 1 ? `, and ${counted(strays.count - 1, 'more such line')}` : '';
    const message = `skipped "${excerpt(strays.text)}"${others}: not of the form key = value`;
    notices.push({ file, line: strays.line, message });
  }
  for (const key of unreadable.keys()) {
    if (values.has(key) || sections.has(key)) unreadable.delete(key);
    else addToSection(sections, key);
  }
  const clash = [...sections.keys()].find((name) => values.has(name) || unreadable.has(name));
  if (clash !== undefined) throw new SysknobError(`${file}: ${clash} is both a key and a section`);
  return { values, unreadable, sections, notices };
}

function wrong(file: string, line: number, { key }: Head, cause: string): Error {
  return new SysknobError(`${file}:${line}: ${excerpt(key)}: ${cause}`);
}

/** FreeBSD and macOS print `name: value`, OpenBSD `name=value`, and NetBSD as Linux does. */
const OTHER_SYSTEM = /^\s{0,9}kern\.ostype ?[:=] ?(\S+)/m;
const OTHER_SECTION = /^(?:kern|hw|machdep|net\.inet6?)\.[\w.%-]+ ?[:=]/m;
const OWN_SECTION = /^\s{0,9}(?:kernel|fs|net[./](?:core|ipv[46]))[./]/m;

/** Throws for the dump, or a part of the dump, of another operating system. */
export function requireLinux(file: string, text: string): void {
  const named = OTHER_SYSTEM.exec(text)?.[1];
  if (named === undefined && (!OTHER_SECTION.test(text) || OWN_SECTION.test(text))) return;
  const system = named === 'Darwin' ? 'macOS' : excerpt(named ?? 'a BSD or macOS');
  throw new SysknobError(`${file}: these are the settings of ${system}, not Linux`);
}
