/** The rules of udev and modprobe that apply the files again when an interface or a module appears. */
import type { Backend } from '../../backends/backend.js';
import { compileWildcard } from '../../base/wildcard.js';
import { filesIn, linesOf, textOf } from './evidence.js';
import { moduleName } from './modules.js';

/** systemd's own rules, which hold the one for interfaces. */
const SYSTEMD_RULES = '/99-systemd.rules';

const udevRules = (backend: Backend): string[] => filesIn(backend, 'udev/rules.d', '.rules');
const modprobeRules = (backend: Backend): string[] => filesIn(backend, 'modprobe.d', '.conf');

/** The files that the answers below depend on. */
export function hookFiles(backend: Backend): string[] {
  return [...udevRules(backend), ...modprobeRules(backend)].filter(
    (path) => path.endsWith(SYSTEMD_RULES) || textOf(backend, path).includes('sysctl'),
  );
}

/** Whether udev runs `systemd-sysctl` for each new interface, as it does unless it was told not to. */
export function rerunsForInterfaces(backend: Backend): boolean {
  const path = udevRules(backend).find((each) => each.endsWith(SYSTEMD_RULES));
  return path === undefined || linesOf(backend, path).some((line) => line.includes('sysctl'));
}

/** A test of whether the files are applied again once a module is loaded. */
export function rerunsForModules(backend: Backend): (module: string) => boolean {
  const patterns = hookFiles(backend)
    .flatMap((path) => linesOf(backend, path))
    .flatMap((line) => {
      const isUdevs = /SUBSYSTEM=="module"/.test(line) && /RUN.*=".*sysctl/.test(line);
      if (isUdevs) return (/KERNEL=="([^"]*)"/.exec(line)?.[1] ?? '*').split('|');
      return /^install\s+(\S+)\s.*sysctl/.exec(line)?.slice(1).map(moduleName) ?? [];
    })
    .map((pattern) => compileWildcard(pattern));
  return (module) => patterns.some((matches) => matches(module));
}
