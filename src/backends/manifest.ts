import { SysknobError } from '../base/errors.js';
import type { Machine } from '../kernel/machine.js';

export const MANIFEST_FILE = 'snapshot.json';

/** The newest snapshot format that this release reads, and the one that it writes. */
export const FORMAT_VERSION = 1;

/** `snapshot.json`: the machine, and what git forgets about the keys. */
export interface Manifest extends Partial<Machine> {
  readonly format: number;
  readonly readOnly?: readonly string[];
  readonly writeOnly?: readonly string[];
  /** Keys whose value was not captured, with the errno that reading gives until one is set. */
  readonly unreadable?: Readonly<Record<string, string>>;
}

type Shape = readonly [description: string, test: (value: unknown) => boolean];

const isString = (value: unknown): boolean => typeof value === 'string';
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const COUNT: Shape = ['a positive whole number', (v) => Number.isInteger(v) && Number(v) > 0];
const KEYS: Shape = ['a list of keys', (v) => Array.isArray(v) && v.every(isString)];
const NAMES: Shape = [
  'an object of strings',
  (v) => isRecord(v) && Object.values(v).every(isString),
];

const SHAPES: Readonly<Record<keyof Manifest, Shape>> = {
  format: COUNT,
  release: ['a string', isString],
  pageSize: COUNT,
  clockTicks: COUNT,
  users: NAMES,
  readOnly: KEYS,
  writeOnly: KEYS,
  unreadable: NAMES,
};

/** Unknown fields are ignored, so that a later release can add some within one format. */
export function parseManifest(text: string, file: string): Manifest {
  const broken = (cause: string): Error => new SysknobError(`${file}: ${cause}`);
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw broken(`not valid JSON (${(error as Error).message}); repair it or capture again`);
  }
  if (!isRecord(data)) throw broken('must hold a JSON object');
  if (Number(data.format) > FORMAT_VERSION) {
    throw broken(`format ${String(data.format)} is newer than this sysknob reads; upgrade sysknob`);
  }
  const manifest: Record<string, unknown> = {};
  for (const [field, [description, test]] of Object.entries(SHAPES)) {
    if (data[field] === undefined || data[field] === null) continue;
    if (!test(data[field])) throw broken(`"${field}" must be ${description}`);
    manifest[field] = data[field];
  }
  return { format: FORMAT_VERSION, ...manifest };
}

export function formatManifest(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
