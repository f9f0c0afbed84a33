import { someOf } from '../../base/words.js';
import { isDevice, withInterface } from '../../kernel/key.js';
import { interfacesOf, valueInForce } from '../../kernel/model/in-force.js';
import type { Diagnosis } from '../diagnosis.js';
import { PACKETS, weigh } from '../weigh.js';

const KEY = 'net.ipv4.conf.all.rp_filter';

export const reversePath: Diagnosis = {
  id: 'reverse-path',
  severity: 'warning',
  summary: 'Packets were dropped because a reply to them would leave by another interface.',
  why: 'Strict reverse-path filtering stops forged source addresses, but also honest traffic on a machine with two uplinks, policy routing or some VPNs. The evidence is IPReversePathFilter, which does not say where the packets arrived.',
  examine(probe) {
    const losses = weigh(probe, {
      counters: ['netstat:TcpExt.IPReversePathFilter'],
      what: 'a packet failed the reverse-path filter',
      against: { ...PACKETS, counters: ['snmp:Ip.InReceives'] },
    });
    if (!losses) return undefined;
    const strict = interfacesOf(probe.view, KEY).filter(
      (name) => isDevice(name) && valueInForce(probe.view, withInterface(KEY, name))?.value === '1',
    );
    if (strict.length === 0) {
      const elsewhere =
        'no interface filters strictly now; loose filtering drops only senders to which there is no route at all, so add one if they are honest';
      return { ...losses, severity: 'note', key: KEY, elsewhere };
    }
    return {
      ...losses,
      severity: 'warning',
      key: KEY,
      message: `${losses.message}; it is strict on ${someOf(strict)}`,
      change: {
        settings: { [KEY]: 2 },
        reason:
          'loose filtering takes a packet if any interface leads back to its sender, and the higher of "all" and an interface counts',
        memoryBytes: 0,
      },
      elsewhere:
        'if the senders are forged, the filter is doing its job; log_martians shows who they are',
    };
  },
};
