import { type Parsed, parseNamed } from './lines.js';

/** `vmstat`, and a cgroup's files of events: a name and a count on each line. */
export function parseVmstat(text: string): Parsed<Record<string, string>> {
  return parseNamed(text, (fields) => [fields.word(), fields.counter()]);
}
