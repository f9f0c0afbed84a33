/** Finds who shares a key, by changing it here and looking at it from inside new namespaces. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { keyToPath } from '../../src/kernel/key.js';
import type { Availability, Facts, Scope } from '../../src/kernel/model/measurement.js';

const UNREADABLE = '(unreadable)';

/** Only built-in commands: a limit that is being probed may forbid a new process. */
const SERVER = `while read -r question path; do
  value=; IFS= read -r value <"$path" || [ "$question" != value ] || value='${UNREADABLE}'
  if [ "$question" = value ]; then echo "$value"
  elif [ ! -e "$path" ]; then echo absent
  elif ! true >>"$path"; then echo read-only
  else
    # Some keys look at the writer's privileges only when written to.
    message=; echo "$value" 2>"$NOTE" >"$path" || IFS= read -r message <"$NOTE"
    [[ $message = *'not permitted' ]] && echo read-only || echo writable
  fi
done`;

interface Namespace {
  value(key: string): Promise<string>;
  availability(key: string): Promise<Availability>;
  close(): void;
}

function enter(name: string, command: readonly string[]): Namespace {
  const [program = '', ...args] = command;
  const child = spawn(program, [...args, 'bash', '-c', SERVER], {
    env: { PATH: process.env.PATH, NOTE: `/dev/shm/note-${name}` },
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (question: string, key: string): Promise<string> => {
    child.stdin.write(`${question} /${keyToPath(key)}\n`);
    const line = await lines.next();
    if (line.done) throw new Error(`"${command.join(' ')}" failed`);
    return line.value;
  };
  return {
    value: (key) => ask('value', key),
    availability: (key) => ask('availability', key) as Promise<Availability>,
    close: () => child.stdin.end(),
  };
}

const KINDS = ['net', 'ipc', 'uts', 'pid'] as const;
const ALL_KINDS = ['--fork', ...KINDS.map((kind) => `--${kind}`)];
const AS_NOBODY = ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'];

export interface ScopeProbe {
  /** `change` gives the key another value outside, and says whether it could. */
  probe(key: string, change: () => boolean): Promise<Facts>;
  has(key: string): Promise<boolean>;
  close(): void;
}

export function startScopeProbe(): ScopeProbe {
  const container = enter('container', ['unshare', ...ALL_KINDS]);
  const rootless = enter('rootless', [...AS_NOBODY, 'unshare', '--map-root-user', ...ALL_KINDS]);
  // A key that no other kind keeps apart, but the last one does, belongs to the user namespace.
  const views = new Map<Scope, Namespace>([
    ...KINDS.map((kind) => [kind, enter(kind, ['unshare', '--fork', `--${kind}`])] as const),
    ['user', rootless],
  ]);

  return {
    async probe(key, change) {
      const inNamespace = await container.availability(key);
      const inRootless = await rootless.availability(key);
      const asked = [...views].filter(([kind]) => (kind === 'net') === key.startsWith('net.'));
      const look = (): Promise<string[]> => Promise.all(asked.map(([, view]) => view.value(key)));
      const before = await look();
      const changed = change();
      const after = await look();
      const [apart] =
        asked.find((_, at) => before[at] === after[at] && after[at] !== UNREADABLE) ?? [];
      // The kernel lets a new network namespace write only the keys that are its own.
      const assumed = key.startsWith('net.') && inNamespace === 'writable' ? 'net' : undefined;
      const scope = inNamespace === 'absent' ? undefined : changed ? apart : assumed;
      return {
        scope: scope ?? 'machine',
        ...(inNamespace !== 'writable' && { inNamespace }),
        ...(inRootless !== inNamespace && { rootless: inRootless }),
      };
    },
    has: async (key) => (await container.availability(key)) !== 'absent',
    close() {
      for (const view of [container, ...views.values()]) view.close();
    },
  };
}
