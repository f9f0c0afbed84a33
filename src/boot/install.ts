/** Installing and removing the unit. A file that sysknob did not write is never touched. */
import type { Backend } from '../backends/backend.js';
import { attempt, hasCode, SysknobError } from '../base/errors.js';
import { displayPath } from '../conf/search-path.js';
import { hazardsOf } from './hazards.js';
import { systemctl } from './systemd.js';
import { formatUnit, isOurs, type Launch, LINK_PATH, UNIT, UNIT_PATH } from './unit.js';

export interface FileChange {
  readonly file: string;
  readonly status: 'created' | 'updated' | 'removed' | 'unchanged';
}

export interface UnitChange {
  readonly files: readonly FileChange[];
  readonly warnings: readonly string[];
}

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
  const isLinked = hasOwnLink(backend);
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
  if (!isLinked) await edit(backend, LINK_PATH, () => ({ link: `/${UNIT_PATH}` }));

  const warnings = hazardsOf(backend, launch);
  const reload = await systemctl(backend, 'daemon-reload');
  if (reload && 'error' in reload) warnings.push(reload.error);
  if (!reload && backend.host)
    warnings.push(
      'systemd is not running here; under another init, have it run: sysknob load --system --live',
    );
  const status = before === undefined ? 'created' : before === unit ? 'unchanged' : 'updated';
  const files: FileChange[] = [
    { file: displayPath(backend, UNIT_PATH), status },
    { file: displayPath(backend, LINK_PATH), status: isLinked ? 'unchanged' : 'created' },
  ];
  return { files, warnings, unit };
}

/** The kernel keeps its values. */
export async function removeUnit(backend: Backend): Promise<UnitChange> {
  const isInstalled = ownUnit(backend) !== undefined;
  const paths = [...(hasOwnLink(backend) ? [LINK_PATH] : []), ...(isInstalled ? [UNIT_PATH] : [])];
  for (const path of paths) await edit(backend, path, () => null);
  if (isInstalled) {
    // These make systemd forget the last run. They fail, and rightly, if there was none.
    await systemctl(backend, 'stop', UNIT);
    await systemctl(backend, 'reset-failed', UNIT);
  }
  const reload = paths.length > 0 ? await systemctl(backend, 'daemon-reload') : undefined;
  return {
    files: paths.map((path) => ({ file: displayPath(backend, path), status: 'removed' })),
    warnings: reload && 'error' in reload ? [reload.error] : [],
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

/** Whether the unit is enabled. Throws if the link's name is taken by something else. */
export function hasOwnLink(backend: Backend): boolean {
  const link = attempt(() => backend.readLink(LINK_PATH), 'ENOENT');
  if (link === `/${UNIT_PATH}` || link === `../${UNIT}`) return true;
  if (link !== undefined || backend.stat(LINK_PATH)) throw notOurs(backend, LINK_PATH);
  return false;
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
