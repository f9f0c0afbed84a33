/** A record of all that a check asks of its target, to tell whether another would answer alike. */
import type { Backend } from '../backends/backend.js';
import type { OverlayBackend } from '../backends/overlay.js';
import { causeOf } from '../base/errors.js';

type Step<T> = (overlay: OverlayBackend) => Promise<T>;

export interface Watched extends Backend {
  /**
   * Runs one write of a rehearsal. Hosts differ most in the values that a file overwrites, and such a
   * value counts only through what the write makes of it.
   */
  watchWrite<T>(overlay: OverlayBackend, step: Step<T>): Promise<T>;
}

export const isWatched = (backend: Backend): backend is Watched => 'watchWrite' in backend;

export interface Watch {
  readonly watched: Watched;
  /** Whether the check, made on this host instead, would have gone the same way. */
  readonly holdsFor: (host: Backend) => Promise<boolean>;
}

/** Makes one write again, on another host, and says whether it ends the same. */
type Retrial = (host: Backend) => Promise<boolean>;

interface Question {
  readonly ask: (backend: Backend) => unknown;
  readonly answer: unknown;
  /** The writes that asked it. Undefined if anything else did, and so the answer itself counts. */
  askers: Retrial[] | undefined;
}

/** Each retrial keeps the changes made before it, which must not grow with the square of a file. */
const MOST_RETRIALS = 500;

export function watch(target: Backend): Watch {
  const questions = new Map<string, Question>();
  let current: Retrial | undefined;
  let retrials = 0;

  function note(id: string, ask: Question['ask'], asker?: Retrial): void {
    const question = questions.get(id) ?? { ask, answer: answerOf(ask, target), askers: [] };
    questions.set(id, question);
    if (!asker) question.askers = undefined;
    else if (question.askers?.at(-1) !== asker) question.askers?.push(asker);
  }

  const noted =
    <T>(method: string, ask: (backend: Backend, path: string) => T) =>
    (path: string): T => {
      // An overlay keeps what `stat` says, for later steps that this record would not see ask.
      const asker = method === 'read' ? current : undefined;
      note(`${method} ${path}`, (backend) => ask(backend, path), asker);
      return ask(target, path);
    };

  note('machine', (backend) => ({ ...backend.machine(), users: undefined }));
  return {
    watched: {
      ...target,
      read: noted('read', (backend, path) => backend.read(path)),
      list: noted('list', (backend, path) => backend.list(path)),
      stat: noted('stat', (backend, path) => backend.stat(path)),
      readLink: noted('readLink', (backend, path) => backend.readLink(path)),
      async watchWrite(overlay, step) {
        if (++retrials > MOST_RETRIALS) return step(overlay);
        const restore = overlay.save();
        current = async (host) => asText(await step(restore(host))) === asText(ending);
        const ending = await step(overlay).finally(() => (current = undefined));
        return ending;
      },
    },
    async holdsFor(host) {
      const inDoubt = new Set<Retrial>();
      for (const { ask, answer, askers } of questions.values()) {
        if (answerOf(ask, host) === answer) continue;
        if (!askers) return false;
        for (const asker of askers) inDoubt.add(asker);
      }
      for (const endsTheSame of inDoubt) if (!(await endsTheSame(host))) return false;
      return true;
    },
  };
}

/** In a form that `===` compares. */
function answerOf(ask: Question['ask'], backend: Backend): unknown {
  try {
    const answer = ask(backend);
    return typeof answer === 'object' ? JSON.stringify(answer) : answer;
  } catch (error) {
    return Symbol.for(causeOf(error));
  }
}

function asText(ending: unknown): string {
  return JSON.stringify(ending, (_, value: unknown) => (value instanceof Map ? [...value] : value));
}
