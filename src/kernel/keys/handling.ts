import type { Facts } from '../model/measurement.js';

/**
 * How the kernel handles a write, where no probe shows it. Each `kind` picks a handler in
 * `../model`. Numbers are written as ranges, such as `0,8..100`, and the `*` in a key stands for
 * the interface that was written.
 */
export interface Handling {
  /** For a key that holds neither plain integers nor free text. */
  readonly syntax?: Syntax;
  readonly bounds?: Bounds;
  /** A rule that a number must pass after its bounds. */
  readonly constraint?: Constraint;
  /** The kernel refuses to put this key above another, whichever of the two is written. */
  readonly notAbove?: Limit;
  /** What an accepted write does to other keys. */
  readonly effects?: readonly Effect[];
  /** Unlike the rest of its section, a write to `default` reaches no interface that exists. */
  readonly notInherited?: true;
  /** It lists names in the order in which their modules happened to load. */
  readonly unordered?: true;
}

/** Bounds from the kernel's source and history. */
export interface Bounds {
  /** In place of a measurement that the guest's hardware or the probe's caution skews. */
  readonly corrected?: Facts;
  /** On top of that, for the measurement of one series. */
  readonly correctedOn?: Readonly<Record<string, Facts>>;
  /** The most that any build takes, where that depends on options, architecture or patch level. */
  readonly widest?: string;
  /** What it took from each version on, oldest first, until the next series that was measured. */
  readonly earlier?: Readonly<Record<string, string>>;
  /** Until recent updates of each series, it dropped a bad value without an error. */
  readonly onceSilent?: true;
}

export type Syntax =
  /** One of a few fixed words. */
  | { readonly kind: 'word'; readonly words: readonly string[] }
  /** Text that starts with a match. It reads back as `readsAs`, or else as that match. */
  | {
      readonly kind: 'matching';
      readonly takes: string;
      readonly pattern: RegExp;
      readonly readsAs?: string;
      /** Before this version the kernel took other words too. */
      readonly since?: string;
    }
  | NumberList
  /** Names joined by commas. They read back in this order, and any other is dropped. */
  | { readonly kind: 'flags'; readonly words: readonly string[] }
  | Loadable
  | Subset
  | { readonly kind: 'cpu-mask' | 'cpu-list' }
  | { readonly kind: 'debug-mask' | 'hex-keys' | 'ipv6-secret' | 'logger' };

/** A set of numbers, written as `22,8080-8082`. */
export interface NumberList {
  readonly kind: 'list';
  readonly of: string;
  readonly max: number;
  /** The kernel drops the CPUs that the machine cannot have. */
  readonly cutToCpus?: true;
}

/** The name of something for which the kernel may have to load a module. */
export interface Loadable {
  readonly kind: 'loadable';
  readonly noun: string;
  readonly builtIn: readonly string[];
  readonly modulePrefix: string;
  /** Mainline's names, with spaces between them, by the first version that has them. */
  readonly loadable: Readonly<Record<string, string>>;
  /** The key that lists what is loaded. */
  readonly listedIn?: string;
}

/** Some of the names that another key lists. They read back in that key's order. */
export interface Subset {
  readonly kind: 'subset';
  readonly of: string;
  /** The errno for any other name. */
  readonly code: string;
  /** It takes exactly one. */
  readonly single?: true;
  readonly except?: { readonly name: string; readonly because: string };
}

export type Constraint =
  /** Once it holds a `oneWay` value, any other gets this errno. */
  | { readonly kind: 'locks'; readonly code: string }
  /** From -1, which means no limit, it can only go down. */
  | { readonly kind: 'only-lower' }
  | { readonly kind: 'only-clears-bits' }
  /** Of the lowest `bits` bits; the others are ignored. */
  | { readonly kind: 'only-sets-bits'; readonly bits: number }
  | { readonly kind: 'power-of-two' }
  /** The kernel takes as many as it finds memory for. */
  | { readonly kind: 'huge-pages' }
  /** These values bring back the default. */
  | { readonly kind: 'resets'; readonly for: string; readonly to: number }
  /** Nothing is taken while another key has one of these values. */
  | { readonly kind: 'fixed-while'; readonly key: string; readonly is: string }
  /** From a version on, all but a negative number must be this share of another key at least. */
  | {
      readonly kind: 'least-share';
      readonly of: string;
      readonly percent: number;
      readonly since: string;
    }
  /** A first port above the last is refused. */
  | { readonly kind: 'port-range' }
  /** A range that runs backwards reads as `1 0`. */
  | { readonly kind: 'range-or-empty' }
  /** The first field must be below the second, unless that is 0. */
  | { readonly kind: 'threshold-and-period' }
  /** An interface takes these values only once it or `default` has this secret. */
  | { readonly kind: 'needs-secret'; readonly for: string; readonly key: string }
  /** An interface takes no more than the MTU of its device. */
  | { readonly kind: 'device-mtu' };

export interface Limit {
  /** In a vector, its first field counts. */
  readonly key: string;
  /** The first version that enforces it. */
  readonly since: string;
  /** A write to the other key is not checked. */
  readonly oneSided?: true;
  /** Before this version, only the latest updates of each series enforce it. */
  readonly patchyBefore?: string;
  /** What this key holds on nearly every machine, for a snapshot that leaves it out. */
  readonly usually?: number;
}

/** It also follows a write to a key that mirrors this one. */
export type Effect = {
  /** Only a write to `all` has the effect. */
  readonly from?: 'all';
  /** Only a write that changes the value has it. */
  readonly onChange?: true;
} &
  /** `default` and every interface get the value. */
  (
    | { readonly kind: 'copies' }
    /** Another key becomes 1 if this one is 0, and 0 otherwise. */
    | { readonly kind: 'opposes'; readonly key: string }
    /** Another key gets a fixed value; after a write to `default`, on every interface. */
    | { readonly kind: 'sets'; readonly key: string; readonly to: string }
    /** A field of another key, counted from 0, shows the value. */
    | { readonly kind: 'shows-in'; readonly key: string; readonly field: number }
    /** The name is added to those that another key lists. */
    | { readonly kind: 'joins-list'; readonly key: string; readonly inOrderOf?: string }
  );
