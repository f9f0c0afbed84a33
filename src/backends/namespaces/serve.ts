import { isSystemError, systemError } from '../../base/errors.js';
import { LiveBackend } from '../live.js';
import { NAMESPACED, receive, type Reply, type Request, send } from './protocol.js';

const [STDIN, STDOUT] = [0, 1];

/** The helper's whole life: it says that it is ready, and answers until its input ends. */
export async function serve(): Promise<void> {
  const backend = new LiveBackend();
  send(STDOUT, {});
  for (let request; (request = receive(STDIN) as Request | undefined);)
    send(STDOUT, await answer(backend, request));
}

async function answer(backend: LiveBackend, { method, path, text = '' }: Request): Promise<Reply> {
  try {
    if (!NAMESPACED.test(path) || path.split('/').includes('..'))
      throw systemError('ENOENT', 'open', path);
    switch (method) {
      case 'read':
      case 'list':
      case 'stat':
        return { value: backend[method](path) };
      case 'requireAccess':
        backend.requireAccess(path);
        return {};
      case 'write':
        await backend.write(path, text);
        return {};
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return { error: { code: error.code, syscall: error.syscall, reason: error.reason } };
  }
}
