import type { Metafile } from 'esbuild';

/**
 * The chunks that at least half of the commands import. esbuild makes a chunk for each set of entry
 * points that share code, so most are tiny, and loading a file costs more than running one.
 */
export function commonChunks({ outputs }: Metafile): string[] {
  const importsOf = (entry: string): Set<string> => {
    const needed = new Set([entry]);
    for (const chunk of needed) {
      for (const { path, kind, external } of outputs[chunk]?.imports ?? [])
        if (kind === 'import-statement' && !external) needed.add(path);
    }
    return needed;
  };
  const chunks = Object.keys(outputs);
  const commands = chunks
    .filter((chunk) => outputs[chunk]?.entryPoint?.startsWith('src/commands/'))
    .map(importsOf);
  return chunks.filter(
    (chunk) => commands.filter((needed) => needed.has(chunk)).length >= commands.length / 2,
  );
}
