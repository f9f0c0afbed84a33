import { basename, dirname, extname, resolve } from 'node:path';
import { defaultLoadersSync } from 'cosmiconfig';
import { parse as parseIni } from 'ini';
import { causeOf, SysknobError, UsageError } from '../../base/errors.js';
import { didYouMean, nearest } from '../../base/nearest.js';
import { decodeDocument } from '../../conf/encoding.js';
import { requireText } from '../../conf/kind.js';
import { plainSpaces } from '../../conf/lines.js';
import { readUserFile } from '../../conf/user-file.js';
import { warn } from '../output.js';
import type { Settings } from './fields.js';

type Parser = (file: string, text: string) => unknown;

const json: Parser = defaultLoadersSync['.json'];
const yaml: Parser = defaultLoadersSync['.yaml'];
const ini: Parser = (_file, text) => {
  const { sysknob, ...outside } = parseIni(text);
  return { ...outside, ...sysknob } as unknown;
};

/** Data formats only: no settings file is ever executed. */
const PARSERS: Readonly<Record<string, Parser>> = {
  '.json': json,
  '.yaml': yaml,
  '.yml': yaml,
  '.ini': ini,
  // YAML covers JSON too.
  '': (file, text) => (/^\s*(?:\[\w+\]\s*$|[\w[\]-]+\s*=)/m.test(text) ? ini : yaml)(file, text),
};

/** Each setting's reader, which gives undefined for a value that it cannot take. */
const READERS: {
  readonly [Name in keyof Settings]-?: readonly [
    wanted: string,
    read: (value: unknown, file: string) => Settings[Name],
  ];
} = {
  snapshot: [
    'a directory',
    (value, file) => (isText(value) ? resolve(dirname(file), value) : undefined),
  ],
  loader: [
    'procps or systemd',
    (value) => (value === 'procps' || value === 'systemd' ? value : undefined),
  ],
  persistFile: ['a path', (value) => (isText(value) ? value : undefined)],
  disableRules: [
    'a list of rule ids',
    (value) => {
      const ids: unknown =
        typeof value === 'string' ? value.split(/[\s,]+/).filter(Boolean) : value;
      return Array.isArray(ids) && ids.every(isText) ? ids : undefined;
    },
  ],
};

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}

export function readSettingsFile(file: string): Settings {
  const settings: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(parseFile(file))) {
    if (!Object.hasOwn(READERS, name)) {
      const hint = didYouMean(nearest(name, Object.keys(READERS)));
      // A mistyped `snapshot` must not send a write to the live kernel.
      if (hint) throw new SysknobError(`${file}: unknown setting "${name}"${hint}`);
      // Nor must one that is nested, or written in another format's syntax.
      if (/^snapshot\b/.test(name) || Object.hasOwn(Object(value) as object, 'snapshot')) {
        throw new SysknobError(
          `${file}: unknown setting "${name}"; "snapshot" must be a setting of its own, at the top level`,
        );
      }
      warn(`${file}: ignoring the unknown setting "${name}"`);
      continue;
    }
    const [wanted, read] = READERS[name as keyof Settings];
    settings[name] = read(value, file);
    if (settings[name] === undefined)
      throw new SysknobError(`${file}: "${name}" must be ${wanted}`);
  }
  return settings;
}

function parseFile(file: string): object {
  if (file === '') throw new UsageError('the name of the settings file is empty');
  const parse = PARSERS[extname(file).toLowerCase()];
  if (!parse) throw new SysknobError(`${file}: settings must be in a .json, .yaml or .ini file`);
  const source = { file, raw: readUserFile(file) };
  requireText(source, 'a settings file');
  const text = plainSpaces(decodeDocument(source.raw).text);
  let data: unknown;
  try {
    data = text.trim() === '' ? {} : parse(file, text);
  } catch (error) {
    const cause =
      causeOf(error)
        .replace(/^\w+ Error in .*\n/, '')
        .split('\n', 1)[0] ?? '';
    throw new SysknobError(`${file}: cannot be parsed: ${cause}`);
  }
  if (basename(file) === 'package.json') data = (data as { sysknob?: unknown }).sysknob;
  data ??= {};
  if (typeof data === 'object' && !Array.isArray(data)) return data as object;
  throw new SysknobError(`${file}: settings must be names with values, such as "snapshot: DIR"`);
}
