import { type Fields, fieldsOf } from './fields.js';

/** A line that could not be understood. */
export interface Problem {
  readonly line: number;
  readonly message: string;
}

/** What a parser understood of a file, and what it did not. A parser never throws. */
export interface Parsed<Value> {
  readonly value: Value;
  readonly problems: readonly Problem[];
}

/** With this many malformed lines it is some other file, and reading on would only take time. */
const MOST_PROBLEMS = 1000;

/**
 * Calls `visit` on each line that is not blank. A line that it rejects, or does not read to the
 * end, is a problem; otherwise `keep` gets what `visit` made of it.
 */
export function scanLines<Item>(
  text: string,
  visit: (fields: Fields, line: number) => Item | undefined,
  keep?: (item: Item) => void,
): Problem[] {
  const fields = fieldsOf(text);
  const problems: Problem[] = [];
  // A file in a snapshot may have passed through an editor or git on another system.
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  for (let start = Number(text.startsWith('\ufeff')), line = 1; start < text.length; line++) {
    const newline = text.indexOf(lineEnd, start);
    const end = newline < 0 ? text.length : newline;
    fields.open(start, text[end - 1] === '\r' ? end - 1 : end);
    start = end + 1;
    if (fields.atEnd()) continue;
    if (problems.length === MOST_PROBLEMS) {
      return [...problems, { line, message: `gave up after ${MOST_PROBLEMS} malformed lines` }];
    }
    try {
      const item = visit(fields, line);
      if (!fields.atEnd()) fields.fail('the end of the line');
      if (item !== undefined) keep?.(item);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      problems.push({ line, message: error.message });
    }
  }
  return problems;
}

/** Parses a table of one record a line, below any lines that start as `heading` does. */
export function parseRows<Row>(
  text: string,
  heading: RegExp | null,
  readRow: (fields: Fields) => Row | undefined,
): Parsed<Row[]> {
  const rows: Row[] = [];
  const problems = scanLines(
    text,
    (fields) =>
      heading && rows.length === 0 && fields.find(heading) ? void fields.rest() : readRow(fields),
    (row) => rows.push(row),
  );
  return { value: rows, problems };
}

/** Parses a file of one named value a line. */
export function parseNamed<Value>(
  text: string,
  readEntry: (fields: Fields) => readonly [name: string, value: Value] | undefined,
): Parsed<Record<string, Value>> {
  const { value, problems } = parseRows(text, null, readEntry);
  return { value: Object.fromEntries(value), problems };
}
