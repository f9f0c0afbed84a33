import type { Field, ProcessRecord } from './fields.js';

export interface SortKey {
  readonly field: Field;
  readonly descending: boolean;
}

type Value = ProcessRecord[Field] | undefined;

function compare(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const [left = '', right = ''] = [a, b].map((v) =>
    typeof v === 'string' ? v : JSON.stringify(v),
  );
  return left < right ? -1 : Number(left > right);
}

/** Ties keep their order, and a process that lacks the field comes last in either direction. */
export function sortProcesses<T extends Partial<ProcessRecord>>(
  processes: readonly T[],
  keys: readonly SortKey[],
): T[] {
  return processes.toSorted((a, b) => {
    for (const { field, descending } of keys) {
      const order =
        Number(a[field] === null) - Number(b[field] === null) ||
        compare(a[field], b[field]) * (descending ? -1 : 1);
      if (order !== 0) return order;
    }
    return 0;
  });
}
