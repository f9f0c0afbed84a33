import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { weigh } from '../weigh.js';

const FAMILIES = [
  {
    key: 'net.ipv4.ipfrag_high_thresh',
    memory: 'sockstat:FRAG.memory',
    counters: ['snmp:Ip.ReasmFails'],
    except: ['snmp:Ip.ReasmTimeout', 'netstat:IpExt.ReasmOverlaps'],
    against: { counters: ['snmp:Ip.ReasmReqds'], what: 'received' },
  },
  {
    key: 'net.ipv6.ip6frag_high_thresh',
    memory: 'sockstat6:FRAG6.memory',
    counters: ['snmp6:Ip6ReasmFails'],
    except: ['snmp6:Ip6ReasmTimeout'],
    against: { counters: ['snmp6:Ip6ReasmReqds'], what: 'received' },
  },
] as const;

export const fragmentMemory: Diagnosis = {
  id: 'fragment-memory',
  severity: 'error',
  summary: 'The memory for reassembling fragmented packets is used up, or nearly so.',
  why: 'Above the limit, the fragments of further packets are dropped. The evidence is FRAG in /proc/net/sockstat, and those ReasmFails that are not timeouts or overlaps. Other faults cause these too, so they alone are only a warning.',
  examine: (probe) =>
    FAMILIES.map(({ key, memory, ...counters }) =>
      probe.part(() => {
        if (key.includes('ipv6') && probe.view.names('proc/sys/net/ipv6').length === 0)
          return undefined;
        const losses = probe.part(() =>
          weigh(probe, { ...counters, what: 'a fragment could not be reassembled' }),
        );
        return judgeLimit(probe, {
          key,
          usage: {
            name: 'memory',
            amount: probe.level(memory),
            what: 'bytes for fragments are in use',
          },
          losses: losses && { ...losses, severity: 'warning' },
          atLeast: 2 ** 22,
          bytesEach: 1,
          elsewhere:
            'fragments pile up when some are lost on the way; senders that keep to the path MTU make none',
        });
      }),
    ),
};
