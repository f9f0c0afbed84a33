import { type Parsed, parseNamed } from './lines.js';

/** `driver/rtc` by the kernel's names, which vary with the driver. */
export type Clock = Readonly<Record<string, string | number | boolean>>;

function typed(value: string): string | number | boolean {
  if (value === 'yes' || value === 'no') return value === 'yes';
  return /^(?:0|[1-9]\d{0,14})$/.test(value) ? Number(value) : value;
}

export function parseRtc(text: string): Parsed<Clock> {
  return parseNamed(text, (fields) => {
    const [, name] = fields.match(/^([^:]+):/, 'a name and a colon');
    return [name.trim(), typed(fields.rest().trim())];
  });
}
