/** One record a key. The model, the rules and the rollback read these, and name no key themselves. */
import { memoized } from '../../base/memoized.js';
import { withInterface } from '../key.js';
import { DEV } from './dev.js';
import { FILESYSTEMS } from './filesystems.js';
import { FS } from './fs.js';
import { CRASHES } from './kernel/crashes.js';
import { GENERAL } from './kernel/general.js';
import { IPC } from './kernel/ipc.js';
import { SCHEDULER } from './kernel/scheduler.js';
import { SECURITY } from './kernel/security.js';
import { NFS } from './nfs.js';
import { SMALL_SECTIONS } from './small-sections.js';
import { USER } from './user.js';
import { VM } from './vm.js';
import { NET_FILES } from './net/index.js';
import type { KeyRecord, KeyRecords, Role } from './record.js';

export type { KeyRecord };

/** No key is in two of them. */
export const FILES: readonly KeyRecords[] = [
  DEV,
  FILESYSTEMS,
  FS,
  CRASHES,
  GENERAL,
  IPC,
  SCHEDULER,
  SECURITY,
  NFS,
  SMALL_SECTIONS,
  USER,
  VM,
  ...NET_FILES,
];

/** By dotted key, with `*` for the interface in a per-interface key. */
export const RECORDS: ReadonlyMap<string, KeyRecord> = new Map(
  FILES.flatMap((file) => Object.entries(file)),
);

const WITH_PATTERN = [...RECORDS.values()].filter(({ pattern }) => pattern);

/** The record of a dotted key, whichever interface it names. */
export const recordOf = memoized(
  (key): KeyRecord | undefined =>
    RECORDS.get(key) ??
    RECORDS.get(withInterface(key, '*')) ??
    WITH_PATTERN.find(({ pattern }) => pattern?.test(key)),
);

const BY_ROLE = new Map([...RECORDS].flatMap(([key, { role }]) => (role ? [[role, key]] : [])));

/** The key that tells something about the kernel as a whole. */
export function keyWithRole(role: Role): string {
  const key = BY_ROLE.get(role);
  if (key === undefined) throw new Error(`no key has the role ${role}`);
  return key;
}
