/** The files by which a target shows the writers of its boot. */
import type { Files } from './files.js';

export const SYSTEMD: Files = { 'usr/lib/systemd/system/systemd-sysctl.service': '' };
export const WANTS = 'etc/systemd/system/multi-user.target.wants';
export const CONNTRACK = 'net.netfilter.nf_conntrack_max';

export const ufw = (text: string): Files => ({
  'etc/default/ufw': '#IPT_SYSCTL=/nowhere\nIPT_SYSCTL="/etc/ufw/sysctl.conf"\n',
  'etc/ufw/ufw.conf': 'ENABLED=yes\n',
  'etc/ufw/sysctl.conf': text,
});

export const tuned = (profile: string, settings = ''): Files => ({
  'etc/tuned/active_profile': 'fast\n',
  'etc/tuned/tuned-main.conf': settings,
  'usr/lib/tuned/fast/tuned.conf': profile,
});

/** nf_conntrack is loaded, and nf_nat uses it. */
export const conntrack = (): Files => ({
  'proc/modules': [
    'xt_nat 16384 1 - Live 0xffffffffc0a00000',
    'nf_nat 57344 1 xt_nat, Live 0xffffffffc0b00000',
    'nf_conntrack 188416 1 nf_nat, Live 0xffffffffc0c00000',
    '',
  ].join('\n'),
});
