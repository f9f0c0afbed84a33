import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { write } from '../fixtures.js';

const TCP_HEADING =
  '  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode\n';

function tcpRow(n: number): string {
  const hex = (value: number, width: number): string =>
    value.toString(16).toUpperCase().padStart(width, '0');
  const ends = `0100000A:01BB ${hex((n * 2654435761) % 2 ** 32, 8)}:${hex(1024 + (n % 60_000), 4)}`;
  return `${String(n).padStart(4)}: ${ends} 01 00000000:00000000 02:000A7D1C 00000000    33        0 ${100_000 + n} 2 0000000000000000 20 4 30 10 -1\n`;
}

export default function ({ directory, compare }: Bench): void {
  for (const count of [20_000, 200_000]) {
    const rows = Array.from({ length: count }, (_, n) => tcpRow(n));
    write(join(directory, 'proc/net/tcp'), TCP_HEADING + rows.join(''));
    for (const flags of count === 200_000 ? [[], ['--json']] : [[]]) {
      const args = ['show', 'net/tcp', ...flags];
      compare({
        work: `\`${args.join(' ')}\`, ${count.toLocaleString('en')} rows`,
        args: [...args, '--snapshot', directory],
      });
    }
  }
}
