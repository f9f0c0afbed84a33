/** Where the boot loaders would see something else than a file's author did, by how it was saved. */
import { decodeDocument } from './encoding.js';
import { type Line, nameOfSpace, oddSpaceIn, parseLines, plainSpaces } from './lines.js';
import { splitValue } from './value-parts.js';

export interface EncodingFault {
  readonly line: number;
  readonly message: string;
  /** The line as it should be. Without one, saving as plain UTF-8 is the cure. */
  readonly correction?: string;
}

/** TuneD reads through Python, which knows every line end and space, so a profile has fewer. */
export function* encodingFaults(raw: string, isProfile = false): Generator<EncodingFault> {
  const { text, encoding } = decodeDocument(raw);
  if (encoding.name !== 'UTF-8') {
    const message = `the file is in ${encoding.name}, which no loader reads; save it as UTF-8`;
    yield { line: 1, message };
  } else if (encoding.hasByteOrderMark) {
    const message = 'a byte-order mark spoils this line for the loaders; save the file without it';
    yield { line: 1, message };
  }
  if (isProfile || !/[^\0-\x7f]|\r(?![\r\n])|\r{3}/.test(text)) return;
  let hasBareReturns = false;
  for (const line of parseLines(text)) {
    if (line.end === '\r' && !hasBareReturns) {
      hasBareReturns = true;
      const message = 'procps does not see a bare CR as a line end; save with LF';
      yield { line: line.number, message };
    }
    const [head, comment] = splitOffComment(line);
    const odd = oddSpaceIn({ ...line, text: head });
    if (odd === undefined) continue;
    const message = `${nameOfSpace(odd)} breaks this line for the loaders; retype it`;
    yield { line: line.number, message, correction: plainSpaces(head) + comment };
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
