/** The `[sysctl]` settings of a TuneD profile and of those that it includes. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parse as parseIni } from 'ini';
import { attempt, causeOf, isSystemError } from '../../base/errors.js';
import { MAX_STEPS } from '../../base/limits.js';
import { excerpt } from '../../base/printable.js';
import { normalizeKey } from '../../kernel/key.js';
import type { Config, Directive, Notice, Origin, Source } from '../config.js';
import { decodeDocument } from '../encoding.js';
import { readUserFile } from '../user-file.js';
import { type Option, parseProfile, type Section } from './sections.js';

/** Strongest first. Newer releases of TuneD use the `profiles` directories. */
const PROFILE_DIRECTORIES = [
  'etc/tuned/profiles',
  'etc/tuned',
  'usr/lib/tuned/profiles',
  'usr/lib/tuned',
];

/** Options that make a section depend on the machine that TuneD runs on. */
const CONDITIONS = ['cpuinfo_regex', 'uname_regex', 'devices_udev_regex'];

/** Options that steer TuneD, and are not keys. */
const CONTROLS = new Set([
  ...CONDITIONS,
  'type',
  'enabled',
  'replace',
  'drop',
  'devices',
  'priority',
  'script_pre',
  'script_post',
]);

interface Merge {
  readonly sections: Map<string, Section>;
  readonly seen: Set<string>;
  readonly directives: Directive[];
  readonly notices: Notice[];
}

export function readTunedProfile(source: Source): Config {
  const merge: Merge = { sections: new Map(), seen: new Set(), directives: [], notices: [] };
  mergeProfile(merge, source, 0);
  const variables = readVariables(merge.sections.get('variables'), rootOf(source.file));
  for (const [name, section] of merge.sections) {
    const { options } = section;
    if (
      (options.get('type')?.value ?? name) !== 'sysctl' ||
      !isTrue(options.get('enabled')?.value ?? '1')
    )
      continue;
    const condition = CONDITIONS.find((option) => options.has(option));
    if (condition === undefined) {
      for (const [key, option] of options)
        if (!CONTROLS.has(key)) addSetting(merge, key, option, variables);
    } else {
      skip(merge, section, `[${name}] was left out: only TuneD can evaluate its ${condition}`);
    }
  }
  return merge;
}

const isTrue = (value: string | undefined): boolean => ['1', 'true', 'True'].includes(value ?? '');

function skip({ notices }: Merge, { file, line }: Origin, message: string): void {
  notices.push({ file, line, message });
}

function fail({ directives }: Merge, { file, line }: Origin, message: string): void {
  directives.push({ kind: 'fault', file, line, message });
}

/** Merges the profiles that `source` includes, then its own sections over theirs. */
function mergeProfile(merge: Merge, source: Source, depth: number): void {
  merge.seen.add(resolve(source.file));
  const { sections, malformed } = parseProfile(source);
  for (const origin of malformed)
    fail(merge, origin, 'this is neither a [section] nor an option = value');
  const include = sections.get('main')?.options.get('include');
  if (include) {
    for (const name of include.value.split(/[,;]/))
      mergeIncluded(merge, name.trim(), include, depth + 1);
  }
  for (const [name, section] of sections) {
    const earlier = isTrue(section.options.get('replace')?.value)
      ? undefined
      : merge.sections.get(name);
    const inherited = new Map(earlier?.options);
    for (const dropped of [
      'enabled',
      ...(section.options.get('drop')?.value.split(/[,;]/) ?? []),
    ]) {
      inherited.delete(dropped.trim());
    }
    merge.sections.set(name, { ...section, options: new Map([...inherited, ...section.options]) });
  }
}

function mergeIncluded(merge: Merge, name: string, include: Option, depth: number): void {
  if (name === '') return;
  if (name.includes('${'))
    return skip(
      merge,
      include,
      `the include ${excerpt(name)} was left out: only TuneD can evaluate it`,
    );
  if (depth > MAX_STEPS)
    return fail(merge, include, `a chain of more than ${MAX_STEPS} includes, which is the limit`);
  const including = include.file ?? '';
  const standard = PROFILE_DIRECTORIES.map((directory) =>
    join(rootOf(including) ?? '/', directory),
  );
  const directories =
    rootOf(including) === undefined ? [join(dirname(including), '..'), ...standard] : standard;
  const candidates = directories
    .map((directory) => join(directory, basename(name.replace(/^-/, '')), 'tuned.conf'))
    .filter((file) => existsSync(file));
  // A profile may include the vendor's of the same name, and none is read twice.
  const file = candidates.find((candidate) => !merge.seen.has(resolve(candidate)));
  try {
    if (file !== undefined) mergeProfile(merge, { file, raw: readUserFile(file) }, depth);
    else if (candidates.length > 0) skip(merge, include, `the profile ${name} is included already`);
    else if (!name.startsWith('-'))
      fail(
        merge,
        include,
        `cannot find the profile "${excerpt(name)}" beside this one, or in etc/tuned or usr/lib/tuned`,
      );
  } catch (error) {
    if (!isSystemError(error)) throw error;
    fail(merge, include, `cannot read ${file ?? name}: ${causeOf(error)}`);
  }
}

/** The root of the tree that a profile is installed in, if it is installed. */
function rootOf(file: string): string | undefined {
  return /^(.*\/)(?:etc|usr\/lib)\/tuned\/(?:profiles\/)?[^/]+\/[^/]+$/.exec(resolve(file))?.[1];
}

function readVariables(section: Section | undefined, root = '/'): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [name, { value }] of section?.options ?? []) {
    // A file that cannot be read shows as soon as one of its variables is used.
    const included =
      name === 'include' ? (attempt(() => readUserFile(join(root, value))) ?? '') : undefined;
    const entries =
      included === undefined
        ? [[name, value]]
        : Object.entries(parseIni(decodeDocument(included).text));
    for (const [variable = '', text] of entries)
      variables.set(variable, expand(String(text), variables));
  }
  return variables;
}

/** Replaces the variables that are known. Functions, and a value that would run away, stay. */
function expand(text: string, variables: ReadonlyMap<string, string>): string {
  return text.replace(/\$\{(\w+)\}/g, (reference, name: string) => {
    const value = variables.get(name);
    return value !== undefined && value.length * text.length < 2 ** 22 ? value : reference;
  });
}

function addSetting(
  merge: Merge,
  typedKey: string,
  option: Option,
  variables: ReadonlyMap<string, string>,
): void {
  const text = expand(option.value.replace(/^"(.*)"$/, '$1'), variables);
  if (`${typedKey}${text}`.includes('${')) {
    return skip(
      merge,
      option,
      `${excerpt(typedKey)} was left out: only TuneD can evaluate ${excerpt(option.value)}`,
    );
  }
  const [, sign, limit] = /^([<>])\s*(-?\d+)$/.exec(text) ?? [];
  merge.directives.push({
    kind: 'assignment',
    key: normalizeKey(typedKey),
    value: limit ?? text,
    optional: false,
    ...(sign && { bound: sign === '>' ? 'at-least' : 'at-most' }),
    file: option.file,
    line: option.line,
  });
}
