import { join } from 'node:path';
import { CatalogBackend } from '../../src/backends/catalog.js';
import { list, openBackend } from '../../src/index.js';
import type { Bench } from '../bench.js';
import { EXAMPLE, hundredLines, write } from '../fixtures.js';

export default async function ({ directory, compare }: Bench): Promise<void> {
  const file = write(join(directory, 'hundred.conf'), await hundredLines());
  const example = openBackend({ snapshot: EXAMPLE });
  // The example has few keys, and a real dump about a thousand.
  const stock = await list(new CatalogBackend(example.machine().release));
  const values = { ...stock, ...(await list(example)) };
  for (let n = 0; n < 1000; n++) {
    // The file overwrites `fs.file-max`, so that one write is tried again on each host.
    const own = { ...values, 'fs.file-max': String(100_000 + n), 'kernel.hostname': `host${n}` };
    const lines = Object.entries(own).flatMap(([key, value]) =>
      value.split('\n').map((line) => `${key} = ${line}\n`),
    );
    write(join(directory, `dumps/host${n}.txt`), lines.join(''));
  }
  compare({
    work: '`check` of 100 lines, 1,000 dumps that all differ',
    args: ['check', file, '--snapshots', 'dumps'],
  });
}
