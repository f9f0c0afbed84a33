import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';
import { EARLY_DEMUX } from './shared.js';

const TIMESTAMPS: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.tcp_timestamps', is: '1..', set: '1' }],
  because: 'only timestamps can tell the segments of a new connection from those of the old',
};

/** How TCP opens, keeps and closes connections. The keys govern IPv6 too. */
export const TCP_CONNECTIONS: KeyRecords = {
  'net.ipv4.tcp_abort_on_overflow': {
    meaning: 'Whether a full accept queue resets new connections rather than letting them retry',
  },
  'net.ipv4.tcp_challenge_ack_limit': {
    meaning: 'Limit on challenge ACKs, the replies to suspect resets and SYNs',
    unit: 'packets per second',
  },
  'net.ipv4.tcp_child_ehash_entries': {
    meaning: "Buckets in a new network namespace's own TCP connection table",
    values: { 0: "share the host's table" },
    added: '6.1',
  },
  'net.ipv4.tcp_early_demux': {
    meaning: "Whether a TCP packet's socket is looked up before its route",
    added: '4.12',
    needs: [EARLY_DEMUX],
  },
  'net.ipv4.tcp_ehash_entries': {
    meaning: "Buckets in the TCP connection table; negative in a namespace that shares the host's",
    added: '6.1',
  },
  'net.ipv4.tcp_fastopen': {
    meaning: 'TCP Fast Open (TFO), which saves a round trip by sending data with the SYN',
    values: { 0: 'off' },
    bits: {
      1: 'as a client',
      2: 'as a server',
      4: 'send data without a cookie',
      512: 'accept data without a cookie',
      1024: 'on every listener, unasked',
    },
    inert: {
      for: '4,512,1024',
      because: 'that bit works only together with the client bit (1) or the server bit (2)',
    },
  },
  'net.ipv4.tcp_fastopen_blackhole_timeout_sec': {
    meaning: 'How long Fast Open is suspended once a firewall seems to drop it',
    unit: 'seconds',
    values: { 0: 'never' },
    added: '4.12',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.tcp_fastopen', is: '1..' }],
        because: 'it matters only while Fast Open is on',
      },
    ],
  },
  'net.ipv4.tcp_fastopen_key': {
    meaning: 'Secret behind Fast Open cookies, to be shared by servers behind one load balancer',
    secret: true,
    volatile: true,
    syntax: { kind: 'hex-keys' },
    needs: [
      {
        oneOf: [{ key: 'net.ipv4.tcp_fastopen', is: '2..' }],
        because: 'only a Fast Open server makes cookies',
      },
    ],
  },
  'net.ipv4.tcp_fin_timeout': {
    meaning: 'How long a closed socket waits in FIN_WAIT2; it does not shorten TIME_WAIT',
    unit: 'seconds',
    harms: [
      {
        gravity: 'harmful',
        above: 9999,
        result:
          'the unit is seconds, not milliseconds, so abandoned connections are kept for hours',
      },
    ],
  },
  'net.ipv4.tcp_fwmark_accept': {
    meaning: 'Whether an accepted connection takes the firewall mark of its SYN',
    added: '3.16',
  },
  'net.ipv4.tcp_invalid_ratelimit': {
    meaning: 'Least time between ACKs that answer invalid segments, against ACK loops',
    unit: 'milliseconds',
    values: { 0: 'no limit' },
    added: '4.0',
  },
  'net.ipv4.tcp_keepalive_intvl': {
    meaning: 'Time between keepalive probes that get no answer',
    unit: 'seconds',
    harms: [
      {
        gravity: 'harmful',
        above: 9999,
        result: 'the unit is seconds, not milliseconds, so hours pass between two probes',
      },
    ],
  },
  'net.ipv4.tcp_keepalive_probes': {
    meaning: 'Unanswered keepalive probes after which a connection is declared dead',
  },
  'net.ipv4.tcp_keepalive_time': {
    meaning: 'Idle time before the first keepalive probe, on sockets with SO_KEEPALIVE',
    unit: 'seconds',
    harms: [
      {
        gravity: 'harmful',
        above: 259200,
        result: 'the unit is seconds, not milliseconds, so a dead peer goes unnoticed for days',
      },
    ],
  },
  'net.ipv4.tcp_l3mdev_accept': {
    meaning: 'Whether TCP listeners outside any VRF accept connections from all VRFs',
    added: '4.5',
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'net.ipv4.tcp_max_orphans': {
    meaning: 'Limit on connections that linger after their program closed them; more are reset',
    ceiling: true,
    messages: ['TCP: too many orphaned sockets'],
  },
  'net.ipv4.tcp_max_syn_backlog': {
    meaning: 'Half-open connections (SYN_RECV) that a listener may queue while SYN cookies are off',
    ceiling: true,
    needs: [
      {
        since: '4.4',
        oneOf: [{ key: 'net.ipv4.tcp_syncookies', is: '0' }],
        because:
          "with SYN cookies on, only the listener's backlog and net.core.somaxconn limit the queue",
        minor: true,
      },
    ],
    messages: ['TCP: drop open request from'],
    bounds: { corrected: { varies: true } },
  },
  'net.ipv4.tcp_max_tw_buckets': {
    meaning: 'Limit on sockets in TIME_WAIT; more are closed at once',
    messages: ['TCP: time wait bucket table overflow', 'TCPTimeWaitOverflow'],
    ceiling: true,
  },
  'net.ipv4.tcp_migrate_req': {
    meaning: 'Whether a closing SO_REUSEPORT listener hands its waiting connections to another',
    added: '5.14',
  },
  'net.ipv4.tcp_orphan_retries': {
    meaning: 'Retransmissions for a connection that its program has already closed',
    values: { 0: 'the built-in 8' },
  },
  'net.ipv4.tcp_reflect_tos': {
    meaning: 'Whether an accepted connection answers with the DSCP class of its SYN',
    added: '5.10',
  },
  'net.ipv4.tcp_retries1': {
    meaning: 'Retransmissions after which TCP suspects the route and has it checked',
    bounds: { earlier: { '2.6': '-2147483648..255' } },
    staysUnder: [
      {
        key: 'net.ipv4.tcp_retries2',
        onlyFor: 'lower',
        otherwise: 'a connection is given up before its route is checked',
      },
    ],
  },
  'net.ipv4.tcp_retries2': {
    meaning: 'Retransmissions after which an established connection times out; 15 is 15 minutes',
    harms: [
      {
        gravity: 'risky',
        for: '0..2',
        result: 'a connection is dropped after an outage of a second or two',
      },
    ],
  },
  'net.ipv4.tcp_rfc1337': {
    meaning: 'Whether sockets in TIME_WAIT ignore resets, against TIME_WAIT assassination',
  },
  'net.ipv4.tcp_stdurg': {
    meaning: 'Whether the urgent pointer is read as RFC 1122 says, unlike nearly all peers',
  },
  'net.ipv4.tcp_syn_linear_timeouts': {
    meaning: 'SYN retransmissions sent at a fixed interval before the wait starts to double',
    added: '6.5',
  },
  'net.ipv4.tcp_syn_retries': {
    meaning: 'SYN retransmissions before an outgoing connection attempt times out',
    bounds: { earlier: { '3.11': '1..127' } },
  },
  'net.ipv4.tcp_synack_retries': {
    meaning: 'SYN-ACK retransmissions before a half-open incoming connection is dropped',
  },
  'net.ipv4.tcp_syncookies': {
    meaning: 'SYN cookies, which keep a listener reachable during a SYN flood attack',
    values: { 0: 'never', 1: 'when the SYN queue is full', 2: 'always' },
    config: 'CONFIG_SYN_COOKIES',
    messages: ['Possible SYN flooding on port'],
  },
  'net.ipv4.tcp_timestamps': {
    meaning: 'Whether segments carry timestamps, which measure round trips and can reveal uptime',
    values: { 0: 'off', 1: 'on, with a random offset', 2: 'on, without the offset' },
  },
  'net.ipv4.tcp_tw_recycle': {
    meaning: 'Freed TIME_WAIT sockets early, and broke clients behind NAT',
    removed: '4.12',
    harms: [
      {
        gravity: 'harmful',
        for: '1..',
        until: '4.12',
        given: [{ key: 'net.ipv4.tcp_timestamps', is: '1..' }],
        result: 'connections from clients that share an address behind NAT are dropped',
      },
    ],
    needs: [{ ...TIMESTAMPS, until: '4.12' }],
    messages: ['passive connections rejected because of time stamp'],
  },
  'net.ipv4.tcp_tw_reuse': {
    meaning: 'Whether outgoing connections may reuse ports held by sockets in TIME_WAIT',
    values: { 0: 'no', 1: 'yes', 2: 'on loopback only' },
    bounds: { earlier: { '4.18': '0..2' } },
    needs: [TIMESTAMPS],
    messages: ['connect: Cannot assign requested address'],
  },
  'net.ipv4.tcp_tw_reuse_delay': {
    meaning: 'Time that a socket spends in TIME_WAIT before its port may be reused',
    unit: 'milliseconds',
    added: '6.14',
    needs: [
      {
        oneOf: [{ key: 'net.ipv4.tcp_tw_reuse', is: '1..', set: '1' }],
        because: 'it applies only while ports in TIME_WAIT may be reused',
      },
      TIMESTAMPS,
    ],
  },
};
