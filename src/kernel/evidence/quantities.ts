/** Where a target shows its size, and how much of it is in use. */
import { setBits } from '../../base/bits.js';
import { counted, formatBytes } from '../../base/words.js';
import { ONLINE_CPUS, peekList } from '../irq-files.js';
import type { Quantity } from '../keys/behaviour.js';
import { numberOf } from '../model/verdict.js';
import type { KernelView } from '../prediction.js';
import { highestFileLimit } from './file-limit.js';
import { memoryFigure } from './memory.js';

export interface Amount {
  readonly amount: number;
  /** A clause for a report: `1312 files are open`. */
  readonly words: string;
}

type Gauge = (view: KernelView) => Amount | undefined;

const gauge =
  (read: (view: KernelView) => unknown, words: (amount: number) => string): Gauge =>
  (view) => {
    const amount = Number(read(view));
    return amount > 0 ? { amount, words: words(amount) } : undefined;
  };

const counter = (key: string, what: string): Gauge =>
  gauge(
    (view) => numberOf(view, key),
    (amount) => `${amount} ${what}`,
  );

const GAUGES: Record<Quantity, Gauge> = {
  memory: gauge(
    (view) => memoryFigure(view, 'MemTotal'),
    (bytes) => `the machine has ${formatBytes(bytes)} of memory`,
  ),
  cpus: gauge(
    (view) => setBits(peekList(view, ONLINE_CPUS) ?? 0n).length,
    (count) => `the machine has ${counted(count, 'CPU')}`,
  ),
  tasks: gauge(
    (view) => /\/(\d+)/.exec(view.peek('proc/loadavg') ?? '')?.[1],
    (count) => `${count} processes and threads exist`,
  ),
  'open-files': counter('fs.file-nr', 'files are open'),
  'tracked-connections': counter('net.netfilter.nf_conntrack_count', 'connections are tracked'),
  'aio-requests': counter('fs.aio-nr', 'AIO requests are reserved'),
  terminals: counter('kernel.pty.nr', 'pseudo-terminals are open'),
  'file-limit'(view) {
    const found = highestFileLimit(view);
    return found && { amount: found.limit, words: `${found.place} asks for nofile ${found.limit}` };
  },
};

/** Undefined if the target does not show it. */
export const amountOf = (view: KernelView, quantity: Quantity): Amount | undefined =>
  GAUGES[quantity](view);
