/** Keys that take the name of something in the kernel, which may have to load a module for it. */
import { didYouMean, nearest } from '../../base/nearest.js';
import { listed } from '../../base/words.js';
import { isAtLeast } from '../machine.js';
import {
  quoted,
  firstLine,
  refused,
  valueOf,
  type Verdict,
  withRemark,
  type Write,
} from './verdict.js';

export const CONGESTION_CONTROL = 'net.ipv4.tcp_congestion_control';
export const AVAILABLE_CONTROLS = 'net.ipv4.tcp_available_congestion_control';
export const ALLOWED_CONTROLS = 'net.ipv4.tcp_allowed_congestion_control';

interface Family {
  readonly noun: string;
  readonly builtIn: readonly string[];
  /** The modules' common prefix. */
  readonly prefix: string;
  /** Mainline's modules, each with the first version that has it. */
  readonly loadable: Readonly<Record<string, string>>;
  /** The key that lists what is loaded. */
  readonly listedIn?: string;
}

function since(version: string, names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [name, version]));
}

const FAMILIES = new Map<string, Family>([
  [
    CONGESTION_CONTROL,
    {
      noun: 'congestion control',
      builtIn: ['reno'],
      prefix: 'tcp_',
      listedIn: AVAILABLE_CONTROLS,
      loadable: {
        ...since(
          '2.6',
          'bic cubic highspeed htcp hybla illinois lp scalable vegas veno westwood yeah',
        ),
        ...{ dctcp: '3.10', cdg: '4.2', nv: '4.8', bbr: '4.9' },
      },
    },
  ],
  [
    'net.core.default_qdisc',
    {
      noun: 'queueing discipline',
      builtIn: ['pfifo_fast', 'pfifo', 'bfifo', 'pfifo_head_drop', 'noqueue', 'mq', 'blackhole'],
      prefix: 'sch_',
      loadable: {
        ...since('2.6', 'choke codel drr fq fq_codel gred hfsc htb ingress multiq mqprio netem'),
        ...since('2.6', 'plug prio qfq red sfb sfq tbf'),
        ...{ hhf: '3.14', pie: '3.14', cbs: '4.15', cake: '4.19', etf: '4.19', skbprio: '4.19' },
        ...{ taprio: '4.20', ets: '5.6', fq_pie: '5.6', dualpi2: '6.17' },
      },
    },
  ],
]);

/** The module behind a value such as `bbr` or `fq`. */
export function moduleOfValue(key: string, value: string): string | undefined {
  const family = FAMILIES.get(key);
  return family && Object.hasOwn(family.loadable, value) ? family.prefix + value : undefined;
}

/** The names that mainline has for a key. */
export function namesFor(key: string, release: string | null): string[] {
  const { builtIn = [], loadable = {} } = FAMILIES.get(key) ?? {};
  const old = Object.entries(loadable).filter(([, version]) => isAtLeast(release, version));
  return [...builtIn, ...old.map(([name]) => name)].sort();
}

export function wordsOf(value: string | undefined): string[] {
  return value?.match(/\S+/g) ?? [];
}

const ON_EVERY_KERNEL = 'kernel.poweroff_cmd';

/** The kernel answers `ENOENT` to a name that it neither has nor can load. */
export function writeLoadableName({ view, key, text, present, release }: Write): Verdict {
  const { noun = '', builtIn = [], listedIn, loadable = {} } = FAMILIES.get(key) ?? {};
  const name = firstLine(text);
  const loaded = listedIn === undefined ? undefined : valueOf(view, listedIn);
  if (name === present || [...builtIn, ...wordsOf(loaded)].includes(name)) return { value: name };

  const module = moduleOfValue(key, name);
  if (module === undefined) {
    const known = new Set([...wordsOf(loaded), ...namesFor(key, release)]);
    return refused(
      `${quoted(name)} is not a known ${noun}${didYouMean(nearest(name, known))}`,
      'ENOENT',
    );
  }
  const tooNew = `${name} came with Linux ${loadable[name] ?? ''}`;
  if (!namesFor(key, release).includes(name)) return refused(tooNew, 'ENOENT');

  const disabled = valueOf(view, 'kernel.modules_disabled') === '1';
  if (disabled && loaded !== undefined) {
    return refused(`${module} is not loaded, and kernel.modules_disabled is 1`, 'ENOENT');
  }
  // A kernel without modules has no `modprobe` key, but neither has a snapshot of a few keys.
  const isSilent = loaded === undefined && valueOf(view, ON_EVERY_KERNEL) === undefined;
  if (!disabled && (valueOf(view, 'kernel.modprobe') ?? isSilent)) return { value: name };
  const doubt = `${name} needs ${module}, and this kernel may be unable to load modules`;
  return withRemark({ value: name }, 'doubt', doubt);
}

/** A subset of what another key lists, which reads back in that key's order. */
export function writeSubsetOf(source: string, code: string): (write: Write) => Verdict {
  return ({ view, text }) => {
    const names = wordsOf(firstLine(text));
    const offered = wordsOf(valueOf(view, source));
    if (offered.length === 0) return { value: names.join(' ') };
    const unknown = names.find((name) => !offered.includes(name));
    if (unknown === undefined)
      return { value: offered.filter((name) => names.includes(name)).join(' ') };
    return refused(`${quoted(unknown)} is not in ${source}: ${listed(offered, 'or')}`, code);
  };
}

/** One of a few fixed words. */
export function writeOneOf(words: readonly string[]): (write: Write) => Verdict {
  return ({ text, present }) => {
    const word = firstLine(text);
    if (word === present || words.includes(word)) return { value: word };
    return refused(`${quoted(word)} is not ${listed(words, 'or')}`);
  };
}
