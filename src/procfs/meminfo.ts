import { type Parsed, parseNamed } from './lines.js';

/**
 * `meminfo` by the kernel's own names. Sizes are in bytes, and `HugePages_*` count pages. The two
 * sizes of address space are text: with five-level paging they pass 2^53.
 */
export type Meminfo = Readonly<Record<string, number | string>>;

const ADDRESS_SPACE = ['VmallocTotal', 'VmallocChunk'];

export function parseMeminfo(text: string): Parsed<Meminfo> {
  return parseNamed<number | string>(text, (fields) => {
    // Until Linux 2.5, a table that repeats the figures came first.
    if (fields.find(/^(?:total|Mem|Swap):.*/)) return undefined;
    const [, name] = fields.match(/^([^\s:]+):/, 'a name and a colon');
    const amount = BigInt(fields.int()) * (fields.accept('kB') ? 1024n : 1n);
    return [name, ADDRESS_SPACE.includes(name) ? String(amount) : Number(amount)];
  });
}
