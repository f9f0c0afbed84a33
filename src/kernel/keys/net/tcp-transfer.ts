import { INT, POSITIVE, UINT } from '../../model/ranges.js';
import type { Behaviour, Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';
import { PROTOCOL_MEMORY } from './shared.js';

const SACK: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.tcp_sack', is: '1..', set: '1' }],
  because: 'it builds on selective acknowledgements',
};

const SACKS_MERGED: readonly Need[] = [
  SACK,
  {
    for: '1..',
    oneOf: [{ key: 'net.ipv4.tcp_comp_sack_nr', is: '1..' }],
    because: 'it applies only while selective acknowledgements are merged',
  },
];

const MTU_PROBING: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.tcp_mtu_probing', is: '1..', set: '1' }],
  because: 'only MTU probing uses it',
};

const PATH_CHANGES: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.tcp_plb_enabled', is: '1', set: '1' }],
  because: 'only with that key does congestion make a connection change its path',
};

const ACCURATE_ECN: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.tcp_ecn', is: '3..5' }],
  because: 'only connections with accurate ECN send the option',
};

const PACED_BY_TCP: Need = {
  oneOf: [{ key: 'net.ipv4.tcp_congestion_control', matches: /^(?!bbr$)/ }],
  because: 'BBR sets its own pacing rate',
  minor: true,
};

const BUFFER_SIZES: Behaviour = {
  ascending: 'buffers start outside the bounds that are meant for them',
  ceiling: [2],
  harms: [
    {
      gravity: 'harmful',
      field: 2,
      below: 4096,
      result: 'the unit is bytes, so no buffer can grow past a packet or two',
    },
  ],
};

/** How TCP moves data: buffers, congestion and loss. The keys govern IPv6 too. */
export const TCP_TRANSFER: KeyRecords = {
  'net.ipv4.tcp_abc': {
    meaning: 'Whether the congestion window grew by bytes acknowledged rather than by ACKs',
    removed: '3.9',
  },
  'net.ipv4.tcp_adv_win_scale': {
    meaning: 'Split of a receive buffer into window and overhead; without effect since Linux 6.6',
    bounds: { earlier: { '2.6.37': '-31..31' } },
    inert: { since: '6.6', because: 'the kernel now measures the overhead of each connection' },
  },
  'net.ipv4.tcp_allowed_congestion_control': {
    meaning: 'Congestion control algorithms that unprivileged programs may choose',
    syntax: { kind: 'subset', of: 'net.ipv4.tcp_available_congestion_control', code: 'ENOENT' },
    unordered: true,
  },
  'net.ipv4.tcp_app_win': {
    meaning: 'Part of the receive window left to the application, as a power-of-two divisor',
    values: { 0: 'none' },
    bounds: { widest: INT },
  },
  'net.ipv4.tcp_autocorking': {
    meaning: 'Whether small writes are merged while an earlier packet still waits to be sent',
    added: '3.14',
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'net.ipv4.tcp_available_congestion_control': {
    meaning: 'Congestion control algorithms that are built in or loaded',
    unordered: true,
  },
  'net.ipv4.tcp_available_ulp': {
    meaning: 'Protocols on top of TCP, such as tls, that are built in or loaded',
    added: '4.13',
    unordered: true,
  },
  'net.ipv4.tcp_backlog_ack_defer': {
    meaning: "Whether a socket's backlog of segments is answered with a single ACK",
    added: '6.7',
  },
  'net.ipv4.tcp_base_mss': {
    meaning: 'Segment size from which MTU probing starts',
    unit: 'bytes',
    needs: [MTU_PROBING],
  },
  'net.ipv4.tcp_bic': {
    meaning: 'Whether TCP used BIC congestion control',
    removed: '2.6.13',
    replacedBy: 'net.ipv4.tcp_congestion_control',
  },
  'net.ipv4.tcp_comp_sack_delay_ns': {
    meaning: 'Longest wait to merge selective acknowledgements into one',
    unit: 'nanoseconds',
    added: '4.18',
    needs: SACKS_MERGED,
  },
  'net.ipv4.tcp_comp_sack_nr': {
    meaning: 'Most selective acknowledgements that are merged into one',
    values: { 0: 'no merging' },
    added: '4.18',
    needs: [SACK],
  },
  'net.ipv4.tcp_comp_sack_rtt_percent': {
    meaning: 'Longest wait to merge selective acknowledgements, relative to the round trip',
    unit: 'percent',
    needs: SACKS_MERGED,
  },
  'net.ipv4.tcp_comp_sack_slack_ns': {
    meaning: 'How late the timer that sends merged selective acknowledgements may fire',
    unit: 'nanoseconds',
    added: '5.8',
    needs: SACKS_MERGED,
  },
  'net.ipv4.tcp_congestion_control': {
    meaning: 'Congestion control algorithm of new connections, such as cubic or bbr',
    syntax: {
      kind: 'loadable',
      noun: 'congestion control',
      builtIn: ['reno'],
      modulePrefix: 'tcp_',
      loadable: {
        '2.6': 'bic cubic highspeed htcp hybla illinois lp scalable vegas veno westwood yeah',
        '3.10': 'dctcp',
        '4.2': 'cdg',
        '4.8': 'nv',
        '4.9': 'bbr',
      },
      listedIn: 'net.ipv4.tcp_available_congestion_control',
    },
    effects: [
      { kind: 'joins-list', key: 'net.ipv4.tcp_available_congestion_control' },
      {
        kind: 'joins-list',
        key: 'net.ipv4.tcp_allowed_congestion_control',
        inOrderOf: 'net.ipv4.tcp_available_congestion_control',
      },
    ],
  },
  'net.ipv4.tcp_dsack': {
    meaning: 'Whether the sender is told of segments that arrived twice (D-SACK)',
    needs: [SACK],
  },
  'net.ipv4.tcp_early_retrans': {
    meaning: 'Whether a tail loss probe recovers the last packets of a burst before the timeout',
    values: { 0: 'off', 3: 'on', 4: 'on' },
    needs: [{ ...SACK, for: '3,4' }],
    inert: {
      for: '1,2',
      since: '4.11',
      because: 'early retransmit is gone, so 1 and 2 only turn the tail loss probe off',
    },
    bounds: { earlier: { '4.9': '0..4' } },
  },
  'net.ipv4.tcp_ecn': {
    meaning: 'Explicit congestion notification (ECN): routers mark packets and drop fewer',
    values: {
      0: 'off',
      1: 'requested and accepted',
      2: 'accepted if the peer asks',
      3: 'accurate ECN requested and accepted',
      4: 'classic ECN requested, accurate ECN accepted',
      5: 'accurate ECN accepted if the peer asks',
    },
  },
  'net.ipv4.tcp_ecn_fallback': {
    meaning: 'Whether a connection retries without ECN if its first SYN is lost',
    added: '4.2',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.tcp_ecn', is: '1..' }],
        because: 'without that key, only a route or a congestion control can ask for ECN',
        minor: true,
      },
    ],
  },
  'net.ipv4.tcp_ecn_option': {
    meaning: 'When connections with accurate ECN send the option that counts marked bytes',
    values: {
      0: 'never',
      1: 'as seldom as allowed',
      2: 'whenever it fits',
      3: 'whenever it fits, even if the path seems to drop it',
    },
    added: '6.18',
    needs: [ACCURATE_ECN],
  },
  'net.ipv4.tcp_ecn_option_beacon': {
    meaning: 'Least number of times in a round trip that the accurate ECN option is sent',
    added: '6.18',
    needs: [ACCURATE_ECN],
  },
  'net.ipv4.tcp_fack': {
    meaning: 'Once chose forward acknowledgement for loss recovery; now without effect',
    inert: { for: '1..', since: '4.15', because: 'RACK has replaced forward acknowledgement' },
    needs: [{ ...SACK, until: '4.15' }],
  },
  'net.ipv4.tcp_frto': {
    meaning: 'Whether needless retransmission timeouts are detected (F-RTO), as on wireless links',
    values: { 0: 'off' },
  },
  'net.ipv4.tcp_frto_response': {
    meaning: 'How TCP recovered from a needless retransmission timeout',
    removed: '3.10',
  },
  'net.ipv4.tcp_limit_output_bytes': {
    meaning: "Data that one socket may have in the interface's queues, against bufferbloat",
    unit: 'bytes',
  },
  'net.ipv4.tcp_low_latency': {
    meaning: 'Once favoured latency over throughput; without effect since Linux 4.14',
    inert: { for: '1..', since: '4.14', because: 'the prequeue that it bypassed is gone' },
  },
  'net.ipv4.tcp_max_reordering': {
    meaning: 'Most packet reordering that a connection will learn to tolerate',
    unit: 'packets',
    added: '3.19',
    bounds: { widest: INT },
  },
  'net.ipv4.tcp_max_ssthresh': {
    meaning: 'Congestion window above which slow start grew more gently',
    unit: 'packets',
    removed: '3.13',
  },
  'net.ipv4.tcp_mem': {
    meaning: 'Memory thresholds for all TCP sockets together',
    unit: 'pages',
    fields: ['no pressure below', 'pressure above', 'limit'],
    ...PROTOCOL_MEMORY,
    messages: ['TCP: out of memory -- consider tuning tcp_mem'],
  },
  'net.ipv4.tcp_min_rtt_wlen': {
    meaning: 'How long a connection remembers its shortest round trip',
    unit: 'seconds',
    added: '4.4',
    bounds: { earlier: { '5.4': '0..86400' } },
  },
  'net.ipv4.tcp_min_snd_mss': {
    meaning: 'Smallest segment size (MSS) that a peer can impose, against SACK denial of service',
    unit: 'bytes',
    added: '5.2',
    bounds: { earlier: { '4.15': '48..65535' } },
  },
  'net.ipv4.tcp_min_tso_segs': {
    meaning: 'Fewest segments handed to the network card at once for offload (TSO)',
    added: '3.12',
  },
  'net.ipv4.tcp_moderate_rcvbuf': {
    meaning: 'Whether receive buffers grow by autotuning, up to the limit in net.ipv4.tcp_rmem',
  },
  'net.ipv4.tcp_mtu_probe_floor': {
    meaning: 'Smallest segment size that MTU probing will try',
    unit: 'bytes',
    added: '5.4',
    needs: [MTU_PROBING],
    bounds: { earlier: { '5.4': '48..65535' } },
  },
  'net.ipv4.tcp_mtu_probing': {
    meaning: 'Whether TCP finds the path MTU by trial, for networks that block ICMP',
    values: { 0: 'never', 1: 'once a black hole is suspected', 2: 'always' },
  },
  'net.ipv4.tcp_no_metrics_save': {
    meaning: 'Whether what a connection learned of its path is forgotten when it closes',
  },
  'net.ipv4.tcp_no_ssthresh_metrics_save': {
    meaning: 'Whether the slow start threshold is left out of the saved path metrics',
    added: '5.6',
    needs: [
      {
        for: '0',
        oneOf: [{ key: 'net.ipv4.tcp_no_metrics_save', is: '0', set: '0' }],
        because: 'that key stops the saving of all path metrics',
      },
    ],
  },
  'net.ipv4.tcp_notsent_lowat': {
    meaning: 'Unsent data above which a socket is no longer writable; low values cut latency',
    unit: 'bytes',
    values: { 4294967295: 'no limit' },
    added: '3.12',
    harms: [
      {
        gravity: 'harmful',
        for: '0',
        result: 'no TCP socket is ever writable, so nothing can be sent, not even by sshd',
      },
    ],
    bounds: { earlier: { '4.15': UINT } },
  },
  'net.ipv4.tcp_pacing_ca_ratio': {
    meaning: 'Pacing rate after slow start, relative to the present sending rate',
    unit: 'percent',
    added: '4.3',
    needs: [PACED_BY_TCP],
    bounds: { earlier: { '4.9': '0..1000' } },
  },
  'net.ipv4.tcp_pacing_ss_ratio': {
    meaning: 'Pacing rate during slow start, relative to the present sending rate',
    unit: 'percent',
    added: '4.3',
    needs: [PACED_BY_TCP],
    bounds: { earlier: { '4.9': '0..1000' } },
  },
  'net.ipv4.tcp_pingpong_thresh': {
    meaning: 'Quick replies after which a connection counts as interactive and delays its ACKs',
    added: '6.7',
  },
  'net.ipv4.tcp_plb_cong_thresh': {
    meaning: 'Share of ECN-marked packets, out of 256, at which a round trip counts as congested',
    added: '6.2',
    needs: [PATH_CHANGES],
  },
  'net.ipv4.tcp_plb_enabled': {
    meaning: 'Whether a congested IPv6 connection changes its flow label to try another path',
    added: '6.2',
    needs: [
      {
        for: '1',
        oneOf: [{ key: 'net.ipv4.tcp_congestion_control', matches: /^(?!(?:cubic|reno|htcp)$)/ }],
        because: "of the kernel's own congestion controls, only dctcp changes paths",
        minor: true,
      },
    ],
  },
  'net.ipv4.tcp_plb_idle_rehash_rounds': {
    meaning: 'Congested round trips in a row after which an idle connection changes its path',
    added: '6.2',
    needs: [PATH_CHANGES],
  },
  'net.ipv4.tcp_plb_rehash_rounds': {
    meaning: 'Congested round trips in a row after which a busy connection changes its path',
    added: '6.2',
    needs: [PATH_CHANGES],
  },
  'net.ipv4.tcp_plb_suspend_rto_sec': {
    meaning: 'Least time after a retransmission timeout in which congestion changes no path',
    unit: 'seconds',
    added: '6.2',
    needs: [PATH_CHANGES],
  },
  'net.ipv4.tcp_probe_interval': {
    meaning: 'Time after which MTU probing searches again for a larger segment size',
    unit: 'seconds',
    added: '4.1',
    bounds: { widest: UINT },
    needs: [MTU_PROBING],
  },
  'net.ipv4.tcp_probe_threshold': {
    meaning: 'Precision at which MTU probing ends its search',
    unit: 'bytes',
    added: '4.1',
    needs: [MTU_PROBING],
  },
  'net.ipv4.tcp_rcvbuf_low_rtt': {
    meaning: 'Round trip below which receive buffers grow more slowly',
    unit: 'microseconds',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.tcp_moderate_rcvbuf', is: '1..', set: '1' }],
        because: 'receive buffers grow only by autotuning',
      },
    ],
  },
  'net.ipv4.tcp_recovery': {
    meaning: 'How lost packets are detected',
    bits: {
      1: 'by time (RACK)',
      2: 'with a fixed reordering window',
      4: 'without counting duplicate ACKs',
    },
    added: '4.4',
    inert: {
      for: '0',
      since: '6.18',
      because: 'RACK is the only way left to detect loss, and cannot be turned off',
    },
  },
  'net.ipv4.tcp_reordering': {
    meaning: 'Packet reordering that a new connection tolerates before it assumes loss',
    unit: 'packets',
    notAbove: {
      key: 'net.ipv4.tcp_max_reordering',
      since: '6.1',
      oneSided: true,
      patchyBefore: '7.3',
    },
    bounds: { widest: INT },
    staysUnder: [
      {
        key: 'net.ipv4.tcp_max_reordering',
        otherwise: 'a connection that sees reordering comes to tolerate less of it',
      },
    ],
  },
  'net.ipv4.tcp_retrans_collapse': {
    meaning: 'Whether small segments are merged when they are retransmitted',
  },
  'net.ipv4.tcp_rmem': {
    meaning: 'Receive buffer of each TCP socket, which bounds its window and so its throughput',
    unit: 'bytes',
    fields: ['minimum', 'initial', 'autotuning limit'],
    bounds: { widest: POSITIVE, earlier: { '3.10': POSITIVE } },
    messages: ['packets pruned from receive queue because of socket buffer overrun'],
    ...BUFFER_SIZES,
    needs: [
      {
        oneOf: [{ key: 'net.ipv4.tcp_moderate_rcvbuf', is: '1..', set: '1' }],
        because: 'without autotuning, buffers keep their initial size',
        minor: true,
      },
      {
        oneOf: [{ key: 'net.ipv4.tcp_window_scaling', is: '1..', set: '1' }],
        because: 'an unscaled window stays under 64 KiB, however large the buffer',
        minor: true,
      },
    ],
  },
  'net.ipv4.tcp_rto_max_ms': {
    meaning: 'Longest retransmission timeout (RTO)',
    unit: 'milliseconds',
    added: '6.15',
  },
  'net.ipv4.tcp_rto_min_us': {
    meaning: 'Shortest retransmission timeout (RTO)',
    unit: 'microseconds',
    added: '6.11',
    harms: [
      {
        gravity: 'risky',
        below: 1000,
        result: 'the unit is microseconds, so a delayed acknowledgement is taken for a loss',
      },
    ],
  },
  'net.ipv4.tcp_rx_skb_cache': {
    meaning: 'Whether each TCP socket kept one receive buffer for reuse',
    added: '5.2',
    removed: '5.16',
  },
  'net.ipv4.tcp_sack': {
    meaning: 'Whether selective acknowledgements (SACK) let a sender resend only what was lost',
  },
  'net.ipv4.tcp_shrink_window': {
    meaning: 'Whether the receive window may be taken back to keep a socket within its memory',
    added: '6.5',
    needs: [
      {
        for: '1',
        oneOf: [{ key: 'net.ipv4.tcp_window_scaling', is: '1..', set: '1' }],
        because: 'only a scaled window is ever taken back',
      },
    ],
  },
  'net.ipv4.tcp_slow_start_after_idle': {
    meaning: 'Whether a connection that was idle must build up its congestion window again',
  },
  'net.ipv4.tcp_thin_dupack': {
    meaning: 'Whether sparse streams retransmitted after a single duplicate ACK',
    removed: '4.11',
  },
  'net.ipv4.tcp_thin_linear_timeouts': {
    meaning: 'Whether sparse streams, as in games, retransmit without exponential backoff',
  },
  'net.ipv4.tcp_tso_rtt_log': {
    meaning: 'How far a short round trip enlarges the bursts that TCP hands to the card',
    added: '5.18',
    bounds: { widest: '0..255' },
  },
  'net.ipv4.tcp_tso_win_divisor': {
    meaning: 'Divisor of the congestion window that caps one offloaded (TSO) burst',
  },
  'net.ipv4.tcp_tx_skb_cache': {
    meaning: 'Whether each TCP socket kept one send buffer for reuse',
    added: '5.2',
    removed: '5.16',
  },
  'net.ipv4.tcp_vegas_cong_avoid': {
    meaning: 'Whether TCP used Vegas congestion control',
    removed: '2.6.13',
    replacedBy: 'net.ipv4.tcp_congestion_control',
  },
  'net.ipv4.tcp_westwood': {
    meaning: 'Whether TCP used Westwood congestion control',
    removed: '2.6.13',
    replacedBy: 'net.ipv4.tcp_congestion_control',
  },
  'net.ipv4.tcp_window_scaling': {
    meaning: 'Whether windows may exceed 64 KiB, as fast or distant links need',
  },
  'net.ipv4.tcp_wmem': {
    meaning: 'Send buffer of each TCP socket, which bounds its throughput',
    unit: 'bytes',
    fields: ['minimum', 'initial', 'autotuning limit'],
    bounds: { earlier: { '3.10': POSITIVE } },
    ...BUFFER_SIZES,
  },
  'net.ipv4.tcp_workaround_signed_windows': {
    meaning: 'Whether unscaled windows stay under 32 KiB, for peers that read them as signed',
  },
};
