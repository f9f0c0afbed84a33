import { printable } from '../base/printable.js';
import { paint, printWrapped } from './output.js';

/** What a table can show. Absent data prints as `-`. */
export type Cell = string | number | boolean | null | undefined;

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => Cell;
  readonly alignRight?: boolean;
}

function cellText(cell: Cell): string {
  if (typeof cell === 'string') return printable(cell);
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return String(cell ?? '-');
}

/** The cells of a longer table are computed twice rather than kept, to spare memory. */
const MOST_KEPT_ROWS = 20_000;

/** Prints aligned columns. */
export function printTable<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  indent = '',
): void {
  const textsOf = (row: Row): string[] => columns.map(({ cell }) => cellText(cell(row)));
  const kept = rows.slice(0, MOST_KEPT_ROWS).map(textsOf);
  const headings = columns.map(({ heading }) => heading);
  const widths = headings.map(({ length }) => length);
  rows.forEach((row, index) => widen(widths, kept[index] ?? textsOf(row)));
  const lastStart = widths.slice(0, -1).reduce((sum, width) => sum + width + 2, indent.length);
  if (!columns.at(-1)?.alignRight) widths.fill(0, -1);

  const line = (texts: readonly string[]): string => {
    const padded = texts.map((text, index) =>
      columns[index]?.alignRight
        ? text.padStart(widths[index] ?? 0)
        : text.padEnd(widths[index] ?? 0),
    );
    return (indent + padded.join('  ')).trimEnd();
  };
  printWrapped(paint('bold', line(headings)), lastStart);
  rows.forEach((row, index) => printWrapped(line(kept[index] ?? textsOf(row)), lastStart));
}

function widen(widths: number[], texts: readonly string[]): void {
  texts.forEach(({ length }, index) => {
    if (length > (widths[index] ?? 0)) widths[index] = length;
  });
}

/** Prints `label  value` lines with the values aligned. */
export function printFields(
  fields: readonly (readonly [label: string, value: Cell])[],
  indent = '',
): void {
  const width = fields.reduce((widest, [label]) => Math.max(widest, printable(label).length), 0);
  for (const [label, value] of fields) {
    printWrapped(
      `${indent}${paint('bold', printable(label).padEnd(width))}  ${cellText(value)}`.trimEnd(),
      indent.length + width + 2,
    );
  }
}
