/** A target's counters at one moment. A diagnosis names one as `snmp:Udp.RcvbufErrors`. */
import type { Backend } from '../backends/backend.js';
import { INTERRUPTS } from '../kernel/irq-files.js';
import { parseInterrupts } from '../procfs/interrupts.js';
import type { Parsed } from '../procfs/lines.js';
import { parseMeminfo } from '../procfs/meminfo.js';
import { parseSnmp, parseSnmp6 } from '../procfs/net/snmp.js';
import { parseSockstat } from '../procfs/net/sockstat.js';
import { type CpuRows, parseNetStat, parseSoftnet } from '../procfs/net/stat.js';
import { parseVmstat } from '../procfs/vmstat.js';
import { textOf } from '../sysctl/boot/evidence.js';
import { CGROUP_ROOT, cgroupsWithKills } from './cgroups.js';
import { readParsed, trySee, type Unseen } from './unseen.js';

export type Figures = ReadonlyMap<string, number>;

interface Source {
  readonly path: string;
  /** Its counters are sums of 32-bit ones. */
  readonly wraps?: true;
  read(backend: Backend): Figures;
}

type Named = Readonly<Record<string, string | number>>;
type Entries = [name: string, figure: number][];

function file<T>(
  path: string,
  parse: (text: string) => Parsed<T>,
  entries: (value: T) => Entries,
): Source {
  return { path, read: (backend) => new Map(entries(readParsed(backend, path, parse))) };
}

const flat = (named: Named, prefix = ''): Entries =>
  Object.entries(named).map(([name, figure]) => [prefix + name, Number(figure)]);

const grouped = (groups: Readonly<Record<string, Named>>): Entries =>
  Object.entries(groups).flatMap(([group, named]) => flat(named, `${group}.`));

const summed = (rows: CpuRows): Entries =>
  flat(rows[0] ?? {}).map(([name, first]) => [
    name,
    name === 'entries' ? first : rows.reduce((sum, row) => sum + (row[name] ?? 0), 0),
  ]);

export const SOURCES = {
  netstat: file('proc/net/netstat', parseSnmp, grouped),
  snmp: file('proc/net/snmp', parseSnmp, grouped),
  snmp6: file('proc/net/snmp6', parseSnmp6, flat),
  sockstat: file('proc/net/sockstat', parseSockstat, grouped),
  sockstat6: file('proc/net/sockstat6', parseSockstat, grouped),
  softnet: { ...file('proc/net/softnet_stat', parseSoftnet, summed), wraps: true },
  conntrack: { ...file('proc/net/stat/nf_conntrack', parseNetStat, summed), wraps: true },
  arp: file('proc/net/stat/arp_cache', parseNetStat, summed),
  ndisc: file('proc/net/stat/ndisc_cache', parseNetStat, summed),
  meminfo: file('proc/meminfo', parseMeminfo, flat),
  vmstat: file('proc/vmstat', parseVmstat, flat),
  /** The devices' interrupts, as `IRQ.CPU`. */
  interrupts: {
    ...file(INTERRUPTS, parseInterrupts, (rows) =>
      rows.flatMap(({ irq, counts }) => (/^\d/.test(irq) ? flat(counts ?? {}, `${irq}.`) : [])),
    ),
    wraps: true,
  },
  /** How often each cgroup with OOM kills reached its limit. */
  cgroups: {
    path: CGROUP_ROOT,
    read: (backend): Figures =>
      new Map(Array.from(cgroupsWithKills(backend), (each) => [each.cgroup, each.limitHits])),
  },
} satisfies Record<string, Source>;

export type SourceName = keyof typeof SOURCES;
export type FigureName = `${SourceName}:${string}`;

export const sourceOf = (name: SourceName): Source => SOURCES[name];

export interface Sample {
  /** In seconds. */
  readonly uptime: number | undefined;
  readonly figures: Readonly<Record<SourceName, Figures | Unseen>>;
}

export function takeSample(backend: Backend): Sample {
  const figures = Object.entries<Source>(SOURCES).map(([name, source]) => [
    name,
    trySee(() => source.read(backend)),
  ]);
  return { uptime: uptimeOf(backend), figures: Object.fromEntries(figures) as Sample['figures'] };
}

/** An sos report may lack `uptime`, but all the time of the first CPU comes to the same. */
function uptimeOf(backend: Backend): number | undefined {
  const seconds = parseFloat(textOf(backend, 'proc/uptime'));
  if (seconds > 0) return seconds;
  // The columns after the eighth repeat time that the first ones include.
  const ticks = /^cpu0((?: \d+){4,8})/m.exec(textOf(backend, 'proc/stat'))?.[1]?.trim().split(' ');
  return ticks?.reduce((sum, each) => sum + Number(each) / backend.machine().clockTicks, 0);
}
