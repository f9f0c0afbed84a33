/** What a file in `cases/` works with. Each exports a {@link Case}, and is named by its file. */

export type Command = readonly string[];

export interface Comparison {
  /** The row's label, in Markdown. */
  readonly work: string;
  /** sysknob's arguments. Both builds run them. */
  readonly args: readonly string[];
  /** Other programs that do the same work. Ratios are to the first; by default, `node empty.js`. */
  readonly peers?: Readonly<Record<string, Command>>;
  /** Put before every command, as to enter a namespace. */
  readonly prefix?: Command;
  /** The exit status that sysknob must give: by default 0. */
  readonly status?: number;
}

export interface Bench {
  /** Where commands run: an empty directory that every account can read, deleted afterwards. */
  readonly directory: string;
  readonly emptyNode: Command;
  /** Measures one row of the table. */
  readonly compare: (comparison: Comparison) => void;
}

export type Case = (bench: Bench) => void | Promise<void>;
