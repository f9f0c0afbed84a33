import type { Backend } from '../backends/backend.js';
import { attempt, SysknobError, UsageError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { listed } from '../base/words.js';
import { keyToPath } from '../kernel/key.js';
import { isAtLeast } from '../kernel/machine.js';
import {
  ALL_KEYS,
  allows,
  MASK_SINCE,
  namesOf,
  SYSRQ_GROUPS,
  SYSRQ_KEY,
  SYSRQ_TRIGGER,
  type SysrqGroup,
  type SysrqKey,
  sysrqKeys,
} from '../kernel/sysrq.js';

const GROUPS = Object.keys(SYSRQ_GROUPS) as SysrqGroup[];

export interface KeyState extends Pick<SysrqKey, 'key' | 'name' | 'effect'> {
  readonly group: SysrqGroup | null;
  readonly danger: NonNullable<SysrqKey['danger']> | null;
  /** Whether the keyboard may use it. The trigger file always may. */
  readonly keyboard: boolean | null;
}

export interface SysrqState {
  /** `kernel.sysrq`; null if the target does not say. */
  readonly mask: number | null;
  /** Whether the boot parameter `sysrq_always_enabled` overrides the mask. */
  readonly alwaysEnabled: boolean;
  /** The groups that the keyboard may use. */
  readonly enabled: readonly SysrqGroup[] | null;
  readonly keys: readonly KeyState[];
}

export function requireSysrq(backend: Backend): void {
  if (backend.stat(keyToPath(SYSRQ_KEY)) ?? backend.stat(SYSRQ_TRIGGER)) return;
  if (!backend.stat(keyToPath('kernel'))) {
    throw new SysknobError(
      `${backend.name} holds neither ${SYSRQ_KEY} nor /${SYSRQ_TRIGGER}: they were not captured, or the kernel lacks CONFIG_MAGIC_SYSRQ`,
    );
  }
  throw new SysknobError(
    `the target has no SysRq: ${SYSRQ_KEY} and /${SYSRQ_TRIGGER} exist only in a kernel built with CONFIG_MAGIC_SYSRQ`,
  );
}

export function readSysrqState(backend: Backend): SysrqState {
  const peek = (path: string): string => attempt(() => backend.read(path))?.trim() ?? '';
  const { release } = backend.machine();
  const text = peek(keyToPath(SYSRQ_KEY));
  const mask = /^-?\d+$/.test(text) ? Number(text) : null;
  const alwaysEnabled = /(?:^|\s)sysrq_always_enabled\b/.test(peek('proc/cmdline'));
  const inForce = alwaysEnabled ? ALL_KEYS : mask;
  const keyboard = ({ key, group }: SysrqKey): boolean | null =>
    // Help is no operation but what the kernel says to a key that has none.
    inForce === null ? null : allows(inForce, group, release) || (key === 'h' && inForce !== 0);
  return {
    mask,
    alwaysEnabled,
    enabled: inForce === null ? null : GROUPS.filter((group) => allows(inForce, group, release)),
    keys: sysrqKeys(release).map((entry) => {
      const { key, name, effect, group = null, danger = null } = entry;
      return { key, name, effect, group, danger, keyboard: keyboard(entry) };
    }),
  };
}

const WHOLE_MASK = Object.values(SYSRQ_GROUPS).reduce((mask, bit) => mask | bit, ALL_KEYS);

/** The mask that allows exactly these groups. A key's name stands for its group, a number for itself. */
export function maskFor(list: string, release: string | null): number {
  const bits = list
    .trim()
    .toLowerCase()
    .split(/[\s,]+/)
    .map((word) => bitsOf(word, release));
  if (bits.includes(ALL_KEYS)) return ALL_KEYS;
  const mask = bits.reduce((all, bit) => all | bit, 0);
  if (mask !== 0 && !isAtLeast(release, MASK_SINCE)) {
    throw new SysknobError(
      `before Linux ${MASK_SINCE} any mask allows every key; use --enable all`,
    );
  }
  return mask;
}

function bitsOf(word: string, release: string | null): number {
  if (word === 'all') return ALL_KEYS;
  // A digit is a mask here, not the key for a log level. With a leading zero it would be octal.
  if (/^(?:0|[1-9]\d*|0x[\da-f]+)$/.test(word) && Number(word) <= WHOLE_MASK) return Number(word);
  const group =
    GROUPS.find((name) => name === word || name === `${word}s`) ??
    sysrqKeys(release).find((key) => namesOf(key).includes(word))?.group;
  if (group) return SYSRQ_GROUPS[group];
  const choices = listed([...GROUPS, 'all', `a mask from 0 to ${WHOLE_MASK}`], 'or');
  throw new UsageError(`--enable takes ${choices}, not "${excerpt(word)}"`);
}
