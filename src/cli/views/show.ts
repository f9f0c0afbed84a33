import type { Decoded, Value } from '../../show/format.js';
import { type Cell, printTable } from '../table.js';

/** How many rows it takes to tell a column of figures from one of words. */
const SAMPLE = 50;

function cellOf(value: Value): Cell {
  return typeof value === 'object' && value !== null ? value.join(',') || null : value;
}

/** A whole number, or a size. */
const isFigure = (cell: Cell): boolean => /^-?\d+(?:(?:\.\d)? \w*B)?$/.test(String(cell));

/** The one renderer of every topic. */
export function printDecoded({ rows, columns }: Decoded): void {
  const sample = rows.slice(0, SAMPLE);
  const shown = columns.map((column) => {
    const cell = (row: unknown): Cell => cellOf(column.value(row));
    const cells = sample.map(cell).filter((found) => found !== null);
    return { heading: column.heading, cell, alignRight: cells.length > 0 && cells.every(isFigure) };
  });
  printTable(shown, rows);
}
