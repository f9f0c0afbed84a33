/** The numbers of the bits that are set, lowest first. */
export function setBits(mask: bigint): number[] {
  const bits = mask.toString(2);
  return Array.from(bits.matchAll(/1/g), ({ index }) => bits.length - 1 - index).reverse();
}
