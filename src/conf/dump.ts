/** The text that `sysctl -a` prints, with whatever a terminal or `2>&1` mixed into it. */
import { SysknobError } from '../base/errors.js';
import { MAX_VALUE_BYTES, requireRoomFor } from '../base/limits.js';
import { excerpt } from '../base/printable.js';
import { counted } from '../base/words.js';
import { isSafeKey, normalizeKey } from '../kernel/key.js';
import type { Notice, Source } from './config.js';
import { decodeDocument } from './encoding.js';
import { requireText } from './kind.js';
import { parseLines, plainSpaces } from './lines.js';

export interface Dump {
  /** Each key's text as the kernel gave it, last newline included. */
  readonly values: ReadonlyMap<string, string>;
  /** The errno for each key that `sysctl` could not read. */
  readonly unreadable: ReadonlyMap<string, string>;
  readonly notices: readonly Notice[];
}

/** Standard error is not buffered, so a complaint can land in the middle of another line. */
const COMPLAINT =
  /(?:sysctl|sysknob|^error): (?:(?:permission denied on|(?:error )?reading|"[^"]{1,80}" reading) key ['"]([^'"]+)['"]|cannot stat |unable to open )/;

const SETTING = /^\s*([\w-]+[./][^\s=]+)[ \t]*= ?/;

export function parseDump(source: Source): Dump {
  requireText(source, 'the output of sysctl -a');
  const { file, raw } = source;
  const values = new Map<string, string>();
  const unreadable = new Map<string, string>();
  const notices: Notice[] = [];
  let [interrupted, previousKey] = ['', ''];
  let strays: { count: number; line: number; text: string } | undefined;

  for (const { number: line, text: piece } of parseLines(decodeDocument(raw).text)) {
    const complaint = COMPLAINT.exec(piece);
    if (complaint) {
      const key = normalizeKey(complaint[1] ?? '');
      if (key.includes('.') && isSafeKey(key))
        unreadable.set(key, /denied/i.test(piece) ? 'EACCES' : 'EIO');
      interrupted += piece.slice(0, complaint.index);
      continue;
    }
    const text = plainSpaces(interrupted + piece);
    interrupted = '';
    const [head, typedKey] = SETTING.exec(text) ?? [];
    if (head === undefined || typedKey === undefined) {
      if (!/^\s*(?:[#;]|$|sys(?:ctl|knob): )/.test(text))
        (strays ??= { count: 0, line, text }).count++;
      continue;
    }
    const key = normalizeKey(typedKey);
    const wrong = (cause: string): Error =>
      new SysknobError(`${file}:${line}: ${excerpt(key)}: ${cause}`);
    if (!isSafeKey(key)) throw wrong('not a key: it leads out of /proc/sys');
    if (key !== previousKey && values.has(key)) {
      notices.push({
        file,
        line,
        message: `${key} appears again; this value replaces the earlier`,
      });
    }
    // A value of several lines has its key repeated before each.
    const value = `${key === previousKey ? (values.get(key) ?? '') : ''}${text.slice(head.length)}\n`;
    if (value.length > MAX_VALUE_BYTES + 1) throw wrong('the value is over the limit of 1 MiB');
    requireRoomFor(values.set(key, value).size, file);
    previousKey = key;
  }

  if (values.size === 0) {
    throw new SysknobError(`${file}: no "key = value" lines; is it the output of sysctl -a?`);
  }
  if (strays) {
    const others = strays.count > 1 ? `, and ${counted(strays.count - 1, 'more such line')}` : '';
    const message = `skipped "${excerpt(strays.text)}"${others}: not of the form key = value`;
    notices.push({ file, line: strays.line, message });
  }
  for (const key of values.keys()) unreadable.delete(key);
  return { values, unreadable, notices };
}
