/** Keys and values, laid out as procps lays them out. */
import { printable } from '../../base/printable.js';
import { valueOf } from '../../sysctl/read.js';
import { Flags } from '../oclif.js';
import { forTerminal, paint, print, printLine } from '../output.js';

export const layoutFlags = {
  values: Flags.boolean({ char: 'n', summary: 'Print values without their keys.' }),
  names: Flags.boolean({ char: 'N', summary: 'Print keys without their values.' }),
  binary: Flags.boolean({ char: 'b', summary: 'Print values without their keys or newlines.' }),
};

/** The same, for the lines that `set` and `load` echo. Only procps's spelling has a use for them. */
export const echoFlags = {
  values: Flags.boolean({ hidden: true }),
  names: Flags.boolean({ hidden: true }),
  binary: Flags.boolean({ hidden: true }),
};

export interface Layout {
  readonly values?: boolean;
  readonly names?: boolean;
  readonly binary?: boolean;
}

/** `text` is as the kernel gave it. One of several lines has its key before each; none, nothing. */
export function printValue(key: string, text: string, { values, names, binary }: Layout): void {
  if (names) return printLine(forTerminal(key));
  if (binary) return print(forTerminal(text.replaceAll('\n', '')));
  if (values || text === '') return print(forTerminal(text));
  const value = valueOf(text);
  const lines = value.includes('\n') ? value.replaceAll('\n', () => `\n${key} = `) : value;
  printLine(forTerminal(`${key} = ${lines}`));
}

interface Branch {
  readonly children: Map<string, Branch>;
  value?: string;
}

/** Draws keys as a tree of their sections. */
export function printTree(
  entries: Iterable<readonly [key: string, value: string | null]>,
  { names }: Layout,
): void {
  const root: Branch = { children: new Map() };
  for (const [key, value] of entries) {
    if (value === null) continue;
    let branch = root;
    for (const name of key.split('.')) {
      const child = branch.children.get(name) ?? { children: new Map() };
      branch.children.set(name, child);
      branch = child;
    }
    branch.value = value;
  }
  const draw = ({ children }: Branch, indent?: string): void => {
    let left = children.size;
    for (const [name, child] of children) {
      const [joint, stem] =
        indent === undefined ? ['', ''] : --left > 0 ? ['├── ', '│   '] : ['└── ', '    '];
      const label = child.value === undefined ? paint('bold', printable(name)) : printable(name);
      const value = child.value === undefined || names ? '' : ` = ${printable(child.value, '\t')}`;
      printLine(`${indent ?? ''}${joint}${label}${value}`);
      draw(child, (indent ?? '') + stem);
    }
  };
  draw(root);
}
