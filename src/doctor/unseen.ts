/** Reading evidence that a target may not have. */
import type { Backend } from '../backends/backend.js';
import { causeOf, isSystemError } from '../base/errors.js';
import { decodeDocument } from '../conf/encoding.js';
import type { Parsed } from '../procfs/lines.js';

/** Ends a diagnosis that lacks its evidence, and says what is lacking. */
export class Unseen extends Error {}

/** The result, or why there is none. */
export function trySee<T>(read: () => T): T | Unseen {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unseen) return error;
    throw error;
  }
}

/** For evidence that a diagnosis can do without. */
export function ifSeen<T>(read: () => T): T | undefined {
  const result = trySee(read);
  return result instanceof Unseen ? undefined : result;
}

/** A file that is understood only in part would give a false count, so it is not used at all. */
export function readParsed<T>(
  backend: Backend,
  path: string,
  parse: (text: string) => Parsed<T>,
): T {
  try {
    const { value, problems } = parse(decodeDocument(backend.read(path)).text);
    const [problem] = problems;
    if (problem) throw new Unseen(`/${path}:${problem.line}: ${problem.message}`);
    return value;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new Unseen(
      error.code === 'ENOENT' ? `there is no /${path}` : `/${path}: ${causeOf(error)}`,
    );
  }
}
