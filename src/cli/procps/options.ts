/** procps `sysctl`'s command line, read as `getopt_long` reads it. */
import { UsageError } from '../../base/errors.js';
import { didYouMean, nearest } from '../../base/nearest.js';

/** Each long option with its letters, and whether it takes a value. */
const OPTIONS = {
  all: { letters: 'aAX' },
  binary: { letters: 'b' },
  deprecated: {},
  'dry-run': {},
  help: { letters: 'hd' },
  ignore: { letters: 'e' },
  load: { letters: 'pf', value: 'optional' },
  names: { letters: 'N' },
  pattern: { letters: 'r', value: 'required' },
  quiet: { letters: 'q' },
  system: {},
  values: { letters: 'n' },
  version: { letters: 'V' },
  write: { letters: 'w' },
  // sysknob's own, which cannot be abbreviated.
  snapshot: { value: 'required', own: true },
  enter: { value: 'required', own: true },
  netns: { value: 'required', own: true },
  config: { value: 'required', own: true },
  live: { own: true },
  json: { own: true },
} satisfies Record<string, Option>;

interface Option {
  readonly letters?: string;
  readonly value?: 'required' | 'optional';
  readonly own?: boolean;
}

export type OptionName = keyof typeof OPTIONS;

export interface ProcpsCall {
  /** Each option that was given, with its value if it has one. */
  readonly options: ReadonlyMap<OptionName, string | undefined>;
  readonly operands: readonly string[];
}

const TABLE = Object.entries(OPTIONS) as [OptionName, Option][];

/** Accepted for the sake of BSD scripts, and without effect. */
const IDLE_LETTERS = 'ox';

function findLong(typed: string): [OptionName, Option] {
  const exact = TABLE.filter(([name]) => name === typed);
  const [match, rival] =
    exact.length > 0 ? exact : TABLE.filter(([name, { own }]) => !own && name.startsWith(typed));
  if (match && !rival) return match;
  const meant = match && rival ? [match[0], rival[0]] : nearest(typed, Object.keys(OPTIONS));
  throw new UsageError(`unknown flag --${typed}${didYouMean(meant.map((name) => `--${name}`))}`);
}

export function parseProcpsCall(argv: readonly string[]): ProcpsCall {
  const options = new Map<OptionName, string | undefined>();
  const operands: string[] = [];
  const words = argv.toReversed();
  const record = ([name, { value }]: [OptionName, Option], attached: string | undefined): void => {
    if (attached !== undefined && !value) throw new UsageError(`--${name} takes no value`);
    const given = attached ?? (value === 'required' ? words.pop() : options.get(name));
    if (given === undefined && value === 'required')
      throw new UsageError(`--${name} needs a value`);
    options.set(name, given);
  };

  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    if (word === '--') return { options, operands: [...operands, ...words.reverse()] };
    const [, long, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (long !== undefined) record(findLong(long), attached);
    else if (!/^-./.test(word)) operands.push(word);
    else {
      for (let at = 1; at < word.length; at++) {
        const letter = word.charAt(at);
        if (IDLE_LETTERS.includes(letter)) continue;
        const option = TABLE.find(([, { letters }]) => letters?.includes(letter));
        if (!option) throw new UsageError(`unknown flag -${letter}`);
        // Of the two letters for --load, only -p takes the rest of the word as its file.
        const takesRest = option[1].value !== undefined && letter !== 'f';
        record(option, (takesRest && word.slice(at + 1)) || undefined);
        if (takesRest) break;
      }
    }
  }
  return { options, operands };
}
