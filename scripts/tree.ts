import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Writes files by their paths below `root`, and makes the directories that they need. */
export async function writeFiles(
  root: string,
  files: Iterable<readonly [path: string, content: string | Uint8Array]>,
  modeOf?: (path: string) => number,
): Promise<void> {
  for (const [path, content] of files) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), content, { mode: modeOf?.(path) });
  }
}
