/** Work on snapshots, each at two sizes, to show that it grows linearly. */
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { list, openBackend } from '../src/index.js';
import { describeKey } from '../src/kernel/catalog.js';
import { isOneWay, isVolatile } from '../src/kernel/traits.js';
import type { Bench } from './measure.js';

const EXAMPLE = join(process.cwd(), 'examples/snapshot');

function write(file: string, text: string): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

/** A hundred lines that each set another key of the example snapshot, validly. */
async function hundredLines(): Promise<string> {
  return Object.entries(await list(openBackend({ snapshot: EXAMPLE })))
    .filter(
      ([key]) =>
        describeKey(key)?.measured?.access === 'read-write' &&
        !isOneWay(key) &&
        !isVolatile(key) &&
        !/bytes$/.test(key),
    )
    .slice(0, 100)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join('');
}

export async function fleet({ directory, sysknob, emptyNode, compare }: Bench): Promise<void> {
  const file = write(join(directory, 'hundred.conf'), await hundredLines());
  for (const count of [100, 1000]) {
    const hosts = join(directory, `fleet-${count}`);
    for (let n = 0; n < count; n++) cpSync(EXAMPLE, join(hosts, `host${n}`), { recursive: true });
    const measure = (kind: string): void =>
      compare({
        work: `check of 100 lines, ${count} snapshots that ${kind}`,
        contenders: {
          sysknob: [...sysknob, 'check', file, '--snapshots', hosts],
          'node empty.js': emptyNode,
        },
        rounds: 5,
        target: count === 1000 ? { ratio: 60, mib: 200 } : {},
      });
    measure('agree on those keys');
    for (let n = 0; n < count; n++)
      write(join(hosts, `host${n}/proc/sys/fs/file-max`), `${100_000 + n}\n`);
    measure('all differ');
  }
}

export async function longFile({ directory, sysknob, emptyNode, compare }: Bench): Promise<void> {
  for (const count of [10_000, 100_000]) {
    const file = write(join(directory, 'long.conf'), (await hundredLines()).repeat(count / 100));
    compare({
      work: `load --dry-run, ${count} lines`,
      contenders: {
        sysknob: [...sysknob, 'load', '--dry-run', file, '--snapshot', EXAMPLE],
        'node empty.js': emptyNode,
      },
      rounds: 3,
    });
  }
}

const TCP_HEADING =
  '  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode\n';

function tcpRow(n: number): string {
  const hex = (value: number, width: number): string =>
    value.toString(16).toUpperCase().padStart(width, '0');
  const ends = `0100000A:01BB ${hex((n * 2654435761) % 2 ** 32, 8)}:${hex(1024 + (n % 60_000), 4)}`;
  return `${String(n).padStart(4)}: ${ends} 01 00000000:00000000 02:000A7D1C 00000000    33        0 ${100_000 + n} 2 0000000000000000 20 4 30 10 -1\n`;
}

export function socketTable({ directory, sysknob, emptyNode, compare }: Bench): void {
  for (const count of [20_000, 200_000]) {
    const root = join(directory, 'sockets');
    write(
      join(root, 'proc/net/tcp'),
      TCP_HEADING + Array.from({ length: count }, (_, n) => tcpRow(n)).join(''),
    );
    for (const flags of [[], ['--json']]) {
      compare({
        work: `${['show net/tcp', ...flags].join(' ')}, ${count} rows`,
        contenders: {
          sysknob: [...sysknob, 'show', 'net/tcp', '--snapshot', root, ...flags],
          'node empty.js': emptyNode,
        },
        rounds: 5,
        target: count === 200_000 ? { ratio: 30, mib: 300 } : {},
      });
    }
  }
}
