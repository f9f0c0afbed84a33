import { setTimeout as pause } from 'node:timers/promises';
import type { Backend, KernelLog } from '../backends/backend.js';
import { causeOf, hasCode, isSystemError, SysknobError } from '../base/errors.js';
import { SYSRQ_TRIGGER, type SysrqKey } from '../kernel/sysrq.js';
import { labelOf } from './sequence.js';

export interface KeyResult extends Pick<SysrqKey, 'key' | 'name'> {
  /** `recorded` where no kernel acts on it; `skipped` after a key that failed. */
  readonly status: 'triggered' | 'recorded' | 'failed' | 'skipped';
  /** What the kernel logged meanwhile. Null if there is no log to read. */
  readonly log: readonly string[] | null;
  readonly error: string | null;
}

export interface TriggerOptions {
  /** How long a sync or remount may take. */
  readonly timeoutSeconds: number;
  /** Called as things happen, since after some keys nothing more can be said. */
  readonly onKey?: (key: SysrqKey) => void;
  readonly onLog?: (line: string) => void;
}

const POLL_MILLISECONDS = 50;

/** Triggers keys in order. It stops at the first that fails or does not complete. */
export async function triggerKeys(
  backend: Backend,
  keys: readonly SysrqKey[],
  options: TriggerOptions,
): Promise<KeyResult[]> {
  // A snapshot made by hand or from a dump has the key but not the file.
  if (!backend.host && !backend.stat(SYSRQ_TRIGGER)) await backend.edit(SYSRQ_TRIGGER, () => '');
  const log = openLog(backend, keys);
  const results: KeyResult[] = [];
  try {
    for (const key of keys) {
      const outcome = results.some(({ error }) => error)
        ? ({ status: 'skipped', log: null, error: null } as const)
        : await triggerKey(backend, key, log, options);
      results.push({ key: key.key, name: key.name, ...outcome });
    }
  } finally {
    log?.close();
  }
  return results;
}

function openLog(backend: Backend, keys: readonly SysrqKey[]): KernelLog | undefined {
  try {
    return backend.host?.followLog();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const awaited = keys.slice(0, -1).find(({ completion }) => completion);
    if (!awaited) return undefined;
    throw new SysknobError(
      `cannot tell when ${labelOf(awaited)} completes: /dev/kmsg: ${causeOf(error)}; run as root, or trigger one key a call`,
    );
  }
}

async function triggerKey(
  backend: Backend,
  key: SysrqKey,
  log: KernelLog | undefined,
  { timeoutSeconds, onKey, onLog }: TriggerOptions,
): Promise<Pick<KeyResult, 'status' | 'log' | 'error'>> {
  onKey?.(key);
  log?.take();
  try {
    await backend.write(SYSRQ_TRIGGER, key.key);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return { status: 'failed', log: null, error: `/${SYSRQ_TRIGGER}: ${explain(error)}` };
  }
  if (!log) return { status: backend.host ? 'triggered' : 'recorded', log: null, error: null };

  const { completion } = key;
  const deadline = performance.now() + timeoutSeconds * 1000;
  const lines: string[] = [];
  let isComplete;
  do {
    // Even for a key with nothing to await: some answer from a work queue, a moment later.
    await pause(POLL_MILLISECONDS);
    for (const line of log.take()) {
      lines.push(line);
      onLog?.(line);
    }
    isComplete = !completion || lines.some((line) => line.includes(completion));
  } while (!isComplete && performance.now() < deadline);

  const error = problemWith(key, lines, isComplete, timeoutSeconds);
  return { status: error ? 'failed' : 'triggered', log: lines, error };
}

function problemWith(
  { key }: SysrqKey,
  lines: readonly string[],
  isComplete: boolean,
  timeoutSeconds: number,
): string | null {
  if (!isComplete) return `not complete after ${timeoutSeconds} s; --timeout allows more`;
  // The kernel answers a key that it was built without by listing the ones it has.
  const isUnknown = key !== 'h' && lines.some((line) => /^sysrq.*: HELP :/i.test(line));
  return isUnknown ? 'this kernel was built without that key' : null;
}

function explain(error: Error): string {
  if (hasCode(error, 'EROFS')) return 'it is mounted read-only, as in a container; use the host';
  const needsRoot = hasCode(error, 'EACCES', 'EPERM') && error.reason === undefined;
  return needsRoot ? 'permission denied; run as root' : causeOf(error);
}
