import type { Interfaces } from '@oclif/core';
import { describeError, UsageError } from '../base/errors.js';
import { withOriginalBytes } from './argv.js';
import type { CommandClass } from './command.js';
import { printJson } from './json.js';
import { flush, printLine, warn } from './output.js';
import { COMMAND_IDS, loadCommand } from './registry.js';
import { VERSION } from './version.js';

/** oclif's own `Config.load` is slow and loads users' plugins; a command needs only this of it. */
const CONFIG = { bin: 'sysknob', version: VERSION } as Interfaces.Config;

/** Flags that may stand before the command word, with the number of words that each takes. */
const LEADING_FLAGS = new Map([
  ['--snapshot', 2],
  ['--enter', 2],
  ['--netns', 2],
  ['--config', 2],
  ['--live', 1],
  ['--json', 1],
]);

/** Words that are keys, however much they look like a mistyped command. */
const TOP_SECTIONS = [
  'abi',
  'crypto',
  'debug',
  'dev',
  'fs',
  'kernel',
  'net',
  'sunrpc',
  'user',
  'vm',
];

function commandPosition(argv: readonly string[]): number {
  let at = 0;
  for (;;) {
    const [flag = '', value] = argv[at]?.split('=') ?? [];
    const words = LEADING_FLAGS.get(flag);
    if (words === undefined) return at;
    at += value === undefined ? words : 1;
  }
}

function hasFlag(argv: readonly string[], ...spellings: string[]): boolean {
  const end = argv.indexOf('--');
  return (end < 0 ? argv : argv.slice(0, end)).some((word) => spellings.includes(word));
}

/** Runs one call of the tool, and gives its exit status. `program` is the name it was run by. */
export async function main(program: string, given: readonly string[]): Promise<number> {
  // No stack is ever shown, and recording one is most of the cost of an absent file.
  if (!process.env.SYSKNOB_DEBUG) Error.stackTraceLimit = 0;
  const argv = withOriginalBytes(given);
  const at = commandPosition(argv);
  const word = argv[at] ?? '';
  if (program !== 'sysctl' && COMMAND_IDS.includes(word)) {
    return runCommand(word, argv.toSpliced(at, 1));
  }
  return guarded(argv, undefined, async () => {
    if (program === 'sysctl') return runAsProcps(argv, []);
    if (argv.length === 0 || word === 'help') return showHelp(argv[at + 1]);
    if (/^[a-z][\w-]*$/.test(word) && !TOP_SECTIONS.includes(word)) {
      const { unknownCommand } = await import('./wrong-call.js');
      const error = unknownCommand(word, COMMAND_IDS);
      if (error.message.endsWith('?')) throw error;
    }
    return runAsProcps(argv, COMMAND_IDS);
  });
}

async function runAsProcps(argv: readonly string[], commands: readonly string[]): Promise<number> {
  const { parseProcpsCall, translate } = await import('./procps/translate.js');
  const call = parseProcpsCall(argv);
  if (call.options.has('help')) return showHelp();
  if (call.options.has('version')) return showVersion();
  // Read as procps would, `-q check k=v` is an unknown key and then a write.
  const [first = ''] = call.operands;
  if (commands.includes(first) && !call.options.has('load')) {
    throw new UsageError(`put the command first, and its flags after it: sysknob ${first} ...`);
  }
  let status = 0;
  for (const { command, argv } of translate(call)) {
    const next = await runCommand(command, argv, true);
    // procps adds up its failed reads, but not its failed writes.
    status = command === 'get' ? Math.min(status + next, 255) : status | next;
  }
  return status;
}

async function runCommand(id: string, argv: readonly string[], asProcps = false): Promise<number> {
  const Command = await loadCommand(id);
  return guarded(argv, Command, async () => {
    if (hasFlag(argv, '--help', '-h')) return showHelp(id);
    const command = new Command([...argv], CONFIG);
    command.asProcps = asProcps;
    const report = await command.run();
    if (hasFlag(argv, '--json')) {
      const document = report.json();
      hasPrintedJson = true;
      printJson(document);
    } else {
      report.print();
    }
    return typeof report.ok === 'number' ? report.ok : Number(!report.ok);
  });
}

let hasPrintedJson = false;

/** Whatever goes wrong, the user gets one line, and a script its JSON document. */
async function guarded(
  argv: readonly string[],
  Command: CommandClass | undefined,
  action: () => Promise<number>,
): Promise<number> {
  try {
    const status = await action();
    flush();
    return status;
  } catch (error) {
    if (process.env.SYSKNOB_DEBUG) throw error;
    const isWrongCall = error instanceof UsageError;
    const message = describeError(error);
    const helpCall = ['sysknob', Command?.id, '--help'].filter(Boolean).join(' ');
    if (hasFlag(argv, '--json') && !hasPrintedJson) {
      printJson({ ok: false, ...Command?.emptyJson, error: message });
    }
    warn(isWrongCall && !message.endsWith('?') ? `${message} (see ${helpCall})` : message);
    return isWrongCall ? 2 : 1;
  }
}

async function showHelp(id?: string): Promise<number> {
  const { formatHelp } = await import('./help.js');
  printLine(await formatHelp(id));
  return 0;
}

function showVersion(): number {
  printLine(`sysknob ${VERSION}`);
  return 0;
}
