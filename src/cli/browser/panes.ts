/** The texts of the browser: beside the list, or in its place. */
import { counted } from '../../base/words.js';
import { locate } from '../../conf/config.js';
import type { Difference } from '../../diff/diff.js';
import type { Explanation } from '../../explain/explain.js';
import type { Finding } from '../../findings/finding.js';
import { explanationFields, meaningSentence } from '../views/explain.js';
import { SEVERITY_STYLES } from '../views/findings.js';
import { type Change, type Filter, type Remark, rowAtCursor, type State } from './state.js';
import { type Line, paragraph, span } from './text.js';

/** Blocks of lines, with an empty line between those that have any. */
const stacked = (...blocks: readonly Line[][]): Line[] =>
  blocks
    .filter((block) => block.length > 0)
    .flatMap((block, at) => (at > 0 ? [[], ...block] : block));

const shownValue = (value: string | null): string =>
  value === null ? '(not shown)' : value || '(empty)';

const remarkLines = ({ severity, text }: Remark, width: number): Line[] =>
  paragraph(span(`${severity}: ${text}`, SEVERITY_STYLES[severity]), width);

const NO_ROWS: Record<Filter, string> = {
  all: 'The target has no keys.',
  changed: 'No key differs from stock.',
  persisted: 'No line sets a key at boot.',
  drifted: 'No key differs from what the boot files ask for.',
  findings: 'check finds nothing in the boot files.',
};

/** What stands beside the list. */
export function detailPane(state: State, width: number): Line[] {
  const { mode, facts, explanation, listing, filter, query, staged } = state;
  const row = rowAtCursor(state);
  if (!row) {
    if (filter !== 'all' && !facts[filter]) return [];
    const among = filter === 'all' ? '' : ' under this filter';
    return paragraph(span(query ? `No key${among} matches "${query}".` : NO_ROWS[filter]), width);
  }
  const title = paragraph(span(row.name, 'bold'), width);
  if (row.kind === 'section') {
    const names = listing.tree.get(row.name) ?? [];
    const sections = names.filter((name) => listing.tree.has(name)).length;
    const sizes = `${counted(sections, 'section')} and ${counted(names.length - sections, 'key')}.`;
    return [...title, ...paragraph(span(sizes), width)];
  }
  const findings = facts.findings?.get(row.name) ?? [];
  const [drift, value] = [facts.drifted?.get(row.name), staged.get(row.name)];
  const excuse = typeof explanation === 'string' && findings.length === 0 ? explanation : undefined;
  const meaning = typeof explanation === 'object' ? meaningSentence(explanation) : excuse;
  const standing = [
    ...(value === undefined ? [] : paragraph(span(`staged: ${shownValue(value)}`, 'green'), width)),
    ...findings.flatMap((finding) => remarkLines(findingRemark(finding), width)),
    ...(drift ? paragraph(span(describeDrift(drift), 'yellow'), width) : []),
  ];
  return stacked(
    [...title, ...(meaning === undefined ? [] : paragraph(span(meaning), width))],
    mode.kind === 'edit' ? editLines(state, width) : standing,
    typeof explanation === 'object' ? explanationLines(explanation, width) : [],
  );
}

function findingRemark(finding: Finding): Remark {
  const { severity, message, rule, correction } = finding;
  const remedy = correction === null ? '' : `; instead write ${correction.split('\n').join(', ')}`;
  return { severity, text: `${locate(finding)}${message}${remedy} [${rule}]` };
}

function describeDrift(drift: Difference): string {
  const { left, error, cause } = drift;
  const asked = `drifted: ${locate(drift)}the boot asks for ${shownValue(left)}`;
  return [asked, error, cause].filter(Boolean).join('; ');
}

/** A longer label has a line to itself. */
const LABEL_WIDTH = 10;

function explanationLines(explanation: Explanation, width: number): Line[] {
  const fields = explanationFields(explanation).flatMap(([label, text]): Line[] => {
    const isLong = label.length >= LABEL_WIDTH;
    // The meaning of a number hangs beside it.
    const [number = ''] = /^ *-?\d{1,7}: /.exec(text) ?? [];
    const lead = span((isLong ? '' : label).padEnd(LABEL_WIDTH) + number, 'bold');
    const lines = paragraph(span(text.slice(number.length)), width, lead);
    return isLong ? [[span(label, 'bold')], ...lines] : lines;
  });
  const passage = explanation.manual?.text.split('\n') ?? [];
  return stacked(
    fields,
    passage.length > 0 ? [[span("From the kernel's manual", 'bold')]] : [],
    passage.flatMap((line) => paragraph(span(line), width)),
  );
}

function editLines({ verdict }: State, width: number): Line[] {
  const [write] = verdict?.writes ?? [];
  if (!verdict || !write) return [[]];
  const answer =
    write.refusal === undefined
      ? span(`accepted: ${shownValue(write.from)} -> ${shownValue(write.to)}`, 'green')
      : span(`refused: ${write.refusal}`, 'red');
  return [
    ...paragraph(answer, width),
    ...verdict.remarks.flatMap((remark) => remarkLines(remark, width)),
    ...sideEffectLines(verdict.sideEffects, width),
  ];
}

/** A write to `all` changes a key of each of thousands of interfaces. */
const MOST_SIDE_EFFECTS = 8;

function sideEffectLines(changes: readonly Change[], width: number): Line[] {
  if (changes.length === 0) return [];
  const named = changes
    .slice(0, MOST_SIDE_EFFECTS)
    .map(({ key, from, to }) => `${key}: ${shownValue(from)}->${shownValue(to)}`);
  const more = changes.length > named.length ? [`and ${changes.length - named.length} more`] : [];
  return [
    [span(`It also changes ${counted(changes.length, 'key')}:`, 'yellow')],
    ...[...named, ...more].flatMap((text) => paragraph(span(text), width, span('  '))),
  ];
}

/** The staged changes as a diff. What is said of them comes first, lest it be scrolled away. */
export function reviewPane({ verdict, staged, listing }: State, width: number): Line[] {
  if (!verdict) return [];
  const { cannot, persistFile } = listing;
  const diff = verdict.writes.flatMap(({ key, from, to, refusal }) => [
    ...paragraph(span(`${key} = ${shownValue(from)}`, 'red'), width, span('- ', 'red')),
    ...paragraph(span(`${key} = ${shownValue(to)}`, 'green'), width, span('+ ', 'green')),
    ...(refusal === undefined
      ? []
      : paragraph(span(`refused: ${refusal}`, 'red'), width, span('  '))),
  ]);
  const choices = new Set([
    cannot.apply ?? 'Applying writes all of them, or none if the kernel refuses one.',
    cannot.persist ??
      `Persisting ${cannot.apply ? '' : 'also '}keeps them in ${persistFile ?? ''}.`,
  ]);
  return stacked(
    [[span(counted(staged.size, 'staged change'), 'bold')]],
    verdict.remarks.flatMap((remark) => remarkLines(remark, width)),
    diff,
    sideEffectLines(verdict.sideEffects, width),
    [...choices].flatMap((text) => paragraph(span(text), width)),
  );
}

export function resultPane(ok: boolean, lines: readonly string[], width: number): Line[] {
  return stacked(
    [[ok ? span('Done', 'green') : span('Not all was done; the changes are still staged', 'red')]],
    lines.flatMap((text) => paragraph(span(text), width)),
  );
}

const HELP: readonly (readonly [keys: string, meaning: string])[] = [
  ['Up Down, k j', 'move; also PgUp PgDn, and Home End or g G'],
  ['Right Left, l h', 'open or close a section'],
  ['Space b, J K', 'scroll the explanation by a page, or by a line'],
  ['/', 'search names, meanings and error messages'],
  ['1 to 5, Tab', 'choose a filter'],
  ['Esc', 'end the search or the filter'],
  ['Enter, e', 'edit a value; Enter stages it, Ctrl-U clears it'],
  ['u', 'take back the staged value'],
  ['s', 'review what is staged, then apply or persist it'],
  ['r', 'read the target again'],
  ['q, Ctrl-C', 'leave'],
];

const MARKS: typeof HELP = [
  ['*', "changed: it differs from a stock kernel's value"],
  ['p', 'persisted: a line sets it at boot'],
  ['~', 'drifted: it differs from what the boot files ask for'],
  ['!', 'check has a finding on a line that sets it'],
  ['->', 'staged: this value is yet to be applied'],
];

export function helpPane(width: number): Line[] {
  const table = (title: string, entries: typeof HELP): Line[] => [
    [span(title, 'bold')],
    ...entries.flatMap(([keys, meaning]) =>
      paragraph(span(meaning), width, span(`  ${keys}`.padEnd(19), 'cyan')),
    ),
  ];
  return stacked(table('Keys to press', HELP), table('Marks', MARKS));
}
