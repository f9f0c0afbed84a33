/** What the programs that a script calls do with their arguments and their input. */
import { excerpt } from '../../../base/printable.js';
import {
  type Container,
  type Context,
  inOwnSequence,
  report,
  reportSetting,
} from '../collector.js';
import { atLine, isKnown, type Passage, slice, UNKNOWN } from '../passage.js';
import { type ShellContext, type Sink, sinksAt, withVariables } from './sinks.js';
import type { Argument } from './words.js';

export interface Call {
  /** Without its directory. Every shell is `sh`. */
  readonly program: string;
  readonly args: readonly Argument[];
  /** What runs the program in some other place, such as `ip netns exec a`; else empty. */
  readonly runner: string;
}

const KNOWN = /^(?:sysctl|sh|su|tee|sponge|install|sed|dd|cat|echo|printf|docker|podman|nerdctl)$/;
const IN_PLACE =
  /^(?:sudo|doas|env|command|builtin|exec|nice|nohup|time|timeout|busybox|cloud-init-per|\ue000)$/;
const ELSEWHERE = /^(?:ip|nsenter|chroot|unshare|docker|podman|nerdctl|kubectl|ssh|lxc|incus)$/;

function programOf({ text, written = '' }: Argument, context: ShellContext): string {
  const isSysctl = /^\W*sysctl(?:_?(?:bin|cmd))?\W*$/i.test(written);
  if (text === UNKNOWN && (isSysctl || /\/sysctl$/.test(withVariables(written, context))))
    return 'sysctl';
  return text.slice(text.lastIndexOf('/') + 1).replace(/^(?:[bd]?a|[kz])sh$/, 'sh');
}

/** The program that does the work, behind `sudo` and its like. */
export function callOf(argv: readonly Argument[], context: ShellContext): Call {
  const programs = argv.map((argument) => programOf(argument, context));
  const [first = ''] = programs;
  const isWrapper = IN_PLACE.test(first) || ELSEWHERE.test(first);
  const hasOwnSettings = argv.some(({ text }) => text.startsWith('--sysctl'));
  const inner = programs.findIndex((program, at) => {
    if (at === 0 || (hasOwnSettings && KNOWN.test(first))) return false;
    if (isWrapper) return KNOWN.test(program);
    // Scripts have wrappers of their own, for logging or a dry run.
    return !KNOWN.test(first) && program === 'sysctl' && argv[at + 1]?.text === '-w';
  });
  if (inner < 0) return { program: first, args: argv.slice(1), runner: '' };
  const call = callOf(argv.slice(inner), context);
  const isHere = !programs.slice(0, inner).some((each) => ELSEWHERE.test(each)) && isWrapper;
  const wrapper = argv.slice(0, inner).map(({ text, written = text }) => written);
  return isHere && first !== UNKNOWN ? call : { ...call, runner: wrapper.join(' ') + call.runner };
}

const isOption = ({ text }: Argument): boolean => /^-./.test(text);

const hasOption = (args: readonly Argument[], letter: string, ...names: string[]): boolean =>
  args.some(({ text }) => (/^-\w+$/.test(text) && text.includes(letter)) || names.includes(text));

const loadsFiles = (args: readonly Argument[]): boolean =>
  args.some(({ text }) => /^(?:-[a-z]*[pf]|--load|--system)/.test(text));

/** Where a program copies its standard input to. */
export function sinksOfInput({ program, args }: Call, context: ShellContext): readonly Sink[] {
  const { stdout = [] } = context;
  const operands = args.filter((argument) => !isOption(argument));
  switch (program) {
    case 'cat':
      return operands.every(({ text }) => text === '-') ? stdout : [];
    case 'tee': {
      const isReplaced = !hasOption(args, 'a', '--append');
      return [...operands.flatMap((path) => sinksAt(path, context, isReplaced)), ...stdout];
    }
    case 'sponge':
      return operands.flatMap((path) => sinksAt(path, context, !hasOption(args, 'a')));
    case 'install': {
      const [source, path] = operands.slice(-2);
      return source?.text === '/dev/stdin' && path ? sinksAt(path, context, true) : [];
    }
    case 'dd':
      return operands
        .filter(({ text }) => text.startsWith('of='))
        .flatMap((path) => sinksAt(slice(path, 3), context, true));
    case 'sysctl': {
      const readsInput = args.some(({ text }) =>
        /^(?:-\w*[pf]|--load=)?(?:-|\/dev\/stdin)$/.test(text),
      );
      return readsInput && loadsFiles(args) ? [{ kind: 'file', path: '-', isReplaced: true }] : [];
    }
    default:
      return [];
  }
}

/** The script of `sh -c SCRIPT`. */
export function scriptOf({ program, args }: Call): Passage | undefined {
  if (program === 'eval') return args.length === 1 ? args[0] : undefined;
  if (program === 'trap') return args[0];
  if (program !== 'sh' && program !== 'su') return undefined;
  const option = args.findIndex(({ text }) => /^-[a-z]*c[a-z]*$/.test(text));
  return option < 0 ? undefined : args.slice(option + 1).find((each) => !isOption(each));
}

/** False if the call sets nothing. */
export function readSysctlCall(args: readonly Argument[], outer: Context): boolean {
  if (loadsFiles(args) || hasOption(args, 'r', '--pattern')) return false;
  const context = hasOption(args, 'e', '--ignore') ? { ...outer, isGuarded: true } : outer;
  const operands = args.filter((argument) => !isOption(argument));
  const writes = hasOption(args, 'w', '--write') || operands.some(({ text }) => text.includes('='));
  for (const [at, operand] of writes ? operands.entries() : []) {
    const [{ text }, next] = [operand, operands[at + 1]?.text ?? ''];
    const message = mistakeIn(text, next);
    if (message !== undefined) {
      report(context, operand.lineAt(0), { kind: 'fault', message });
      break;
    }
    // An unquoted variable before the settings is likely to hold options.
    if (text.includes('=') || (!isKnown(text) && next === '')) readPair(operand, context);
  }
  return writes;
}

/** The shell splits at spaces, and sysctl takes each piece for a key. */
function mistakeIn(operand: string, next: string): string | undefined {
  const isSplitAtEquals = next.startsWith('=') || (operand.endsWith('=') && /^[^=.]+$/.test(next));
  if (isSplitAtEquals)
    return 'sysctl needs key=value as one word; remove the spaces around the "="';
  if (!/^\d+$/.test(next) || !isKnown(operand)) return undefined;
  return operand.includes('=')
    ? `the value of ${excerpt(operand.split('=', 1)[0] ?? '')} ends at its first space; put it in quotes`
    : `there is no "=" after ${excerpt(operand)}`;
}

/** `key=value` as one word. */
export function readPair(pair: Passage, context: Context): void {
  const equals = pair.text.indexOf('=');
  if (equals >= 0)
    return reportSetting(context, slice(pair, 0, equals), pair.text.slice(equals + 1));
  if (!isKnown(pair.text)) return reportSetting(context, atLine(UNKNOWN, pair.lineAt(0)), UNKNOWN);
  const message = `"${excerpt(pair.text)}" is not of the form key=value`;
  report(context, pair.lineAt(0), { kind: 'fault', message });
}

/** `docker run --sysctl key=value`. */
export function readContainerCall(args: readonly Argument[], context: Context): void {
  const valuesOf = (...options: string[]): Passage[] =>
    args.flatMap((argument, at) => {
      const [name = ''] = argument.text.split('=', 1);
      if (!options.includes(name)) return [];
      return name === argument.text ? (args[at + 1] ?? []) : slice(argument, name.length + 1);
    });
  const shared = (...options: [string, ...string[]]): string | undefined =>
    valuesOf(...options).some(({ text }) => text === 'host') ? `${options[0]} host` : undefined;
  const container: Container = {
    platform: 'docker',
    shares: { net: shared('--network', '--net'), ipc: shared('--ipc'), uts: shared('--uts') },
  };
  inOwnSequence(context, () => {
    for (const pair of valuesOf('--sysctl'))
      readPair(pair, { ...context, container, imageBuild: undefined });
  });
}
