/** Keys that hold a set of numbers, written as `22,8080-8082`. */
import { countPossibleCpus } from '../irq-files.js';
import type { NumberList } from '../keys/handling.js';
import type { Remark } from '../prediction.js';
import { octalRemarks, parseInteger } from './number-syntax.js';
import { quoted, refused, type Verdict, type Write } from './verdict.js';

type Span = [first: number, last: number];

/** All or nothing; the list reads back sorted, with its neighbours joined. */
export function writeList({ view, text }: Write, { max, cutToCpus }: NumberList): Verdict {
  const spans: Span[] = [];
  const remarks: Remark[] = [];
  const items = text.replace(/^\n+/, '').split(/[,\n]\n*/);
  if (items.at(-1) === '') items.pop();
  for (const item of items) {
    const words = item.split('-', 3);
    const [first, last] = [words[0], words.at(-1)].map((word) => parseInteger(word ?? ''));
    if (first === undefined || last === undefined || words.length > 2) {
      return refused(`${quoted(item)} is neither a number nor a range: write 1,5-9 with no spaces`);
    }
    if (last > max) return refused(`${last} is out of range: it takes 0 to ${max}`);
    if (first > last) return refused(`the range ${item} runs backwards`);
    spans.push([Number(first), Number(last)]);
    if (remarks.length === 0) remarks.push(...octalRemarks(words[0] ?? '', first));
  }
  const top = cutToCpus ? (countPossibleCpus(view) ?? Infinity) - 1 : max;
  const value = formatSpans(
    spans.filter(([first]) => first <= top).map(([first, last]) => [first, Math.min(last, top)]),
  );
  if (spans.some(([, last]) => last > top)) {
    const message = `the machine's last CPU is ${top}, so it reads back as ${value || 'empty'}`;
    remarks.push({ kind: 'adjusted', message });
  }
  return { value, remarks };
}

function formatSpans(spans: Span[]): string {
  const joined: Span[] = [];
  for (const [first, last] of spans.sort(([a], [b]) => a - b)) {
    const previous = joined.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else joined.push([first, last]);
  }
  return joined.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}
