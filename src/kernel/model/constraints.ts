/** Rules that numbers must pass after their bounds: they involve other fields, keys or the past. */
import { interfaceOf, withInterface } from '../key.js';
import { isAtLeast } from '../machine.js';
import { isOneWay } from '../traits.js';
import { powerOfTwoFrom } from './conversions.js';
import { orderingOf } from './orderings.js';
import { numberOf, refused, valueOf, type Verdict, withRemark, type Write } from './verdict.js';

/** The fields to store in place of the given ones, or a verdict; undefined if all is well. */
type Constraint = (
  write: Write,
  fields: readonly bigint[],
  before: readonly bigint[],
) => bigint[] | Verdict | undefined;

const latch =
  (code: string): Constraint =>
  ({ key }, [value], [previous]) =>
    value !== previous && isOneWay(key, String(previous))
      ? refused(`it is locked at ${previous} until the next boot`, code)
      : undefined;

const onlyDown: Constraint = (_, [value = 0n], [previous = -1n]) =>
  previous !== -1n && value >= previous
    ? refused(`it can only be lowered from ${previous} until the next boot`)
    : undefined;

const powerOfTwo: Constraint = (_, [value = 0n]) =>
  value === powerOfTwoFrom(value) ? undefined : refused(`${value} is not a power of two`);

/** Capabilities can be dropped, but never given back. */
const capabilities: Constraint = (_, fields, before) =>
  fields.map((field, index) => field & (before[index] ?? 0n));

/** The flags that kernels have had for years; later ones are few and rare. */
const TAINT_BITS = 2n ** 19n - 1n;

const hugePages: Constraint = ({ view }, [pages = 0n]) => {
  const memory = view.peek('proc/meminfo') ?? '';
  const [total, size] = ['MemTotal', 'Hugepagesize'].map(
    (name) => new RegExp(`^${name}: +([1-9]\\d*)`, 'm').exec(memory)?.[1],
  );
  if (!total || !size || pages * BigInt(size) <= BigInt(total)) return undefined;
  const most = BigInt(total) / BigInt(size);
  const message = `${pages} huge pages exceed the memory: the kernel takes all it can, under ${most}`;
  return withRemark({ value: `${most}` }, 'adjusted', message);
};

const CONSTRAINTS = new Map<string, Constraint>(
  Object.entries({
    'kernel.kexec_load_limit_panic': onlyDown,
    'kernel.kexec_load_limit_reboot': onlyDown,
    'kernel.unprivileged_bpf_disabled': latch('EPERM'),
    'kernel.usermodehelper.bset': capabilities,
    'kernel.usermodehelper.inheritable': capabilities,
    'kernel.yama.ptrace_scope': latch('EINVAL'),
    'net.core.flow_limit_table_len': powerOfTwo,
    'net.ipv4.vs.sync_ports': powerOfTwo,
    'net.netfilter.nf_hooks_lwtunnel': latch('EBUSY'),
    'vm.nr_hugepages': hugePages,
    'vm.nr_hugepages_mempolicy': hugePages,

    'kernel.tainted': (_, [value = 0n], [previous = 0n]) => [previous | (value & TAINT_BITS)],
    'kernel.sched_rr_timeslice_ms': (_, [value = 0n]) => (value > 0n ? undefined : [100n]),
    'kernel.perf_event_max_sample_rate': ({ view }) => {
      const percent = numberOf(view, 'kernel.perf_cpu_time_max_percent');
      if (percent !== 0n && percent !== 100n) return undefined;
      return refused(`it is fixed while kernel.perf_cpu_time_max_percent is ${percent}`);
    },
    'net.ipv4.ip_local_port_range': (_, [low = 0n, high = 0n]) =>
      low > high ? refused(`the first port, ${low}, is above the last, ${high}`) : undefined,
    'net.ipv4.ping_group_range': (_, [low = 0n, high = 0n]) => (low > high ? [1n, 0n] : undefined),
    'net.ipv4.vs.sync_threshold': (_, [threshold = 0n, period = 0n]) =>
      period !== 0n && threshold >= period
        ? refused(`the threshold, ${threshold}, must be below the period, ${period}`)
        : undefined,
    'net.ipv6.conf.*.addr_gen_mode': ({ view, key }, [mode]) => {
      const own = key.replace(/addr_gen_mode$/, 'stable_secret');
      const secrets = [own, withInterface(own, 'default')];
      if (mode !== 2n || !isDevice(key) || secrets.some((secret) => valueOf(view, secret))) return;
      // A snapshot never holds the secret, so it may well be set.
      return withRemark({ value: '2' }, 'doubt', 'mode 2 is refused until a stable_secret is set');
    },
    'net.ipv6.conf.*.mtu': ({ key }, [mtu = 0n], [previous = 0n]) => {
      if (mtu <= previous || !isDevice(key)) return undefined;
      return withRemark(
        { value: `${mtu}` },
        'doubt',
        `${mtu} is refused if above the device's MTU`,
      );
    },
  } satisfies Record<string, Constraint>),
);

function isDevice(key: string): boolean {
  return !['all', 'default'].includes(interfaceOf(key) ?? '');
}

const inOrder: Constraint = ({ view, key, release }, [value = 0n], [previous = 0n]) => {
  const ordering = orderingOf(key);
  if (!ordering || !isAtLeast(release, ordering.since)) return undefined;
  const isLow = key === ordering.low;
  const partner = isLow ? ordering.high : ordering.low;
  // A key that is below the usual limit already shows that the target has another.
  const { usualLow } = ordering;
  const assumed = !isLow && usualLow !== undefined && previous >= usualLow ? usualLow : undefined;
  const limit = numberOf(view, partner) ?? assumed;
  if (limit === undefined || (isLow ? value <= limit : value >= limit)) return undefined;
  const [side, remedy] = isLow ? ['above', 'raise'] : ['below', 'lower'];
  const reason = `${value} is ${side} ${partner} (${limit}): ${remedy} that first`;
  return ordering.patchy ? withRemark({ value: `${value}` }, 'doubt', reason) : refused(reason);
};

export function constrain(write: Write, fields: bigint[], before: bigint[]): bigint[] | Verdict {
  const own = CONSTRAINTS.get(withInterface(write.key, '*'));
  return own?.(write, fields, before) ?? inOrder(write, fields, before) ?? fields;
}
