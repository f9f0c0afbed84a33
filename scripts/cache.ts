/** Downloads that the tests keep between runs, outside the checkout. */
import { existsSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'sysknob');

/** A directory of the cache. It appears whole or not at all, so two builders may race. */
export async function cached(
  name: string,
  build: (directory: string) => Promise<void>,
): Promise<string> {
  const directory = join(CACHE, name);
  if (existsSync(directory)) return directory;
  await fs.mkdir(CACHE, { recursive: true });
  const draft = await fs.mkdtemp(`${directory}.draft-`);
  try {
    await build(draft);
    await fs.rename(draft, directory);
  } catch (error) {
    await fs.rm(draft, { recursive: true, force: true });
    if (!existsSync(directory)) throw error;
  }
  return directory;
}
