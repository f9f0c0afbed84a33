import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { EXAMPLE, hundredLines, write } from '../fixtures.js';

export default async function ({ directory, compare }: Bench): Promise<void> {
  for (const count of [10_000, 100_000]) {
    const file = write(join(directory, 'long.conf'), (await hundredLines()).repeat(count / 100));
    compare({
      work: `\`load --dry-run\`, ${count.toLocaleString('en')} lines`,
      args: ['load', '--dry-run', file, '--snapshot', EXAMPLE],
    });
  }
}
