import { print } from './output.js';

/** An object whose entries are produced, and printed, one at a time. */
export interface StreamedObject {
  readonly [ENTRIES]: Iterable<readonly [string, unknown]>;
}

const ENTRIES = Symbol('entries');

export function streamedObject(entries: Iterable<readonly [string, unknown]>): StreamedObject {
  return { [ENTRIES]: entries };
}

/**
 * Prints one JSON document. A list, which may be any iterable, is printed an item a line, at the
 * top or as a field of the top object, so that a long one is never held as a single string.
 */
export function printJson(document: unknown): void {
  printValue(document, '');
  print('\n');
}

function printValue(value: unknown, indent: string): void {
  if (typeof value !== 'object' || value === null) return print(stringify(value));
  if (Symbol.iterator in value) {
    return printItems('[]', value as Iterable<unknown>, indent, (item) => print(stringify(item)));
  }
  const entries = ENTRIES in value ? (value as StreamedObject)[ENTRIES] : Object.entries(value);
  printItems('{}', entries, indent, ([name, field]) => {
    print(`${stringify(name)}: `);
    printValue(field, `${indent}  `);
  });
}

function printItems<T>(
  brackets: string,
  items: Iterable<T>,
  indent: string,
  printItem: (item: T) => void,
): void {
  let isEmpty = true;
  print(brackets.charAt(0));
  try {
    for (const item of items) {
      print(`${isEmpty ? '' : ','}\n${indent}  `);
      printItem(item);
      isEmpty = false;
    }
  } finally {
    // The document stays whole even if its source fails part of the way.
    print(`${isEmpty ? '' : `\n${indent}`}${brackets.charAt(1)}`);
  }
}

/** JSON allows C1 controls as they are, but a terminal obeys them. */
function stringify(value: unknown): string {
  return JSON.stringify(value ?? null).replace(
    /[\x7f-\x9f]/g,
    (c) => `\\u00${c.charCodeAt(0).toString(16)}`,
  );
}
