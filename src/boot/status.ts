import type { Backend } from '../backends/backend.js';
import { displayPath, type Loader } from '../conf/search-path.js';
import { type Comparison, diff } from '../diff/diff.js';
import { bootSide, machineSide } from '../diff/side.js';
import { SYSCTL_ROOT } from '../kernel/key.js';
import { hazardsOf } from './hazards.js';
import { isOwnLink, ownUnit } from './install.js';
import { type LastRun, lastRun } from './systemd.js';
import { LINK_PATH, parseUnit, RESTART_LINK, UNIT_PATH } from './unit.js';

export interface BootStatus {
  /** It is enabled, its last run did not fail, and nothing has drifted. */
  readonly ok: boolean;
  readonly file: string;
  readonly installed: boolean;
  readonly enabled: boolean;
  /** Null if there is no running systemd to ask. */
  readonly lastRun: LastRun | null;
  /** Null for an image, which has no kernel. */
  readonly drift: Comparison | null;
  readonly warnings: readonly string[];
}

const NOT_RESTARTED =
  'once the unit has failed, restarting systemd-sysctl does not run it again; run: sysknob boot install';

export async function bootStatus(backend: Backend, loader?: Loader): Promise<BootStatus> {
  const unit = ownUnit(backend);
  const installed = unit !== undefined;
  const enabled = installed && isOwnLink(backend, LINK_PATH);
  const launch = parseUnit(unit ?? '');
  const run = installed ? await lastRun(backend) : null;
  const drift = backend.stat(SYSCTL_ROOT)
    ? await diff(bootSide(backend, loader), machineSide(backend))
    : null;
  return {
    ok: enabled && run?.outcome !== 'failed' && drift?.ok !== false,
    file: displayPath(backend, UNIT_PATH),
    installed,
    enabled,
    lastRun: run,
    drift,
    warnings: [
      ...(launch ? hazardsOf(backend, launch) : []),
      ...(enabled && !isOwnLink(backend, RESTART_LINK) ? [NOT_RESTARTED] : []),
    ],
  };
}
