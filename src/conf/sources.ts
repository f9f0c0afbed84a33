/** From names of files to what they ask for. A file that cannot be read is one more bad line. */
import type { Backend } from '../backends/backend.js';
import { causeOf, hasCode, isSystemError, SysknobError } from '../base/errors.js';
import { type Config, joinConfigs, parseConfig, type Source } from './config.js';
import { hasSysctlName, kindOf, notSysctl } from './kind.js';
import type { Line } from './lines.js';
import { bootFiles, displayPath, isMask, type Loader } from './search-path.js';
import { readTunedProfile } from './tuned/profile.js';
import { readUserFile, STANDARD_INPUT } from './user-file.js';

export interface Unreadable {
  readonly file: string;
  readonly path?: string;
  readonly cause: string;
}

export type Opened = Source | Unreadable;

function open(names: { file: string; path?: string }, read: () => string): Opened {
  try {
    return { ...names, raw: read() };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return { ...names, cause: causeOf(error) };
  }
}

export function openUserFile(file: string): Opened {
  if (file === '') return { file: '""', cause: 'the name is empty' };
  return open({ file: file === STANDARD_INPUT ? '<stdin>' : file }, () => readUserFile(file));
}

/** As {@link openUserFile}, for a file that the command cannot do without. */
export function readUserSource(file: string): Source {
  const opened = openUserFile(file);
  if ('raw' in opened) return opened;
  throw new SysknobError(`${opened.file}: cannot be read: ${opened.cause}`);
}

export function openTargetFile(backend: Backend, path: string): Opened {
  return open({ file: displayPath(backend, path), path }, () => {
    try {
      return backend.read(path);
    } catch (error) {
      if (hasCode(error, 'ENOENT', 'ENXIO') && isMask(backend, path)) return '';
      throw error;
    }
  });
}

/** The files that `loader` reads at boot. systemd passes over links to nothing, and directories. */
export function openBootFiles(backend: Backend, loader: Loader): Opened[] {
  return bootFiles(backend, loader)
    .map((path) => ({ path, opened: openTargetFile(backend, path) }))
    .filter(
      ({ path, opened }) => 'raw' in opened || loader === 'procps' || !isPassedOver(backend, path),
    )
    .map(({ opened }) => opened);
}

/** Whether systemd would skip this boot file without a word. */
export function isPassedOver(backend: Backend, path: string): boolean {
  try {
    return [undefined, 'directory'].includes(backend.stat(path)?.kind);
  } catch {
    return false;
  }
}

/** What these files ask for, together. `keep` can leave lines out. */
export function readConfig(files: readonly Opened[], keep?: (line: Line) => boolean): Config {
  return joinConfigs(files.map((opened) => readFile(opened, opened.path !== undefined, keep)));
}

/** A file of the wrong kind is one fault, and not one for each of its lines. */
export function readFile(opened: Opened, isBoot: boolean, keep?: (line: Line) => boolean): Config {
  const refusal = (message: string): Config => ({
    directives: [{ kind: 'fault', message, file: opened.file, line: null }],
    notices: [],
  });
  if (!('raw' in opened)) return refusal(`cannot be read: ${opened.cause}`);
  const kind = kindOf(opened);
  if (kind.id === 'binary' || kind.id === 'link') return refusal(notSysctl(kind));
  // A boot loader takes any text for a sysctl.conf, and applies what it can of it.
  if (isBoot) return parseConfig(opened, keep);
  if (kind.id === 'tuned') return readTunedProfile(opened);
  const config = parseConfig(opened, keep);
  const isMistaken =
    !['sysctl', 'dump', 'unclear'].includes(kind.id) &&
    !hasSysctlName(opened.file) &&
    config.directives.some((each) => each.kind === 'fault' || !each.key.includes('.'));
  return isMistaken ? refusal(notSysctl(kind)) : config;
}
