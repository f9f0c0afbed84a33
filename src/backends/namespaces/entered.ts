import { attempt, SysknobError, systemError } from '../../base/errors.js';
import { isSysctlPath, pathToKey } from '../../kernel/key.js';
import type { Machine } from '../../kernel/machine.js';
import { confinementOf, NAMESPACE_NAMES, scopeOf, type Scope } from '../../kernel/scope.js';
import type { Backend, Entry, FileInfo, Host } from '../backend.js';
import { describeFromFiles } from '../describe.js';
import { LIVE_HOST } from '../host.js';
import { LiveBackend } from '../live.js';
import { filesUnder, type Reader } from './files.js';
import type { NamespaceFiles, Namespaces } from './find.js';
import { type Helper, startHelper } from './helper.js';
import { NAMESPACED, type Request } from './protocol.js';

/** The running kernel as other namespaces see it. It writes only what is theirs alone. */
export class EnteredBackend implements Backend {
  readonly name: string;
  readonly root: string;
  readonly host: Host = {
    ...LIVE_HOST,
    run: (program, args) =>
      // `lspci` only names devices. The others, such as `modprobe`, act on the host or speak of it.
      program === 'lspci'
        ? LIVE_HOST.run(program, args)
        : Promise.reject(new SysknobError(`${program} would work on the host, not ${this.name}`)),
  };
  readonly #live = new LiveBackend();
  readonly #namespaces: NamespaceFiles;
  readonly #files: Reader;
  readonly #helper: Helper;
  /** Root loses its rights by entering a user namespace, so it does that only for a few keys. */
  readonly #keepsOut: boolean;
  #asUsersRoot: Helper | undefined;
  #machine: Machine | undefined;

  constructor({ name, files, root }: Namespaces) {
    this.name = name;
    this.root = root ?? '/';
    this.#namespaces = files;
    this.#files = root === undefined ? this.#live : filesUnder(root, this.#live);
    this.#keepsOut = files.user !== undefined && process.geteuid?.() === 0;
    try {
      this.#helper = startHelper(this.#keepsOut ? { ...files, user: undefined } : files);
    } catch (error) {
      if (!(error instanceof SysknobError)) throw error;
      throw new SysknobError(`cannot enter ${name}: ${error.message}`);
    }
  }

  machine(): Machine {
    return (this.#machine ??= { ...this.#live.machine(), users: describeFromFiles(this).users });
  }

  read(path: string): string {
    if (!NAMESPACED.test(path)) return this.#files.read(path);
    return this.#ask({ method: 'read', path }) as string;
  }

  list(path: string): Entry[] {
    if (!NAMESPACED.test(path)) return this.#files.list(path);
    return this.#ask({ method: 'list', path }) as Entry[];
  }

  stat(path: string): FileInfo | undefined {
    if (!NAMESPACED.test(path)) return this.#files.stat(path);
    return this.#ask({ method: 'stat', path }) as FileInfo | undefined;
  }

  readLink(path: string): string | undefined {
    return NAMESPACED.test(path) ? undefined : this.#files.readLink(path);
  }

  requireAccess(path: string): void {
    this.#refuseShared(path);
    this.#ask({ method: 'requireAccess', path });
  }

  write(path: string, text: string): Promise<void> {
    return new Promise((resolve) => {
      this.#refuseShared(path);
      this.#ask({ method: 'write', path, text });
      resolve();
    });
  }

  edit(path: string): Promise<void> {
    return Promise.reject(this.#notAKey(path));
  }

  #notAKey(path: string): Error {
    const reason = `with --enter or --netns, nothing is changed but the namespaces' own keys`;
    return systemError('EXDEV', 'open', `${this.root.replace(/\/$/, '')}/${path}`, reason);
  }

  #scopeOf(path: string): Scope {
    return confinementOf(pathToKey(path), this.#live.machine().release);
  }

  /** Another network namespace is shown most of the host's own network keys not at all. */
  #isHostsAlone(path: string): boolean {
    const known = scopeOf(pathToKey(path), this.#live.machine().release);
    return known?.scope === 'machine' && this.stat(path) === undefined;
  }

  #refuseShared(path: string): void {
    if (!isSysctlPath(path)) throw this.#notAKey(path);
    const scope = this.#isHostsAlone(path) ? 'machine' : this.#scopeOf(path);
    if (scope !== 'machine' && this.#namespaces[scope] !== undefined) return;
    // The kernel's own refusal of a section, or of a key that it lacks or nobody can write, says more.
    const info = attempt(() => this.stat(path) ?? this.#live.stat(path));
    const isReadOnly = !info?.writable && !this.#live.stat(path)?.writable;
    if (info?.kind !== 'file' || isReadOnly) return;
    const cause =
      scope === 'machine'
        ? 'the key is machine-wide'
        : `${this.name} shares the host's ${NAMESPACE_NAMES[scope]} namespace`;
    const reason = `${cause}, so this would change the host; to do that, leave out --enter or --netns`;
    throw systemError('EXDEV', 'open', path, reason);
  }

  #ask(request: Request): unknown {
    const { method, path } = request;
    const scope = this.#keepsOut && isSysctlPath(path) && this.#scopeOf(path);
    // The kernel lets only the root of the user namespace that owns them set the IPC limits.
    const isWrite = method === 'write' || method === 'requireAccess';
    if ((scope === 'user' && method !== 'list') || (scope === 'ipc' && isWrite))
      return (this.#asUsersRoot ??= this.#enterUserNamespace())(request);
    return this.#helper(request);
  }

  #enterUserNamespace(): Helper {
    const { user, ipc } = this.#namespaces;
    try {
      return startHelper({ user, ipc });
    } catch (error) {
      if (!(error instanceof SysknobError)) throw error;
      return (request) => {
        if (request.method === 'stat') return this.#helper(request);
        const reason = `cannot enter its user namespace: ${error.message}`;
        throw systemError('EXDEV', 'open', request.path, reason);
      };
    }
  }
}
