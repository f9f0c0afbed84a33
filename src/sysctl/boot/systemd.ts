/** Whether systemd boots the target, which services it starts, and what it hands its loader. */
import type { Backend } from '../../backends/backend.js';
import { realPathOn } from '../../backends/links.js';
import { attempt } from '../../base/errors.js';
import { type Opened, openTargetFile } from '../../conf/opened.js';
import { dropInDirectories, isMask, type Loader, LOADERS } from '../../conf/search-path.js';
import { exists, namesIn, textOf } from './evidence.js';

export const UNIT_DIRECTORY = 'etc/systemd/system';
export const LOADER_UNIT = 'systemd-sysctl.service';
export const OWN_UNIT = 'sysknob.service';

/** Where `systemctl enable` links the services that can write keys. */
const WANTS_DIRECTORIES: readonly string[] = ['multi-user', 'sysinit'].map(
  (target) => `${UNIT_DIRECTORY}/${target}.target.wants`,
);

const VENDOR_DIRECTORIES = ['usr/lib/systemd', 'lib/systemd'];

/** Only a machine with systemd has one of these. */
const UNIT_FILES = [
  ...VENDOR_DIRECTORIES.map((directory) => `${directory}/system/${LOADER_UNIT}`),
  `${UNIT_DIRECTORY}/${LOADER_UNIT}`,
  `${UNIT_DIRECTORY}/${OWN_UNIT}`,
];

/** The loader that the target boots with. One that shows no sign of systemd is taken for procps. */
export function detectLoader(backend: Backend): Loader {
  return hasSystemd(backend) && !isMask(backend, `${UNIT_DIRECTORY}/${LOADER_UNIT}`)
    ? 'systemd'
    : 'procps';
}

function hasSystemd(backend: Backend): boolean {
  if (exists(backend, 'run/systemd/system')) return true;
  // systemd can be installed beside the init that runs.
  const init = realPathOn(backend, 'sbin/init');
  if (init.endsWith('/systemd')) return true;
  if (exists(backend, init)) return false;
  const programs = VENDOR_DIRECTORIES.map((directory) => `${directory}/systemd-sysctl`);
  return [...UNIT_FILES, ...programs].some((path) => exists(backend, path));
}

/** Whether the boot starts this service. Undefined if the target does not show which it starts. */
export function isEnabled(backend: Backend, unit: string): boolean | undefined {
  if (isMask(backend, `${UNIT_DIRECTORY}/${unit}`)) return false;
  const [ordinary = [], early = []] = WANTS_DIRECTORIES.map((path) => namesIn(backend, path));
  if ([...ordinary, ...early].includes(unit)) return true;
  // Under another init, the links that packages make mean nothing.
  return ordinary.length > 0 && hasSystemd(backend) ? false : undefined;
}

/** The loader that sysknob's own unit imitates, if that unit is enabled. */
export function loaderOfOwnUnit(backend: Backend): Loader | undefined {
  if (isEnabled(backend, OWN_UNIT) !== true) return undefined;
  const unit = textOf(backend, `${UNIT_DIRECTORY}/${OWN_UNIT}`);
  const name = /^ExecStart=.* load .*--loader (\w+)/m.exec(unit)?.[1];
  return LOADERS.find((loader) => loader === name);
}

/** The units that the answers above depend on. */
export function unitFiles(backend: Backend): readonly string[] {
  return hasSystemd(backend) ? UNIT_FILES : [];
}

/** The links that enable or mask services. */
export function unitLinks(backend: Backend): string[] {
  const pathsIn = (directory: string): string[] =>
    namesIn(backend, directory).map((name) => `${directory}/${name}`);
  if (!hasSystemd(backend)) return [];
  const masks = pathsIn(UNIT_DIRECTORY).filter((path) => isMask(backend, path));
  return [...WANTS_DIRECTORIES.flatMap(pathsIn), ...masks];
}

export const CREDENTIAL = 'sysctl.extra';

/** As systemd searches. The last is what the loader was handed, however that was arranged. */
const CREDENTIAL_FILES: readonly string[] = [
  'run/credentials/@system',
  ...dropInDirectories('credstore'),
  `run/credentials/${LOADER_UNIT}`,
].map((directory) => `${directory}/${CREDENTIAL}`);

/** The file that `systemd-sysctl` reads after all others. Usually only root can see it. */
export function findCredential(backend: Backend): string | undefined {
  return CREDENTIAL_FILES.find((path) => attempt(() => backend.read(path)) !== undefined);
}

/** The credential, if there is one. Loading only the files would undo it. */
export function openCredential(backend: Backend): Opened[] {
  const path = findCredential(backend);
  return path === undefined ? [] : [openTargetFile(backend, path)];
}
