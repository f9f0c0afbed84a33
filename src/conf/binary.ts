/** Binary formats, by their first bytes. */

export type BinaryFormat = keyof typeof FORMATS;

/** Each sign is matched against the start of the file, read as Latin-1. */
const ARCHIVES = {
  gzip: { name: 'a gzip archive', sign: /^\x1f\x8b/ },
  xz: { name: 'an xz archive', sign: /^\xfd7zXZ\0/ },
  bzip2: { name: 'a bzip2 archive', sign: /^BZh\d(?:1AY&SY|\x17rE8P)/ },
  zstd: { name: 'a zstd archive', sign: /^\x28\xb5\x2f\xfd/ },
  zip: { name: 'a zip archive', sign: /^PK(?:\x03\x04|\x05\x06)/ },
  '7z': { name: 'a 7-Zip archive', sign: /^7z\xbc\xaf/ },
  tar: { name: 'a tar archive', sign: /^[^]{257}ustar(?:\0| {2}\0)/ },
} as const;

const FORMATS = {
  ...ARCHIVES,
  deb: { name: 'a Debian package', sign: /^!<arch>\ndebian/ },
  rpm: { name: 'an RPM package', sign: /^\xed\xab\xee\xdb/ },
  elf: { name: 'a compiled program', sign: /^\x7fELF/ },
  pdf: { name: 'a PDF document', sign: /^%PDF-/ },
  image: { name: 'a picture', sign: /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/ },
  sqlite: { name: 'an SQLite database', sign: /^SQLite format 3\0/ },
  swap: { name: 'a Vim swap file', sign: /^b0VIM / },
} as const;

export const isArchive = (id: BinaryFormat | undefined): boolean =>
  id !== undefined && id in ARCHIVES;

/** How much of a file {@link binaryFormatOf} needs to see. */
export const SIGN_BYTES = 512;

export function binaryFormatOf(start: Buffer): { id: BinaryFormat; name: string } | undefined {
  const text = start.toString('latin1', 0, SIGN_BYTES);
  const id = (Object.keys(FORMATS) as BinaryFormat[]).find((each) => FORMATS[each].sign.test(text));
  return id && { id, name: FORMATS[id].name };
}
