/** Keys that hold neither plain integers nor free text. Each has a parser of its own in the kernel. */
import { isIPv6 } from 'node:net';
import { listed } from '../../base/words.js';
import { interfaceOf, withInterface } from '../key.js';
import {
  ALLOWED_CONTROLS,
  AVAILABLE_CONTROLS,
  CONGESTION_CONTROL,
  wordsOf,
  writeLoadableName,
  writeOneOf,
  writeSubsetOf,
} from './choices.js';
import { writeList } from './lists.js';
import { parseInteger, whyNoInteger } from './number-syntax.js';
import { quoted, firstLine, refused, type Verdict, type Write } from './verdict.js';

export interface Syntax {
  /** What it takes, in words. */
  readonly takes: string;
  readonly write: (write: Write) => Verdict;
}

/** A value that must match `pattern`, and is kept as `normalize` leaves it. */
function matching(
  takes: string,
  pattern: RegExp,
  normalize = (line: string): string => line,
): Syntax {
  return {
    takes,
    write({ text, present }) {
      const line = firstLine(text);
      if (line === present) return { value: line };
      return pattern.test(line)
        ? { value: normalize(line) }
        : refused(`${quoted(line)} is not ${takes}`);
    },
  };
}

function oneOf(...words: string[]): Syntax {
  return { takes: listed(words, 'or'), write: writeOneOf(words) };
}

function listUpTo(noun: string, max: number): Syntax {
  return { takes: `a list of ${noun} from 0 to ${max}, such as 1,5-9`, write: writeList(max) };
}

/** Whatever follows the name is ignored. */
const HMAC = /^(?:md5|sha1|sha256|none)/;

const CPU_MASK = matching('a hexadecimal mask of CPUs', /^[\da-f,]*\s*$/i, (line) => line.trim());
const CPU_LIST = listUpTo('CPUs', 8191);

const DEBUG_MASK: Syntax = {
  takes: 'a mask of debugging flags',
  write({ text }) {
    const [word = '0'] = wordsOf(text);
    const mask = parseInteger(word);
    if (mask === undefined) return refused(whyNoInteger(word));
    return { value: `0x${BigInt.asUintN(32, mask).toString(16).padStart(4, '0')}` };
  },
};

const FASTOPEN_KEY: Syntax = {
  takes: 'four hexadecimal groups joined by dashes, and a second such key after a comma',
  write({ text }) {
    const keys = firstLine(text)
      .split(',', 2)
      .map((key) => /^\s*([\da-f]+)-([\da-f]+)-([\da-f]+)-([\da-f]+)/i.exec(key)?.slice(1));
    // The value is a secret, so no message repeats it.
    if (keys.includes(undefined)) return refused(`it takes ${FASTOPEN_KEY.takes}`);
    const pad = (group: string): string => group.toLowerCase().padStart(8, '0').slice(-8);
    return { value: keys.map((groups) => groups?.map(pad).join('-')).join(',') };
  },
};

const STABLE_SECRET: Syntax = {
  takes: 'a secret in the form of an IPv6 address',
  write({ key, text }) {
    if (interfaceOf(key) === 'all') return refused('only default or an interface has one', 'EIO');
    const line = firstLine(text);
    if (!isIPv6(line) || line.includes('%'))
      return refused(`it takes ${STABLE_SECRET.takes}`, 'EIO');
    // The URL parser turns an embedded IPv4 address into groups.
    const [head = [], tail = []] = new URL(`http://[${line}]`).hostname
      .split('::')
      .map((half) => half.match(/\w+/g) ?? []);
    const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill(''), ...tail];
    return { value: groups.map((group) => group.padStart(4, '0')).join(':') };
  },
};

const LOGGER: Syntax = {
  takes: 'NONE, or a logger that is loaded',
  write({ text }) {
    const name = firstLine(text);
    if (/^(?:NONE|\w*log\w*)$/i.test(name)) return { value: name };
    return refused(`${quoted(name)} is not a logger, such as nfnetlink_log`, 'ENOENT');
  },
};

const SYNTAXES = new Map<string, Syntax>(
  Object.entries({
    [ALLOWED_CONTROLS]: {
      takes: `names from ${AVAILABLE_CONTROLS}`,
      write: writeSubsetOf(AVAILABLE_CONTROLS, 'ENOENT'),
    },
    [CONGESTION_CONTROL]: { takes: 'the name of a congestion control', write: writeLoadableName },
    'kernel.printk_devkmsg': oneOf('on', 'off', 'ratelimit'),
    'kernel.seccomp.actions_logged': {
      takes: 'names from kernel.seccomp.actions_avail, except allow',
      write: (write) =>
        /\ballow\b/.test(write.text)
          ? refused('allow cannot be logged')
          : writeSubsetOf('kernel.seccomp.actions_avail', 'EINVAL')(write),
    },
    'kernel.watchdog_cpumask': CPU_LIST,
    'net.core.default_qdisc': {
      takes: 'the name of a queueing discipline',
      write: writeLoadableName,
    },
    'net.core.flow_limit_cpu_bitmap': CPU_MASK,
    'net.core.rps_default_mask': CPU_MASK,
    'net.ipv4.ip_local_reserved_ports': listUpTo('ports', 65535),
    'net.ipv4.tcp_fastopen_key': FASTOPEN_KEY,
    'net.ipv4.vs.est_cpulist': CPU_LIST,
    'net.ipv6.conf.*.stable_secret': STABLE_SECRET,
    'net.ipv6.icmp.ratemask': listUpTo('ICMPv6 types', 255),
    'net.netfilter.nf_log.*': LOGGER,
    'net.sctp.cookie_hmac_alg': matching(
      'md5, sha1, sha256 or none',
      HMAC,
      (line) => HMAC.exec(line)?.[0] ?? line,
    ),
    'sunrpc.nfs_debug': DEBUG_MASK,
    'sunrpc.nfsd_debug': DEBUG_MASK,
    'sunrpc.nlm_debug': DEBUG_MASK,
    'sunrpc.rpc_debug': DEBUG_MASK,
    'vm.numa_zonelist_order': matching('Default, Node or Zone', /^[dnz]/i, () => 'Node'),
  } satisfies Record<string, Syntax>),
);

export function syntaxOf(key: string): Syntax | undefined {
  return SYNTAXES.get(withInterface(key, '*').replace(/\.\d+$/, '.*'));
}
