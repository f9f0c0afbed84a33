import type { Bench } from '../bench.js';

const KEY = 'vm.swappiness';

export default function ({ emptyNode, compare }: Bench): void {
  compare({
    work: '`get` of one key',
    args: ['get', KEY],
    peers: {
      '`node empty.js`': emptyNode,
      procps: ['sysctl', KEY],
      BusyBox: ['busybox', 'sysctl', KEY],
    },
  });
}
