/** The time that `doctor` judges: since boot, an interval from now, or since a snapshot. */
import { setTimeout } from 'node:timers/promises';
import type { Backend } from '../backends/backend.js';
import { SysknobError, UsageError } from '../base/errors.js';
import { counted } from '../base/words.js';
import { peekValue } from '../sysctl/read.js';
import { type Sample, takeSample } from './sample.js';
import { Unseen } from './unseen.js';

export interface PeriodChoice {
  /** Seconds to watch a running machine for. */
  readonly interval?: number;
  /** An earlier snapshot of the same machine. */
  readonly since?: Backend;
  /** Hears that the machine has been rebooted after that snapshot. */
  readonly warn?: (message: string) => void;
}

export interface Period {
  /** Absent if the period starts at boot. */
  readonly start?: Sample;
  readonly end: Sample;
  readonly seconds: number | undefined;
  /** `in the 3 days since boot`. */
  readonly words: string;
}

const UNITS = { day: 86_400, hour: 3600, minute: 60 };

function duration(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, each]) => seconds >= 2 * each) ?? [];
  return unit && size
    ? counted(Math.round(seconds / size), unit)
    : counted(Number(seconds.toPrecision(2)), 'second');
}

const since = (event: string, seconds: number | undefined): Pick<Period, 'seconds' | 'words'> => ({
  seconds,
  words: seconds ? `in the ${duration(seconds)} since ${event}` : `since ${event}`,
});

export async function observe(backend: Backend, choice: PeriodChoice): Promise<Period> {
  if (choice.interval !== undefined && choice.since)
    throw new UsageError('give an interval or an earlier snapshot, not both');
  if (choice.interval !== undefined) return watch(backend, choice.interval);
  const end = takeSample(backend);
  const period = choice.since && sinceSnapshot(backend, end, choice.since, choice.warn);
  return period ?? { end, ...since('boot', end.uptime) };
}

async function watch(backend: Backend, seconds: number): Promise<Period> {
  if (!(seconds > 0 && seconds <= UNITS.day))
    throw new UsageError(`the interval must be a number of seconds above 0, up to ${UNITS.day}`);
  if (!backend.host)
    throw new UsageError(
      `an interval needs a running machine, and ${backend.name} is not one; compare two snapshots with --since`,
    );
  const start = takeSample(backend);
  await setTimeout(seconds * 1000);
  return { start, end: takeSample(backend), seconds, words: `in ${duration(seconds)}` };
}

/** Undefined after a reboot, which starts every counter afresh. */
function sinceSnapshot(
  backend: Backend,
  end: Sample,
  earlier: Backend,
  warn: PeriodChoice['warn'],
): Period | undefined {
  const start = takeSample(earlier);
  const { netstat, snmp, vmstat } = start.figures;
  if ([netstat, snmp, vmstat].every((figures) => figures instanceof Unseen))
    throw new SysknobError(
      `${earlier.name} holds no counters; take it with sysknob snapshot --all`,
    );
  const differs = (key: string): boolean | undefined => {
    const [before, now] = [earlier, backend].map((each) => peekValue(each, key));
    return before && now ? before !== now : undefined;
  };
  const seconds = start.uptime && end.uptime && end.uptime - start.uptime;
  const isBackwards = seconds !== undefined && seconds < 0;
  const isAnotherBoot: boolean = differs('kernel.random.boot_id') ?? isBackwards;
  if (isAnotherBoot) {
    if (differs('kernel.hostname'))
      throw new SysknobError(`${earlier.name} is a snapshot of another host than ${backend.name}`);
    warn?.(`${earlier.name} is from another boot, so the time since this boot is judged`);
    return undefined;
  }
  if (isBackwards)
    throw new SysknobError(`${earlier.name} was taken after ${backend.name}; swap the two`);
  return { start, end, ...since(earlier.name, seconds) };
}
