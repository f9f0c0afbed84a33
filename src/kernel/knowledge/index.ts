import { withInterface } from '../key.js';
import { CRASHES } from './crashes.js';
import { DRIVERS } from './drivers.js';
import type { Knowledge, KnowledgeTable } from './entry.js';
import { FS } from './fs.js';
import { IP_CONNTRACK } from './ip-conntrack.js';
import { IPV4 } from './ipv4.js';
import { IPV4_INTERFACE } from './ipv4-interface.js';
import { IPV6 } from './ipv6.js';
import { KERNEL } from './kernel.js';
import { moduleOfKey } from './modules.js';
import { NEIGHBOURS } from './neighbours.js';
import { NET_CORE } from './net-core.js';
import { NETFILTER } from './netfilter.js';
import { REMOVED } from './removed.js';
import { SCHEDULER } from './scheduler.js';
import { SECURITY } from './security.js';
import { TCP_CONNECTIONS } from './tcp-connections.js';
import { TCP_TRANSFER } from './tcp-transfer.js';
import { VM } from './vm.js';

/** One table a file. No key is in two of them. */
export const AREAS: readonly KnowledgeTable[] = [
  CRASHES,
  DRIVERS,
  FS,
  IP_CONNTRACK,
  IPV4,
  IPV4_INTERFACE,
  IPV6,
  KERNEL,
  NEIGHBOURS,
  NET_CORE,
  NETFILTER,
  REMOVED,
  SCHEDULER,
  SECURITY,
  TCP_CONNECTIONS,
  TCP_TRANSFER,
  VM,
];

function withModule([key, entry]: [string, Knowledge]): [string, Knowledge] {
  const module = moduleOfKey(key);
  return [key, module === undefined ? entry : { ...entry, module }];
}

export const KNOWLEDGE: KnowledgeTable = Object.fromEntries(
  AREAS.flatMap((area) => Object.entries(area)).map(withModule),
);

/** What is written about a dotted key, whichever interface it names. */
export function knowledgeOf(key: string): Knowledge | undefined {
  const name = withInterface(key, '*');
  return Object.hasOwn(KNOWLEDGE, name) ? KNOWLEDGE[name] : undefined;
}
