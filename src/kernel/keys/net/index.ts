import type { KeyRecords } from '../record.js';
import { CORE } from './core.js';
import { IP_CONNTRACK } from './ip-conntrack.js';
import { IPV4 } from './ipv4.js';
import { IPV4_INTERFACE } from './ipv4-interface.js';
import { IPV6 } from './ipv6.js';
import { IPV6_INTERFACE } from './ipv6-interface.js';
import { IPVS } from './ipvs.js';
import { NEIGHBOURS } from './neighbours.js';
import { NETFILTER } from './netfilter.js';
import { PROTOCOLS } from './protocols.js';
import { ROUTE } from './route.js';
import { SCTP } from './sctp.js';
import { TCP_CONNECTIONS } from './tcp-connections.js';
import { TCP_TRANSFER } from './tcp-transfer.js';

export const NET_FILES: readonly KeyRecords[] = [
  CORE,
  IP_CONNTRACK,
  IPV4,
  IPV4_INTERFACE,
  IPV6,
  IPV6_INTERFACE,
  IPVS,
  NEIGHBOURS,
  NETFILTER,
  PROTOCOLS,
  ROUTE,
  SCTP,
  TCP_CONNECTIONS,
  TCP_TRANSFER,
];
