/** Whose a key is, by its section alone. */

const LINUX = /^-?(?:abi|crypto|debug|dev|fs|kernel|net|sunrpc|user|vm)[./][\w*]/i;

/** Those of the BSDs and macOS that Linux lacks. */
const OTHERS =
  /^(?:kern|hw|machdep|vfs|security|ddb|compat|net\.(?:inet6?|link|local|isr|route|pf|fibs))(?:\.|$)/;

/** Whether the text starts as a key of Linux does. */
export function isInLinuxSection(text: string): boolean {
  return LINUX.test(text);
}

export function isOfAnotherSystem(key: string): boolean {
  return OTHERS.test(key);
}
