import { CatalogBackend } from '../../src/backends/catalog.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { check, type CheckOptions } from '../../src/check/check.js';
import type { Finding } from '../../src/findings/finding.js';
import { type Files, tempSnapshot } from '../support/files.js';

const ofInterfaces = (name: string, value: string) =>
  Object.fromEntries(
    ['all', 'default', 'eth0', 'bond0/12'].map((each) => [`net.ipv4.conf.${each}.${name}`, value]),
  );

const KEYS = {
  'fs.pipe-max-size': '1048576',
  'fs.protected_fifos': '1',
  'kernel.core_pattern': 'core',
  'kernel.kexec_load_disabled': '0',
  'kernel.osrelease': '6.1.0-18-amd64',
  'kernel.sem': '32000\t1024000000\t500\t32000',
  'kernel.unprivileged_bpf_disabled': '2',
  'net.ipv4.ip_default_ttl': '64',
  'net.ipv4.ip_forward': '0',
  'net.ipv4.ping_group_range': '1\t0',
  'net.ipv4.tcp_rmem': '4096\t131072\t6291456',
  'vm.dirty_bytes': '0',
  'vm.dirty_ratio': '20',
  'vm.max_map_count': '65530',
  'vm.swappiness': '60',
  'vm.vendor_knob': '5',
  ...ofInterfaces('rp_filter', '0'),
  ...ofInterfaces('forwarding', '0'),
  ...ofInterfaces('accept_redirects', '1'),
};

/** A small snapshot of Linux 6.1, with these files and any other values. */
export function host(files: Files = {}, keys: Record<string, string> = {}) {
  return tempSnapshot({ ...KEYS, ...keys }, files);
}

export function checkText(raw: string, options: CheckOptions = {}, snapshot = host()) {
  return check(new SnapshotBackend(snapshot), { files: [{ file: 'a.conf', raw }], ...options });
}

export function checkInCatalog(raw: string) {
  return check(new CatalogBackend(), { files: [{ file: 'a.conf', raw }] });
}

/** `2 warning octal` for each finding. */
export const brief = (findings: readonly Finding[]) =>
  findings.map(({ line, severity, rule }) => `${line} ${severity} ${rule}`);

/** As {@link brief}, with each file's path inside `root`. */
export const located = (findings: readonly Finding[], root: string) =>
  findings.map((finding) => `${finding.file?.replace(`${root}/`, '')}:${brief([finding])}`);
