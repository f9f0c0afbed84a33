/** Which of the modules that are loaded now will be there when the loader runs. */
import type { Backend } from '../../backends/backend.js';
import { moduleFor } from '../../kernel/catalog.js';
import { COMMAND_LINE, kernelWords } from './command-line.js';
import { filesIn, linesOf, textOf } from './evidence.js';

export const LOADED_MODULES = 'proc/modules';

/** The files that name modules to load before the loader runs, one a line. */
export function moduleLists(backend: Backend): string[] {
  return [
    ...filesIn(backend, 'modules-load.d', '.conf'),
    'etc/modules',
    'etc/initramfs-tools/modules',
  ];
}

/** Hardware or the root file system can bring these in at any time, in the initial RAM disk too. */
const DRIVERS = new Set([
  ...['cdrom', 'i915', 'xe', 'md_mod', 'parport', 'scsi_mod', 'sg', 'mac_hid', 'ipmi_poweroff'],
  ...['xfs', 'fuse', 'binfmt_misc'],
]);

const ALIASES = new Map([['ip_conntrack', 'nf_conntrack']]);

/** To `modprobe`, `-` and `_` are the same. */
export function moduleName(typed: string): string {
  const name = typed.replaceAll('-', '_');
  return ALIASES.get(name) ?? name;
}

export interface Modules {
  /** The module that brings this key, if it is loaded now and is not built in. */
  loadableOf(key: string): string | undefined;
  /** The same, if nothing loads that module before the loader runs. */
  lateOf(key: string): string | undefined;
  /** Whether the target's lists name this module. */
  isListed(module: string): boolean;
}

export function modulesOf(backend: Backend): Modules {
  let users: Map<string, string[]> | undefined;
  let listed: Set<string> | undefined;
  const usersOf = (module: string): string[] | undefined =>
    (users ??= loadedModules(backend)).get(module);
  const isListed = (module: string): boolean => (listed ??= listedModules(backend)).has(module);
  const loadableOf = (key: string): string | undefined => {
    const module = moduleFor(key);
    return module !== undefined && usersOf(module) ? module : undefined;
  };
  return {
    loadableOf,
    isListed,
    lateOf(key) {
      const module = loadableOf(key);
      if (module === undefined || DRIVERS.has(module)) return undefined;
      // Loading a module loads those that it uses. A set visits what is added on the way.
      const bringers = new Set([module]);
      for (const each of bringers) for (const user of usersOf(each) ?? []) bringers.add(user);
      return [...bringers].some(isListed) ? undefined : module;
    },
  };
}

/** Each loaded module, with the modules that use it. */
function loadedModules(backend: Backend): Map<string, string[]> {
  return new Map(
    linesOf(backend, LOADED_MODULES).map((line) => {
      const [name = '', , , users = ''] = line.split(/\s+/);
      return [name, users.split(',')];
    }),
  );
}

function listedModules(backend: Backend): Set<string> {
  const inFiles = moduleLists(backend)
    .flatMap((path) => linesOf(backend, path))
    .map((line) => line.replace(/\s.*/, ''));
  return new Set([...inFiles, ...modulesOnCommandLine(backend)].map(moduleName));
}

export function modulesOnCommandLine(backend: Backend): string[] {
  return kernelWords(textOf(backend, COMMAND_LINE)).flatMap(
    (word) => /^(?:rd\.)?modules[-_]load=(.*)/.exec(word)?.[1]?.split(',') ?? [],
  );
}
