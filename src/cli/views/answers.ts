/** The report of `get` and `list`, which streams: nothing is read until it is printed. */
import type { Answer } from '../../sysctl/query.js';
import { valueOf } from '../../sysctl/read.js';
import type { Report } from '../command.js';
import { streamedObject } from '../json.js';
import { isOutputClosed, warn } from '../output.js';
import { type Layout, printTree, printValue } from './values.js';

export interface AnswersOptions extends Layout {
  readonly ignore?: boolean;
  readonly tree?: boolean;
  /** Give procps's exit status. */
  readonly procps?: boolean;
}

type Miss = Exclude<Answer, { text: string }>;

export function answersReport(answers: Iterable<Answer>, options: AnswersOptions): Report {
  const failedArguments: string[] = [];

  function* withWarnings(): Generator<readonly [string, string | null]> {
    for (const answer of answers) {
      if (isOutputClosed()) return;
      if ('text' in answer) {
        yield [answer.key, answer.text];
      } else if (answer.obstacle !== 'unknown' || !options.ignore) {
        const isNamed = answer.key === answer.asked;
        if (isNamed || ['denied', 'error'].includes(answer.obstacle))
          warn(`${answer.key}: ${answer.message}`);
        const isRepeat = !isNamed && failedArguments.at(-1) === answer.asked;
        if (!isRepeat && (options.procps ? failsInProcps : fails)(answer))
          failedArguments.push(answer.asked);
        if (isNamed) yield [answer.key, null];
      }
    }
  }

  function* uniqueValues(): Generator<readonly [string, string | null]> {
    const seen = new Set<string>();
    for (const [key, text] of withWarnings()) {
      if (seen.size < seen.add(key).size) yield [key, text === null ? null : valueOf(text)];
    }
  }

  return {
    // procps exits with the number of arguments that failed.
    get ok() {
      return options.procps ? Math.min(failedArguments.length, 255) : failedArguments.length === 0;
    },
    json: () => streamedObject(uniqueValues()),
    print(): void {
      if (options.tree) return printTree(uniqueValues(), options);
      for (const [key, text] of withWarnings()) if (text !== null) printValue(key, text, options);
    },
  };
}

/** A section may well hold keys that cannot be read. One that is broken is another matter. */
function fails({ key, asked, obstacle }: Miss): boolean {
  return key === asked || obstacle === 'error';
}

/** procps ignores write-only keys, and loses the status of all but a section's own keys. */
function failsInProcps({ key, asked, obstacle }: Miss): boolean {
  return obstacle !== 'write-only' && !key.includes('.', asked.length + 1);
}
