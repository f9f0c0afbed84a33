import { type Parsed, parseRows } from '../lines.js';
import { type ByteOrder, readIpv4 } from './address.js';

interface Link {
  readonly index: number;
  readonly interface: string;
  /** The version of IGMP that the link's querier speaks. */
  readonly querier: string;
}

/** An IPv4 multicast group that an interface has joined. */
export interface Membership extends Link {
  readonly group: string;
  readonly users: number;
  /** Clock ticks until the next report, if one is due. */
  readonly timerTicks: number | null;
  /** Whether this host sent the group's last report. */
  readonly reporter: boolean;
}

export function parseIgmp(text: string, order: ByteOrder = 'little'): Parsed<Membership[]> {
  let link: Link | undefined;
  return parseRows(text, /^Idx\s/, (fields) => {
    const index = fields.find(/^\d{1,7}(?=\s)/)?.[0];
    if (index !== undefined) {
      // Should this line be malformed, its groups must not pass for the previous interface's.
      link = undefined;
      const [, name] = fields.match(/^([^\s:]+)\s*:/, 'an interface and a colon');
      fields.int(); // How many groups follow.
      link = { index: Number(index), interface: name, querier: fields.word() };
      return undefined;
    }
    if (!link) return fields.fail('an interface before its groups');
    const [group, users, isRunning] = [readIpv4(fields, order), fields.int(), fields.int()];
    fields.expect(':');
    const ticks = parseInt(fields.match(/^[\da-f]{1,16}/i, 'a timer')[0], 16);
    const timerTicks = isRunning ? ticks : null;
    return { ...link, group, users, timerTicks, reporter: fields.int() !== 0 };
  });
}
