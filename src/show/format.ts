import type { Backend } from '../backends/backend.js';
import type { Parsed } from '../procfs/lines.js';
import type { ByteOrder } from '../procfs/net/address.js';

export type Value = string | number | boolean | null | undefined | readonly string[];

export interface Column<Row> {
  readonly heading: string;
  value(row: Row): Value;
}

/** A file, decoded: one document for a script, and a table of it for a person. */
export interface Decoded<Row = unknown> {
  readonly document: unknown;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
}

export interface Context {
  readonly backend: Backend;
  readonly order: ByteOrder;
  /** Whether to name the processes that hold each socket. */
  readonly processes: boolean;
}

/** How a topic's text becomes something to show. */
export interface Format {
  readonly hasSockets?: boolean;
  decode(text: string, context: Context): Parsed<Decoded> | Promise<Parsed<Decoded>>;
}

export type Parser<Result> = (text: string, order: ByteOrder) => Parsed<Result>;

/** The fields of a record that fit in one cell. */
type PlainField<Row> = { [Name in keyof Row]: Row[Name] extends Value ? Name : never }[keyof Row];

/** By heading, what each column shows: a field, or something computed. */
export type Layout<Row> = Readonly<Record<string, PlainField<Row> | ((row: Row) => Value)>>;

export function tabulate<Row>(rows: readonly Row[], layout: Layout<Row>): Decoded<Row> {
  const columns = Object.entries(layout).map(([heading, source]) => ({
    heading: heading.replaceAll('_', '-'),
    value: typeof source === 'function' ? source : (row: Row) => row[source] as Value,
  }));
  return { document: rows, rows, columns };
}

/** A file that is a list of records. */
export function table<Row>(parse: Parser<Row[]>, layout: Layout<Row>): Format {
  return {
    decode(text, { order }) {
      const { value, problems } = parse(text, order);
      return { value: tabulate(value, layout), problems };
    },
  };
}

type Named<Item> = Readonly<Record<string, Item>>;

/** A file that is one record, shown a field a row. */
export function record<Item extends Value>(
  parse: Parser<Named<Item>>,
  layout: Layout<{ name: string; value: Item }> = { VALUE: ({ value }) => value },
): Format {
  return {
    decode(text, { order }) {
      const { value: document, problems } = parse(text, order);
      const rows = Object.entries(document).map(([name, value]) => ({ name, value }));
      const shown = tabulate(rows, { NAME: ({ name }) => name, ...layout });
      return { value: { ...shown, document }, problems };
    },
  };
}

/** A file that has a record for each protocol. */
export function recordByProtocol(parse: Parser<Named<Named<string | number>>>): Format {
  return {
    decode(text, { order }) {
      const { value: document, problems } = parse(text, order);
      const rows = Object.entries(document).flatMap(([protocol, fields]) =>
        Object.entries(fields).map(([name, value]) => ({ protocol, name, value })),
      );
      const shown = tabulate(rows, { PROTOCOL: 'protocol', NAME: 'name', VALUE: 'value' });
      return { value: { ...shown, document }, problems };
    },
  };
}
