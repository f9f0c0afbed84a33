import type { Diagnosis } from '../diagnosis.js';
import { acceptQueue } from './accept-queue.js';
import { aioRequests } from './aio-requests.js';
import { commitLimit } from './commit-limit.js';
import { conntrackTable } from './conntrack-table.js';
import { ephemeralPorts } from './ephemeral-ports.js';
import { fileHandles } from './file-handles.js';
import { fragmentMemory } from './fragment-memory.js';
import { inotifyInstances } from './inotify-instances.js';
import { inotifyWatches } from './inotify-watches.js';
import { interruptImbalance } from './interrupt-imbalance.js';
import { mapCount } from './map-count.js';
import { messageQueues } from './message-queues.js';
import { neighbourTable } from './neighbour-table.js';
import { oomKills } from './oom-kills.js';
import { openFiles } from './open-files.js';
import { pids } from './pids.js';
import { reversePath } from './reverse-path.js';
import { semaphores } from './semaphores.js';
import { sharedMemory } from './shared-memory.js';
import { softnetDrops } from './softnet-drops.js';
import { softnetSqueeze } from './softnet-squeeze.js';
import { synQueue } from './syn-queue.js';
import { tcpMemory } from './tcp-memory.js';
import { tcpOrphans } from './tcp-orphans.js';
import { threads } from './threads.js';
import { timeWaitBuckets } from './time-wait-buckets.js';
import { udpMemory } from './udp-memory.js';
import { udpReceiveBuffer } from './udp-receive-buffer.js';
import { udpSendBuffer } from './udp-send-buffer.js';

export const DIAGNOSES: readonly Diagnosis[] = [
  acceptQueue,
  synQueue,
  conntrackTable,
  neighbourTable,
  softnetDrops,
  softnetSqueeze,
  udpReceiveBuffer,
  udpSendBuffer,
  udpMemory,
  tcpMemory,
  tcpOrphans,
  timeWaitBuckets,
  ephemeralPorts,
  reversePath,
  fragmentMemory,
  interruptImbalance,
  fileHandles,
  pids,
  threads,
  inotifyWatches,
  inotifyInstances,
  mapCount,
  openFiles,
  aioRequests,
  sharedMemory,
  semaphores,
  messageQueues,
  commitLimit,
  oomKills,
];
