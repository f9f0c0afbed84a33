export async function runAsProcps(
  _p: string,
  _a: readonly string[],
  x: { showHelp: () => Promise<number>; runCommand: unknown; showVersion: unknown },
): Promise<number> {
  return x.showHelp();
}
