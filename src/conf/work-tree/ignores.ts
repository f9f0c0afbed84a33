/**
 * What git ignores, worked out from its files. git itself is not run: a repository's configuration
 * can name commands for it to start, and it refuses a repository of another account.
 */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { readRegularFile } from '../../backends/disk/read.js';
import { attempt } from '../../base/errors.js';
import { MAX_FILE_BYTES } from '../../base/limits.js';
import { trackedPaths } from './tracked.js';

interface List {
  readonly patterns: Ignore;
  /** The length of the path of the directory that they are from. */
  readonly base: number;
}

const OPTIONS = { ignoreCase: false, allowRelativePaths: true };

/** What applies in one directory. */
export interface Ignores {
  /** From the top of the repository, with a slash at its end; empty at the top. */
  readonly path: string;
  /** The weakest first. */
  readonly lists: readonly List[];
  /** The directory is ignored, so only what is tracked counts. */
  readonly isIgnored: boolean;
  readonly tracked: () => ReadonlySet<string>;
}

const NONE: Ignores = { path: '', lists: [], isIgnored: false, tracked: () => new Set() };

const textOf = (file: string): string => attempt(() => readRegularFile(file, MAX_FILE_BYTES)) ?? '';

function withList(ignores: Ignores, file: string): Ignores {
  const text = textOf(file);
  if (text === '') return ignores;
  const patterns = ignore(OPTIONS).add(text);
  return { ...ignores, lists: [...ignores.lists, { patterns, base: ignores.path.length }] };
}

function ofRepository(top: string): Ignores {
  // In a submodule or a second work tree, `.git` is a file that names the directory.
  const own = resolve(top, /^gitdir: (.*)/.exec(textOf(join(top, '.git')))?.[1] ?? '.git');
  const common = resolve(own, textOf(join(own, 'commondir')).trim());
  const home = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git');
  const settings = [join(home, 'config'), join(homedir(), '.gitconfig'), join(common, 'config')]
    .map(textOf)
    .join('\n');
  const named = [...settings.matchAll(/^\s*excludesfile\s*=\s*"?([^"#;\n]*)/gim)]
    .at(-1)?.[1]
    ?.trim();
  const global = named?.replace(/^~(?=\/)/, homedir()) ?? join(home, 'ignore');
  let paths: ReadonlySet<string> | undefined;
  const hashBytes = /^\s*objectformat\s*=\s*sha256/im.test(settings) ? 32 : 20;
  const tracked = (): ReadonlySet<string> =>
    (paths ??= trackedPaths(join(own, 'index'), hashBytes));
  return [resolve(top, global), join(common, 'info/exclude')].reduce(withList, {
    ...NONE,
    tracked,
  });
}

/** What the directories above this one contribute. One that the user names is never left out. */
export function ignoresAbove(directory: string): Ignores {
  let top = directory;
  while (!existsSync(join(top, '.git'))) {
    if (top === dirname(top)) return NONE;
    top = dirname(top);
  }
  let ignores = ofRepository(top);
  for (const name of relative(top, directory).split(sep).filter(Boolean)) {
    ignores = withList(ignores, join(top, ignores.path, '.gitignore'));
    const inner = ignoresFor(ignores, name, true);
    if (!inner) return NONE;
    ignores = inner;
  }
  return ignores;
}

/** What applies in a directory that has entries of these names. */
export function enter(outer: Ignores, directory: string, names: readonly string[]): Ignores {
  const ignores = names.includes('.git') ? ofRepository(directory) : outer;
  return names.includes('.gitignore') ? withList(ignores, join(directory, '.gitignore')) : ignores;
}

function matches({ lists }: Ignores, path: string): boolean {
  for (const { patterns, base } of lists.toReversed()) {
    const { ignored, unignored } = patterns.test(path.slice(base));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** What applies below an entry; undefined if git ignores it. git never ignores what it tracks. */
export function ignoresFor(
  ignores: Ignores,
  name: string,
  isDirectory: boolean,
): Ignores | undefined {
  const path = `${ignores.path}${name}${isDirectory ? '/' : ''}`;
  const isIgnored = ignores.isIgnored || matches(ignores, path);
  if (isIgnored && !ignores.tracked().has(path)) return undefined;
  const lists =
    isDirectory && !isIgnored ? ignores.lists.map((list) => admitting(list, path)) : ignores.lists;
  return { ...ignores, path, lists, isIgnored };
}

/** A list that ignores a directory ignores all below it, so it must hear if another overrules it. */
function admitting(list: List, directory: string): List {
  const path = directory.slice(list.base);
  if (!list.patterns.ignores(path)) return list;
  const exception = `!/${path.replace(/[\\*?[\]]/g, '\\$&')}`;
  return { ...list, patterns: ignore(OPTIONS).add(list.patterns).add(exception) };
}
