import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { EXAMPLE, hundredLines, write } from '../fixtures.js';

export default async function ({ directory, compare }: Bench): Promise<void> {
  const file = write(join(directory, 'hundred.conf'), await hundredLines());
  for (const count of [100, 1000]) {
    const hosts = Array.from({ length: count }, (_, n) => join(directory, `${count}/host${n}`));
    const measure = (kind: string): void =>
      compare({
        work: `\`check\` of 100 lines, ${count.toLocaleString('en')} snapshots that ${kind}`,
        args: ['check', file, '--snapshots', String(count)],
      });
    for (const host of hosts) cpSync(EXAMPLE, host, { recursive: true });
    if (count === 1000) measure('agree');
    hosts.forEach((host, n) => write(join(host, 'proc/sys/fs/file-max'), `${100_000 + n}\n`));
    measure('all differ');
  }
}
