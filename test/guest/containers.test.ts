import { expect, it } from 'vitest';
import { COMMON_MODULES } from '../../scripts/catalog/modules.js';
import { stockFiles } from '../../src/kernel/catalog.js';
import { interfaceOf, pathToKey } from '../../src/kernel/key.js';
import { bootOnce, describeGuest } from '../support/guest.js';

type Case = [key: string, value: string, shared?: 'network' | 'ipc'];

const CASES: Case[] = [
  ['net.core.somaxconn', '8192'],
  ['net.core.somaxconn', '8192', 'network'],
  ['net.core.rmem_max', '8388608'],
  ['net.core.netdev_max_backlog', '5000'],
  ['net.ipv4.tcp_mem', '10000 20000 30000'],
  ['net.ipv4.neigh.default.gc_thresh3', '4096'],
  ['net.ipv4.conf.default.rp_filter', '1'],
  ['net.ipv4.ip_default_ttl', '999'],
  ['kernel.shmmax', '1000000', 'network'],
  ['kernel.shmmax', '1000000', 'ipc'],
  ['fs.mqueue.msg_max', '100'],
  ['kernel.shm_next_id', '5'],
  ['kernel.domainname', 'example'],
  ['kernel.hostname', 'example'],
  ['vm.max_map_count', '262144'],
];

// SYSKNOB_EVERY_KEY=1 adds every network key at its stock value, which takes some minutes.
for (const [path, { text, access }] of process.env.SYSKNOB_EVERY_KEY ? stockFiles() : []) {
  const key = pathToKey(path);
  if (key.startsWith('net.') && !interfaceOf(key) && access === 'read-write' && text.trim())
    CASES.push([key, text.trim()]);
}

const SHARING = { network: 'network_mode: host, ', ipc: 'ipc: host, ' };

/** One service a line, after the first. */
const COMPOSE = [
  'services:',
  ...CASES.map(
    ([key, value, shared], n) =>
      `  s${n}: { image: a, ${shared ? SHARING[shared] : ''}sysctls: { ${key}: ${JSON.stringify(value)} } }`,
  ),
].join('\n');

/** What Docker hands to runc for such a service, less all that has no bearing on its keys. */
const specOf = ([key, value, shared]: Case) =>
  JSON.stringify({
    ociVersion: '1.0.2',
    process: { args: ['/true'], cwd: '/', user: { uid: 0, gid: 0 } },
    root: { path: '/run/image' },
    mounts: [{ destination: '/proc', type: 'proc', source: 'proc' }],
    linux: {
      sysctl: { [key]: value },
      namespaces: ['mount', 'pid', 'uts', 'ipc', 'network']
        .filter((type) => type !== shared)
        .map((type) => ({ type })),
    },
  });

describeGuest('the rules on containers', () => {
  const { step } = bootOnce(
    {
      predicted: 'sysknob check /run/compose.yaml --live --json',
      real: `mountpoint -q /sys/fs/cgroup || mount -t cgroup2 none /sys/fs/cgroup
        mkdir /run/image && cp "$(command -v busybox)" /run/image/true
        for ((n = 0; n < ${CASES.length}; n++)); do
          runc run --no-pivot --bundle /run/bundles/$n c$n >&2 </dev/null; echo $?
        done`,
    },
    {
      files: {
        '/run/compose.yaml': COMPOSE,
        ...Object.fromEntries(
          CASES.map((each, n) => [`/run/bundles/${n}/config.json`, specOf(each)]),
        ),
      },
      // A Compose file says nothing of the host's modules, so the rules take them as loaded.
      setup: process.env.SYSKNOB_EVERY_KEY
        ? `modprobe --all ${COMMON_MODULES.join(' ')} || true`
        : '',
      timeout: 1_800_000,
    },
  );

  it('report an error for just the containers that runc does not start', () => {
    const findings: { line: number; severity: string }[] = JSON.parse(
      step('predicted').stdout,
    ).findings;
    const refused = new Set(
      findings.filter(({ severity }) => severity === 'error').map(({ line }) => line),
    );
    const statuses = step('real').stdout.split('\n');
    expect(statuses[0], step('real').stderr).toBe('0');
    expect(CASES.filter((_, n) => refused.has(n + 2))).toEqual(
      CASES.filter((_, n) => statuses[n] !== '0'),
    );
  });
});
