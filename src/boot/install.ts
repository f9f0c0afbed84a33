/** Installing and removing the unit. A file that sysknob did not write is never touched. */
import type { Backend } from '../backends/backend.js';
import { attempt, describeError, hasCode, SysknobError } from '../base/errors.js';
import { displayPath } from '../conf/search-path.js';
import { hazardsOf } from './hazards.js';
import { systemctl } from './systemd.js';
import {
  LINK_PATH,
  formatUnit,
  isOurs,
  type Launch,
  RESTART_LINK,
  UNIT,
  UNIT_PATH,
} from './unit.js';

export interface FileChange {
  readonly file: string;
  readonly status: 'created' | 'updated' | 'removed' | 'unchanged';
}

export interface UnitChange {
  /** The unit, and the link that enables it. */
  readonly files: readonly FileChange[];
  /** The link by which `systemd-sysctl` starts it; null if there was none to remove. */
  readonly restartLink: FileChange | null;
  readonly warnings: readonly string[];
}

const LINKS = [LINK_PATH, RESTART_LINK];

/** Where a distribution's package would put a unit, which ours would hide. */
const VENDOR_UNITS = ['usr/local/lib', 'usr/lib', 'lib'].map(
  (prefix) => `${prefix}/systemd/system/${UNIT}`,
);

export async function installUnit(
  backend: Backend,
  launch: Launch,
): Promise<UnitChange & { readonly unit: string }> {
  const unit = formatUnit(launch);
  const before = ownUnit(backend);
  const unlinked = LINKS.filter((path) => !isOwnLink(backend, path));
  const vendor = VENDOR_UNITS.find((path) => backend.stat(path));
  if (vendor !== undefined) {
    throw new SysknobError(
      `${displayPath(backend, vendor)} belongs to a package; enable that one: systemctl enable ${UNIT}`,
    );
  }

  await edit(backend, UNIT_PATH, (text) => {
    if (text !== undefined && !isOurs(text)) throw notOurs(backend, UNIT_PATH);
    return text === unit ? undefined : unit;
  });
  for (const path of unlinked) await edit(backend, path, () => ({ link: `/${UNIT_PATH}` }));

  const isChange = before !== unit || unlinked.length > 0;
  const warnings = [...hazardsOf(backend, launch), ...(isChange ? denials(backend) : [])];
  const reload = await systemctl(backend, 'daemon-reload');
  if (reload && 'error' in reload) warnings.push(reload.error);
  if (!reload && backend.host)
    warnings.push(
      'systemd is not running here; under another init, have it run: sysknob load --system --live',
    );
  const status = before === undefined ? 'created' : before === unit ? 'unchanged' : 'updated';
  const linkChange = (path: string): FileChange => ({
    file: displayPath(backend, path),
    status: unlinked.includes(path) ? 'created' : 'unchanged',
  });
  const files: FileChange[] = [
    { file: displayPath(backend, UNIT_PATH), status },
    linkChange(LINK_PATH),
  ];
  return { files, restartLink: linkChange(RESTART_LINK), warnings, unit };
}

/** The kernel keeps its values. */
export async function removeUnit(backend: Backend): Promise<UnitChange> {
  const isInstalled = ownUnit(backend) !== undefined;
  const paths = [
    ...LINKS.filter((path) => isOwnLink(backend, path)),
    ...(isInstalled ? [UNIT_PATH] : []),
  ];
  for (const path of paths) await edit(backend, path, () => null);
  if (isInstalled) {
    // These make systemd forget the last run. They fail, and rightly, if there was none.
    await systemctl(backend, 'stop', UNIT);
    await systemctl(backend, 'reset-failed', UNIT);
  }
  const reload = paths.length > 0 ? await systemctl(backend, 'daemon-reload') : undefined;
  const removal = (path: string): FileChange => ({
    file: displayPath(backend, path),
    status: 'removed',
  });
  return {
    files: paths.filter((path) => path !== RESTART_LINK).map(removal),
    restartLink: paths.includes(RESTART_LINK) ? removal(RESTART_LINK) : null,
    warnings: [
      ...(reload && 'error' in reload ? [reload.error] : []),
      ...(paths.length > 0 ? denials(backend) : []),
    ],
  };
}

/** The unit's text, if it is installed. Throws if something else has its name. */
export function ownUnit(backend: Backend): string | undefined {
  const link = attempt(() => backend.readLink(UNIT_PATH), 'ENOENT');
  if (link === '/dev/null')
    throw new SysknobError(`${UNIT} is masked; first run: systemctl unmask ${UNIT}`);
  const text = attempt(() => backend.read(UNIT_PATH), 'ENOENT');
  if (link !== undefined || (text !== undefined && !isOurs(text)))
    throw notOurs(backend, UNIT_PATH);
  return text;
}

/** Whether this link leads to the unit. Throws if its name is taken by something else. */
export function isOwnLink(backend: Backend, path: string): boolean {
  const link = attempt(() => backend.readLink(path), 'ENOENT');
  if (link === `/${UNIT_PATH}` || link === `../${UNIT}`) return true;
  if (link !== undefined || backend.stat(path)) throw notOurs(backend, path);
  return false;
}

/** A dry run shows the unit to anybody, and says so if this account could not make the change. */
function denials(backend: Backend): string[] {
  try {
    backend.requireAccess?.(UNIT_PATH);
    return [];
  } catch (error) {
    return [`without --dry-run this would fail: ${describeError(error)}`];
  }
}

function notOurs(backend: Backend, path: string): Error {
  return new SysknobError(
    `${displayPath(backend, path)} was not written by sysknob, and is left alone; move it away first`,
  );
}

async function edit(
  backend: Backend,
  ...[path, change]: Parameters<Backend['edit']>
): Promise<void> {
  try {
    await backend.edit(path, change);
  } catch (error) {
    if (!hasCode(error, 'EACCES', 'EPERM')) throw error;
    throw new SysknobError(
      `${displayPath(backend, path)}: permission denied; use sudo, or try it with --dry-run`,
    );
  }
}
