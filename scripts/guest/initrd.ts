import * as fs from 'node:fs/promises';
import { execa } from 'execa';
import { writeFiles } from '../tree.js';

/** Writes the archive that a kernel unpacks as its first root. The paths are relative to that. */
export async function packInitrd(
  files: ReadonlyMap<string, string | Uint8Array>,
  archive: string,
): Promise<void> {
  const tree = `${archive}.tree`;
  await writeFiles(tree, files, () => 0o755);
  await execa('/bin/busybox', ['cpio', '-o', '-H', 'newc'], {
    cwd: tree,
    // Sorted, each directory comes before its files.
    input: `${(await fs.readdir(tree, { recursive: true })).sort().join('\n')}\n`,
    stdout: { file: archive },
    encoding: 'buffer',
    buffer: { stdout: false },
  });
  await fs.rm(tree, { recursive: true });
}
