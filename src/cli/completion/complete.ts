/** What may stand at the cursor, going by the command definitions and the target. */
import type { Backend } from '../../backends/backend.js';
import { BaseCommand } from '../command.js';
import { Flags } from '../oclif.js';
import { parseProcpsCall } from '../procps/options.js';
import { COMMAND_IDS, loadCommand } from '../registry.js';
import { openTarget, targetFlags } from '../target.js';
import {
  define,
  defineFlags,
  type Definition,
  type FlagDefinition,
  type Slot,
} from './definitions.js';
import { after, type Candidate, fitting, type Offer } from './offer.js';
import { completeSlot } from './slots.js';
import { splitLine } from './words.js';

/** The flags that need no command. */
const LEADING_FLAGS = defineFlags({
  ...BaseCommand.baseFlags,
  ...targetFlags,
  version: Flags.boolean({ summary: "Show sysknob's version." }),
});

interface Call {
  /** Each flag that was given, with its value if it has one. */
  readonly given: Map<string, string | undefined>;
  readonly operands: string[];
  /** The flag whose value comes next. */
  pending?: FlagDefinition;
  /** Whether `--` has ended the flags. */
  hasEnded: boolean;
}

/** Reads as much of a call as there is. oclif's parser accepts only a finished one. */
function scan(words: readonly string[], flags: readonly FlagDefinition[]): Call {
  const call: Call = { given: new Map(), operands: [], hasEnded: false };
  for (const word of words) {
    if (call.pending) {
      call.given.set(call.pending.name, word);
      call.pending = undefined;
    } else if (call.hasEnded || !/^-\D/.test(word)) {
      call.operands.push(word);
    } else if (word === '--') {
      call.hasEnded = true;
    } else {
      const [, long, value] = /^--([^=]*)(?:=(.*))?/s.exec(word) ?? [];
      const flag = flags.find(({ name, char }) =>
        long === undefined ? /^-[a-z]+$/i.test(word) && char === word.at(-1) : name === long,
      );
      if (flag) call.given.set(flag.name, value);
      if (flag?.value && value === undefined) call.pending = flag;
    }
  }
  return call;
}

/** `typed` is the line up to the cursor. The target may be named anywhere in the whole `line`. */
export async function complete(typed: string, line: string): Promise<Offer> {
  const { words, current, isRedirected } = splitLine(typed);
  if (isRedirected) return 'files';
  const { given } = scan(splitLine(`${line} `).words, LEADING_FLAGS);
  const target = (): Promise<Backend> =>
    openTarget({
      snapshot: given.get('snapshot'),
      enter: given.get('enter'),
      netns: given.get('netns'),
      config: given.get('config'),
      live: given.has('live'),
    });

  const offer = await offerFor(words, current, target);
  return typeof offer === 'string' ? offer : fitting(offer, current);
}

async function offerFor(
  words: readonly string[],
  current: string,
  target: () => Promise<Backend>,
): Promise<Offer> {
  const fill = async (slot?: Slot, head = ''): Promise<Offer> =>
    slot ? after(head, await completeSlot(slot, current.slice(head.length), target)) : [];

  const [id = ''] = scan(words, LEADING_FLAGS).operands;
  const command = COMMAND_IDS.includes(id) ? define(id, await loadCommand(id)) : undefined;
  const flags = command?.flags ?? LEADING_FLAGS;
  const { given, operands, pending, hasEnded } = scan(words, flags);

  if (pending) return fill(pending.value);
  if (current.startsWith('-') && !hasEnded) {
    const flag = flags.find(({ name }) => current.startsWith(`--${name}=`));
    return flag ? fill(flag.value, `--${flag.name}=`) : remainingFlags(flags, given);
  }
  if (command) {
    if (hasEnded && command.usage.some(runsCommand)) return 'files';
    const args = argsLeft(command, given);
    return fill(args[operands.length - 1] ?? args.findLast(({ multiple }) => multiple));
  }
  if (id === 'help') return operands.length === 1 ? commands(current) : [];

  // Without a command, the call is in procps's spelling.
  const { options } = parseProcpsCall(words);
  const named = id === '' && options.size === given.size ? await commands(current) : [];
  if (named.length > 0) return named;
  if (options.has('load')) return 'files';
  return fill({ placeholder: options.has('write') || current.includes('=') ? 'KEY=VALUE' : 'KEY' });
}

const runsCommand = (form: string): boolean => form.includes('-- COMMAND');

/** A form that opens with a flag, as `diff --system` does, takes only the arguments that it names. */
function argsLeft({ id, args, usage }: Definition, given: Call['given']): Definition['args'] {
  const chosen = usage
    .filter((form) => form.startsWith(`${id} --`) && !runsCommand(form))
    .map((form) => form.split(/[ |]/))
    .find((words) => [...given.keys()].some((name) => words.includes(`--${name}`)));
  const named = chosen?.map((word) => word.replace(/[[\].]/g, ''));
  return args.filter(({ placeholder }) => named?.includes(placeholder) ?? true);
}

async function commands(prefix: string): Promise<Candidate[]> {
  const ids = COMMAND_IDS.filter((id) => id.startsWith(prefix));
  return (await Promise.all(ids.map(loadCommand)))
    .filter(({ hidden }) => !hidden)
    .map(({ id, summary }) => ({ text: id, description: summary }));
}

function remainingFlags(flags: readonly FlagDefinition[], given: Call['given']): Candidate[] {
  const used = flags.filter(({ name }) => given.has(name));
  const clashes = (a: FlagDefinition, b: FlagDefinition): boolean =>
    a === b ? !a.multiple : a.exclusive.includes(b.name) || b.exclusive.includes(a.name);
  return flags
    .filter((flag) => !used.some((other) => clashes(flag, other)))
    .map(({ name, summary }) => ({ text: `--${name}`, description: summary }));
}
