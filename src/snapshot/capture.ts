/** Reading a target's settings and boot configuration for a snapshot. */
import type { Backend } from '../backends/backend.js';
import type { Captured } from '../backends/captured.js';
import { resolveLinks } from '../backends/links.js';
import { FORMAT_VERSION, type Manifest } from '../backends/manifest.js';
import { attempt, causeOf, isSystemError } from '../base/errors.js';
import { editLines } from '../conf/edit.js';
import { CONFIG_DIRECTORIES, displayPath, MAIN_FILE } from '../conf/search-path.js';
import { keyToPath } from '../kernel/key.js';
import { actsWhenRead, isSecret } from '../kernel/traits.js';
import { keysIn, requireKeys } from '../sysctl/keys.js';
import { captureEvidence, evidenceFiles } from './boot-evidence.js';

/** A snapshot before it is saved. */
export interface Capture {
  readonly manifest: Manifest;
  readonly keys: readonly Captured[];
  /** The other files, in batches that may be read only as they are saved. */
  readonly files: readonly Iterable<Captured>[];
  readonly warnings: readonly string[];
}

/** The errno with which a snapshot answers for a secret that it left out. */
export const LEFT_OUT = 'ENODATA';

export function captureSettings(backend: Backend): Capture {
  requireKeys(backend);
  const readOnly: string[] = [];
  const writeOnly: string[] = [];
  const unreadable: Record<string, string> = {};
  const keys: Captured[] = [];
  for (const key of keysIn(backend, '')) {
    const path = keyToPath(key);
    const info = backend.stat(path);
    if (!info) continue;
    if (!info.writable) readOnly.push(key);
    if (!info.readable) writeOnly.push(key);
    let content = '';
    try {
      if (info.readable && !actsWhenRead(key)) content = backend.read(path);
      if (isSecret(key)) [content, unreadable[key]] = ['', LEFT_OUT];
    } catch (error) {
      if (!isSystemError(error) || info.kind === 'other') throw error;
      unreadable[key] = error.code;
    }
    keys.push({ path, content });
  }

  const warnings: string[] = [];
  const denied = Object.keys(unreadable).filter(
    (key) => unreadable[key] === 'EACCES' && !isSecret(key),
  );
  if (denied.length > 0)
    warnings.push(`only root can read ${denied.join(', ')}; they were captured without values`);
  const manifest = {
    format: FORMAT_VERSION,
    ...backend.machine(),
    readOnly,
    writeOnly,
    unreadable,
  };
  return {
    manifest,
    keys,
    files: [captureConfiguration(backend, warnings), captureEvidence(backend)],
    warnings,
  };
}

/** The configuration files, every link on the way to them, and the files that no loader reads. */
function captureConfiguration(backend: Backend, warnings: string[]): Captured[] {
  const captured: Captured[] = [];
  const readLink = (path: string): string | undefined => {
    const link = backend.readLink(path);
    if (link !== undefined) captured.push({ path, content: { link } });
    return link;
  };
  const paths = CONFIG_DIRECTORIES.flatMap((directory) =>
    (attempt(() => backend.list(directory)) ?? []).map(({ name }) => `${directory}/${name}`),
  );
  for (const path of new Set([MAIN_FILE, ...paths, ...evidenceFiles(backend)])) {
    try {
      const real = resolveLinks({ readLink }, path);
      if (backend.stat(real)?.kind !== 'file' || real.startsWith('proc/')) continue;
      captured.push({ path: real, content: withoutSecrets(backend.read(real)) });
    } catch (error) {
      if (!isSystemError(error)) throw error;
      warnings.push(`${displayPath(backend, path)} was not captured: ${causeOf(error)}`);
    }
  }
  return captured;
}

/** A comment takes the place of each, so that line numbers stay true. */
function withoutSecrets(raw: string): string {
  return editLines(raw, ({ syntax }) =>
    syntax.kind === 'assignment' && isSecret(syntax.key)
      ? `# ${syntax.key} is set here; its value is a secret`
      : undefined,
  );
}
