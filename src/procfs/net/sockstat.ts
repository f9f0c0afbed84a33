import { type Parsed, parseNamed } from '../lines.js';

/** Figures by protocol, by the kernel's names. `mem` counts pages, and `memory` bytes. */
export type SocketUse = Readonly<Record<string, Readonly<Record<string, number>>>>;

/** `net/sockstat` and `net/sockstat6`. */
export function parseSockstat(text: string): Parsed<SocketUse> {
  return parseNamed(text, (fields) => {
    const [, protocol] = fields.match(/^(\w+):/, 'a protocol and a colon');
    const figures = new Map<string, number>();
    do figures.set(fields.word(), fields.int());
    while (!fields.atEnd());
    return [protocol, Object.fromEntries(figures)];
  });
}
