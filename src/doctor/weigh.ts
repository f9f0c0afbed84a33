/** Whether a count of losses matters, given the traffic and the time in which it came about. */
import { counted } from '../base/words.js';
import type { Severity } from '../findings/finding.js';
import type { Evidence } from './diagnosis.js';
import type { Probe } from './probe.js';
import type { FigureName } from './sample.js';
import { ifSeen, Unseen } from './unseen.js';

/** Something that was seen, ready for a report. */
export interface Sign {
  readonly severity: Severity;
  readonly message: string;
  readonly evidence: Evidence;
}

export interface Losses {
  /** They are added up. The target must show the first; older kernels may lack the others. */
  readonly counters: readonly [FigureName, ...FigureName[]];
  /** The part of them that has another cause. */
  readonly except?: readonly FigureName[];
  /** One such loss: `a packet was dropped`. */
  readonly what: string;
  /** The counters of the traffic, and its name. */
  readonly against: { readonly counters: readonly FigureName[]; readonly what: string };
}

export const PACKETS: Losses['against'] = {
  counters: ['snmp:Ip.InReceives', 'snmp6:Ip6InReceives'],
  what: 'packets received',
};

export const ACCEPTED: Losses['against'] = {
  counters: ['snmp:Tcp.PassiveOpens'],
  what: 'incoming connections',
};

export const CONNECTIONS: Losses['against'] = {
  counters: ['snmp:Tcp.ActiveOpens', 'snmp:Tcp.PassiveOpens'],
  what: 'connections',
};

const [MINUTE, HOUR, WEEK] = [60, 3600, 604_800];

/** So few since boot say nothing, whatever the traffic. */
const FEWEST_SINCE_BOOT = 5;

export const sum = (figures: Iterable<number>): number =>
  [...figures].reduce((total, each) => total + each, 0);

/** Those of the counters that the target shows, by the last part of their names. */
export function countsOf(probe: Probe, names: readonly FigureName[]): Evidence {
  return Object.fromEntries(
    names.flatMap((name) => {
      const count = ifSeen(() => probe.count(name));
      return count === undefined ? [] : [[name.replace(/.*[:.]/, ''), count]];
    }),
  );
}

export function weigh(probe: Probe, losses: Losses): Sign | undefined {
  const { counters, except = [], what, against } = losses;
  probe.count(counters[0]);
  const [own, excepted] = [countsOf(probe, counters), countsOf(probe, except)];
  const lost = sum(Object.values(own)) - sum(Object.values(excepted));
  const { start, seconds, words } = probe.period;
  if (lost < (start ? 1 : FEWEST_SINCE_BOOT)) return undefined;

  const traffic = countsOf(probe, against.counters);
  const total = Object.keys(traffic).length > 0 ? sum(Object.values(traffic)) : undefined;
  if (total === undefined && seconds === undefined)
    throw new Unseen('it shows neither traffic nor uptime to weigh its counters against');
  const comesEvery = (time: number): boolean => (seconds ?? 0) / lost <= time;
  const isGrave =
    (total !== undefined && lost >= total / 100 && comesEvery(WEEK)) ||
    (start !== undefined && seconds !== undefined && comesEvery(MINUTE));
  if (!isGrave && !(lost >= (total ?? 0) / 10_000 && comesEvery(HOUR))) return undefined;
  return {
    severity: isGrave ? 'error' : 'warning',
    message: `${what} ${counted(lost, 'time')} ${words}${total === undefined ? '' : `, against ${total} ${against.what}`}`,
    evidence: { ...own, ...excepted, ...traffic },
  };
}
