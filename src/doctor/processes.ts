/** What the diagnoses of processes need of each one. */
import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import { listPids, openProcess, ownPid, type ProcessFiles } from '../process/files.js';

export interface Process {
  readonly files: ProcessFiles;
  /** `nginx (812)`. */
  readonly label: string;
  readonly virtualBytes: number | undefined;
}

/** All but sysknob itself, and kernel threads and zombies, which have no memory of their own. */
export function userProcesses(backend: Backend): Process[] {
  const own = ownPid(backend);
  return listPids(backend).flatMap((pid) => {
    const files = openProcess(backend, pid);
    const stat = files.stat();
    if (pid === own || stat?.vszBytes === 0 || files.isGone()) return [];
    const name = stat?.name ?? files.status()?.name() ?? 'process';
    return { files, label: `${name} (${pid})`, virtualBytes: stat?.vszBytes };
  });
}

/** The descriptors that are inotify instances. Undefined if the descriptors cannot be seen. */
export function inotifyDescriptors(backend: Backend, { files }: Process): number[] | undefined {
  const fds = files.numbered('fd');
  let isHidden = fds?.length !== 0;
  // The process's own `link` would keep each of a server's sockets in memory.
  const found = fds?.filter((fd) => {
    const target = attempt(
      () => backend.readLink(`${files.directory}/fd/${fd}`) ?? files.link(`fd/${fd}`),
    );
    isHidden &&= target === undefined;
    return target === 'anon_inode:inotify';
  });
  return isHidden ? undefined : found;
}
