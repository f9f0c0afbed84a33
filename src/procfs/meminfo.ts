import { type Parsed, parseNamed } from './lines.js';

/**
 * `meminfo` by the kernel's own names. Sizes are in bytes, and `HugePages_*` count pages. A size
 * past 2^53 is text, as a counter that has wrapped below zero is. So are the two sizes of address
 * space always, since five-level paging takes them past it.
 */
export type Meminfo = Readonly<Record<string, number | string>>;

const ADDRESS_SPACE = ['VmallocTotal', 'VmallocChunk'];

export function parseMeminfo(text: string): Parsed<Meminfo> {
  return parseNamed<number | string>(text, (fields) => {
    // Until Linux 2.5, a table that repeats the figures came first.
    if (fields.find(/^(?:total|Mem|Swap):.*/)) return undefined;
    const [, name] = fields.match(/^([^\s:]+):/, 'a name and a colon');
    const amount = BigInt(fields.counter()) * (fields.accept('kB') ? 1024n : 1n);
    const isText = ADDRESS_SPACE.includes(name) || !Number.isSafeInteger(Number(amount));
    return [name, isText ? String(amount) : Number(amount)];
  });
}
