import { type Parsed, parseRows } from '../lines.js';

/** The packet scheduler's clock, which `tc` needs to turn times into ticks. */
export interface SchedulerClock {
  /** A microsecond has `tickNumerator / tickDenominator` ticks. */
  readonly tickNumerator: number;
  readonly tickDenominator: number;
  /** Always a million; old versions of `tc` test for it. */
  readonly clockResolution: number;
  /** How often a timer can fire in a second. */
  readonly timerHz: number;
}

export function parsePsched(text: string): Parsed<Partial<SchedulerClock>> {
  let clock: SchedulerClock | undefined;
  const { problems } = parseRows(text, null, (fields) => {
    if (clock) fields.fail('only one line');
    clock = {
      tickNumerator: fields.hex(),
      tickDenominator: fields.hex(),
      clockResolution: fields.hex(),
      timerHz: fields.hex(),
    };
  });
  return { value: clock ?? {}, problems };
}
