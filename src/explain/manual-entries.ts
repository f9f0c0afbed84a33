/** The entries in a chapter of the kernel's manual, which is written for people and loosely marked. */
import { withInterface } from '../kernel/key.js';

export interface Entry {
  /** The dotted section that this part of the chapter is about. */
  readonly section: string;
  /** What its title names, dotted, below that section. The empty name is the section itself. */
  readonly names: readonly string[];
  readonly line: number;
  readonly text: string;
}

const RULE = /^(?:={3,}|-{3,}|~{3,})\s*$/;
/** `/proc/sys/net/ipv4/* Variables`, `3. /proc/sys/fs/mqueue - ...`, and the like. */
const SECTION = /^(?:Documentation for |\d+\. |``)?\/?proc\/sys\/((?:\w+\/)*)(\w+(?![\w*]))?/;
/** `tcp_rmem - vector of 3 INTEGERs`, in the networking chapters. */
const DEFINITION = /^([a-z][\w/<>-]*) +- +\S/;

interface Title {
  readonly at: number;
  readonly section: string;
  readonly names: readonly string[];
}

export function parseEntries(chapter: string): Entry[] {
  const lines = chapter.split(/\r?\n/);
  const titles = titlesIn(lines);
  const bodyOf = (index: number): string[] =>
    lines.slice((titles[index]?.at ?? 0) + 1, titles[index + 1]?.at);
  return titles.map(({ at, section, names }, index) => {
    // Titles that stand one above the other share the text below the last.
    let last = index;
    while (last + 1 < titles.length && bodyOf(last).length === 0) last++;
    return { section, names, line: at + 1, text: tidy(bodyOf(last)) };
  });
}

function titlesIn(lines: readonly string[]): Title[] {
  const hasDefinitions = lines.some((line) => /^\S+ - (?:INTEGER|BOOL)/.test(line));
  const titles: Title[] = [];
  let section = '';
  for (const [at, line] of lines.entries()) {
    if (!/^\S/.test(line) || RULE.test(line)) continue;
    const isHeading = isHeadingAt(lines, at);
    const [opening, path = '', last = ''] = SECTION.exec(line) ?? [];
    if (opening !== undefined && (isHeading || line.includes('*'))) {
      section = dotted(path + last).replace(/^net\.conf$/, 'net.ipv6');
      titles.push({ at, section, names: [''] });
    } else if (hasDefinitions) {
      // Whatever else stands at the margin ends the entry above it.
      const name = DEFINITION.exec(line)?.[1];
      titles.push({ at, section, names: name === undefined ? [] : [dotted(name)] });
    } else if (isHeading) {
      titles.push({ at, section, names: line.replace(/\(.*/, '').match(/[\w-]+/g) ?? [] });
    }
  }
  return titles;
}

/** A heading is underlined. Before Linux 5.3 it stood below a long rule. */
function isHeadingAt(lines: readonly string[], at: number): boolean {
  const [gap, rule = '', above, , below = ''] = [-3, -2, -1, 0, 1].map(
    (offset) => lines[at + offset],
  );
  if (RULE.test(below)) return !above || RULE.test(above);
  return gap === '' && /^={50,}$/.test(rule) && above === '';
}

const dotted = (path: string): string => path.replace(/\/$/, '').replaceAll('/', '.');

/** Without its margin, the rules around it, and the labels for links to the next entry. */
function tidy(body: readonly string[]): string {
  const lines = body.map((line) =>
    line.trimEnd().replace(/^\t+/, (tabs) => ' '.repeat(8 * tabs.length)),
  );
  const isFrame = (line = ''): boolean => line === '' || RULE.test(line) || line.startsWith('.. _');
  while (lines.length > 0 && isFrame(lines[0])) lines.shift();
  while (lines.length > 0 && isFrame(lines.at(-1))) lines.pop();
  const margin = lines.reduce(
    (least, line) => (line ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(margin)).join('\n');
}

/** Keys that the manual describes under another section. */
const FILED_UNDER: readonly (readonly [RegExp, string])[] = [
  [/^net\.core\.(?=somaxconn$)|^net\.tipc\./, 'net.ipv4.'],
  [/^net\.ipv6\.neigh\./, 'net.ipv4.neigh.'],
  [/^net\.(?=nf_conntrack_max$)/, 'net.netfilter.'],
];

export function findEntry<T extends Entry>(entries: readonly T[], typed: string): T | undefined {
  const key = FILED_UNDER.reduce((name, [from, to]) => name.replace(from, to), typed);
  const [, parent = '', leaf = ''] = /^(.*)\.([^.]*)$/.exec(key) ?? [];
  const named =
    (wanted: string) =>
    (entry: T): boolean =>
      entry.names.some((name) => dotted(`${entry.section}/${name}`) === wanted);
  const tests = [
    ...[key, withInterface(key, 'default'), withInterface(key, '<interface>')].map(named),
    // Most titles leave out the `conf/eth0` or `route` between the section and the name.
    ({ section, names }: T) =>
      section.includes('.') && key.startsWith(`${section}.`) && names.includes(leaf),
    // A small directory, such as kernel.random, can have one passage for all its keys.
    (entry: T) => named(parent)(entry) && parent.includes('.') && entry.text.includes(leaf),
  ];
  return tests
    .map((test) => entries.find((entry) => entry.text !== '' && test(entry)))
    .find(Boolean);
}
