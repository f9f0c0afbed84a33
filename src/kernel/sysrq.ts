/** The magic SysRq keys, and the bits of `kernel.sysrq` that let the keyboard use them. */
import { isAtLeast } from './machine.js';

export const SYSRQ_TRIGGER = 'proc/sysrq-trigger';
export const SYSRQ_KEY = 'kernel.sysrq';

/** The value of `kernel.sysrq` that allows every key. In any other, this bit means nothing. */
export const ALL_KEYS = 1;

/** Before this release, `kernel.sysrq` was only on or off. */
export const MASK_SINCE = '2.6.12';

export const SYSRQ_GROUPS = {
  loglevel: 2,
  keyboard: 4,
  dumps: 8,
  sync: 16,
  remount: 32,
  signals: 64,
  reboot: 128,
  nice: 256,
} as const;

export type SysrqGroup = keyof typeof SYSRQ_GROUPS;

export interface SysrqKey {
  readonly key: string;
  readonly name: string;
  /** The kernel's own name for it in its help line, and other common ones. */
  readonly aliases?: readonly string[];
  readonly effect: string;
  /** Without one, the keyboard has the key only when every key is allowed. */
  readonly group?: SysrqGroup;
  readonly danger?: 'kills' | 'remounts' | 'crashes' | 'reboots' | 'powers off' | 'halts';
  /** Whether the process that triggers it does not live on: never, or not on a virtual console. */
  readonly endsCaller?: 'always' | 'on a console';
  /** The work is only queued. This is logged once it is done. */
  readonly completion?: string;
  readonly since?: string;
  /** The first release in which the key no longer means this. */
  readonly until?: string;
}

const LOG_LEVELS = Array.from({ length: 10 }, (_, level): SysrqKey => ({
  key: String(level),
  name: `loglevel-${level}`,
  effect: `set the console log level to ${level}`,
  group: 'loglevel',
}));

// prettier-ignore
const KEYS: readonly SysrqKey[] = [
  ...LOG_LEVELS,
  { key: 'b', name: 'reboot', effect: 'reboot at once, without syncing or unmounting',
    group: 'reboot', danger: 'reboots', endsCaller: 'always' },
  { key: 'c', name: 'crash', effect: 'panic, and take a crash dump if one is set up',
    group: 'dumps', danger: 'crashes', endsCaller: 'always' },
  { key: 'd', name: 'locks', aliases: ['show-all-locks'], since: '2.6.16',
    effect: 'log the locks that are held (with lock debugging)' },
  { key: 'e', name: 'terminate', aliases: ['terminate-all-tasks', 'term'],
    effect: 'send SIGTERM to every process but init',
    group: 'signals', danger: 'kills', endsCaller: 'always' },
  { key: 'f', name: 'oom-kill', aliases: ['memory-full-oom-kill', 'oom'], since: '2.6.12',
    effect: 'have the OOM killer kill one process', group: 'signals', danger: 'kills' },
  { key: 'g', name: 'debugger', aliases: ['debug'], since: '2.6.26',
    effect: 'stop in the kernel debugger (with kgdb)', danger: 'halts' },
  { key: 'h', name: 'help', effect: 'log the keys that this kernel has' },
  { key: 'i', name: 'kill', aliases: ['kill-all-tasks'],
    effect: 'send SIGKILL to every process but init',
    group: 'signals', danger: 'kills', endsCaller: 'always' },
  { key: 'j', name: 'thaw', aliases: ['thaw-filesystems'], since: '2.6.30',
    effect: 'thaw frozen file systems', group: 'signals' },
  { key: 'k', name: 'sak', effect: 'kill every process on the current virtual console',
    group: 'keyboard', danger: 'kills', endsCaller: 'on a console' },
  // Many of these kernels had dropped the key while their manuals kept it: assume the worst.
  { key: 'l', name: 'kill-with-init', until: '2.6.26',
    effect: 'send SIGKILL to every process, init included',
    group: 'signals', danger: 'kills', endsCaller: 'always' },
  { key: 'l', name: 'backtraces', aliases: ['show-backtrace-all-active-cpus', 'backtrace'],
    since: '2.6.26', effect: 'log a backtrace of each active CPU', group: 'dumps' },
  { key: 'm', name: 'memory', aliases: ['show-memory-usage'],
    effect: 'log the use of memory', group: 'dumps' },
  { key: 'n', name: 'nice', aliases: ['nice-all-rt-tasks'], since: '2.6.10',
    effect: 'give real-time tasks an ordinary priority', group: 'nice' },
  { key: 'o', name: 'poweroff', aliases: ['off'],
    effect: 'power off at once, without syncing or unmounting',
    group: 'reboot', danger: 'powers off', endsCaller: 'always' },
  { key: 'p', name: 'registers', aliases: ['show-registers'],
    effect: 'log the registers of one CPU', group: 'dumps' },
  { key: 'q', name: 'timers', aliases: ['show-all-timers'], since: '2.6.21',
    effect: 'log the pending high-resolution timers' },
  { key: 'r', name: 'unraw', effect: 'take the keyboard out of raw mode', group: 'keyboard' },
  { key: 's', name: 'sync', effect: 'write cached data to every file system',
    group: 'sync', completion: 'Emergency Sync complete' },
  { key: 't', name: 'tasks', aliases: ['show-task-states'],
    effect: 'log every task with its stack', group: 'dumps' },
  { key: 'u', name: 'remount', aliases: ['unmount', 'umount'],
    effect: 'remount every disk file system read-only',
    group: 'remount', danger: 'remounts', completion: 'Emergency Remount complete' },
  { key: 'v', name: 'framebuffer', aliases: ['force-fb'], since: '2.6.29',
    effect: 'restore the framebuffer console (with a DRM driver)' },
  { key: 'w', name: 'blocked', aliases: ['show-blocked-tasks'], since: '2.6.20',
    effect: 'log the tasks in uninterruptible sleep', group: 'dumps' },
  { key: 'z', name: 'ftrace', aliases: ['dump-ftrace-buffer'], since: '2.6.29',
    effect: 'log the ftrace buffer', group: 'dumps' },
  { key: 'D', name: 'dump-sched-ext', since: '6.12',
    effect: 'trace the state of the BPF scheduler (with sched_ext)', group: 'nice' },
  { key: 'R', name: 'replay', aliases: ['replay-kernel-logs'], since: '6.10',
    effect: 'print the kernel log on the consoles again', group: 'dumps' },
  { key: 'S', name: 'reset-sched-ext', since: '6.12',
    effect: "unload the BPF scheduler, and go back to the kernel's own (with sched_ext)", group: 'nice' },
];

/** The keys of a kernel release, or of a recent one if it is unknown. */
export function sysrqKeys(release: string | null): SysrqKey[] {
  return KEYS.filter(
    ({ since = '0', until }) => isAtLeast(release, since) && !(until && isAtLeast(release, until)),
  );
}

export function namesOf({ key, name, aliases = [] }: SysrqKey): string[] {
  return [key, name, ...aliases];
}

/** Whether `kernel.sysrq` opens a group to the keyboard. */
export function allows(
  mask: number,
  group: SysrqGroup | undefined,
  release: string | null,
): boolean {
  if (mask === ALL_KEYS || !isAtLeast(release, MASK_SINCE)) return mask !== 0;
  return group !== undefined && (mask & SYSRQ_GROUPS[group]) !== 0;
}
