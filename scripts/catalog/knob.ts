/** Direct access to the running kernel's keys, for programs that are confined. */
import { closeSync, constants, openSync, readdirSync, readSync, writeSync } from 'node:fs';
import { attempt, isSystemError } from '../../src/base/errors.js';
import { childKey, keyToPath } from '../../src/kernel/key.js';
import { requireConfinement } from '../guest/confinement.js';

if (requireConfinement() !== 'guest')
  throw new Error('some of these writes would leave a namespace');

/** Above these numbers an accepted write takes all memory, or slows an emulated kernel to a halt. */
const SAFE_UP_TO = new Map([
  ['vm.min_free_kbytes', 2n ** 17n],
  ['vm.nr_hugepages', 16n],
  ['vm.nr_hugepages_mempolicy', 16n],
  ['net.core.rps_sock_flow_entries', 2n ** 20n],
  ['net.netfilter.nf_conntrack_buckets', 2n ** 20n],
]);

export function safeCeiling(key: string): bigint | undefined {
  return SAFE_UP_TO.get(key);
}

/** Each change of these rewrites all of the kernel's code, which takes minutes under emulation. */
export function isTooSlow(key: string): boolean {
  return key === 'kernel.stack_tracer_enabled';
}

export function allKeys(section = ''): string[] {
  return readdirSync(`/${keyToPath(section)}`, { withFileTypes: true }).flatMap((entry) => {
    const key = childKey(section, entry.name);
    return entry.isDirectory() ? allKeys(key) : [key];
  });
}

export interface Outcome {
  /** The errno name, if the write was refused. */
  readonly error: string | undefined;
  readonly value: string | undefined;
}

/** A key, held open: a bad value must be replaced before it stops the next `open` from working. */
export interface Knob {
  readonly writable: boolean;
  readonly readable: boolean;
  read(): string | undefined;
  write(value: string): Outcome;
  close(): void;
}

const buffer = Buffer.alloc(8192);

/** The kernel clears as much memory as a read asks for, which under emulation is most of its cost. */
const FIRST_READ = 127;

export function openKnob(key: string): Knob {
  const [reader, writer] = [constants.O_RDONLY, constants.O_WRONLY].map((mode) =>
    attempt(() => openSync(`/${keyToPath(key)}`, mode), 'EACCES', 'EPERM'),
  );
  const read = (): string | undefined => {
    if (reader === undefined) return undefined;
    const readUpTo = (length: number): number | undefined =>
      attempt(() => readSync(reader, buffer, 0, length, 0));
    const head = readUpTo(FIRST_READ);
    const size = head === FIRST_READ ? readUpTo(buffer.length) : head;
    return size === undefined ? undefined : buffer.toString('utf8', 0, size).replace(/\n$/, '');
  };
  return {
    readable: reader !== undefined,
    writable: writer !== undefined,
    read,
    write(value) {
      if (writer === undefined) return { error: 'EACCES', value: read() };
      try {
        writeSync(writer, `${value}\n`, 0);
        return { error: undefined, value: read() };
      } catch (error) {
        if (!isSystemError(error)) throw error;
        return { error: error.code, value: read() };
      }
    },
    close() {
      for (const descriptor of [reader, writer])
        if (descriptor !== undefined) closeSync(descriptor);
    },
  };
}

export function withKnob<T>(key: string, use: (knob: Knob) => T): T {
  const knob = openKnob(key);
  try {
    return use(knob);
  } finally {
    knob.close();
  }
}

export function readKey(key: string): string | undefined {
  return attempt(() => withKnob(key, (knob) => knob.read()), 'ENOENT');
}

export function writeKey(key: string, value: string): Outcome {
  return withKnob(key, (knob) => knob.write(value));
}
