import { parseCmdline } from './cmdline.js';

/** `/proc/PID/environ`: the variables that the process started with. */
export function parseEnviron(text: string): Record<string, string> {
  const variables = new Map<string, string>();
  for (const entry of parseCmdline(text)) {
    const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(entry) ?? [];
    // Of two with one name, `getenv` finds the first.
    if (name !== '' && !variables.has(name)) variables.set(name, value);
  }
  return Object.fromEntries(variables);
}
