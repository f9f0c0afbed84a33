/** A file under check. It is parsed once, however many targets it is checked against. */
import type { Config, Origin } from '../conf/config.js';
import { decodeDocument } from '../conf/encoding.js';
import type { ForeignFile, Fragment } from '../conf/foreign/read.js';
import { kindOf } from '../conf/kind.js';
import { lineTexts } from '../conf/lines.js';
import type { Opened } from '../conf/opened.js';
import { isVendorsFile } from '../conf/search-path.js';
import { readFile } from '../conf/sources.js';
import { readSuppressions, type Suppression } from '../findings/suppression.js';
import { COMMAND_LINE } from '../sysctl/boot/command-line.js';

export interface Document {
  /** What findings call it: a path that the user can open. */
  readonly file: string;
  /** What messages call it: for one of the target's own, the path on that machine. */
  readonly label: string;
  readonly opened: Opened;
  readonly config: Config;
  readonly isProfile: boolean;
  /** It stands for a whole script, playbook or manifest, whose settings are in its fragments. */
  readonly foreign?: ForeignFile;
  /** It is one such fragment. */
  readonly fragment?: Fragment;
  /** It came with a package, and the user did not ask about it by name. */
  readonly isVendors: boolean;
  /** By the line that they apply to. */
  readonly suppressions: ReadonlyMap<number, readonly Suppression[]>;
  textOf(line: number | null): string | undefined;
}

const parsed = new WeakMap<Opened, Document>();

/** A boot loader takes any file for a `sysctl.conf`, however much it looks like a TuneD profile. */
export function toDocument(opened: Opened, isBoot: boolean): Document {
  const document = parsed.get(opened) ?? parse(opened, isBoot);
  parsed.set(opened, document);
  return document;
}

function parse(opened: Opened, isBoot: boolean): Document {
  const { file, path } = opened;
  const text = 'raw' in opened ? decodeDocument(opened.raw).text : '';
  let lines: string[] | undefined;
  return {
    file,
    label: path === undefined ? file : `/${path}`,
    opened,
    config: readFile(opened, isBoot),
    isProfile: !isBoot && 'raw' in opened && kindOf(opened).id === 'tuned',
    isVendors: path !== undefined && isVendorsFile(path),
    suppressions: readSuppressions(text),
    textOf: (number) => (lines ??= lineTexts(text))[(number ?? 0) - 1],
  };
}

/** `--fix` edits no other kind of file. */
export function isEditable(document: Document): boolean {
  const { opened, isProfile } = document;
  if (isProfile || isCommandLine(document)) return false;
  return 'raw' in opened && kindOf(opened).id === 'sysctl';
}

/** Its one line holds many settings, and only looks like a line of a `sysctl.conf`. */
export const isCommandLine = ({ opened }: Document): boolean => opened.path === COMMAND_LINE;

/** The first line that sets something. A file without one has no effect to lose. */
export function firstSetting({ config }: Document): Origin | undefined {
  const found = config.directives.find(({ kind }) => kind === 'assignment');
  return found && { file: found.file, line: found.line };
}
