/** Says in words why a write failed. The kernel itself gives only an errno. */
import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';
import { attempt, causeOf, type SystemError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { keyToPath } from '../kernel/key.js';
import type { Prediction } from '../kernel/prediction.js';
import { predictSysctlWrite } from '../kernel/sysctl-write.js';
import { isSecret } from '../kernel/traits.js';
import type { Write } from './plan.js';
import { explainUnknownKey, type UnknownKey } from './unknown-key.js';
import { unquoted } from './value.js';

export type Failure =
  | { readonly kind: 'unknown-key'; readonly message: string; readonly why: UnknownKey }
  | {
      readonly kind: 'syntax' | 'read-only' | 'permission' | 'bad-value' | 'error';
      /** It does not repeat the key. */
      readonly message: string;
    };

const READ_ONLY: Failure = { kind: 'read-only', message: 'the key is read-only' };

export function explainRefusal(backend: Backend, write: Write, error: SystemError): Failure {
  if (error.syscall === 'open') return explainUnopened(backend, write.key, error);
  if (error.syscall !== 'write') return { kind: 'error', message: causeOf(error) };

  const reason = error.reason ?? predictedRefusal(backend, write)?.reason;
  if (reason === undefined && (error.code === 'EPERM' || error.code === 'EACCES')) {
    return {
      kind: 'permission',
      message:
        'not permitted: it needs a capability that this process lacks, or is locked until reboot',
    };
  }
  return badValue(write, error.code, reason);
}

/** What the model has against the value of a key that the target does not have yet. */
export function foreseeBadValue(backend: Backend, write: Write): Failure | undefined {
  const refusal = predictedRefusal(backend, write);
  if (refusal?.syscall === 'open') return READ_ONLY;
  return refusal && badValue(write, refusal.code, refusal.reason);
}

function badValue(write: Write, code: string, reason: string | undefined): Failure {
  // Messages end up in logs, and the reason may quote the value.
  if (isSecret(write.key))
    return { kind: 'bad-value', message: 'bad value, not shown since it is a secret' };
  return {
    kind: 'bad-value',
    message: badValueMessage(write.value, explainValue(write, code, reason)),
  };
}

/** `bad value "300": out of range...`. The model's reason names a field, which may be all there is. */
export function badValueMessage(value: string, reason: string): string {
  const repeat = [`${value} is `, `"${value}" is `].find((start) => reason.startsWith(start)) ?? '';
  return `bad value "${excerpt(value)}": ${reason.slice(repeat.length)}`;
}

function predictedRefusal(backend: Backend, { key, value }: Write): Prediction['refusal'] {
  return predictSysctlWrite(viewOf(backend), keyToPath(key), `${value}\n`).refusal;
}

function explainValue({ value }: Write, code: string, reason: string | undefined): string {
  const bare = unquoted(value);
  if (bare !== undefined)
    return `the kernel takes the quotes literally; write it as ${excerpt(bare)}`;
  // From `write`, this is about the value: an algorithm that is unknown, or whose module is absent.
  if (code === 'ENOENT') return reason ?? 'the kernel knows no such name; does it need a module?';
  return reason ?? `the kernel refused it (${code})`;
}

function explainUnopened(backend: Backend, key: string, error: SystemError): Failure {
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(error.code)) return unknownKey(backend, key);
  const info = attempt(() => backend.stat(keyToPath(key)));
  if (info?.kind === 'directory') return { kind: 'error', message: 'it is a section, not a key' };
  if (!['EACCES', 'EPERM', 'EROFS'].includes(error.code))
    return { kind: 'error', message: causeOf(error) };
  if (info?.writable === false || !(backend.host ?? backend.requireAccess)) return READ_ONLY;
  return { kind: 'permission', message: explainDenial(error.code, !backend.host) };
}

function explainDenial(code: string, isDryRun: boolean): string {
  if (code === 'EROFS') {
    return '/proc/sys is mounted read-only, as in a container; set it on the host, or when the container starts';
  }
  if (process.geteuid?.() === 0) {
    return 'permission denied: it needs root on the host, and this is only root of a container or namespace';
  }
  return isDryRun
    ? 'permission denied: the value is good, but setting it needs root; use sudo'
    : 'permission denied: it needs root; use sudo, or try the value with --dry-run';
}

function unknownKey(backend: Backend, key: string): Failure {
  const why = explainUnknownKey(backend, key);
  return { kind: 'unknown-key', message: why.message, why };
}
