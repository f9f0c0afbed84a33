/** Why the programs that the unit runs as root may be missing at boot, or not to be trusted. */
import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import type { Backend } from '../backends/backend.js';
import { resolveLinks } from '../backends/links.js';
import { attempt } from '../base/errors.js';
import { displayPath } from '../conf/search-path.js';
import { unescapeOctal } from '../procfs/octal.js';
import type { Launch } from './unit.js';

/** The initial RAM disk mounts these before systemd starts. */
const EARLY_MOUNTS = ['/', '/usr'];

export function hazardsOf(backend: Backend, { node, tool }: Launch): string[] {
  const late = mountPoints(backend).filter((point) => !EARLY_MOUNTS.includes(point));
  const hazardsIn = (program: string, flag: string, ...loaded: string[]): string[] => {
    const path = program.slice(1);
    const way = wayTo(backend, path);
    const beside = posix.dirname(way.at(-1) ?? path);
    const mount = late.find((point) => way.includes(point.slice(1)));
    const open = [...way, ...loaded.flatMap((file) => wayTo(backend, `${beside}/${file}`))].find(
      (step) => othersCanWrite(backend, step),
    );
    return [
      attempt(() => backend.stat(path))?.kind !== 'file' &&
        `${program} is not on the target; install it there, or name it with ${flag}`,
      mount &&
        `${program} lies on ${mount}, which may not be mounted that early in the boot; install it on the root file system`,
      open &&
        `root will run ${program} at boot, but other accounts can write /${open}; install it where only root can`,
    ].filter((hazard) => typeof hazard === 'string');
  };
  if (node === undefined) return hazardsIn(tool, '--tool');
  return [...hazardsIn(node, '--node'), ...hazardsIn(tool, '--tool', '../dist/cli/launch.cjs')];
}

/** Every directory and link that is passed on the way to a file, and the file. */
function wayTo(backend: Backend, path: string): string[] {
  const way: string[] = [];
  const readLink = (step: string): string | undefined => {
    way.push(step);
    return backend.readLink(step);
  };
  attempt(() => resolveLinks({ readLink }, path));
  return way;
}

/** Those that are planned and those that are there now. Both files write a space as `\040`. */
function mountPoints(backend: Backend): string[] {
  return ['etc/fstab', 'proc/mounts']
    .flatMap((path) => [
      ...(attempt(() => backend.read(path)) ?? '').matchAll(/^[ \t]*[^#\s]\S*[ \t]+(\/\S*)/gm),
    ])
    .map(([, point = '']) => unescapeOctal(point).replace(/(?<=.)\/$/, ''));
}

const [STICKY, GROUP_WRITE, WORLD_WRITE] = [0o1000, 0o020, 0o002];

/** A backend does not tell owners, so this looks at its files, if it has any on this computer. */
function othersCanWrite(backend: Backend, path: string): boolean {
  if (backend.root === undefined) return false;
  const stats = attempt(() => lstatSync(displayPath(backend, path)));
  if (!stats || stats.isSymbolicLink()) return false;
  const { uid, gid, mode } = stats;
  // In a sticky directory, such as /tmp, nobody can replace what belongs to root.
  if (stats.isDirectory() && mode & STICKY) return uid !== 0;
  return uid !== 0 || (mode & (gid === 0 ? WORLD_WRITE : WORLD_WRITE | GROUP_WRITE)) !== 0;
}
