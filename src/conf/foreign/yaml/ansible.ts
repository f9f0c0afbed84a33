/** Ansible: tasks that make settings, in playbooks and task files, and variables that hold them. */
import {
  anchoredAt,
  asksAboutKernel,
  type Context,
  endSequence,
  inOwnSequence,
  isSysctlFilePath,
  reportSetting,
} from '../collector.js';
import { type Lookup, withoutTags } from '../jinja.js';
import { type Passage, replace, slice, UNKNOWN } from '../passage.js';
import { readArgv, readShell } from '../shell/script.js';
import { readSysctlText } from '../sysctl-text.js';
import type { YamlReader } from './read.js';
import { itemsOf, type Node, nodeAt, pairAt, pairsOf, scalarAt, scalarsOf } from './tree.js';
import { asSysctlValue, readVariables } from './variables.js';

export const ansible: YamlReader = {
  recognises: (root) => itemsOf(root).some(({ kind }) => kind === 'map'),
  read: (root, context) => readTasks(root, context, new Set()),
};

/** A module's arguments, with the loop's item filled in. */
interface Arguments {
  /** The first of these that the task gives. */
  get(...names: string[]): Passage | undefined;
  /** For a module that takes a command. */
  readonly command: Passage | undefined;
  readonly argv: readonly Passage[];
}

type Module = (args: Arguments, context: Context) => void;

const isTrue = (flag?: Passage): boolean => flag !== undefined && asSysctlValue(flag.text) !== '0';

const sysctl: Module = (args, context) => {
  const [name, value] = [args.get('name', 'key'), args.get('value', 'val')];
  const state = args.get('state')?.text ?? 'present';
  if (!name || !value || state === 'absent') return;
  reportSetting(
    {
      ...anchoredAt(context, value.lineAt(0)),
      path: args.get('sysctl_file')?.text ?? '/etc/sysctl.conf',
      isGuarded:
        context.isGuarded === true || state !== 'present' || isTrue(args.get('ignoreerrors')),
    },
    name,
    asSysctlValue(value.text),
  );
};

/** A module that puts the text of its argument `field` into a file. */
const writing =
  (field: string): Module =>
  (args, context) => {
    const [path = '', text] = [args.get('dest', 'path', 'destfile', 'name')?.text, args.get(field)];
    const isLiteral = args.get('state')?.text !== 'absent' && !isTrue(args.get('backrefs'));
    if (text && isLiteral && isSysctlFilePath(path))
      inOwnSequence(context, () => readSysctlText(text, { ...context, path }));
  };

const shell: Module = ({ command, argv }, context) =>
  inOwnSequence(context, () => (command ? readShell(command, context) : readArgv(argv, context)));

const MODULES = new Map<string, Module>([
  ['sysctl', sysctl],
  ['copy', writing('content')],
  ['lineinfile', writing('line')],
  ['blockinfile', writing('block')],
  ['shell', shell],
  ['command', shell],
  ['raw', shell],
]);

const TASK_LISTS = ['pre_tasks', 'tasks', 'post_tasks', 'handlers', 'block', 'rescue', 'always'];

/** With one of these, a task may not run where or when its neighbours do. */
const CONDITIONS = ['when', 'tags', 'delegate_to', 'check_mode'];

function readTasks(list: Node, outer: Context, seen: Set<Node>, areSeparate = false): void {
  for (const task of itemsOf(list)) {
    if (seen.has(task)) continue;
    seen.add(task);
    const context = contextOf(task, outer);
    const read = (): void => readTask(task, context, seen);
    if (areSeparate || pairAt(task, ...CONDITIONS)) inOwnSequence(context, read);
    else read();
  }
}

function conditionOf(task: Node): string {
  const when = [scalarAt(task, 'when') ?? [], scalarsOf(nodeAt(task, 'when'))].flat();
  return when.map(({ text }) => text).join(' ');
}

function contextOf(task: Node, outer: Context): Context {
  const forgives = isTrue(scalarAt(task, 'ignore_errors')) || pairAt(task, 'failed_when', 'rescue');
  return {
    ...anchoredAt(outer, task.line),
    optional: outer.optional === true || Boolean(forgives),
    isGuarded: outer.isGuarded === true || asksAboutKernel(conditionOf(task)),
  };
}

function readTask(task: Node, context: Context, seen: Set<Node>): void {
  let isSetting = false;
  for (const { key, value } of pairsOf(task)) {
    const name = key.text.replace(/^ansible\.(?:builtin|posix|legacy)\./, '');
    const module = MODULES.get(name);
    if (module) {
      isSetting = true;
      for (const item of loopOf(task)) {
        if (/\bitem\b/.test(conditionOf(task))) endSequence(context);
        const inLoop = anchoredAt(context, key.line, item?.line ?? key.line);
        module(argumentsOf(task, value, item, inLoop), inLoop);
      }
    } else if (TASK_LISTS.includes(name)) {
      inOwnSequence(context, () => readTasks(value, context, seen, name === 'handlers'));
    } else if (/^(?:vars|set_fact|roles)$/.test(name)) {
      readVariables(value, context);
    }
  }
  if (!isSetting) endSequence(context);
}

/** The items of a literal loop. Any other task runs once, with an item that is unknown. */
function loopOf(task: Node): readonly (Node | undefined)[] {
  const list = pairAt(task, 'loop', 'with_items', 'with_list')?.value;
  if (list?.kind === 'list') return list.items;
  const map = nodeAt(task, 'with_dict');
  const pairs = [map ?? [], itemsOf(map)].flat().flatMap(pairsOf);
  if (pairs.length === 0) return [undefined];
  return pairs.map(({ key, value }) => ({
    kind: 'map',
    line: key.line,
    pairs: [
      { key: { ...key, text: 'key' }, value: key },
      { key: { ...key, text: 'value' }, value },
    ],
  }));
}

/** Knows `item`, `item.name`, `item['name']` and `item[0]`, and nothing else. */
function lookupFor(task: Node, item: Node | undefined): Lookup {
  const variable = scalarAt(task, 'loop_control', 'loop_var')?.text ?? 'item';
  return (expression) => {
    const plain = expression.replace(/\[["']?(\w+)["']?\]/g, '.$1').replace(/ *\| *string$/, '');
    const [root, ...path] = plain.split('.');
    if (root !== variable) return undefined;
    const found = path.reduce(
      (node, step) => nodeAt(node, step) ?? itemsOf(node)[Number(step)],
      item,
    );
    return found?.kind === 'scalar' && !/\{[{%]/.test(found.text) ? found : undefined;
  };
}

/** Arguments are a map, or one string of `name=value` words. */
function argumentsOf(task: Node, given: Node, item: Node | undefined, context: Context): Arguments {
  const filled = (text: Passage): Passage => withoutTags(text, context, lookupFor(task, item));
  const named = new Map<string, Passage>();
  for (const { key, value } of [...pairsOf(nodeAt(task, 'args')), ...pairsOf(given)]) {
    if (value.kind === 'scalar' && value.type !== 'null') named.set(key.text, value);
  }
  if (given.kind === 'scalar') {
    const words = /(?<=^|\s)(\w+)=(?:(["'])(.*?)\2|((?:\{\{.*?\}\}|\S)*))/gs;
    for (const {
      1: name = '',
      2: quote = '',
      3: quoted,
      4: bare = '',
      index,
    } of given.text.matchAll(words)) {
      const start = index + name.length + 1 + quote.length;
      named.set(name, unescaped(slice(given, start, start + (quoted ?? bare).length)));
    }
  }
  const command = given.kind === 'scalar' ? given : named.get('cmd');
  return {
    get(...names) {
      const found = names.map((name) => named.get(name)).find(Boolean);
      return found && filled(found);
    },
    command: command && filled(command),
    argv: scalarsOf(nodeAt(given, 'argv')).map(filled),
  };
}

function unescaped(text: Passage): Passage {
  return replace(text, /\\(.)/g, ([, letter]) => (letter === 'n' ? '\n' : UNKNOWN));
}
