import type { Fields } from '../fields.js';

/** Most tables print an address as 32-bit numbers, so the order of its bytes is the machine's. */
export type ByteOrder = 'little' | 'big';

export type AddressReader = (fields: Fields, order: ByteOrder) => string;

/** Eight hexadecimal digits, as a number whose first byte is the address's first. */
export function readWord(fields: Fields, order: ByteOrder): number {
  const n = fields.hex(8);
  if (order === 'big') return n;
  return ((n << 24) | ((n & 0xff00) << 8) | ((n >>> 8) & 0xff00) | (n >>> 24)) >>> 0;
}

export function formatIpv4(word: number): string {
  // Joining gives a flat string: a template's pieces would each take memory in a large table.
  return [word >>> 24, (word >>> 16) & 0xff, (word >>> 8) & 0xff, word & 0xff].join('.');
}

/** Eight 16-bit groups in the one spelling of RFC 5952, which `ip` and `ss` print too. */
export function formatIpv6(groups: readonly number[]): string {
  let [start, length, run] = [0, 0, 0];
  groups.forEach((group, index) => {
    run = group === 0 ? run + 1 : 0;
    if (run > length) [start, length] = [index + 1 - run, run];
  });
  const [, , , , , marker, high = 0, low = 0] = groups;
  if (start === 0 && length === 5 && marker === 0xffff) {
    return `::ffff:${formatIpv4((high << 16) | low)}`;
  }
  const parts = groups.map((group) => group.toString(16));
  if (length < 2) return parts.join(':');
  return [parts.slice(0, start).join(':'), parts.slice(start + length).join(':')].join('::');
}

export const readIpv4: AddressReader = (fields, order) => formatIpv4(readWord(fields, order));

export const readIpv6: AddressReader = (fields, order) => {
  const groups: number[] = [];
  while (groups.length < 8) {
    const word = readWord(fields, order);
    groups.push(word >>> 16, word & 0xffff);
  }
  return formatIpv6(groups);
};

/** The length of a netmask, in bits. */
export function prefixLength(mask: number): number {
  return Math.clz32(~mask);
}

/** An address that is printed in full, as connection tracking does, in its short spelling. */
export function shortenIpv6(address: string): string {
  if (!/^(?:[\da-f]{4}:){7}[\da-f]{4}$/i.test(address)) return address;
  return formatIpv6(address.split(':').map((group) => parseInt(group, 16)));
}

/** `10.0.0.1:80` or `[::1]:80`. */
export function formatEndpoint(address: string, port: number | null): string {
  if (port === null) return address;
  return address.includes(':') ? `[${address}]:${port}` : `${address}:${port}`;
}
