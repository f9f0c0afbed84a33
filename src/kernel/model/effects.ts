/** What an accepted write does to other keys. */
import { coupledKeys, type Relation } from '../coupling.js';
import { childKey, interfaceOf, keyToPath, withInterface } from '../key.js';
import { ALLOWED_CONTROLS, AVAILABLE_CONTROLS, CONGESTION_CONTROL, wordsOf } from './choices.js';
import { parseInteger } from './number-syntax.js';
import { tickRate } from './ticks.js';
import { integersIn, valueOf, type Write } from './verdict.js';

export type Assignment = readonly [key: string, value: string];

type Effect = (write: Write, value: string) => Assignment[];

/** The memory that the kernel reckons for one full Ethernet frame. */
const FRAME_BYTES = 2090n;

/** IPv4 counts `retrans_time` in hundredths of a second, IPv6 in ticks. */
function retransUnits({ view, key }: Write): bigint {
  return key.startsWith('net.ipv6.') ? tickRate(view) : 100n;
}

/** The value of a key's twin in the other unit, by the last part of the name that was written. */
const RESCALINGS: Record<string, (value: bigint, write: Write) => bigint> = {
  base_reachable_time: (seconds) => seconds * 1000n,
  base_reachable_time_ms: (ms) => ms / 1000n,
  gc_min_interval: (seconds) => seconds * 1000n,
  gc_min_interval_ms: (ms) => ms / 1000n,
  retrans_time: (units, write) => {
    // What reads back was rounded twice, so the ticks come from what was written.
    const given = parseInteger(wordsOf(write.text)[0] ?? '') ?? units;
    const hz = tickRate(write.view);
    return (((given * hz) / retransUnits(write)) * 1000n) / hz;
  },
  retrans_time_ms: (ms, write) => (ms * retransUnits(write)) / 1000n,
  unres_qlen: (frames) => frames * FRAME_BYTES,
  unres_qlen_bytes: (bytes) => bytes / FRAME_BYTES,
};

const PARTNER_VALUE: Record<Relation, (write: Write, value: string) => string | undefined> = {
  mirrors: (_, value) => value,
  // Only the two main dirty limits leave their partner alone when they do not change.
  zeroes: ({ key, present }, value) =>
    value === present && /^vm\.dirty_(?:bytes|ratio)$/.test(key) ? undefined : '0',
  rescales: (write, value) => {
    const [number] = integersIn(value) ?? [];
    const rescale = RESCALINGS[write.key.slice(write.key.lastIndexOf('.') + 1)];
    return number === undefined ? undefined : rescale?.(number, write).toString();
  },
};

const partners: Effect = (write, value) =>
  coupledKeys(write.key).flatMap(({ key, relation }) => {
    const other = PARTNER_VALUE[relation](write, value);
    return other === undefined ? [] : [[key, other]];
  });

/** The same setting of each real interface. */
function onDevices({ view }: Write, key: string): string[] {
  const section = key.split('.', 3).join('.');
  return view
    .names(keyToPath(section))
    .filter((name) => name !== 'all' && name !== 'default')
    .map((name) => withInterface(key, childKey('', name)));
}

const everywhere = (write: Write, key: string, value: string): Assignment[] =>
  [withInterface(key, 'default'), ...onDevices(write, key)].map((each) => [each, value]);

const forwarding: Effect = (write, value) =>
  value === write.present
    ? []
    : [
        ...everywhere(write, 'net.ipv4.conf.all.forwarding', value),
        ['net.ipv4.conf.all.accept_redirects', value === '0' ? '1' : '0'],
      ];

/** A device follows `default` until it is given a value of its own, which a different one proves. */
const inherit: Effect = (write, value) => {
  const { view, key, present } = write;
  const assigned: Assignment[] = [[key, value], ...partners(write, value)];
  return onDevices(write, key)
    .filter((device) => valueOf(view, device) === present)
    .map((device) =>
      assigned.map(
        ([name, text]) => [withInterface(name, interfaceOf(device) ?? ''), text] as const,
      ),
    )
    .filter((assignments) => !assignments.some(([name]) => view.wasWritten(keyToPath(name))))
    .flat();
};

/** Choosing a congestion control loads it and allows it to everybody. */
const congestionControl: Effect = ({ view }, name) => {
  const available = [...new Set([...wordsOf(valueOf(view, AVAILABLE_CONTROLS)), name])];
  const allowed = [...wordsOf(valueOf(view, ALLOWED_CONTROLS)), name];
  return [
    [AVAILABLE_CONTROLS, available.join(' ')],
    [
      ALLOWED_CONTROLS,
      [...new Set([...available, ...allowed])].filter((each) => allowed.includes(each)).join(' '),
    ],
  ];
};

const STABLE_PRIVACY = '2';

const stableSecret: Effect = (write) => {
  const mode = write.key.replace(/stable_secret$/, 'addr_gen_mode');
  const modes = interfaceOf(mode) === 'default' ? onDevices(write, mode) : [mode];
  return modes.map((key) => [key, STABLE_PRIVACY]);
};

const fileMax: Effect = ({ view }, value) => [
  ['fs.file-nr', [...wordsOf(valueOf(view, 'fs.file-nr')).slice(0, 2), value].join('\t')],
];

/** The first match counts. */
const EFFECTS: readonly (readonly [keys: RegExp, effect: Effect])[] = [
  [/^net\.ipv4\.(?:ip_forward|conf\.all\.forwarding)$/, forwarding],
  [
    // The kernel has other handlers for these, which copy nothing.
    /^net\.ipv4\.conf\.default\.(?:forwarding|disable_policy|disable_xfrm|promote_secondaries|route_localnet|drop_unicast_in_l2_multicast)$/,
    () => [],
  ],
  [/^net\.(?:ipv4\.conf|ipv[46]\.neigh)\.default\./, inherit],
  [
    /^net\.ipv6\.conf\.all\.(?:forwarding|disable_ipv6|ignore_routes_with_linkdown|addr_gen_mode)$/,
    (write, value) => everywhere(write, write.key, value),
  ],
  [/\.stable_secret$/, stableSecret],
  [new RegExp(`^${CONGESTION_CONTROL}$`), congestionControl],
  [/^fs\.file-max$/, fileMax],
];

/** Some of the keys may not exist on the target. */
export function sideEffects(write: Write, value: string): Assignment[] {
  const effect = EFFECTS.find(([keys]) => keys.test(write.key))?.[1];
  return [...partners(write, value), ...(effect?.(write, value) ?? [])];
}
