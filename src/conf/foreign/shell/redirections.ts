/** Where a command's redirections send its output, and what they give it as input. */
import type { Redirection } from 'unbash';
import { endSequence } from '../collector.js';
import { atLine, type Passage, UNKNOWN } from '../passage.js';
import { type ShellContext, sinksAt } from './sinks.js';
import { argumentOf, bodyOf } from './words.js';

/** A group's file is emptied once, and not by each command in it. */
export function redirected(
  script: Passage,
  redirects: readonly Redirection[],
  context: ShellContext,
  isGroup = false,
): ShellContext {
  let { stdout, isGuarded } = context;
  if (isGroup) endSequence(context);
  for (const redirect of redirects) {
    if (redirect.type !== 'Redirect' || !redirect.target || redirect.operator.startsWith('<'))
      continue;
    const { operator, target } = redirect;
    const descriptor = descriptorOf(redirect);
    isGuarded ||= descriptor === 2 || operator.startsWith('&');
    const isReplaced = !operator.endsWith('>>') && !isGroup;
    const isCopy = operator === '>&' && /^\d+$/.test(target.text);
    if (descriptor === 1)
      stdout = isCopy ? [] : sinksAt(argumentOf(script, target), context, isReplaced);
  }
  return { ...context, stdout, isGuarded };
}

export function descriptorOf({ descriptor }: Redirection): number {
  if (!descriptor) return 1;
  return descriptor.type === 'FileDescriptor' ? descriptor.value : -1;
}

export function inputOf(script: Passage, redirects: readonly Redirection[]): Passage | undefined {
  const input = redirects.findLast(({ operator }) => operator.startsWith('<'));
  if (!input) return undefined;
  if (input.type === 'HereDoc') return bodyOf(script, input);
  if (input.type === 'HereString' && input.target) return argumentOf(script, input.target);
  return atLine(UNKNOWN, script.lineAt(input.pos));
}
