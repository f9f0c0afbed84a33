/** What each placeholder of the command definitions stands for. */
import { builtInPolicies } from '../../audit/policy.js';
import type { Backend } from '../../backends/backend.js';
import { networkNamespaceNames } from '../../backends/namespaces/find.js';
import { ALL_RULES } from '../../explain/rules.js';
import { readInterrupts } from '../../irq/read.js';
import { RELEASES } from '../../kernel/measured/keys.js';
import { SYSRQ_GROUPS, sysrqKeys } from '../../kernel/sysrq.js';
import { FIELD_NAMES, readProcesses } from '../../process/fields.js';
import { listPids, ownPid } from '../../process/files.js';
import { listTopics } from '../../show/find.js';
import type { Slot } from './definitions.js';
import { completeAssignment, completeKey } from './keys.js';
import { after, type Candidate, type Offer, plain } from './offer.js';

/** The target is opened on demand: a mistyped snapshot must not stop a path from completing. */
type Source = (typed: string, target: () => Promise<Backend>) => Offer | Promise<Offer>;

function fromTarget(read: (backend: Backend, typed: string) => Offer): Source {
  return async (typed, target) => read(await target(), typed);
}

/** The next item of a list with commas. `sign` matches what may stand before an item. */
function listOf(items: readonly Candidate[], sign = ''): Source {
  return (typed) => {
    const head = new RegExp(`^(?:.*,)?${sign}`).exec(typed)?.[0] ?? '';
    const chosen = head.split(',');
    return after(
      head,
      items.filter(({ text }) => !chosen.includes(text)),
    );
  };
}

function processes(backend: Backend): Candidate[] {
  const own = ownPid(backend);
  const pids = listPids(backend).filter((pid) => pid !== own);
  const others = readProcesses(backend, pids, ['name']).map(({ pid, name }) => ({
    text: String(pid),
    description: name ?? undefined,
  }));
  return own === undefined ? others : [...others, { text: 'self' }];
}

function sysrqNames(backend: Backend): Candidate[] {
  return sysrqKeys(backend.machine().release).map(({ key, name, effect }) => ({
    text: name,
    description: `${key}: ${effect}`,
  }));
}

function topics(backend: Backend): Candidate[] {
  return listTopics(backend, '').map(({ topic, summary }) => ({
    text: topic,
    description: summary,
  }));
}

function interrupts(backend: Backend): Candidate[] {
  return readInterrupts(backend).interrupts.flatMap(({ irq, devices }) => [
    { text: irq, description: devices.join(', ') },
    ...plain(devices),
  ]);
}

/** Null for what only the user can know. */
export const SOURCES: Readonly<Record<string, Source | null>> = {
  A: () => 'files',
  ACTION: fromTarget(sysrqNames),
  B: () => 'files',
  DIR: () => 'directories',
  FIELDS: listOf(plain(FIELD_NAMES), '-?'),
  FILE: () => 'files',
  GROUPS: listOf(plain([...Object.keys(SYSRQ_GROUPS), 'all'])),
  IRQ: fromTarget(interrupts),
  KEY: fromTarget(completeKey),
  'KEY=VALUE': fromTarget(completeAssignment),
  LIST: null,
  MASK: null,
  N: null,
  NAME: fromTarget((backend) => plain(processes(backend).flatMap((p) => p.description ?? []))),
  NETNS: () => plain(networkNamespaceNames()),
  PATH: () => 'files',
  PID: fromTarget(processes),
  // A name with a dot or a slash is a file's.
  POLICY: (typed) =>
    /[./]/.test(typed)
      ? 'files'
      : builtInPolicies().map(({ name, summary }) => ({ text: name, description: summary })),
  PREFIX: fromTarget(completeKey),
  REGEX: null,
  RELEASE: () => plain(Object.keys(RELEASES)),
  RULE: listOf(ALL_RULES.map(({ id, summary }) => ({ text: id, description: summary }))),
  SECONDS: null,
  TOPIC: fromTarget(topics),
  USER: fromTarget((backend) => plain(Object.values(backend.machine().users))),
  VALUE: null,
  WORDS: null,
};

export async function completeSlot(slot: Slot, ...call: Parameters<Source>): Promise<Offer> {
  return slot.options ? plain(slot.options) : ((await SOURCES[slot.placeholder]?.(...call)) ?? []);
}
