/** Finds the settings that a shell script makes. Nothing is run, and no variable is expanded. */
import {
  type AndOr,
  type Command,
  forEachChild,
  parse,
  type Pipeline,
  type SyntaxNode,
} from 'unbash';
import { anchoredAt, asksAboutKernel, endSequence, inOwnSequence, report } from '../collector.js';
import { atLine, join, type Passage, UNKNOWN } from '../passage.js';
import { changeDirectory, perhaps } from './directory.js';
import {
  type Call,
  callOf,
  readContainerCall,
  readSysctlCall,
  scriptOf,
  sinksOfInput,
} from './programs.js';
import { descriptorOf, inputOf, redirected } from './redirections.js';
import { readSedCall } from './sed.js';
import { type ShellContext, type Sink, sinksAt, write } from './sinks.js';
import { type Argument, argumentOf, argumentsOf, echoed, printed } from './words.js';

const MENTIONS_SETTINGS = /sysctl|\/proc\/sys/;

export function readShell(script: Passage, outer: ShellContext): void {
  const context = { variables: new Map<string, string>(), ...subshell(outer) };
  const tree = parse(script.text);
  const [error] = tree.errors ?? [];
  if (error && MENTIONS_SETTINGS.test(script.text)) {
    const message = `the shell syntax here is not understood (${error.message}), so settings may have been missed`;
    report(context, script.lineAt(error.pos), { kind: 'unread', message });
  }
  for (const statement of tree.commands) visit(script, statement, context);
}

/** A command that is given as a list of words, and that no shell reads first. */
export function readArgv(argv: readonly Argument[], context: ShellContext): void {
  run(callOf(argv, context), undefined, context);
}

function subshell(context: ShellContext): ShellContext {
  return { ...context, directory: { ...context.directory } };
}

function visit(script: Passage, node: SyntaxNode, context: ShellContext): void {
  const textOf = ({ pos, end }: SyntaxNode): string => script.text.slice(pos, end);
  const visitEach = (parent: SyntaxNode, inner: ShellContext): void =>
    forEachChild(parent, (child) => visit(script, child, inner));
  const under = (...conditions: SyntaxNode[]): ShellContext =>
    conditions.map(textOf).some(asksAboutKernel) ? { ...context, isGuarded: true } : context;

  switch (node.type) {
    case 'Statement':
      return visit(script, node.command, anchoredAt(context, script.lineAt(node.pos)));
    case 'Command':
      return visitCommand(script, node, anchoredAt(context, script.lineAt(node.pos)));
    case 'Pipeline':
      return visitPipeline(script, node, context);
    case 'AndOr':
      return visitChain(script, node, context);
    case 'Redirected':
      return visit(script, node.command, redirected(script, node.redirects, context, true));
    case 'BraceGroup':
      return visitEach(node.body, context);
    case 'Subshell':
      return visitEach(node.body, subshell(context));
    case 'Function':
      return inOwnSequence(context, () => visit(script, node.body, { ...context, directory: {} }));
    case 'If': {
      const inner = under(node.clause, ...node.elif.map(({ clause }) => clause));
      return forEachChild(node, (child) =>
        visit(script, child, child === node.clause ? { ...context, optional: true } : inner),
      );
    }
    case 'Case':
      return visitEach(node, under(node.word));
    case 'For':
      context.variables?.set(node.name.text, node.wordlist?.[0]?.text ?? '');
      return visit(script, node.body, context);
    case 'Assignment':
      return void context.variables?.set(node.name, textOf(node.value));
    case 'Word':
      return visitSubstitutions(script, node, context);
    default:
      return inOwnSequence(context, () =>
        perhaps(context.directory, () => visitEach(node, context)),
      );
  }
}

/** The commands of `$(...)`, which run before the command that holds them. */
function visitSubstitutions(script: Passage, node: SyntaxNode, context: ShellContext): void {
  if (!MENTIONS_SETTINGS.test(script.text.slice(node.pos, node.end))) return;
  if (node.type !== 'CommandExpansion')
    return forEachChild(node, (child) => visitSubstitutions(script, child, context));
  // Within backquotes, positions refer to the text without its escapes.
  const { source, commands = [] } = node.script ?? {};
  const text = source === undefined ? script : atLine(source, script.lineAt(node.pos));
  const inner = { ...subshell(context), stdout: [] };
  for (const statement of commands) visit(text, statement, inner);
}

const GIVES_UP = /\b(?:exit|return|false|die|fatal|fail|abort)/i;

/** `a && b || c`. */
function visitChain(script: Passage, { commands, operators }: AndOr, context: ShellContext): void {
  const texts = commands.map(({ pos, end }) => script.text.slice(pos, end));
  const lastOr = operators.lastIndexOf('||');
  const isForgiven = !GIVES_UP.test(texts.slice(lastOr + 1).join(' '));
  const { sequence } = context.collector;
  let { isGuarded } = context;
  const visitAt = (command: SyntaxNode, at: number): void => {
    const isAlternative = operators[at - 1] === '||';
    if (isAlternative) endSequence(context);
    const optional = context.optional === true || (at <= lastOr && isForgiven);
    const read = (): void => visit(script, command, { ...context, optional, isGuarded });
    if (isAlternative) perhaps(context.directory, read);
    else read();
    const text = texts[at] ?? '';
    isGuarded ||= /^(?:\[|test )/.test(text) && asksAboutKernel(text);
  };
  // What follows the chain does not share its condition: only the first command is sure to run.
  const [first, ...rest] = commands;
  if (first) visitAt(first, 0);
  perhaps(context.directory, () => rest.forEach((command, at) => visitAt(command, at + 1)));
  if (context.collector.sequence !== sequence) endSequence(context);
}

/** Each command's output goes wherever the next one copies its input to. */
function visitPipeline(script: Passage, { commands }: Pipeline, context: ShellContext): void {
  let { stdout } = context;
  const contexts = commands.toReversed().map((command) => {
    const own = { ...context, stdout };
    const inner = command.type === 'Command' && redirected(script, command.redirects, own);
    stdout = inner ? sinksOfInput(callIn(script, command, inner), inner) : [];
    return own;
  });
  for (const command of commands) visit(script, command, contexts.pop() ?? context);
}

function callIn(script: Passage, { name, args }: Command, context: ShellContext): Call {
  const words = name ? [name, ...args] : [];
  return callOf(
    words.flatMap((word) => argumentsOf(script, word)),
    context,
  );
}

function visitCommand(script: Passage, command: Command, outer: ShellContext): void {
  const { prefix, args, redirects } = command;
  visitSubstitutions(script, command, outer);
  for (const word of [...prefix, ...args])
    if (word.type === 'Assignment') visit(script, word, outer);
  const context = redirected(script, redirects, outer);
  const call = callIn(script, command, context);
  const swallowed = call.program === 'echo' && call.args.length === 0 && redirects[0];
  if (swallowed && swallowed.type === 'Redirect' && swallowed.descriptor && swallowed.target) {
    const [sink] = sinksAt(argumentOf(script, swallowed.target), context, true);
    const message = `the shell takes ${descriptorOf(swallowed)}> for a file descriptor, so the number is not written; put a space before the ">"`;
    if (sink?.kind === 'key') return report(context, sink.line, { kind: 'fault', message });
  }
  run(call, inputOf(script, redirects), context);
}

/** These neither print a setting nor depend on one. */
const IDLE = /^(?:|:|true|local|export|readonly|declare|set)$/;

/** These print something that only running them would show. */
const FILTERS = /^(?:cat|sed|awk|grep|envsubst|base64|curl|wget|sort|uniq|tr|cut|expr|bc|nproc)$/;

function run(call: Call, input: Passage | undefined, outer: ShellContext): void {
  const { program, args, runner } = call;
  const context = runner === '' ? outer : { ...outer, runner, directory: {} };
  const { stdout = [] } = context;
  const copies = sinksOfInput(call, context);
  const script = scriptOf(call) ?? (program === 'sh' ? input : undefined);

  if (program === 'echo') return emit(echoed(args), stdout, context);
  if (program === 'printf') return emit(printed(args), stdout, context);
  // Without an input of its own it is in a pipeline, where the command before it has written.
  if (copies.length > 0) return emit(input ?? join([]), input ? copies : [], context);
  if (script) return readShell(script, context);
  if (program === 'sysctl' && readSysctlCall(args, context)) return;
  if (IDLE.test(program)) return;
  if (/^(?:cd|pushd|popd)$/.test(program)) changeDirectory(args, context.directory ?? {});
  if (program === 'sed') readSedCall(args, context);
  if (/^(?:docker|podman|nerdctl)$/.test(program)) readContainerCall(args, context);
  const line = context.anchors.at(-1) ?? 1;
  if (FILTERS.test(program) && args[0]?.text !== '/dev/null')
    write(atLine(UNKNOWN, line), stdout, context);
  endSequence(context);
}

/** A script that is written to a file, such as `rc.local`, runs later and by itself. */
function emit(text: Passage, sinks: readonly Sink[], context: ShellContext): void {
  write(text, sinks, context);
  const { collector, anchors } = context;
  for (const sink of sinks)
    if (sink.kind === 'script') readShell(text, { collector, anchors, runner: sink.path });
}
