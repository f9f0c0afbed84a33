/**
 * The INI dialect of a TuneD profile. The `ini` package cannot read this one: it forgets line
 * numbers, cuts values at `;` and strips single quotes, where TuneD does neither.
 */
import type { Origin, Source } from '../config.js';
import { decodeDocument } from '../encoding.js';
import { parseLines, plainSpaces } from '../lines.js';

export interface Option extends Origin {
  readonly value: string;
}

export interface Section extends Origin {
  readonly options: Map<string, Option>;
}

export interface Profile {
  readonly sections: Map<string, Section>;
  /** The lines that are neither a heading nor an option. TuneD refuses a profile that has one. */
  readonly malformed: Origin[];
}

const HEADING = /^\[([^\]]+)\]/;

/** A `sysctl.conf` cannot start with a heading, and a profile must. */
export function isTunedProfile({ file, raw }: Source): boolean {
  const { text } = decodeDocument(raw);
  for (const line of parseLines(text)) {
    if (line.syntax.kind === 'blank' || line.syntax.kind === 'comment') continue;
    if (!HEADING.test(line.text.trim())) return false;
    return (
      /(?:^|[\\/])tuned\.conf$/.test(file) || /^[ \t]*\[(?:main|sysctl[^\]\n]{0,99})\]/m.test(text)
    );
  }
  return false;
}

export function parseProfile({ file, raw }: Source): Profile {
  const profile: Profile = { sections: new Map(), malformed: [] };
  let section: Section | undefined;
  let last: { name: string; option: Option; indent: number } | undefined;
  for (const { number: line, text: written } of parseLines(decodeDocument(raw).text)) {
    const uncommented = plainSpaces(written).replace(/(?:^|\s)#.*/s, '');
    const text = uncommented.trim();
    if (text === '' || text.startsWith(';')) continue;
    const indent = uncommented.length - uncommented.trimStart().length;
    const heading = HEADING.exec(text)?.[1];
    const equals = text.indexOf('=');
    if (last && indent > last.indent) {
      // A line that is indented further continues the value.
      last.option = { ...last.option, value: `${last.option.value}\n${text}` };
    } else if (heading !== undefined) {
      section = profile.sections.get(heading) ?? { file, line, options: new Map() };
      profile.sections.set(heading, section);
      last = undefined;
    } else if (equals > 0) {
      const option = { file, line, value: text.slice(equals + 1).trim() };
      last = { name: text.slice(0, equals).trim(), option, indent };
    } else {
      profile.malformed.push({ file, line });
    }
    if (last) section?.options.set(last.name, last.option);
  }
  return profile;
}
