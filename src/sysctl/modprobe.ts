import type { Backend } from '../backends/backend.js';
import type { Assignment, Config, Notice } from '../conf/config.js';
import { moduleFor } from '../kernel/catalog.js';
import { hasWildcard } from '../base/wildcard.js';
import { kindOfName, matchGlob } from './keys.js';

/** The module that a line needs and may lack: for a key that is absent, or a value such as `bbr`. */
function neededModule(backend: Backend, { key, value }: Assignment): string | undefined {
  const exists = hasWildcard(key)
    ? matchGlob(backend, key).length > 0
    : kindOfName(backend, key) !== undefined;
  const module = moduleFor(key, value);
  return exists && module === moduleFor(key) ? undefined : module;
}

/** Loads the modules that the wanted lines need, each once. What goes wrong comes back as notices. */
export async function loadModules(
  backend: Backend,
  { directives }: Config,
  isWanted: (key: string) => boolean,
): Promise<Notice[]> {
  const notices: Notice[] = [];
  const tried = new Set<string>();
  for (const directive of directives) {
    if (directive.kind !== 'assignment' || !isWanted(directive.key)) continue;
    const module = neededModule(backend, directive);
    if (module === undefined || tried.has(module)) continue;
    tried.add(module);
    const message = await modprobe(backend, module);
    if (message !== undefined)
      notices.push({ file: directive.file, line: directive.line, message });
  }
  return notices;
}

async function modprobe({ host }: Backend, module: string): Promise<string | undefined> {
  if (!host) return `a live run would load the module ${module} here`;
  const result = await host.run('modprobe', ['--', module]);
  if (result?.exitCode === 0) return undefined;
  return `cannot load the module ${module}: ${result?.stderr.trim() ?? 'modprobe is not installed'}`;
}
