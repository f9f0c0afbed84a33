import { INT, NOT_NEGATIVE, POSITIVE, UINT } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';

const JIT: Need = {
  for: '1..',
  oneOf: [{ key: 'net.core.bpf_jit_enable', is: '1..', set: '1' }],
  because: 'it applies only to compiled programs',
};

/** Socket buffers and packet queues. */
export const CORE: KeyRecords = {
  'net.core.bpf_jit_enable': {
    meaning: 'Whether BPF programs are compiled to machine code',
    values: { 0: 'no, they are interpreted', 1: 'yes', 2: 'yes, and the code is logged' },
    config: 'CONFIG_BPF_JIT',
    bounds: { widest: '0..2' },
  },
  'net.core.bpf_jit_harden': {
    meaning: 'For whom compiled BPF hides its constants, against JIT spraying',
    values: { 0: 'nobody', 1: 'unprivileged users', 2: 'everybody' },
    config: 'CONFIG_BPF_JIT',
    added: '4.7',
    needs: [{ ...JIT, minor: true }],
  },
  'net.core.bpf_jit_kallsyms': {
    meaning: 'Whether compiled BPF programs have symbols for profilers and stack traces',
    config: 'CONFIG_BPF_JIT',
    added: '4.11',
    needs: [
      JIT,
      {
        for: '1',
        oneOf: [{ key: 'net.core.bpf_jit_harden', is: '0' }],
        because: 'hardening hides the symbols',
      },
    ],
  },
  'net.core.bpf_jit_limit': {
    meaning: 'Memory for compiled BPF and seccomp filters past which unprivileged loads fail',
    unit: 'bytes',
    config: 'CONFIG_BPF_JIT',
    added: '4.20',
    bounds: { widest: '1..9223372036854775807' },
    ceiling: true,
    messages: ['error loading seccomp filter: errno 524'],
  },
  'net.core.busy_poll': {
    meaning: 'How long poll and select spin on the network card, trading CPU for low latency',
    unit: 'microseconds',
    values: { 0: 'off' },
    added: '3.11',
    bounds: { earlier: { '4.15': NOT_NEGATIVE } },
  },
  'net.core.busy_read': {
    meaning: 'How long a socket read spins on the network card, trading CPU for low latency',
    unit: 'microseconds',
    values: { 0: 'off' },
    added: '3.11',
    bounds: { earlier: { '4.15': NOT_NEGATIVE } },
  },
  'net.core.bypass_prot_mem': {
    meaning: 'Whether new sockets are left out of the limits in net.ipv4.tcp_mem and its like',
  },
  'net.core.default_qdisc': {
    meaning: 'Queueing discipline for new interfaces: fq suits BBR, fq_codel fights bufferbloat',
    added: '3.12',
    syntax: {
      kind: 'loadable',
      noun: 'queueing discipline',
      builtIn: ['pfifo_fast', 'pfifo', 'bfifo', 'pfifo_head_drop', 'noqueue', 'mq', 'blackhole'],
      modulePrefix: 'sch_',
      loadable: {
        '2.6':
          'choke codel drr fq fq_codel gred hfsc htb ingress multiq mqprio netem plug prio qfq red sfb sfq tbf',
        '3.14': 'hhf pie',
        '4.15': 'cbs',
        '4.19': 'cake etf skbprio',
        '4.20': 'taprio',
        '5.6': 'ets fq_pie',
        '6.17': 'dualpi2',
      },
    },
  },
  'net.core.dev_weight': {
    meaning: 'Packets that a CPU takes from its backlog in one turn',
    unit: 'packets',
    bounds: { widest: INT },
    harms: [
      {
        gravity: 'harmful',
        for: '..0',
        result:
          'a CPU may take no packets from its backlog, which loopback and veth traffic passes through',
      },
    ],
    ceiling: true,
  },
  'net.core.dev_weight_rx_bias': {
    meaning: 'Multiplier of net.core.dev_weight for receiving',
    added: '4.11',
    bounds: { widest: INT },
  },
  'net.core.dev_weight_tx_bias': {
    meaning: 'Multiplier of net.core.dev_weight for sending',
    added: '4.11',
    bounds: { widest: INT },
  },
  'net.core.devconf_inherit_init_net': {
    meaning: 'Where a new network namespace gets its conf.all and conf.default settings',
    values: {
      0: 'IPv4 from the host, IPv6 from built-in defaults',
      1: 'from the host',
      2: 'from built-in defaults',
      3: 'from the namespace that creates it',
    },
    added: '5.1',
  },
  'net.core.fb_tunnels_only_for_init_net': {
    meaning: 'Where tunnel modules create their fallback devices, such as tunl0 and sit0',
    values: { 0: 'in every namespace', 1: 'on the host only', 2: 'nowhere' },
    added: '4.17',
  },
  'net.core.flow_limit_cpu_bitmap': {
    meaning: 'CPUs that drop packets of dominant flows first when their backlog fills',
    added: '3.11',
    config: 'CONFIG_NET_FLOW_LIMIT',
    syntax: { kind: 'cpu-mask' },
    bounds: { corrected: { varies: true } },
  },
  'net.core.flow_limit_table_len': {
    meaning: 'Hash buckets per CPU with which the flow limit tells flows apart',
    config: 'CONFIG_NET_FLOW_LIMIT',
    added: '3.11',
    constraint: { kind: 'power-of-two' },
    bounds: { corrected: { takes: ['1..1073741824'] } },
    needs: [
      {
        oneOf: [{ key: 'net.core.flow_limit_cpu_bitmap', matches: /[1-9a-f]/i }],
        because: 'only CPUs that limit flows have such a table',
        minor: true,
      },
    ],
  },
  'net.core.gro_normal_batch': {
    meaning: 'Received packets that GRO gathers before it passes them up the stack',
    unit: 'packets',
    added: '5.4',
    bounds: { earlier: { '5.4': POSITIVE } },
  },
  'net.core.high_order_alloc_disable': {
    meaning: 'Whether socket buffers are built from single pages only',
    added: '5.2',
  },
  'net.core.max_skb_frags': {
    meaning: 'Most page fragments in one outgoing packet buffer',
    added: '4.5',
    bounds: { widest: '1..45', earlier: { '4.9': '1..17' } },
  },
  'net.core.mem_pcpu_rsv': {
    meaning: 'Socket memory that each CPU may take or free before it updates the shared count',
    unit: 'pages',
    added: '6.9',
  },
  'net.core.message_burst': {
    meaning: 'Network warnings let into the kernel log in each rate limit window',
  },
  'net.core.message_cost': {
    meaning: 'Window over which network warnings in the kernel log are rate limited',
    unit: 'seconds',
    values: { 0: 'no limit' },
  },
  'net.core.netdev_budget': {
    meaning: 'Packets that one softirq round of NAPI polling may receive from all interfaces',
    unit: 'packets',
    ceiling: true,
    messages: ['time_squeeze'],
  },
  'net.core.netdev_budget_usecs': {
    meaning: 'Time that one softirq round of NAPI polling may take',
    unit: 'microseconds',
    added: '4.12',
    bounds: { widest: NOT_NEGATIVE, earlier: { '4.15': NOT_NEGATIVE } },
    ceiling: true,
  },
  'net.core.netdev_max_backlog': {
    meaning: "Received packets that may wait in each CPU's queue before more are dropped",
    unit: 'packets',
    ceiling: true,
    messages: ['softnet_stat dropped'],
  },
  'net.core.netdev_rss_key': {
    meaning: 'Hash key with which network cards spread flows over receive queues (RSS)',
    added: '3.19',
    volatile: true,
  },
  'net.core.netdev_tstamp_prequeue': {
    meaning: 'Whether received packets are timestamped before they are queued rather than after',
  },
  'net.core.netdev_unregister_timeout_secs': {
    meaning: 'Time between warnings about an interface that is removed but still in use',
    unit: 'seconds',
    added: '5.13',
    messages: ['unregister_netdevice: waiting for device to become free'],
  },
  'net.core.optmem_max': {
    meaning: 'Memory per socket for options, filters and control messages',
    unit: 'bytes',
    ceiling: true,
    messages: ['setsockopt: No buffer space available', 'SO_ATTACH_FILTER: Cannot allocate memory'],
  },
  'net.core.qdisc_max_burst': {
    meaning: 'Packets that may wait for their turn to enter a busy queueing discipline',
    unit: 'packets',
  },
  'net.core.rmem_default': {
    meaning: 'Receive buffer that a socket starts with; TCP uses net.ipv4.tcp_rmem instead',
    unit: 'bytes',
    bounds: { widest: '2048..2147483647', earlier: { '3.10': POSITIVE } },
    staysUnder: [
      {
        key: 'net.core.rmem_max',
        otherwise: 'sockets start with a larger buffer than a program may ask for',
      },
    ],
    messages: ['receive buffer errors', 'UdpRcvbufErrors'],
  },
  'net.core.rmem_max': {
    meaning: 'Largest socket receive buffer that a program may request with SO_RCVBUF',
    unit: 'bytes',
    bounds: { widest: '2048..2147483647', earlier: { '3.10': POSITIVE } },
    ceiling: true,
    messages: [
      'failed to sufficiently increase receive buffer size',
      'receive buffer errors',
      'UdpRcvbufErrors',
    ],
  },
  'net.core.rps_default_mask': {
    meaning: 'CPUs over which new interfaces steer received packets (RPS)',
    added: '6.3',
    syntax: { kind: 'cpu-mask' },
  },
  'net.core.rps_sock_flow_entries': {
    meaning: 'Size of the table that steers flows to the CPU of their reader (RFS)',
    values: { 0: 'off' },
    bounds: { corrected: { takes: ['0..536870912'] } },
  },
  'net.core.skb_defer_max': {
    meaning: 'Packet buffers that may wait to be freed by the CPU that allocated them',
    added: '5.19',
  },
  'net.core.somaxconn': {
    meaning: 'Cap on a listen backlog: connections that wait for a server to accept them',
    ceiling: true,
    messages: [
      'Possible SYN flooding on port',
      'times the listen queue of a socket overflowed',
      'The TCP backlog setting cannot be enforced',
    ],
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'net.core.tstamp_allow_data': {
    meaning: 'Whether unprivileged programs get the sent packet back with its transmit timestamp',
    added: '4.0',
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'net.core.txq_reselection_ms': {
    meaning: 'Time after which a busy connection may move to another transmit queue',
    unit: 'milliseconds',
    values: { 0: 'never' },
  },
  'net.core.txrehash': {
    meaning: 'Whether a connection changes its flow hash after a timeout, to try another path',
    added: '5.18',
  },
  'net.core.warnings': {
    meaning: 'Once let warnings about odd packets into the kernel log; now without effect',
    inert: {
      for: '1..',
      since: '3.19',
      because: 'those messages are now switched on through dynamic debug',
    },
  },
  'net.core.wmem_default': {
    meaning: 'Send buffer that a socket starts with; TCP uses net.ipv4.tcp_wmem instead',
    unit: 'bytes',
    bounds: { widest: '4096..2147483647', earlier: { '3.10': POSITIVE } },
    staysUnder: [
      {
        key: 'net.core.wmem_max',
        otherwise: 'sockets start with a larger buffer than a program may ask for',
      },
    ],
  },
  'net.core.wmem_max': {
    meaning: 'Largest socket send buffer that a program may request with SO_SNDBUF',
    unit: 'bytes',
    bounds: { widest: '4096..2147483647', earlier: { '3.10': POSITIVE } },
    ceiling: true,
    messages: ['failed to sufficiently increase send buffer size', 'send buffer errors'],
  },
  'net.core.xfrm_acq_expires': {
    meaning: 'How long IPsec waits for the key daemon to set up a security association',
    unit: 'seconds',
  },
  'net.core.xfrm_aevent_etime': {
    meaning: "Time after which a change of an IPsec association's replay counter is reported",
    unit: 'tenths of a second',
    bounds: { earlier: { '4.9': UINT } },
  },
  'net.core.xfrm_aevent_rseqth': {
    meaning: "Packets after which an IPsec association's replay counter is reported",
    unit: 'packets',
    bounds: { earlier: { '4.9': UINT } },
  },
  'net.core.xfrm_larval_drop': {
    meaning: 'Whether packets are dropped, not queued, while IPsec keys are being negotiated',
  },
};
