import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { CONNECTIONS, weigh } from '../weigh.js';

const KEY = 'net.ipv4.tcp_max_tw_buckets';

export const timeWaitBuckets: Diagnosis = {
  id: 'time-wait-buckets',
  severity: 'error',
  summary: 'There is no room for more sockets in TIME-WAIT, or little.',
  why: 'Beyond tcp_max_tw_buckets a closed connection is forgotten at once, so a late packet of it can disturb a new one. The evidence is tw in /proc/net/sockstat, and TCPTimeWaitOverflow. A limit of 0 is taken to be deliberate.',
  examine: (probe) =>
    probe.setting(KEY) === 0
      ? undefined
      : judgeLimit(probe, {
          key: KEY,
          usage: probe.part(() => ({
            name: 'tw',
            amount: probe.level('sockstat:TCP.tw'),
            what: 'TIME-WAIT buckets are in use',
          })),
          losses: probe.part(() =>
            weigh(probe, {
              counters: ['netstat:TcpExt.TCPTimeWaitOverflow'],
              what: 'a connection skipped TIME-WAIT',
              against: CONNECTIONS,
            }),
          ),
          atLeast: 8192,
          bytesEach: 256,
          elsewhere: 'programs that keep their connections open leave fewer',
        }),
};
