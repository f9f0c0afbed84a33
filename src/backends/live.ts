import { closeSync, constants, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { encodeText } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { isSysctlPath } from '../kernel/key.js';
import { type Machine, USUAL_MACHINE } from '../kernel/machine.js';
import type { Backend, Change, Entry, FileInfo, Host } from './backend.js';
import { describeFromFiles } from './describe.js';
import { requireEditable, requireWritable } from './disk/access.js';
import * as disk from './disk/read.js';
import { LIVE_HOST } from './host.js';
import { realPathOn, resolveLinks } from './links.js';

/** The running kernel, and the files of the machine that it runs. */
export class LiveBackend implements Backend {
  readonly name = 'live';
  readonly root = '/';
  readonly host: Host = LIVE_HOST;
  #machine: Machine | undefined;

  machine(): Machine {
    return (this.#machine ??= { ...describeFromFiles(this), ...readAuxiliaryVector() });
  }

  read(path: string): string {
    if (isSysctlPath(path)) return disk.readLiveKey(`/${path}`);
    if (path.startsWith('proc/')) return disk.readProcFile(`/${path}`);
    return disk.readRegularFile(`/${path}`, disk.sizeLimit(path));
  }

  list(path: string): Entry[] {
    return disk.readEntries(`/${path}`);
  }

  stat(path: string): FileInfo | undefined {
    const file = disk.nativePath(`/${path}`);
    const stats = attempt(
      () => statSync(file, { throwIfNoEntry: false }),
      'ENOTDIR',
      'ENAMETOOLONG',
    );
    return stats && disk.infoOf(stats);
  }

  readLink(path: string): string | undefined {
    return disk.readLink(`/${path}`);
  }

  write(path: string, text: string): Promise<void> {
    return new Promise((resolve) => {
      const fd = openSync(disk.nativePath(`/${path}`), constants.O_WRONLY | constants.O_NOCTTY);
      try {
        writeValue(fd, encodeText(text));
      } finally {
        closeSync(fd);
      }
      resolve();
    });
  }

  requireAccess(path: string): void {
    if (path.startsWith('proc/')) requireWritable(`/${path}`);
    else requireEditable(`/${resolveLinks(this, path)}`);
  }

  async inTurn<T>(path: string, action: () => Promise<T>): Promise<T> {
    const { inTurn } = await import('./disk/turn.js');
    return inTurn(`/${realPathOn(this, path)}`, action);
  }

  async edit(path: string, change: Change): Promise<void> {
    const { editFile } = await import('./disk/replace.js');
    editFile(`/${path}`, `/${resolveLinks(this, path)}`, change);
  }
}

/**
 * The kernel takes a long list a page at a time, so what it leaves is offered again, as procps does.
 * Only the first write can fail: the rest may be text that the key ignores. Node's `writeSync` does
 * all this itself, and Bun's does not.
 */
function writeValue(fd: number, bytes: Buffer): void {
  let done = writeSync(fd, bytes);
  for (let taken = done; taken > 0 && done < bytes.length; done += taken) {
    taken = attempt(() => writeSync(fd, bytes, done)) ?? 0;
  }
}

const AT_PAGESZ = 6;
const AT_CLKTCK = 17;

/** The kernel tells each process these two, which spares running `getconf`. */
function readAuxiliaryVector(): Pick<Machine, 'pageSize' | 'clockTicks'> {
  const { buffer } = Uint8Array.from(attempt(() => readFileSync('/proc/self/auxv')) ?? []);
  const words = /64|s390x/.test(process.arch)
    ? new BigUint64Array(buffer)
    : new Uint32Array(buffer);
  const values = new Map<number, number>();
  for (let at = 0; at < words.length; at += 2) values.set(Number(words[at]), Number(words[at + 1]));
  return {
    pageSize: values.get(AT_PAGESZ) ?? USUAL_MACHINE.pageSize,
    clockTicks: values.get(AT_CLKTCK) ?? USUAL_MACHINE.clockTicks,
  };
}
