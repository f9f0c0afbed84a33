import type { Backend } from '../backends/backend.js';
import { type Captured, captureFiles } from '../backends/captured.js';
import { ABSENT_TOPICS, isAbsentFromMachine } from './absence.js';
import { freeFormFiles, isAvailable } from './find.js';
import { excerptPciNames, PCI_DEVICES, type PciNames } from './pci.js';
import { pathsOf } from './topic.js';
import { TOPICS } from './topics.js';

/** What each `show` needs to give the same answer later. */
export function* captureTopics(
  backend: Backend,
  pciNames: PciNames | undefined,
): Generator<Captured> {
  const absent: string[] = [];
  for (const topic of TOPICS) {
    const [file] = captureFiles(backend, pathsOf(topic));
    const content = file?.content ?? topic.rebuild?.(backend);
    const path = file?.path ?? `proc/${topic.name}`;
    if (typeof content === 'string') {
      yield { path, content };
      if (path === PCI_DEVICES) yield excerptPciNames(content, pciNames);
    } else if (isAvailable(backend, topic) === false && isAbsentFromMachine(backend, topic)) {
      absent.push(`${topic.name}\n`);
    }
  }
  yield* captureFiles(backend, freeFormFiles(backend));
  yield { path: ABSENT_TOPICS, content: absent.join('') };
}
