/**
 * An undo file is a `sysctl.conf` under a heading of its own. A value that no line can hold, such
 * as one with a space at either end, stands in a comment as a JSON string.
 */
import { isExpressible } from './edit.js';

export const UNDO_HEADING =
  '# The earlier values of some kernel settings. Restore them with: sysknob load FILE';

/** The comment for a value that no line can hold. */
export function formatQuoted(key: string, value: string): string {
  return `# ${key} was ${JSON.stringify(value)}`;
}

/** The comment for a value that the kernel is expected to refuse. */
export function formatDoubt(key: string, value: string): string {
  return `# ${key} may not go back to ${JSON.stringify(value)} before a reboot.`;
}

/** The first release wrote the second kind of comment in both cases. */
const QUOTED =
  /^# (\S+) (?:was|may not go back to) ("(?:[^"\\\p{Cc}]|[\x7f-\x9f]|\\["\\bfnrt]|\\u[\da-f]{4})*")(?: before a reboot\.)?$/u;

/** The key and value in a comment of an undo file, if only that comment holds them. */
export function parseQuoted(comment: string): { key: string; value: string } | undefined {
  const [, key, json] = QUOTED.exec(comment) ?? [];
  if (key === undefined || json === undefined) return undefined;
  const value = JSON.parse(json) as string;
  return isExpressible(key, value) ? undefined : { key, value };
}

/** The first word of a file that `diff --format conf` has made. */
export const PATCH_HEADING = 'Brings';

/** Whether the file asks for a state that a machine had, whatever the effect of each value there. */
export function restoresState(raw: string): boolean {
  return raw.startsWith(UNDO_HEADING) || raw.startsWith(`# ${PATCH_HEADING} `);
}
