/**
 * Finds settings files. cosmiconfig's own search is not used: merely creating it runs
 * `.config/config.js` from the working directory, and this tool runs under sudo.
 */
import { existsSync, lstatSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { readRegularFile } from '../../backends/disk/read.js';
import { attempt } from '../../base/errors.js';
import { MAX_FILE_BYTES } from '../../base/limits.js';
import { warn } from '../output.js';

const EXTENSIONS = ['', '.json', '.yaml', '.yml', '.ini'];
const PROJECT_NAMES = [...EXTENSIONS.map((extension) => `.sysknobrc${extension}`), 'package.json'];
const GLOBAL_NAMES = EXTENSIONS.map((extension) => `config${extension}`);

/** The project's, the user's and the machine's settings file, strongest first, where they exist. */
export function findSettingsFiles(): string[] {
  const { XDG_CONFIG_HOME: xdg = '', HOME: home } = process.env;
  const userDirectory = isAbsolute(xdg) ? xdg : home && join(home, '.config');
  return [
    findInProject(),
    userDirectory && findIn(join(userDirectory, 'sysknob'), GLOBAL_NAMES),
    findIn('/etc/sysknob', GLOBAL_NAMES),
  ].filter((file): file is string => Boolean(file));
}

function findInProject(): string | undefined {
  let directory = attempt(() => process.cwd());
  while (directory !== undefined) {
    const file = findIn(directory, PROJECT_NAMES);
    if (file) return file;
    directory = dirname(directory) === directory ? undefined : dirname(directory);
  }
  return undefined;
}

function findIn(directory: string, names: readonly string[]): string | undefined {
  const prefix = directory.endsWith('/') ? directory : `${directory}/`;
  const name = names.find(
    (candidate) => holdsSettings(prefix + candidate) && isTrusted(prefix + candidate),
  );
  return name && prefix + name;
}

function holdsSettings(file: string): boolean {
  if (!existsSync(file) || !statSync(file).isFile()) return false;
  if (!file.endsWith('/package.json')) return true;
  const text = attempt(() => readRegularFile(file, MAX_FILE_BYTES)) ?? '';
  try {
    return 'sysknob' in JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    // A broken package.json matters only if it has settings: they may keep writes off the kernel.
    return /"sysknob"\s*:\s*\{/.test(text);
  }
}

function isTrusted(file: string): boolean {
  const caller = process.geteuid?.();
  if (caller === undefined) return true;
  const stats = statSync(file);
  const stranger = [stats, lstatSync(file)].find(({ uid }) => uid !== 0 && uid !== caller);
  if (stranger)
    warn(`ignoring ${file}: it is owned by user ${stranger.uid}; name it with --config to use it`);
  else if (stats.mode & 0o002) warn(`ignoring ${file}: it is world-writable; run chmod o-w on it`);
  else return true;
  return false;
}
