import type { Behaviour } from './behaviour.js';
import type { Handling } from './handling.js';

/** All that people know of a key. What a probe can find out is in `../measured` instead. */
export interface KeyRecord extends Description, Traits, Handling, Behaviour {
  /** For a key that exists once for each CPU or device: all the names that the record stands for. */
  readonly pattern?: RegExp;
  readonly role?: Role;
}

/** By dotted key, with `*` for the interface in a per-interface key. */
export type KeyRecords = Readonly<Record<string, KeyRecord>>;

/** What a key is for, and which kernels have it. */
export interface Description {
  /** One line, without a final full stop. */
  readonly meaning: string;
  readonly unit?: string;
  /** What each special value means. Other values may be valid too. */
  readonly values?: Readonly<Record<string, string>>;
  /** What each bit of a mask means, by the bit's value (1, 2, 4...). */
  readonly bits?: Readonly<Record<string, string>>;
  /** What each field of a vector is. */
  readonly fields?: readonly string[];
  /** The module that must be loaded for the key to exist, unless `sections.ts` names it. */
  readonly module?: string;
  /** The build option without which a kernel lacks the key. */
  readonly config?: `CONFIG_${string}`;
  /** Whose kernels have a key that mainline never had. It reads well as "only in ... kernels". */
  readonly onlyIn?: string;
  /**
   * The first mainline version that has the key. Vendors and stable releases backport keys, so
   * this explains why one is missing and never proves that it is.
   */
  readonly added?: string;
  /** The first mainline version that lacks the key. */
  readonly removed?: string;
  /** The key that took over its job. */
  readonly replacedBy?: string;
  /** The file outside `/proc/sys` that took over its job. */
  readonly movedTo?: string;
}

/**
 * What even a plain read or write must know. `npm run generate` copies these into
 * `../trait-table.ts`, so that start-up loads no record.
 */
export interface Traits {
  /** Writing it does something and sets nothing. */
  readonly action?: true;
  /** Reading it has a side effect. */
  readonly actsWhenRead?: true;
  /** On some kernels, a read replaces the setting with the state in force. */
  readonly rewrittenByReading?: true;
  /** Reading it logs a warning. */
  readonly deprecated?: true;
  readonly secret?: true;
  /** It changes by itself, or differs at each boot. */
  readonly volatile?: true;
  /** The values that only a reboot undoes, as ranges such as `1` or `0..`; or every value. */
  readonly oneWay?: string | true;
  /** The key that changes with this one. Only one of the two records says so. */
  readonly coupled?: Coupled;
}

export type Coupled = { readonly key: string } & (
  | {
      /** Two ways to give one limit. Writing either sets the other to 0. */
      readonly relation: 'zeroes';
      /** A write that changes nothing leaves the other alone. */
      readonly onChange?: true;
    }
  | {
      /** Two names of one number. */
      readonly relation: 'mirrors';
    }
  | {
      /** One quantity in two units, of which this key has the larger. */
      readonly relation: 'rescales';
      /** What one unit of this key is in the other's; or this key's unit, beside milliseconds. */
      readonly factor: number | 'centiseconds' | 'ticks';
    }
);

/**
 * What a key tells about the kernel as a whole.
 *
 * - `release`: its release.
 * - `ticks-per-second`: `CONFIG_HZ`, which no file states, is this key's value at boot.
 * - `module-loader`: only a kernel that has modules has this key.
 * - `modules-disabled`: at 1, no module can be loaded.
 * - `on-every-kernel`: a target that lacks this key shows only some of its keys.
 */
export type Role =
  'release' | 'ticks-per-second' | 'module-loader' | 'modules-disabled' | 'on-every-kernel';
