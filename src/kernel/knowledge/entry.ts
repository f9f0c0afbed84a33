/** What people know of a key, as opposed to what was measured. */
export interface Knowledge {
  /** One line, without a final full stop. */
  readonly meaning: string;
  readonly unit?: string;
  /** What each special value means. */
  readonly values?: Readonly<Record<string, string>>;
  /** What each bit of a mask means, by the bit's value (1, 2, 4...). */
  readonly bits?: Readonly<Record<string, string>>;
  /** What each field of a vector is. */
  readonly fields?: readonly string[];
  /** The module that must be loaded for the key to exist. */
  readonly module?: string;
  /** The first mainline version that has the key. */
  readonly added?: string;
  /** The first mainline version that lacks the key. */
  readonly removed?: string;
  /** The key that took over its job. */
  readonly replacedBy?: string;
}

/** Entries by dotted key, with `*` for the interface in a per-interface key. */
export type KnowledgeTable = Readonly<Record<string, Knowledge>>;
