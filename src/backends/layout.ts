/** How a directory or an archive holds a machine's files: people copy more or less of the root. */
import { attempt } from '../base/errors.js';
import { SYSCTL_ROOT } from '../kernel/key.js';
import type { Entry } from './backend.js';
import { isSwapSign } from './disk/draft.js';
import { MANIFEST_FILE } from './manifest.js';
import type { Store } from './store.js';

export interface Layout {
  /** The directories that only wrap the tree, each with a slash after it. */
  readonly wrapper: string;
  /**
   * - `root`: a machine's root.
   * - `image`: the root of a machine that is not running, so with nothing in `proc`.
   * - `proc` and `keys`: a copy of /proc, or of /proc/sys.
   * - `interrupted`: a snapshot whose replacement was begun and not finished.
   */
  readonly kind: 'root' | 'image' | 'proc' | 'keys' | 'interrupted';
}

/** Enough for an archive that was made with the tree's absolute path. */
const MOST_WRAPPERS = 12;

/** Undefined if nothing in the store looks like a part of a machine. */
export function findLayout(store: Store): Layout | undefined {
  for (let depth = 0, wrapper = ''; depth <= MOST_WRAPPERS; depth++) {
    const entriesIn = (path: string): Entry[] => attempt(() => store.list(wrapper + path)) ?? [];
    const entries = entriesIn('');
    const kind = kindOfTree(entries, (name) => entriesIn(name).filter(isVisible));
    if (kind) return { wrapper, kind };
    const [only, second] = entries.filter((each) => each.kind === 'directory' && isVisible(each));
    if (!only || second) break;
    wrapper += `${only.name}/`;
  }
  return undefined;
}

function isVisible({ name }: Entry): boolean {
  return !name.startsWith('.') && name !== '__MACOSX';
}

/** What only a copy of /proc/sys has in each of these sections. /proc has `fs` and `net` too. */
const SECTION_SIGNS = new Map([
  ['kernel', /^(?:osrelease|ostype|hostname|pid_max|panic|sysrq)$/],
  ['vm', /^(?:swappiness|overcommit_memory|dirty_ratio|max_map_count)$/],
  ['net', /^(?:core|ipv4|ipv6)$/],
  ['fs', /^(?:file-max|inotify)$/],
]);

function kindOfTree(
  entries: readonly Entry[],
  entriesIn: (name: string) => Entry[],
): Layout['kind'] | undefined {
  const kinds = new Map(entries.map(({ name, kind }) => [name, kind]));
  // Asking the store about a link would follow it.
  const namesIn = (name: string): string[] =>
    kinds.get(name) === 'directory' ? entriesIn(name).map((entry) => entry.name) : [];
  if (entries.some(({ name }) => isSwapSign(name))) return 'interrupted';
  if (kinds.has(MANIFEST_FILE)) return kinds.has('proc') ? 'root' : 'proc';

  const inProc = namesIn('proc');
  if (inProc.includes('sys') || kinds.get('proc') === 'link') return 'root';
  const isKeys = [...SECTION_SIGNS].some(([section, sign]) =>
    namesIn(section).some((name) => sign.test(name)),
  );
  if (isKeys && !kinds.has('sys')) return 'keys';
  if (inProc.length > 0) return 'root';
  const hasFiles = kinds.get('etc') === 'directory' || namesIn('usr').includes('lib');
  if (kinds.has('proc')) return hasFiles ? 'image' : 'root';
  if (namesIn('sys').length > 0 || kinds.get('sys') === 'link') return 'proc';
  if (!hasFiles) return undefined;
  // Somebody may have put an `etc` in a copy of /proc that lacks `sys`.
  return entries.some(({ name }) => /^(?:\d+|net|meminfo|interrupts)$/.test(name))
    ? 'proc'
    : 'image';
}

/** Where the store has a path of the machine. */
export function storedPath({ wrapper, kind }: Layout, path: string): string {
  const top = kind === 'keys' ? SYSCTL_ROOT : kind === 'proc' ? 'proc' : undefined;
  if (top === undefined || !`${path}/`.startsWith(`${top}/`)) return wrapper + path;
  return wrapper + path.slice(top.length + 1);
}
