/** What can be compared: a machine's keys, or files that ask for some of them. */
import type { Backend } from '../backends/backend.js';
import type { Config, Source } from '../conf/config.js';
import { requireLinux } from '../conf/dump.js';
import { decodeDocument } from '../conf/encoding.js';
import { requireText } from '../conf/kind.js';
import { parseLines } from '../conf/lines.js';
import type { Loader } from '../conf/search-path.js';
import { readConfig } from '../conf/sources.js';
import { describeKey } from '../kernel/catalog.js';
import { DumpBackend } from '../snapshot/dump-backend.js';
import { type Boot, bootOf } from '../sysctl/boot/order.js';
import { requireKeys } from '../sysctl/keys.js';

export interface MachineSide {
  /** An excerpt, such as the output of `sysctl net`, says nothing of the keys that it lacks. */
  readonly kind: 'machine' | 'excerpt';
  readonly name: string;
  readonly backend: Backend;
  readonly warnings: readonly string[];
}

export interface ConfigSide {
  readonly kind: 'config';
  readonly name: string;
  readonly config: Config;
  readonly loader: Loader;
  readonly warnings: readonly string[];
}

export interface BootSide {
  readonly kind: 'boot';
  readonly name: string;
  readonly backend: Backend;
  readonly boot: Boot;
}

export type Side = MachineSide | ConfigSide | BootSide;

/** Every key of the live kernel, of a snapshot, or of any other backend. */
export function machineSide(backend: Backend): MachineSide {
  requireKeys(backend);
  return { kind: 'machine', name: backend.name, backend, warnings: [] };
}

/** What the target's boot asks for. Without a `loader`, its own is detected. */
export function bootSide(backend: Backend, loader?: Loader): BootSide {
  return { kind: 'boot', name: 'boot configuration', backend, boot: bootOf(backend, loader) };
}

/** A configuration file or the output of `sysctl -a`: its content decides. */
export function fileSide(source: Source, loader: Loader = 'procps'): Side {
  const { file: name } = source;
  requireText(source, 'a sysctl file');
  const kind = kindOfFile(source);
  if (kind !== 'config') {
    const backend = new DumpBackend(source);
    return { kind, name, backend, warnings: backend.warnings };
  }
  requireLinux(name, decodeDocument(source.raw).text);
  const config = readConfig([source]);
  const warnings = config.directives.length === 0 ? [`${name} sets no key`] : [];
  return { kind, name, config, loader, warnings };
}

/** A line as `sysctl` prints it: a dotted key and its value, or a complaint. */
const PRINTED = /^(?:\w+\.[^\s=*?[]+ =(?: |$)|sysctl: |\s*$)/;

/**
 * Only `sysctl` prints read-only keys. A whole dump has the two that name the kernel, and goes on
 * to other sections. Any other file with one is an excerpt, unless it shows a person's hand.
 */
function kindOfFile({ raw }: Source): Exclude<Side['kind'], 'boot'> {
  const names = new Set<string>();
  let [goesOn, isPrinted, hasReadOnly] = [false, true, false];
  for (const { text, syntax } of parseLines(decodeDocument(raw).text)) {
    isPrinted &&= PRINTED.test(text);
    if (syntax.kind !== 'assignment') continue;
    const { key } = syntax;
    if (key === 'kernel.ostype' || key === 'kernel.osrelease') names.add(key);
    goesOn ||= !key.startsWith('kernel.');
    hasReadOnly ||= isPrinted && describeKey(key)?.measured?.access === 'read-only';
  }
  if (names.size === 2) return goesOn ? 'machine' : 'excerpt';
  return isPrinted && hasReadOnly ? 'excerpt' : 'config';
}
