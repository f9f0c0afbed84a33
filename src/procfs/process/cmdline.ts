/**
 * `/proc/PID/cmdline`: each argument ends in a NUL. A process that rewrites its title pads the rest
 * with NULs, so empty arguments at the end cannot be told from padding and are dropped.
 */
export function parseCmdline(text: string): string[] {
  // A hand-made snapshot's file has no NUL, but has its editor's newline.
  const words = (text.includes('\0') ? text : text.replace(/\r?\n$/, '')).split('\0');
  return words.slice(0, words.findLastIndex((word) => word !== '') + 1);
}
