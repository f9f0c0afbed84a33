import type { Bench } from '../bench.js';
import { whileRunning } from '../fixtures.js';

export default function ({ compare }: Bench): Promise<void> {
  return whileRunning([], 'for i in $(seq 2000); do sleep 600 & done', () =>
    compare({
      work: '`ps-status --all`, 2,000 processes',
      args: ['ps-status', '--all'],
      peers: { '`ps aux`': ['ps', 'aux'] },
    }),
  );
}
