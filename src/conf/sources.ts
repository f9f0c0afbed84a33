/** From files to what they ask for. A file that cannot be read is one more bad line. */
import type { Backend } from '../backends/backend.js';
import { type Config, joinConfigs, parseConfig } from './config.js';
import { hasSysctlName, isPlainSettings, kindOf, notSysctl } from './kind.js';
import type { Line } from './lines.js';
import { type Opened, openTargetFile } from './opened.js';
import { bootFiles, type Loader } from './search-path.js';
import { readTunedProfile } from './tuned/profile.js';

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
    !isPlainSettings(kind) &&
    !hasSysctlName(opened.file) &&
    config.directives.some((each) => each.kind === 'fault' || !each.key.includes('.'));
  return isMistaken ? refusal(notSysctl(kind)) : config;
}
