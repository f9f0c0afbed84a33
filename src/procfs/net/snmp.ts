import { type Parsed, parseNamed, type Problem, scanLines } from '../lines.js';

/** Counters by the kernel's names. They have 64 bits, so they are text. */
export type Counters = Readonly<Record<string, string>>;

/** `net/snmp` and `net/netstat`: for each protocol a line of names, then a line of values. */
export function parseSnmp(text: string): Parsed<Record<string, Counters>> {
  const groups = new Map<string, [name: string, value: string][]>();
  const unpaired: Problem[] = [];
  let heading: { line: number; group: string; names: string[] } | undefined;
  const dropHeading = (): void => {
    if (heading) unpaired.push({ line: heading.line, message: 'these names have no values' });
  };

  const problems = scanLines(
    text,
    (fields, line) => {
      const [, group] = fields.match(/^(\w+):/, 'a protocol and a colon');
      const names = fields.find(/^[a-z].*/i)?.[0].match(/\S+/g);
      if (names) {
        dropHeading();
        heading = { line, group, names };
        return undefined;
      }
      if (heading?.group !== group) return fields.fail("this protocol's names first");
      const wanted = heading.names;
      heading = undefined;
      return { group, counters: wanted.map((name): [string, string] => [name, fields.counter()]) };
    },
    ({ group, counters }) => {
      // IcmpMsg comes sixteen counters to a pair of lines.
      const known = groups.get(group) ?? [];
      for (const counter of counters) known.push(counter);
      groups.set(group, known);
    },
  );
  dropHeading();
  return {
    value: Object.fromEntries(
      Array.from(groups, ([group, counters]) => [group, Object.fromEntries(counters)]),
    ),
    problems: [...problems, ...unpaired].sort((a, b) => a.line - b.line),
  };
}

export function parseSnmp6(text: string): Parsed<Counters> {
  return parseNamed(text, (fields) => [fields.word(), fields.counter()]);
}
