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

/** The mask that allows exactly these groups. A key's name stands for its group. */
export function maskFor(list: string, release: string | null): number {
  const words = list
    .trim()
    .toLowerCase()
    .split(/[\s,]+/);
  const bits = words
    .filter((word) => word !== 'all')
    .map((word) => {
      const group =
        GROUPS.find((name) => name === word || name === `${word}s`) ??
        // A digit here is more likely meant as a mask than as the key for a log level.
        sysrqKeys(release).find((key) => /^\D/.test(word) && namesOf(key).includes(word))?.group;
      if (group) return SYSRQ_GROUPS[group];
      throw new UsageError(
        `--enable takes ${listed([...GROUPS, 'all'], 'or')}, not "${excerpt(word)}"`,
      );
    });
  if (words.includes('all')) return ALL_KEYS;
  if (!isAtLeast(release, MASK_SINCE)) {
    throw new SysknobError(
      `before Linux ${MASK_SINCE} any mask allows every key; use --enable all`,
    );
  }
  return bits.reduce((mask, bit) => mask | bit, 0);
}
