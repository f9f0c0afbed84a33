/** What people know of a key, as opposed to what was measured. */
export interface Knowledge {
  /** One line, without a final full stop. */
  readonly meaning: string;
  readonly unit?: string;
  /** What each special value means. Other values may be valid too. */
  readonly values?: Readonly<Record<string, string>>;
  /** What each bit of a mask means, by the bit's value (1, 2, 4...). */
  readonly bits?: Readonly<Record<string, string>>;
  /** What each field of a vector is. */
  readonly fields?: readonly string[];
  /** The module that must be loaded for the key to exist. */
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

/** Entries by dotted key, with `*` for the interface in a per-interface key. */
export type KnowledgeTable = Readonly<Record<string, Knowledge>>;
