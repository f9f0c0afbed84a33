/** The shape of the measured catalog, which `npm run catalog` writes and the model reads. */
import type { Conversion } from './conversions.js';

export type Access = 'read-write' | 'read-only' | 'write-only';

/** What probing found out about one key. */
export interface Facts {
  /** Absent for a key that can be both read and written. */
  readonly access?: Exclude<Access, 'read-write'>;
  /** The value at boot; in a per-interface key, that of `default`. Absent if it cannot be read. */
  readonly stock?: string;
  /** The values at boot of those interfaces that differ from `stock`. */
  readonly stockOf?: Readonly<Record<string, string>>;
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
}

/** Facts, with the kernel series (`6.1`) on which they were found. */
export type Measurement = Facts & { readonly on: readonly string[] };

/** By dotted key, with `*` for the interface in a per-interface key. */
export type MeasuredKeys = Readonly<Record<string, readonly Measurement[]>>;
