/** Some TuneD profiles and those that they include, merged into one. */
import { basename, resolve } from 'node:path';
import { MAX_STEPS } from '../../base/limits.js';
import { excerpt } from '../../base/printable.js';
import type { Fault, Notice, Origin, Source } from '../config.js';
import type { ProfileFiles } from './files.js';
import { parseProfile, type Section } from './sections.js';

export interface Merge {
  readonly files: ProfileFiles;
  readonly sections: Map<string, Section>;
  /** The profiles that were read, by their resolved name. */
  readonly sources: Map<string, Source>;
  /** With any of these, TuneD refuses the whole profile. */
  readonly faults: Fault[];
  readonly notices: Notice[];
}

export function emptyMerge(files: ProfileFiles): Merge {
  return { files, sections: new Map(), sources: new Map(), faults: [], notices: [] };
}

export const isTrue = (value = ''): boolean => ['1', 'true', 'True'].includes(value);

export function faultAt({ file, line }: Origin, message: string): Fault {
  return { kind: 'fault', file, line, message };
}

export function noticeAt({ file, line }: Origin, message: string): Notice {
  return { file, line, message };
}

/** Merges the profiles that `source` includes, then its own sections over theirs. */
export function mergeProfile(merge: Merge, source: Source, depth = 0): void {
  merge.sources.set(resolve(source.file), source);
  const { sections, malformed } = parseProfile(source);
  for (const origin of malformed)
    merge.faults.push(faultAt(origin, 'this is neither a [section] nor an option = value'));
  const include = sections.get('main')?.options.get('include');
  if (include) {
    for (const name of include.value.split(/[,;]/))
      mergeNamed(merge, name.trim(), include, depth + 1);
  }
  for (const [name, section] of sections) {
    const isReplaced = isTrue(section.options.get('replace')?.value);
    const inherited = new Map(isReplaced ? [] : merge.sections.get(name)?.options);
    const dropped = section.options.get('drop')?.value.split(/[,;]/) ?? [];
    for (const option of ['enabled', 'type', ...dropped]) inherited.delete(option.trim());
    merge.sections.set(name, { ...section, options: new Map([...inherited, ...section.options]) });
  }
}

/** Merges the profile that the line `at` names. With a leading `-`, it need not exist. */
export function mergeNamed(merge: Merge, name: string, at: Origin, depth = 0): void {
  const skip = (message: string): void => void merge.notices.push(noticeAt(at, message));
  const fail = (message: string): void => void merge.faults.push(faultAt(at, message));
  if (name === '') return;
  if (name.includes('${'))
    return skip(`the include ${excerpt(name)} was left out: only TuneD can evaluate it`);
  if (depth > MAX_STEPS)
    return fail(`a chain of more than ${MAX_STEPS} includes, which is the limit`);
  const candidates = merge.files.find(basename(name.replace(/^-/, '')), at.file ?? '');
  // A profile may include the vendor's of the same name, and none is read twice.
  const opened = candidates.find(({ file }) => !merge.sources.has(resolve(file)));
  if (opened && 'raw' in opened) mergeProfile(merge, opened, depth);
  else if (opened) fail(`cannot read ${opened.file}: ${opened.cause}`);
  else if (candidates.length > 0) skip(`the profile ${name} is included already`);
  else if (!name.startsWith('-'))
    fail(
      `cannot find the profile "${excerpt(name)}" beside this one, or in etc/tuned or usr/lib/tuned`,
    );
}
