import type { Backend } from '../backends/backend.js';
import { resolveLinks } from '../backends/links.js';
import { compareBytes } from '../base/bytes.js';
import { attempt, hasCode, SysknobError, UsageError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import { pathsOf, type Topic } from './topic.js';
import { TOPICS } from './topics.js';

/** The directory of a process or a thread, at the start of a path under `/proc`. */
const PROCESS = /^(?:\d+|self|thread-self)\/(?:task\/\d+\/)?/;

/** What must not be read, with a process's directory written as `PID/`. */
const REFUSALS: readonly (readonly [path: RegExp, reason: string])[] = [
  [/^kmsg$/, 'reading it blocks, and takes messages away from the system log; use dmesg'],
  [/^(?:kcore|vmcore|PID\/mem)$/, 'it is an endless binary image of memory; use a debugger'],
  [/^(?:kpage\w+|PID\/pagemap)$/, 'it is an endless binary table of pages'],
  [
    /^(?:acpi\/event|xen\/xenbus|net\/rpc\/[^/]+\/channel)$/,
    'it is a channel, and reading it blocks',
  ],
  [/^PID\/(?:root|cwd|exe|fd|map_files)(?:\/|$)/, 'it leads out of /proc; use sysknob ps-status'],
];

function refuseIfEndless(name: string, path: string): void {
  const reason = path.startsWith('proc/')
    ? REFUSALS.find(([pattern]) => pattern.test(path.slice(5).replace(PROCESS, 'PID/')))?.[1]
    : 'it leads out of /proc';
  if (reason) throw new SysknobError(`${name}: refused: ${reason}`);
}

/** `/proc/net/tcp` and `net//tcp/` are both `net/tcp`. */
export function topicName(typed: string): string {
  const parts = typed.split('/').filter((part) => part !== '' && part !== '.');
  if (parts.includes('..') || typed.includes('\0')) {
    throw new UsageError(`${excerpt(typed)}: refused: a topic is a path under /proc`);
  }
  return parts.slice(Number(parts[0] === 'proc')).join('/');
}

/** The topic of this name. Any other file under `/proc` is one too, shown as text. */
export function findTopic(backend: Backend, name: string): Topic {
  const path = `proc/${name}`;
  const known = TOPICS.find((topic) => topic.name === name || topic.paths?.includes(path));
  if (known) return known;

  refuseIfEndless(name, path);
  refuseIfEndless(name, resolveLinks(backend, path));
  // Each process has the `net` of its own namespace.
  const general = TOPICS.find((topic) => topic.name === name.replace(PROCESS, ''));
  const family = TOPICS.find((topic) => name.startsWith(`${topic.name}/`));
  const isParent = TOPICS.some((topic) => topic.name.startsWith(`${name}/`));
  if (isParent || backend.stat(path)) return { name, summary: '', format: general?.format };
  if (family && locate(backend, family) === undefined) return family;

  const names = TOPICS.map((topic) => topic.name);
  const byLastPart = names.filter((other) => other.endsWith(`/${name}`));
  const advice = didYouMean(byLastPart.length > 0 ? byLastPart : nearest(name, names));
  const cause = backend.host ? 'no such topic or file' : 'no such topic, or not captured';
  throw new SysknobError(
    `${excerpt(name)}: ${cause}${advice || '; "sysknob show" lists the topics'}`,
  );
}

/** The first of a topic's files that the target has. It throws if a directory hides the answer. */
export function locate(backend: Backend, topic: Topic): string | undefined {
  return pathsOf(topic).find((path) => backend.stat(path));
}

/** The files below a directory, by their paths from the root. Links are not followed. */
function filesBelow(backend: Backend, directory: string, depth: number): string[] {
  const entries = depth === 0 ? [] : (attempt(() => backend.list(directory)) ?? []);
  return entries.flatMap(({ name, kind }) => {
    if (kind === 'directory') return filesBelow(backend, `${directory}/${name}`, depth - 1);
    return kind === 'file' ? `${directory}/${name}` : [];
  });
}

/** The files whose names depend on the hardware: ATM's, and those of each SCSI driver. */
export function freeFormFiles(backend: Backend): string[] {
  const files = [...filesBelow(backend, 'proc/net/atm', 1), ...filesBelow(backend, 'proc/scsi', 2)];
  return files.filter((path) => path !== 'proc/scsi/scsi');
}

export interface Listed {
  readonly topic: string;
  /** Null if only root can tell. */
  readonly available: boolean | null;
  readonly summary: string;
}

/** Null if only root can tell. */
export function isAvailable(backend: Backend, topic: Topic): boolean | null {
  try {
    return (locate(backend, topic) ?? topic.rebuild?.(backend)) !== undefined;
  } catch (error) {
    if (hasCode(error, 'EACCES', 'EPERM')) return null;
    if (hasCode(error, 'ELOOP')) return false;
    throw error;
  }
}

/** Every topic, or what is below one directory of `/proc`. */
export function listTopics(backend: Backend, directory: string): Listed[] {
  const prefix = directory && `${directory}/`;
  const topics = new Map<string, Listed>();
  const files = directory ? filesBelow(backend, `proc/${directory}`, 1) : [];
  for (const path of [...files, ...freeFormFiles(backend)]) {
    const topic = path.slice('proc/'.length);
    topics.set(topic, { topic, available: true, summary: 'shown as text' });
  }
  for (const topic of TOPICS) {
    const { name, summary } = topic;
    topics.set(name, { topic: name, available: isAvailable(backend, topic), summary });
  }
  const listed = [...topics.values()].filter(({ topic }) => topic.startsWith(prefix));
  return listed.sort((a, b) => compareBytes(a.topic, b.topic));
}
