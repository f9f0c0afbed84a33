/** The text of the systemd unit. */
import { SysknobError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { type Loader, LOADERS } from '../conf/search-path.js';
import { LOADER_UNIT, OWN_UNIT, UNIT_DIRECTORY } from '../sysctl/boot/systemd.js';

export const UNIT = OWN_UNIT;
export const UNIT_PATH = `${UNIT_DIRECTORY}/${UNIT}`;

/** The links that `systemctl enable` would make. The first starts the unit at boot. */
export const LINK_PATH = `${UNIT_DIRECTORY}/sysinit.target.wants/${UNIT}`;
/** `PartOf=` restarts only a unit that is active. This link starts one that has failed. */
export const RESTART_LINK = `${UNIT_DIRECTORY}/${LOADER_UNIT}.wants/${UNIT}`;

const MARK = '# Written by "sysknob boot install".';

/** What the unit runs. The paths are absolute, on the target. */
export interface Launch {
  /** The standalone executable needs none. */
  readonly node?: string;
  readonly tool: string;
  readonly loader: Loader;
}

export function isOurs(text: string): boolean {
  return text.startsWith(MARK);
}

export function formatUnit({ node, tool, loader }: Launch): string {
  // With --live and --loader, neither a settings file nor the environment has a say.
  const flags = `--system --live --loader ${loader}`;
  const command =
    node === undefined
      ? quoteProgram(tool, '--tool')
      : `${quoteProgram(node, '--node')} ${quoteArgument(tool)}`;
  return `${MARK} Change it with "systemctl edit ${UNIT}".

[Unit]
Description=Apply kernel settings with sysknob
DefaultDependencies=no
After=systemd-modules-load.service systemd-sysctl.service
# Restarting systemd-sysctl can undo these settings, so it restarts this unit too.
PartOf=systemd-sysctl.service
Before=sysinit.target shutdown.target
Conflicts=shutdown.target
ConditionPathIsReadWrite=/proc/sys/net/

[Service]
Type=oneshot
RemainAfterExit=yes
ExecStart=${command} load ${flags}
UnsetEnvironment=${node === undefined ? 'BUN_OPTIONS BUN_BE_BUN' : 'NODE_OPTIONS'}
SyslogIdentifier=sysknob
# The unit is wanted, not required: the boot goes on if it fails or runs out of time.
TimeoutSec=30s

[Install]
WantedBy=sysinit.target systemd-sysctl.service
`;
}

function quote(path: string): string {
  if (printable(path) !== path)
    throw new SysknobError(`${path}: a unit cannot hold this path; move it to a plainer one`);
  return `"${path.replace(/["\\]/g, '\\$&').replaceAll('%', '%%')}"`;
}

/** systemd expands no variables in the program's path, and refuses quotes and backslashes there. */
function quoteProgram(path: string, flag: string): string {
  if (/["'\\]/.test(path))
    throw new SysknobError(
      `${path}: systemd runs no program with a quote or backslash in its path; name a link to it with ${flag}`,
    );
  return quote(path);
}

function quoteArgument(path: string): string {
  return quote(path).replaceAll('$', () => '$$');
}

const EXEC_START = /^ExecStart="([^"]+)"(?: "((?:[^"\\]|\\.)+)")? load .*--loader (\w+)/m;

/** The reverse of {@link formatUnit}. Undefined if somebody has rewritten the command. */
export function parseUnit(text: string): Launch | undefined {
  const [, quoted, script, name] = EXEC_START.exec(text) ?? [];
  const loader = LOADERS.find((each) => each === name);
  if (quoted === undefined || !loader) return undefined;
  const program = quoted.replaceAll('%%', '%');
  if (script === undefined) return { tool: program, loader };
  const tool = script.replace(/\\.|%%|\$\$/g, (escape) => escape.charAt(1));
  return { node: program, tool, loader };
}
