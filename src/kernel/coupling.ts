/** Keys that cannot be set independently of each other. */
import { interfaceOf, withInterface } from './key.js';

/**
 * - `zeroes`: two ways to give one limit. Writing either sets the other to 0.
 * - `mirrors`: two names of one number.
 * - `rescales`: one quantity in two units.
 */
export type Relation = 'zeroes' | 'mirrors' | 'rescales';

export interface Coupling {
  readonly key: string;
  readonly relation: Relation;
}

const NEIGHBOUR_UNITS = ['net.ipv4.neigh.*', 'net.ipv6.neigh.*'].flatMap((section) => [
  [`${section}.base_reachable_time`, `${section}.base_reachable_time_ms`] as const,
  [`${section}.retrans_time`, `${section}.retrans_time_ms`] as const,
  [`${section}.unres_qlen`, `${section}.unres_qlen_bytes`] as const,
]);

const PAIRS: Record<Relation, readonly (readonly [string, string])[]> = {
  zeroes: [
    ['vm.dirty_bytes', 'vm.dirty_ratio'],
    ['vm.dirty_background_bytes', 'vm.dirty_background_ratio'],
    ['vm.overcommit_kbytes', 'vm.overcommit_ratio'],
  ],
  mirrors: [
    ['net.ipv4.ip_forward', 'net.ipv4.conf.all.forwarding'],
    ['net.nf_conntrack_max', 'net.netfilter.nf_conntrack_max'],
    ['vm.nr_hugepages', 'vm.nr_hugepages_mempolicy'],
    ['fs.inotify.max_user_instances', 'user.max_inotify_instances'],
    ['fs.inotify.max_user_watches', 'user.max_inotify_watches'],
    ['fs.fanotify.max_user_groups', 'user.max_fanotify_groups'],
    ['fs.fanotify.max_user_marks', 'user.max_fanotify_marks'],
  ],
  rescales: [
    ...NEIGHBOUR_UNITS,
    ['net.ipv4.route.gc_min_interval', 'net.ipv4.route.gc_min_interval_ms'],
    ['net.ipv6.route.gc_min_interval', 'net.ipv6.route.gc_min_interval_ms'],
  ],
};

const PARTNERS = new Map<string, Coupling>(
  (Object.keys(PAIRS) as Relation[]).flatMap((relation) =>
    PAIRS[relation].flatMap(([a, b]) => [
      [a, { key: b, relation }] as const,
      [b, { key: a, relation }] as const,
    ]),
  ),
);

/** The keys that a write to `key` overwrites, and whose writes overwrite it. */
export function coupledKeys(key: string): Coupling[] {
  const exact = PARTNERS.get(key);
  if (exact) return [exact];
  const name = interfaceOf(key);
  if (name === undefined) return [];
  const partner = PARTNERS.get(withInterface(key, '*'));
  return partner ? [{ ...partner, key: withInterface(partner.key, name) }] : [];
}
