/** Everyone who writes keys while the target boots, in order. `docs/boot.md` tells the same. */
import type { Backend } from '../../backends/backend.js';
import { realPathOn } from '../../backends/links.js';
import { joinConfigs } from '../../conf/config.js';
import { openTargetFile, type Opened } from '../../conf/opened.js';
import { bootFiles, type Loader } from '../../conf/search-path.js';
import { isPassedOver, readFile } from '../../conf/sources.js';
import { interfaceOf, isDevice } from '../../kernel/key.js';
import { isAtLeast } from '../../kernel/machine.js';
import { COMMAND_LINE, COMMAND_LINE_SINCE, parseCommandLine, sysctlWords } from './command-line.js';
import { textOf } from './evidence.js';
import { rerunsForInterfaces, rerunsForModules } from './hooks.js';
import { type Modules, modulesOf } from './modules.js';
import { detectLoader, findCredential, loaderOfOwnUnit } from './systemd.js';
import { tunedTurns } from './tuned.js';
import type { Reader, Turn, Writer } from './turn.js';
import { ufwFile } from './ufw.js';

export interface Boot {
  readonly loader: Loader;
  readonly turns: readonly Turn[];
  readonly modules: Modules;
}

/** Without a `loader`, the target's own is detected. */
export function bootOf(
  backend: Backend,
  loader: Loader = detectLoader(backend),
  reader: Reader = readerOf(backend),
): Boot {
  const turnOf = (writer: Writer, manner: Loader, files: readonly Opened[]): Turn => ({
    writer,
    loader: manner,
    skipsSame: manner === 'systemd',
    files,
    config: joinConfigs(files.map((opened) => reader.parse(opened))),
  });
  const [own, ufw] = [loaderOfOwnUnit(backend), ufwFile(backend)];
  const credential = loader === 'systemd' || own ? findCredential(backend) : undefined;
  const filesOf = (manner: Loader, last?: string): Opened[] => [
    ...loaderFiles(backend, manner, reader),
    ...(last === undefined ? [] : [reader.open(last)]),
  ];
  const first = turnOf(
    'loader',
    loader,
    filesOf(loader, loader === 'systemd' ? credential : undefined),
  );
  // A hook runs outside the loader's unit, and so without the credential.
  const rerun = credential === undefined ? first : turnOf('loader', loader, filesOf(loader));
  const modules = modulesOf(backend);
  let isHooked: ((module: string) => boolean) | undefined;
  const hasHook = (key: string): boolean => {
    const module = modules.lateOf(key);
    return module !== undefined && (isHooked ??= rerunsForModules(backend))(module);
  };

  const turns: (Turn | false | undefined)[] = [
    commandLineTurn(backend, reader),
    first,
    own && turnOf('sysknob', own, filesOf(own, credential)),
    loader === 'systemd' &&
      rerunsForInterfaces(backend) && { ...rerun, writer: 'udev', only: hasUdevEvent },
    { ...rerun, writer: 'module-hook', only: hasHook },
    ufw !== undefined && turnOf('ufw', 'procps', [reader.open(ufw)]),
    ...tunedTurns(backend, reader),
  ];
  return { loader, turns: turns.filter((turn) => typeof turn === 'object'), modules };
}

/** Whether the key is that of an interface for which udev gets an event. */
export function hasUdevEvent(key: string): boolean {
  return key.startsWith('net.ipv') && isDevice(interfaceOf(key));
}

function commandLineTurn(backend: Backend, reader: Reader): Turn | undefined {
  if (sysctlWords(textOf(backend, COMMAND_LINE)).length === 0) return undefined;
  const opened = reader.open(COMMAND_LINE);
  if (!('raw' in opened) || !isAtLeast(backend.machine().release, COMMAND_LINE_SINCE))
    return undefined;
  return {
    writer: 'command-line',
    loader: 'procps',
    skipsSame: false,
    files: [opened],
    config: parseCommandLine(opened),
    // Only an interface whose driver is built in is there so early, and no target shows which is.
    only: (key) => !hasUdevEvent(key),
  };
}

/** A file that is reached twice stands at its last turn. systemd passes over what is not a file. */
function loaderFiles(backend: Backend, loader: Loader, reader: Reader): Opened[] {
  const files = bootFiles(backend, loader).flatMap((path) => {
    const opened = reader.open(path);
    return 'raw' in opened || loader === 'procps' || !isPassedOver(backend, path) ? opened : [];
  });
  return [...new Set(files.reverse())].reverse();
}

/**
 * A file goes by its real name, however it is reached; a broken link, by its own. `known` has the
 * files that the user knows by another name, by their real path.
 */
export function readerOf(backend: Backend, known?: ReadonlyMap<string, Opened>): Reader {
  const files = new Map(known);
  const openReal = (path: string, real: string): Opened => {
    const opened = openTargetFile(backend, real);
    return 'raw' in opened || path === real ? opened : openTargetFile(backend, path);
  };
  return {
    open(path) {
      const real = realPathOn(backend, path);
      const opened = files.get(real) ?? openReal(path, real);
      files.set(real, opened);
      return opened;
    },
    parse: (opened) => readFile(opened, true),
  };
}

/** A dump holds values and nothing else, so what its boot does is unknown. */
export const showsBoot = (backend: Backend): boolean =>
  backend.readOnly === undefined || backend.stat('etc') !== undefined;
