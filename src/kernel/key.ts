/**
 * A key has two spellings: `net.ipv4.conf.v0/7.rp_filter`, in which `/` stands for a dot in a
 * name, and `net/ipv4/conf/v0.7/rp_filter`. Inside sysknob a key is always in the first, dotted.
 */
import { memoized } from '../base/memoized.js';

export const SYSCTL_ROOT = 'proc/sys';

function swapSeparators(text: string): string {
  if (!text.includes('/')) return text.replaceAll('.', '/');
  if (!text.includes('.')) return text.replaceAll('/', '.');
  return text.replace(/[./]/g, (separator) => (separator === '.' ? '/' : '.'));
}

/** The dotted form of a key as somebody typed it. The first separator decides the spelling. */
export function normalizeKey(typed: string): string {
  const dotted = /^[^./]*\//.test(typed) ? swapSeparators(typed) : typed;
  if (!/^\.|\.\.|\.\/\.|\.\/?$/.test(dotted)) return dotted;
  // As in any path, empty names and `.` lead nowhere.
  return dotted
    .split('.')
    .filter((name) => name !== '' && name !== '/')
    .join('.');
}

/** False for a key that would leave `/proc/sys` through `..`, or that no file can be named. */
export function isSafeKey(key: string): boolean {
  return !/(?:^|\.)\/\/(?:\.|$)|\0/.test(key);
}

/** The file of a dotted key, relative to the target's root. The empty key is the whole tree. */
export const keyToPath = memoized((key): string =>
  key === '' ? SYSCTL_ROOT : `${SYSCTL_ROOT}/${swapSeparators(key)}`,
);

export const pathToKey = memoized((path): string =>
  swapSeparators(path.slice(SYSCTL_ROOT.length + 1)),
);

export function isSysctlPath(path: string): boolean {
  return path.startsWith(`${SYSCTL_ROOT}/`);
}

/** The key of the file or directory `name` in a section. */
export function childKey(section: string, name: string): string {
  const part = name.includes('.') ? name.replaceAll('.', '/') : name;
  return section === '' ? part : `${section}.${part}`;
}

/** One name of a key as the kernel spells it: `eth0.1` for `eth0/1`. */
export function realName(name: string): string {
  return name.replaceAll('/', '.');
}

/** The section that a key or a section stands in. Those at the top stand in the empty name. */
export function sectionOf(key: string): string {
  return key.slice(0, Math.max(key.lastIndexOf('.'), 0));
}

/** What follows the section. */
export function lastNameOf(key: string): string {
  return key.slice(key.lastIndexOf('.') + 1);
}

const INTERFACE_KEY = /^(net\.(?:ipv[46]|mpls|decnet)\.(?:conf|neigh)\.)([^.]+)(\.[^.]+)$/;

/** What stands before the interface, the interface, and what follows it. */
const aroundInterface = memoized((key) => INTERFACE_KEY.exec(key));

/** The interface in a per-interface key, `all` and `default` included. */
export function interfaceOf(key: string): string | undefined {
  return aroundInterface(key)?.[2];
}

/** The same setting of another interface. With `*`, it is the name that the catalog uses. */
export function withInterface(key: string, name: string): string {
  const match = aroundInterface(key);
  return match ? `${match[1] ?? ''}${name}${match[3] ?? ''}` : key;
}

/** Whether a name from {@link interfaceOf} is an interface's, as `all` and `default` are not. */
export function isRealInterface(name: string | undefined): boolean {
  return name !== undefined && name !== 'all' && name !== 'default';
}

/** No packet from outside arrives there, so nobody who writes `all` is thinking of it. */
export const LOOPBACK = 'lo';

/** A real interface other than the loopback. */
export function isDevice(name: string | undefined): boolean {
  return isRealInterface(name) && name !== LOOPBACK;
}
