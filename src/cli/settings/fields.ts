/** The tool's own settings. A flag on the command line beats each. */
export interface Settings {
  /** The target; a path relative to its file is already resolved. */
  readonly snapshot?: string;
  /** Whose rules `load`, `check` and `--persist` follow. */
  readonly loader?: 'procps' | 'systemd';
  /** Where `--persist` writes, as a path on the target. */
  readonly persistFile?: string;
  /** The ids of the check rules that are switched off. */
  readonly disableRules?: readonly string[];
}
