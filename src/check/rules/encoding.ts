import { decodeDocument } from '../../conf/encoding.js';
import { type Line, nameOfSpace, oddSpaceIn, parseLines, plainSpaces } from '../../conf/lines.js';
import { splitValue } from '../correction.js';
import type { Document } from '../document.js';
import type { Complaint, Rule } from '../rule.js';

const encodingFaults = new WeakMap<Document, Complaint[]>();

export const encoding: Rule = {
  id: 'encoding',
  severity: 'error',
  summary: 'A byte-order mark, UTF-16, a no-break space or bare CR line ends.',
  why: 'The loaders read plain bytes. A byte-order mark or a no-break space, as Windows editors and web pages leave them, becomes part of the key, and the line is lost. The wrong example has no-break spaces around its equals sign.',
  wrong: 'vm.swappiness\u00a0=\u00a010',
  right: 'vm.swappiness = 10',
  *find({ order, loader }) {
    for (const document of order[loader]) {
      const faults = encodingFaults.get(document) ?? [...findEncodingFaults(document)];
      encodingFaults.set(document, faults);
      yield* faults;
    }
  },
};

function* findEncodingFaults({ file, opened, isProfile }: Document): Generator<Complaint> {
  if (!('raw' in opened)) return;
  const fault = (line: number, message: string, correction?: string): Complaint => ({
    at: { file, line },
    message,
    correction,
    fixable: true,
  });
  const { text, encoding } = decodeDocument(opened.raw);
  if (encoding.name !== 'UTF-8') {
    yield fault(1, `the file is in ${encoding.name}, which no loader reads; save it as UTF-8`);
  } else if (encoding.hasByteOrderMark) {
    yield fault(1, 'a byte-order mark spoils this line for the loaders; save the file without it');
  }
  // TuneD reads through Python, which knows these line ends and spaces.
  if (isProfile || !/[^\0-\x7f]|\r(?![\r\n])|\r{3}/.test(text)) return;
  let hasBareReturns = false;
  for (const line of parseLines(text)) {
    if (line.end === '\r' && !hasBareReturns) {
      hasBareReturns = true;
      yield fault(line.number, 'procps does not see a bare CR as a line end; save with LF');
    }
    const [head, comment] = splitOffComment(line);
    const odd = oddSpaceIn({ ...line, text: head });
    if (odd === undefined) continue;
    const message = `${nameOfSpace(odd)} breaks this line for the loaders; retype it`;
    yield fault(line.number, message, plainSpaces(head) + comment);
  }
}

/** What a comment holds does no harm, and must stay as it is. */
function splitOffComment({ text, syntax }: Line): [head: string, comment: string] {
  const hasComment =
    syntax.kind === 'comment' ||
    (syntax.kind === 'assignment' && splitValue(syntax.value).comment !== undefined);
  const start = hasComment ? text.search(/[#;]/) : text.length;
  return [text.slice(0, start), text.slice(start)];
}
