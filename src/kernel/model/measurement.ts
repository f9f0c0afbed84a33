/** The shape of the measured catalog, which `npm run catalog` writes and the model reads. */
import type { Conversion } from './conversions.js';

export type Access = 'read-write' | 'read-only' | 'write-only';

/** Who shares a key's value: the whole machine, or the processes of one namespace of this kind. */
export type Scope = 'machine' | 'net' | 'ipc' | 'uts' | 'pid' | 'user';

/** What the root of a new namespace finds. */
export type Availability = 'writable' | 'read-only' | 'absent';

/** What an accepted write was seen to do to another key. */
export interface SideEffect {
  /** For a per-interface key: whose write does it. Absent for a real interface. */
  readonly from?: 'all' | 'default';
  /** `*` is the interface that was written to, if that is a real one, and otherwise every one. */
  readonly key: string;
  /**
   * Its new value: the same as the written key's, or one for each value written, where `*` is any.
   * Absent if it changes in some other way.
   */
  readonly becomes?: 'same' | Readonly<Record<string, string>>;
  /** It happens even if the write leaves its own key as it was. */
  readonly always?: true;
}

/** What probing found out about one key. */
export interface Facts {
  /** Absent for a key that can be both read and written. */
  readonly access?: Exclude<Access, 'read-write'>;
  /** The value at boot; in a per-interface key, that of `default`. Absent if it cannot be read. */
  readonly stock?: string;
  /** The values at boot of those interfaces that differ from `stock`. */
  readonly stockOf?: Readonly<Record<string, string>>;
  /** The value at boot is sized from memory or CPUs, or differs at each boot. */
  readonly varies?: true;
  /** The module whose loading made the key appear. */
  readonly module?: string;
  /** For free text: how many bytes are kept. */
  readonly maxLength?: number;
  /** For integers: what each field takes, as in `0,8..2147483647`. */
  readonly takes?: readonly string[];
  /** How a number changes on its way in and out. */
  readonly stores?: Conversion;
  /** Only the low 32 bits of a number are looked at. */
  readonly wraps?: true;
  /** A bad field leaves the fields before it unwritten too. */
  readonly atomic?: true;
  /** A negative number is skipped without an error. */
  readonly dropsNegatives?: true;
  /** What it cannot take is dropped without an error. */
  readonly silent?: true;
  readonly effects?: readonly SideEffect[];
  readonly scope?: Scope;
  /** In new network, IPC, UTS and PID namespaces that root made. Absent if it is writable. */
  readonly inNamespace?: Exclude<Availability, 'writable'>;
  /** In those of a new user namespace that another account made. Absent if it is as above. */
  readonly rootless?: Availability;
  /** In a per-interface key: a new namespace has it for its interfaces, but not for `default`. */
  readonly lacksDefault?: true;
}

/** Facts, with the kernel series (`6.1`) on which they were found. */
export type Measurement = Facts & { readonly on: readonly string[] };

/** By dotted key, with `*` for the interface in a per-interface key. */
export type MeasuredKeys = Readonly<Record<string, readonly Measurement[]>>;
