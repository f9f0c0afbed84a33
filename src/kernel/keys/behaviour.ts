/**
 * What the kernel does with a value once it has accepted it.
 *
 * Numbers are written as ranges: `0`, `1,2`, `1..` or `..-1`. A key is named as in the catalog, and
 * its `*` stands for the interface in question. Texts finish a sentence of a report, so they start
 * in lower case and have no full stop.
 */
export interface Behaviour {
  /**
   * For a per-interface key, how the kernel combines `all` with the interface's own value. In a
   * list, the first case that applies counts. Without it, nothing is claimed.
   */
  readonly inForce?: Combination | readonly CombinationCase[];
  /** What other keys must hold for this one to matter. Each need must be met. */
  readonly needs?: readonly Need[];
  /** The kernel takes the key, and nothing reads it. */
  readonly inert?: Inert;
  /** The fields only make sense if none is above the next. Says what happens otherwise. */
  readonly ascending?: string;
  /** Keys that this one should stay under, although the kernel does not insist. */
  readonly staysUnder?: readonly Threshold[];
  /**
   * An upper limit that people set only in order to raise it. For a vector, the fields that are
   * such a limit, counted from 0.
   */
  readonly ceiling?: true | readonly number[];
  readonly harms?: readonly Harm[];
  /** What programs or the kernel's log say when this key is the cause, without the varying parts. */
  readonly messages?: readonly string[];
}

/** The mainline versions in which a fact holds: from `since` on, and before `until`. */
export interface Versions {
  readonly since?: string;
  readonly until?: string;
}

/**
 * - `either`: on if one of the two is not 0, so `all = 0` alone turns nothing off.
 * - `both`: on only if neither is 0.
 * - `higher`, `lower`: that one of the two numbers.
 * - `own`: only the interface's value is read, and a write to `all` reaches nothing.
 * - `copied`: only the interface's value is read, but a write to `all` is copied to every interface.
 * - `all`: only `all` is read.
 * - `all-else-own`, `own-else-all`: the first that is not 0.
 */
export type Combination =
  | 'either'
  | 'both'
  | 'higher'
  | 'lower'
  | 'own'
  | 'copied'
  | 'all'
  | 'all-else-own'
  | 'own-else-all';

export interface CombinationCase extends Versions {
  readonly combination: Combination;
  readonly when?: Condition;
}

/** A test of a key's value in force: of its first number, or of its text. */
export type Condition =
  | { readonly key: string; readonly is: string }
  | { readonly key: string; readonly matches: RegExp };

export interface Need extends Versions {
  /**
   * The values of this key that have the need; by default all. Leave out a value that asks for
   * what happens anyway: `tcp_dsack = 0` has its way without `tcp_sack`.
   */
  readonly for?: string;
  /**
   * One of these must hold. `set` is a value that meets it, if one can be advised; it may be a
   * value of this key itself, as `accept_ra = 2` is on a router.
   */
  readonly oneOf: readonly (Condition & { readonly set?: string })[];
  /** `the kernel reads it only in overcommit mode 2`. */
  readonly because: string;
  /** The key keeps a small effect, or deliberate files often hold it in reserve: only a note. */
  readonly minor?: true;
}

export interface Inert extends Versions {
  /** The values that do nothing; by default all. */
  readonly for?: string;
  /** `the route cache that it limited is gone`. */
  readonly because: string;
}

export interface Threshold extends Versions {
  /** The key that should be the higher. */
  readonly key: string;
  /** Which fields are compared, counted from 0; by default the first. */
  readonly field?: number;
  readonly otherField?: number;
  /** This key counts bytes, and the other something else. */
  readonly otherUnit?: 'pages' | 'percent-of-memory';
  /** A line for this one of the two misses its purpose. A line for the other has its way. */
  readonly onlyFor?: 'lower' | 'higher';
  /** Equal values are wrong too. */
  readonly strictly?: true;
  /** Values, of either key, that switch it off and so are not compared. */
  readonly except?: string;
  /** What happens otherwise: `the kernel uses half of vm.dirty_ratio instead`. */
  readonly otherwise: string;
}

/**
 * What a target can show of itself. Amounts of memory are in bytes.
 *
 * - `memory`: `MemTotal`.
 * - `open-files`, `tasks`, `tracked-connections`, `aio-requests`, `terminals`: how many are in use.
 * - `file-limit`: the highest `nofile` in `limits.conf`.
 */
export type Quantity =
  | 'memory'
  | 'cpus'
  | 'open-files'
  | 'tasks'
  | 'tracked-connections'
  | 'aio-requests'
  | 'terminals'
  | 'file-limit';

/** A number, which holds on any machine, or a multiple of what the target shows. */
export type Bound = number | { readonly of: Quantity; readonly times?: number };

interface Consequence extends Versions {
  /**
   * - `fatal`: the machine would not survive. An error.
   * - `harmful`: it locks people out, loses the route, or the unit was mistaken. A warning.
   * - `risky`: it can go wrong, and may be meant. A note.
   */
  readonly gravity: 'fatal' | 'harmful' | 'risky';
  /** `the kernel runs out of memory and panics`. */
  readonly result: string;
  /** The values that do the harm; by default all. */
  readonly for?: string;
  /** Only while all of these hold. */
  readonly given?: readonly Condition[];
}

/** The value is harmful, or is so beyond a bound. With both bounds, it is harmful between them. */
export interface ValueHarm extends Consequence {
  /** Counted from 0; by default the first. */
  readonly field?: number;
  /** What the key counts in, where it is compared with an amount of memory. */
  readonly unit?: 'bytes' | 'KiB' | 'pages' | 'huge-pages';
  readonly above?: Bound;
  readonly below?: Bound;
}

/**
 * Harm that takes more than a comparison to see.
 *
 * - `commit-limit`: strict overcommit would allow less than is committed already.
 * - `advertised-route`: an interface would stop taking the router advertisements that it relies on.
 * - `only-route`: the machine's only default routes are IPv6's, on interfaces that lose it.
 * - `few-ports`: a range of ports is too short to work with.
 * - `service-ports`: a range of ports takes in those on which services listen.
 */
export interface SituationHarm extends Consequence {
  readonly situation:
    'commit-limit' | 'advertised-route' | 'only-route' | 'few-ports' | 'service-ports';
}

/** The first that applies is reported, so the gravest comes first. */
export type Harm = ValueHarm | SituationHarm;
