/** For each diagnosis: a low limit, and a load from `loads.py` that hits it. */

export type Load = readonly [name: string, ...parameters: (string | number)[]];

/** Figures of the kernel under test, for limits that must lie just above what is in use. */
export interface InUse {
  readonly tasks: number;
  readonly files: number;
  readonly committedPercent: number;
}

export interface Proof {
  readonly rule: string;
  readonly limits?: (inUse: InUse) => Record<string, string | number>;
  readonly load: Load;
  /** Where the cure lies elsewhere: words of the advice, and the load that follows it. */
  readonly cure?: readonly [advice: string, load: Load];
}

const proof = (rule: string, limits: Record<string, string | number>, ...load: Load): Proof => ({
  rule,
  limits: () => limits,
  load,
});

export const PROOFS: Record<'namespaces' | 'guest', Record<string, Proof>> = {
  namespaces: {
    somaxconn: proof('accept-queue', { 'net.core.somaxconn': 8 }, 'accept_queue'),
    "a program's backlog": {
      rule: 'accept-queue',
      load: ['accept_queue', 4],
      cure: ['own listen backlog', ['accept_queue', 1024]],
    },
    'SYN cookies sent': proof('syn-queue', { 'net.core.somaxconn': 8 }, 'syn_queue'),
    'SYNs dropped': proof(
      'syn-queue',
      { 'net.core.somaxconn': 8, 'net.ipv4.tcp_syncookies': 0 },
      'syn_queue',
    ),
    tcp_max_syn_backlog: proof(
      'syn-queue',
      { 'net.ipv4.tcp_max_syn_backlog': 16, 'net.ipv4.tcp_syncookies': 0 },
      'syn_queue',
    ),
    'ephemeral ports': proof(
      'ephemeral-ports',
      { 'net.ipv4.ip_local_port_range': '20000 20029' },
      'ports',
    ),
    'TIME-WAIT': proof('time-wait-buckets', { 'net.ipv4.tcp_max_tw_buckets': 8 }, 'time_wait'),
    rp_filter: proof(
      'reverse-path',
      { 'net.ipv4.conf.all.rp_filter': 1, 'net.ipv4.conf.default.rp_filter': 0 },
      'reverse_path',
    ),
    'IPv4 fragments': proof(
      'fragment-memory',
      { 'net.ipv4.ipfrag_low_thresh': 4096, 'net.ipv4.ipfrag_high_thresh': 8192 },
      'fragments',
    ),
    'IPv6 fragments': proof(
      'fragment-memory',
      { 'net.ipv6.ip6frag_low_thresh': 4096, 'net.ipv6.ip6frag_high_thresh': 8192 },
      'fragments6',
    ),
    shmmni: proof('shared-memory', { 'kernel.shmmni': 10 }, 'segments'),
    shmall: proof('shared-memory', { 'kernel.shmall': 30 }, 'segments'),
    'semaphore sets': proof('semaphores', { 'kernel.sem': '250 32000 32 10' }, 'semaphores'),
    semaphores: proof('semaphores', { 'kernel.sem': '250 50 32 128' }, 'semaphores'),
    msgmni: proof('message-queues', { 'kernel.msgmni': 10 }, 'queues'),
    nofile: { rule: 'open-files', load: ['nofile', 64], cure: ['--nofile=128:', ['nofile', 128]] },
  },
  guest: {
    conntrack: proof('conntrack-table', { 'net.netfilter.nf_conntrack_max': 20 }, 'flows'),
    ARP: proof(
      'neighbour-table',
      {
        'net.ipv4.neigh.default.gc_thresh1': 4,
        'net.ipv4.neigh.default.gc_thresh2': 8,
        'net.ipv4.neigh.default.gc_thresh3': 16,
      },
      'neighbours',
      '192.0.2.',
    ),
    'IPv6 neighbours': proof(
      'neighbour-table',
      {
        'net.ipv6.neigh.default.gc_thresh1': 4,
        'net.ipv6.neigh.default.gc_thresh2': 8,
        'net.ipv6.neigh.default.gc_thresh3': 16,
      },
      'neighbours',
      '2001:db8::',
    ),
    netdev_max_backlog: proof('softnet-drops', { 'net.core.netdev_max_backlog': 10 }, 'burst'),
    netdev_budget: proof('softnet-squeeze', { 'net.core.netdev_budget': 1 }, 'squeezes'),
    rmem_default: proof(
      'udp-receive-buffer',
      { 'net.core.rmem_default': 8192 },
      'datagrams',
      1,
      100,
      1000,
    ),
    wmem_default: proof('udp-send-buffer', { 'net.core.wmem_default': 8192 }, 'unsent'),
    udp_mem: proof('udp-memory', { 'net.ipv4.udp_mem': '60 80 120' }, 'datagrams', 30, 4, 30_000),
    tcp_max_orphans: proof('tcp-orphans', { 'net.ipv4.tcp_max_orphans': 4 }, 'orphans'),
    tcp_mem: proof('tcp-memory', { 'net.ipv4.tcp_mem': '60 80 120' }, 'unread'),
    'file-max': {
      rule: 'file-handles',
      limits: ({ files }) => ({ 'fs.file-max': files + 400 }),
      load: ['file_handles'],
    },
    'threads-max': {
      rule: 'threads',
      limits: ({ tasks }) => ({ 'kernel.threads-max': tasks + 10 }),
      load: ['threads', 40],
    },
    pid_max: proof('pids', { 'kernel.pid_max': 330 }, 'threads', 330),
    'inotify watches': proof('inotify-watches', { 'fs.inotify.max_user_watches': 20 }, 'watches'),
    'inotify instances': proof(
      'inotify-instances',
      { 'fs.inotify.max_user_instances': 10 },
      'instances',
    ),
    max_map_count: proof('map-count', { 'vm.max_map_count': 1000 }, 'mappings', 1200, 4096, 20),
    AIO: proof('aio-requests', { 'fs.aio-max-nr': 1024 }, 'aio'),
    'commit limit': {
      rule: 'commit-limit',
      limits: ({ committedPercent }) => ({
        'vm.overcommit_ratio': committedPercent + 25,
        'vm.overcommit_memory': 2,
      }),
      load: ['mappings', 44, 2 ** 24, 2],
    },
    "a cgroup's memory": {
      rule: 'oom-kills',
      load: ['hungry', '8M'],
      cure: ['/hungry reached its own limit', ['hungry', '64M']],
    },
    interrupts: {
      rule: 'interrupt-imbalance',
      load: ['interrupts', 0, 0],
      cure: ['--cpus 1', ['interrupts', 0, 1]],
    },
  },
};
