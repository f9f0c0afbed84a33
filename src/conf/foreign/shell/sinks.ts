/** The places where a script's output becomes a setting. */
import { pathToKey } from '../../../kernel/key.js';
import { type Context, endSequence, isSysctlFilePath, report } from '../collector.js';
import { type Passage, UNKNOWN } from '../passage.js';
import { readSysctlText } from '../sysctl-text.js';
import { type Directory, resolved } from './directory.js';
import type { Argument } from './words.js';

export type Sink =
  | { readonly kind: 'key'; readonly key: string; readonly line: number }
  | { readonly kind: 'file'; readonly path: string; readonly isReplaced: boolean }
  | { readonly kind: 'script'; readonly path: string };

export interface ShellContext extends Context {
  /** Where standard output goes. */
  readonly stdout?: readonly Sink[];
  /** What each variable was last given, as written. It tells only what kind of place a path is. */
  readonly variables?: Map<string, string>;
  readonly directory?: Directory;
}

const PROC_SYS = /\/+proc\/+sys\/+(.+)/s;

export function sinksAt(given: Argument, context: ShellContext, isReplaced: boolean): Sink[] {
  const path = resolved(given, context.directory);
  const { text, written = text } = path;
  const line = path.lineAt(text.length - 1);
  const below = PROC_SYS.exec(text)?.[1];
  // What is mounted there is a file system of its own, and holds no keys.
  if (below?.startsWith('fs/binfmt_misc')) return [];
  if (below !== undefined)
    return [{ kind: 'key', key: pathToKey(`proc/sys/${below.replace(/\/+/g, '/')}`), line }];
  const likely = withVariables(written, context);
  if (isSysctlFilePath(text) || isSysctlFilePath(likely))
    return [{ kind: 'file', path: written, isReplaced }];
  if (/(?:\brc\.local|\.sh)$/.test(likely)) return [{ kind: 'script', path: written }];
  return PROC_SYS.test(likely) ? [{ kind: 'key', key: UNKNOWN, line }] : [];
}

/** A path as it probably is. Nothing is judged by it, since a variable can change. */
export function withVariables(written: string, { variables }: ShellContext): string {
  return written
    .replace(/\$\{(\w+)\}|\$(\w+)/g, (all, braced?: string, bare?: string) => {
      return variables?.get(braced ?? bare ?? '') ?? all;
    })
    .replace(/["']/g, '')
    .replace(/(?<=\.conf)\}$/, '');
}

export function write(text: Passage, sinks: readonly Sink[], context: Context): void {
  for (const sink of sinks) {
    if (sink.kind === 'key') {
      const value = text.text.trim();
      report(context, sink.line, { kind: 'setting', key: sink.key, value });
    } else if (sink.kind === 'file') {
      if (sink.isReplaced) endSequence(context);
      readSysctlText(text, { ...context, path: sink.path });
    }
  }
}
