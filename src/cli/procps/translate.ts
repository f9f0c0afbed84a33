/** procps `sysctl`'s options, as calls of sysknob's own commands. */
import { readdirSync, existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { attempt, SysknobError, UsageError } from '../../base/errors.js';
import { expandBraces, expandPath, hasWildcard } from '../../base/wildcard.js';
import type { OptionName, ProcpsCall } from './options.js';

export { parseProcpsCall } from './options.js';

export interface Call {
  readonly command: 'get' | 'list' | 'set' | 'load';
  readonly argv: readonly string[];
}

const SHARED: readonly OptionName[] = [
  'snapshot',
  'enter',
  'netns',
  'config',
  'live',
  'json',
  'values',
  'names',
  'binary',
];

/** The options that mean something to each command, under the same names. */
const PASSED: Readonly<Record<Call['command'], readonly OptionName[]>> = {
  get: [...SHARED, 'ignore', 'pattern', 'deprecated'],
  list: [...SHARED, 'pattern', 'deprecated'],
  set: [...SHARED, 'ignore', 'quiet', 'dry-run'],
  load: [...SHARED, 'ignore', 'pattern', 'quiet', 'dry-run', 'system'],
};

/** Reads and writes can alternate on one command line, so there can be several calls. */
export function translate({ options, operands }: ProcpsCall): Call[] {
  const call = (command: Call['command'], words: readonly string[]): Call => {
    const flags = PASSED[command]
      .filter((name) => options.has(name))
      .flatMap((name) => [`--${name}`, options.get(name) ?? []].flat());
    return { command, argv: [...flags, '--', ...words] };
  };

  if (options.has('system')) return [call('load', [])];
  if (options.has('all')) return [call('list', [])];
  if (options.has('load'))
    return [call('load', [options.get('load') ?? [], operands].flat().flatMap(expandFiles))];
  if (operands.length === 0) throw new SysknobError('no keys were named; see sysknob --help');
  if (options.has('names') && options.has('quiet'))
    throw new SysknobError('-N and -q cannot be used together');

  const runs: { command: 'get' | 'set'; words: string[] }[] = [];
  for (const word of operands) {
    const command = options.has('write') || word.includes('=') ? 'set' : 'get';
    if (runs.at(-1)?.command !== command) runs.push({ command, words: [] });
    runs.at(-1)?.words.push(word);
  }
  if (runs.length > 1 && options.has('json'))
    throw new UsageError('--json cannot mix reads and writes');
  return runs.map(({ command, words }) => call(command, words));
}

/** procps expands `~`, braces and wildcards in a file's name itself. */
function expandFiles(pattern: string): string[] {
  const namesIn = (directory: string): string[] =>
    attempt(() => readdirSync(`${directory}/`).sort()) ?? [];
  return expandBraces(pattern.replace(/^~(?=\/)/, homedir)).flatMap((name) => {
    if (!hasWildcard(name)) return name;
    const matches = name.startsWith('/')
      ? expandPath('', name.slice(1), namesIn)
      : expandPath('.', name, namesIn).map((path) => path.slice(2));
    const files = matches.filter((file) => existsSync(file));
    return files.length > 0 ? files : name;
  });
}
