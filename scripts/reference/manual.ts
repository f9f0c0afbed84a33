/** The reference as blocks of plain text, which the manual page and the Markdown both render. */
import type { Definition, FlagDefinition } from '../../src/cli/completion/definitions.js';

export type Term = readonly [name: string, meaning: string];

export type Block =
  | { readonly kind: 'section' | 'command' | 'paragraph'; readonly text: string }
  | { readonly kind: 'code'; readonly lines: readonly string[] }
  | { readonly kind: 'terms'; readonly heading: string; readonly terms: readonly Term[] }
  | { readonly kind: 'index'; readonly terms: readonly Term[] };

const section = (text: string): Block => ({ kind: 'section', text });
const paragraph = (text: string): Block => ({ kind: 'paragraph', text });
const code = (lines: readonly string[]): Block[] =>
  lines.length > 0 ? [{ kind: 'code', lines }] : [];
const terms = (heading: string, terms: readonly Term[]): Block[] =>
  terms.length > 0 ? [{ kind: 'terms', heading, terms }] : [];

const OPENING: readonly Block[] = [
  section('Synopsis'),
  ...code(['sysknob COMMAND [ARGUMENT...] [FLAGS]', 'sysknob [OPTION...] [KEY[=VALUE]...]']),
  section('Description'),
  paragraph(
    'sysknob reads, changes, persists and checks Linux kernel settings. A command works on a target, which by default is the running kernel. It may also be a container, or a snapshot that answers as a kernel would. A flag that names the target wins over SYSKNOB_SNAPSHOT, which wins over the snapshot setting.',
  ),
  paragraph(
    'Without a command, or when run by the name sysctl, it takes the options of procps sysctl, such as -a, -w, -p and --system.',
  ),
];

const CLOSING: readonly Block[] = [
  section('Exit status'),
  ...terms('Status', [
    ['0', 'Success.'],
    ['1', 'Something failed or differs.'],
    ['2', 'The call was wrong.'],
  ]),
  section('Environment'),
  ...terms('Variable', [
    ['SYSKNOB_SNAPSHOT', 'The snapshot to work on. An empty value is an error.'],
    ['SYSKNOB_CONFIG', 'The settings file, as with --config.'],
    ['SYSKNOB_MANUAL', "The kernel's Documentation directory, for explain."],
    ['SYSKNOB_DEBUG', 'If set, an error is shown with its stack trace.'],
    ['NO_COLOR', 'If set, nothing is coloured.'],
  ]),
  section('Files'),
  ...terms('File', [
    ['/etc/sysctl.d/99-sysknob.conf', 'Where --persist keeps values.'],
    ['.sysknobrc', "A project's settings, in the working directory or above it."],
    ['~/.config/sysknob/config', "A user's settings."],
    ['/etc/sysknob/config', "The machine's settings."],
  ]),
];

function flagTerm(flag: FlagDefinition): Term {
  const { name, char, value, summary } = flag;
  return [
    [char && `-${char},`, `--${name}`, value?.placeholder].filter(Boolean).join(' '),
    [summary, flag.default && `The default is ${flag.default}.`, flag.multiple && 'Repeatable.']
      .filter(Boolean)
      .join(' '),
  ];
}

function commandBlocks(command: Definition, globals: readonly FlagDefinition[]): Block[] {
  const { id, summary, description, usage, args, flags, examples } = command;
  const isOwn = (flag: FlagDefinition): boolean =>
    !globals.some(({ summary }) => summary === flag.summary);
  const lacking = globals.filter(({ name }) => !flags.some((flag) => flag.name === name));
  const exception = `It does not take ${lacking.map(({ name }) => `--${name}`).join(', ')}.`;
  return [
    { kind: 'command', text: id },
    paragraph(summary),
    ...code(usage.map((form) => `sysknob ${form}`)),
    ...description.split('\n\n').filter(Boolean).map(paragraph),
    ...terms(
      'Argument',
      args.map((arg) => [arg.placeholder, arg.summary]),
    ),
    ...terms('Flag', flags.filter(isOwn).map(flagTerm)),
    ...(lacking.length > 0 ? [paragraph(exception)] : []),
    ...code(examples.flatMap((each) => ['', `# ${each.description}`, each.command]).slice(1)),
  ];
}

export function composeManual(commands: readonly Definition[]): Block[] {
  const everyGlobal = commands.flatMap(({ flags }) => flags.filter(({ isGlobal }) => isGlobal));
  // A command may give a global flag a wording of its own. The commonest one is the general one.
  const uses = (flag: FlagDefinition): number =>
    everyGlobal.filter(({ summary }) => summary === flag.summary).length;
  const byUse = everyGlobal.toSorted((a, b) => uses(a) - uses(b));
  const globals = [...new Map(byUse.map((flag) => [flag.name, flag])).values()];
  return [
    ...OPENING,
    section('Global flags'),
    ...terms('Flag', globals.map(flagTerm)),
    section('Commands'),
    { kind: 'index', terms: commands.map(({ id, summary }) => [id, summary]) },
    ...commands.flatMap((command) => commandBlocks(command, globals)),
    ...CLOSING,
  ];
}
