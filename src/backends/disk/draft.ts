import { basename, dirname, join } from 'node:path';

/** A draft is hidden and never ends in `.conf`, so that no loader reads a half-written one. */
const DRAFT = /^\.(.*)\.sysknob-(\d+)-[0-9a-z]+$/s;

/** Leaves room for the suffix within the 255 bytes of a file name. */
function stem(name: string): string {
  return name.replace(/[^\w.-]/g, '_').slice(0, 200);
}

/** A new name for the next version of `file`, in the same directory. */
export function draftBeside(file: string): string {
  const unique = Math.floor(Math.random() * 2 ** 48).toString(36);
  return join(dirname(file), `.${stem(basename(file))}.sysknob-${process.pid}-${unique}`);
}

export function isDraft(name: string): boolean {
  return name.startsWith('.') && DRAFT.test(name);
}

/** The process that made `name`, if that is a draft of the file called `fileName`. */
export function draftOwner(name: string, fileName: string): number | undefined {
  const match = DRAFT.exec(name);
  return match?.[1] === stem(fileName) ? Number(match[2]) : undefined;
}

/** A snapshot's new parts gather in a draft of this name. */
export const NEW_PARTS = 'new';

/** Its old parts move to a draft of this name, which exists for as long as the two are mixed. */
export const OLD_PARTS = 'old';

export function isSwapSign(name: string): boolean {
  return name.startsWith('.') && draftOwner(name, OLD_PARTS) !== undefined;
}
