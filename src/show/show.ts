import type { Backend } from '../backends/backend.js';
import {
  attempt,
  causeOf,
  hasCode,
  isSystemError,
  SysknobError,
  UsageError,
} from '../base/errors.js';
import { decodeDocument } from '../conf/encoding.js';
import type { Problem } from '../procfs/lines.js';
import type { ByteOrder } from '../procfs/net/address.js';
import { explainAbsence } from './absence.js';
import { findTopic, listTopics, locate, topicName } from './find.js';
import { type Decoded, tabulate } from './format.js';
import { TOPICS } from './topics.js';

export interface ShowOptions {
  /** Gives the file's text, undecoded. */
  readonly raw?: boolean;
  /** Names the processes that hold each socket. */
  readonly processes?: boolean;
}

export type Shown =
  | { readonly kind: 'text'; readonly topic: string; readonly text: string }
  | (Decoded & {
      readonly kind: 'table';
      readonly topic: string;
      /** The lines of the file that are not in the table. */
      readonly problems: readonly Problem[];
    });

/** A topic or any other file under `/proc`; for a directory, or no name, the topics in it. */
export async function show(
  backend: Backend,
  typed = '',
  options: ShowOptions = {},
): Promise<Shown> {
  const name = topicName(typed);
  try {
    return await showTopic(backend, name, options);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const remedy = hasCode(error, 'EACCES', 'EPERM') ? '; run it as root' : '';
    throw new SysknobError(`${name}: ${causeOf(error)}${remedy}`);
  }
}

async function showTopic(backend: Backend, name: string, options: ShowOptions): Promise<Shown> {
  const { raw = false, processes = false } = options;
  const topic = name === '' ? undefined : findTopic(backend, name);
  if (processes && !topic?.format?.hasSockets) {
    throw new UsageError('--processes needs a table of sockets, such as net/tcp or net/unix');
  }
  if (!topic) return showList(backend, '');

  const path = locate(backend, topic);
  const isDirectory = path
    ? backend.stat(path)?.kind === 'directory'
    : TOPICS.some((other) => other.name.startsWith(`${name}/`));
  if (isDirectory && !topic.format) return showList(backend, name);

  const text = path ? backend.read(path) : topic.rebuild?.(backend);
  if (text === undefined) throw new SysknobError(`${name}: ${explainAbsence(backend, topic)}`);
  if (raw || !topic.format) return { kind: 'text', topic: name, text };

  const context = { backend, order: byteOrderOf(backend), processes };
  const { value, problems } = await topic.format.decode(decodeDocument(text).text, context);
  return { kind: 'table', topic: name, ...value, problems };
}

function showList(backend: Backend, directory: string): Shown {
  const listed = tabulate(listTopics(backend, directory), {
    TOPIC: 'topic',
    HERE: ({ available }) => available ?? 'needs root',
    SHOWS: 'summary',
  });
  return { kind: 'table', topic: directory, ...listed, problems: [] };
}

const BIG_ENDIAN = /s390|sparc|parisc|m68k|(?:ppc|powerpc)(?!64(?:le|el))/;

/** Before Linux 6.1 had `kernel.arch`, distributions put the architecture in the release. */
function byteOrderOf(backend: Backend): ByteOrder {
  const architecture =
    attempt(() => backend.read('proc/sys/kernel/arch')) ?? backend.machine().release ?? '';
  return BIG_ENDIAN.test(architecture) ? 'big' : 'little';
}
