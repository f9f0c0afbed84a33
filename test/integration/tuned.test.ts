/** `load` of a profile, against TuneD itself. Its `[vm]` section is machine-wide: see the guest's tests. */
import { expect, it } from 'vitest';
import { observe } from '../differential/compare.js';
import { needsSandbox } from '../support/sandbox.js';
import { staged } from '../support/stage.js';
import { RUN_TUNED, unpackTuned } from '../support/tuned.js';

needsSandbox('python3', 'sysctl', 'ip', 'apt-get');

const root = staged(() => unpackTuned(process.env.SYSKNOB_TUNED_SUITE ?? 'trixie'));

const TTL = 'net.ipv4.ip_default_ttl';
const PARENT = `[sysctl]\n${TTL}=70\nnet.ipv4.tcp_retries1=5\n[other]\ntype=sysctl\nnet.ipv4.tcp_retries2=6\n`;

/** Each sets `tcp_ecn` too, which shows that TuneD ran. */
const PROFILES = {
  'a glob': '[sysctl]\nnet.ipv4.conf.*.arp_ignore=1',
  'slashes between the names': '[sysctl]\nnet/ipv4/ip_default_ttl=70',
  'a slash for a dot in a name': '[sysctl]\nnet.ipv4.conf.v0/7.arp_ignore=1',
  'a leading dash': `[sysctl]\n-${TTL}=70`,
  'a deprecated key':
    '[sysctl]\nnet.ipv4.neigh.v0.base_reachable_time=20\nnet.ipv4.neigh.lo.retrans_time_ms=2000',
  'a write-only key': '[sysctl]\nnet.ipv4.route.flush=1',
  priorities: `[a]\ntype=sysctl\npriority=10\n${TTL}=70\n[b]\ntype=sysctl\npriority=9\n${TTL}=80\n[sysctl]\n${TTL}=90`,
  'a negative priority': `[sysctl]\n${TTL}=70\n[b]\ntype=sysctl\npriority=-1\n${TTL}=80`,
  'an include with drop': `[main]\ninclude=parent, -absent\n[sysctl]\ndrop=net.ipv4.tcp_retries1\n${TTL}=80`,
  'an include with replace': `[main]\ninclude=parent\n[sysctl]\nreplace=true\n${TTL}=80`,
  'a section that loses its type': '[main]\ninclude=parent\n[other]\nnet.ipv4.tcp_retries1=7',
  'a disabled section': `[sysctl]\nenabled=false\n${TTL}=70`,
  'bounds, quotes and variables': `[variables]\nn=7\n[sysctl]\n${TTL}=>60\nnet.ipv4.tcp_retries2=<\${n}\nnet.ipv4.tcp_wmem="4096 8192 65536" # why`,
};

it.each(Object.entries(PROFILES))('%s', async (_, text) => {
  const files = {
    'run-tuned.py': RUN_TUNED,
    'own/active_profile': 'own\n',
    'own/tuned-main.conf': 'daemon = 0\nreapply_sysctl = 0\n',
    'own/profiles/parent/tuned.conf': PARENT,
    'own/profiles/own/tuned.conf': `${text}\n[last]\ntype=sysctl\nnet.ipv4.tcp_ecn=1\n`,
  };
  const stateAfter = async (command: string) =>
    (await observe(command, files)).split(/\[status \d+\]\n/)[1];
  // In this mount namespace, /etc holds nothing but TuneD's files.
  const expected = await stateAfter(`(unshare --mount sh -c 'mount -t tmpfs etc /etc
    cp -r own /etc/tuned; /usr/bin/python3 -S run-tuned.py ${root()}')`);
  expect(expected).toContain('net.ipv4.tcp_ecn = 1\n');
  expect(await stateAfter('sysknob load own/profiles/own/tuned.conf')).toBe(expected);
});
