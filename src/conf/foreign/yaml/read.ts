/** Hands each document of a YAML file to the reader for its kind. */
import { type Context, report } from '../collector.js';
import { type Passage, replace } from '../passage.js';
import { ansible } from './ansible.js';
import { compose } from './compose.js';
import { kubernetes } from './kubernetes.js';
import { butane, cloudInit } from './provisioning.js';
import { type Node, parseYaml } from './tree.js';
import { readVariables } from './variables.js';

export interface YamlReader {
  recognises(root: Node): boolean;
  read(root: Node, context: Context): void;
}

/** The first that recognises a document reads it. Any other document may hold variables. */
const READERS: readonly YamlReader[] = [kubernetes, compose, cloudInit, butane, ansible];

/** A line such as `%{ if x ~}`, in a file that Terraform renders. */
const TERRAFORM_DIRECTIVE = /^[ \t]*%\{.*\}[ \t]*$/gm;

/** In a template, such a line stands for any number of entries. */
const WHOLE_LINE_EXPRESSION = /(?<![|>][-+]?\n)^[ \t]*\ue000+[ \t]*$/gm;

const SETTING_COMMAND =
  /^[^#\n]{0,200}?(?:\bsysctl (?:-\w+ )*["']?[\w./-]+=|(?:>|tee) *(?:\/proc\/sys\/|\/etc\/sysctl))/m;

export function readYaml(file: Passage, context: Context): void {
  const { collector } = context;
  const plain = replace(file, TERRAFORM_DIRECTIVE, () => '');
  if (plain !== file) separateBranches(file, context);
  let isRecognised = false;
  for (const document of parseYaml(replace(plain, WHOLE_LINE_EXPRESSION, () => ''))) {
    if ('error' in document) {
      collector.failure ??= { line: document.line, message: `not valid YAML: ${document.error}` };
      continue;
    }
    const reader = READERS.find((each) => each.recognises(document.root));
    if (reader) reader.read(document.root, context);
    else readVariables(document.root, context);
    isRecognised ||= reader !== undefined;
  }
  const command = isRecognised || collector.failure ? null : SETTING_COMMAND.exec(file.text);
  if (command) {
    const message =
      'a kind of YAML file whose commands sysknob does not read; they were not checked';
    report(context, file.lineAt(command.index), { kind: 'unread', message });
  }
}

/** Whatever the directives say, the lines between two of them belong together. */
function separateBranches(file: Passage, { collector }: Context): void {
  let id = 0;
  for (const { 0: line, index } of file.text.matchAll(/^.+$/gm)) {
    if (line.trimStart().startsWith('%{')) id++;
    else if (id > 0) collector.branches.set(file.lineAt(index), { id, isGuarded: false });
  }
}
