import { type Parsed, parseRows } from '../lines.js';

/** A row of `/proc/PID/limits`. A limit is `unlimited`, or a number that can pass 2^53. */
export interface Limit {
  /** Such as `open files`. */
  readonly name: string;
  readonly soft: string;
  readonly hard: string;
  readonly unit: string | null;
}

export function parseLimits(text: string): Parsed<Limit[]> {
  return parseRows(text, /^Limit\s/, (fields) => {
    const [, name, soft, hard] = fields.match(
      /^Max ([a-z]+(?: [a-z]+){0,4}?)\s+(\d+|unlimited)\s+(\d+|unlimited)/,
      'a limit',
    );
    return { name, soft, hard, unit: fields.atEnd() ? null : fields.word() };
  });
}
