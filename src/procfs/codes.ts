/** The kernel's names for the values, or for the bits, of a field. */
export type Names = Readonly<Record<number, string>>;

/** The name of a value. One that a later kernel added stays a number. */
export function nameOf(names: Names, value: number): string {
  return names[value] ?? String(value);
}

/** The names of the bits that are set. One without a name is given in hexadecimal. */
export function flagNames(names: Names, flags: number): string[] {
  const found: string[] = [];
  for (let bit = 1; bit <= flags; bit *= 2) {
    if (Math.floor(flags / bit) % 2 === 1) found.push(names[bit] ?? `0x${bit.toString(16)}`);
  }
  return found;
}
