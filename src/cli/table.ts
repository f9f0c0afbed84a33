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

/** Prints aligned columns. Cells are computed twice rather than kept, to spare memory. */
export function printTable<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  indent = '',
): void {
  const last = columns.length - 1;
  const widths = columns.map(({ heading, cell, alignRight }, index) =>
    index === last && !alignRight
      ? 0
      : rows.reduce((width, row) => Math.max(width, cellText(cell(row)).length), heading.length),
  );
  const line = (textOf: (column: Column<Row>) => string): string => {
    let text = indent;
    columns.forEach((column, index) => {
      const [cell, width] = [textOf(column), widths[index] ?? 0];
      text +=
        (index > 0 ? '  ' : '') + (column.alignRight ? cell.padStart(width) : cell.padEnd(width));
    });
    return text.trimEnd();
  };
  const lastStart = widths.slice(0, last).reduce((sum, width) => sum + width + 2, indent.length);
  printWrapped(
    paint(
      'bold',
      line(({ heading }) => heading),
    ),
    lastStart,
  );
  for (const row of rows)
    printWrapped(
      line(({ cell }) => cellText(cell(row))),
      lastStart,
    );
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
