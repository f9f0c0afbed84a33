import { flagNames, type Names } from './codes.js';
import type { Fields } from './fields.js';
import { type Parsed, parseRows } from './lines.js';

interface Identity {
  /** In hexadecimal, as `ipcs` prints it and `ipcrm` takes it. */
  readonly key: string;
  readonly id: number;
  /** In octal. */
  readonly permissions: string;
}

interface Owners {
  readonly uid: number;
  readonly gid: number;
  readonly creatorUid: number;
  readonly creatorGid: number;
}

/** In ISO 8601 and UTC; null for never. */
type Time = string | null;

export interface MessageQueue extends Identity, Owners {
  readonly usedBytes: number;
  readonly messages: number;
  readonly lastSendPid: number | null;
  readonly lastReceivePid: number | null;
  readonly sentAt: Time;
  readonly receivedAt: Time;
  readonly changedAt: Time;
}

export interface SemaphoreSet extends Identity, Owners {
  readonly semaphores: number;
  readonly operatedAt: Time;
  readonly changedAt: Time;
}

export interface SharedSegment extends Identity, Owners {
  readonly flags: readonly string[];
  /** A segment that reserves no swap can be larger than 2^53 bytes, so this is text. */
  readonly sizeBytes: string;
  readonly creatorPid: number | null;
  readonly lastPid: number | null;
  readonly attached: number;
  readonly attachedAt: Time;
  readonly detachedAt: Time;
  readonly changedAt: Time;
  /** Null before Linux 2.6.37. */
  readonly rssBytes: number | null;
  readonly swapBytes: number | null;
}

const HEADING = /^key\s/;

/** The bits of a segment's mode above its permissions. */
const SEGMENT_FLAGS: Names = { 0o1000: 'DESTROYED', 0o2000: 'LOCKED' };

function readIdentity(fields: Fields): [identity: Identity, mode: number] {
  const key = `0x${(fields.int() >>> 0).toString(16).padStart(8, '0')}`;
  const id = fields.int();
  const mode = parseInt(fields.match(/^[0-7]{1,6}\b/, 'an octal mode')[0], 8);
  return [{ key, id, permissions: (mode & 0o777).toString(8).padStart(3, '0') }, mode];
}

function readOwners(fields: Fields): Owners {
  return {
    uid: fields.int(),
    gid: fields.int(),
    creatorUid: fields.int(),
    creatorGid: fields.int(),
  };
}

function readTime(fields: Fields): Time {
  const seconds = Number(fields.match(/^\d{1,11}\b/, 'a time')[0]);
  return seconds === 0 ? null : new Date(seconds * 1000).toISOString().replace('.000', '');
}

export function parseMessageQueues(text: string): Parsed<MessageQueue[]> {
  return parseRows(text, HEADING, (fields) => ({
    ...readIdentity(fields)[0],
    usedBytes: fields.int(),
    messages: fields.int(),
    lastSendPid: fields.int() || null,
    lastReceivePid: fields.int() || null,
    ...readOwners(fields),
    sentAt: readTime(fields),
    receivedAt: readTime(fields),
    changedAt: readTime(fields),
  }));
}

export function parseSemaphores(text: string): Parsed<SemaphoreSet[]> {
  return parseRows(text, HEADING, (fields) => ({
    ...readIdentity(fields)[0],
    semaphores: fields.int(),
    ...readOwners(fields),
    operatedAt: readTime(fields),
    changedAt: readTime(fields),
  }));
}

export function parseSharedMemory(text: string): Parsed<SharedSegment[]> {
  return parseRows(text, HEADING, (fields) => {
    const [identity, mode] = readIdentity(fields);
    return {
      ...identity,
      flags: flagNames(SEGMENT_FLAGS, mode & ~0o777),
      sizeBytes: fields.counter(),
      creatorPid: fields.int() || null,
      lastPid: fields.int() || null,
      attached: fields.int(),
      ...readOwners(fields),
      attachedAt: readTime(fields),
      detachedAt: readTime(fields),
      changedAt: readTime(fields),
      rssBytes: fields.atEnd() ? null : fields.int(),
      swapBytes: fields.atEnd() ? null : fields.int(),
    };
  });
}
