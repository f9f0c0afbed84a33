/** What is asked of an earlier release when it is recorded, and of this one in the test. */
import type { Files } from '../support/files.js';

/** Files that people wrote. The release adds `web1`, `fleet/dump`, the persisted lines and `undo.conf`. */
export const WRITTEN_BY_HAND: Files = {
  'good.conf': 'vm.swappiness = 5\n-net.ipv4.nope = 1\n',
  'bad.conf': 'vm.swappiness = 300\nvm.swapiness = 1\nvm.dirty_ratio = "5"\n',
  'warned.conf': 'vm.swappiness = 010\n',
  'dump.txt': 'kernel.osrelease = 5.15.0-91-generic\nvm.swappiness = 1\nvm.dirty_ratio = 40\n',
  'settings.yaml':
    '# ours\nsnapshot: web1\nloader: systemd\npersistFile: /etc/sysctl.d/90-local.conf\ndisableRules: [octal]\n',
  'settings.ini': 'snapshot = web1\ndisableRules[] = octal\n',
  '.sysknobrc': '{ "snapshot": "web1" }\n',
};

/** The calls that make the stored files, from a machine at `source`. */
export const STORING = [
  'snapshot web1 --all --snapshot source',
  'snapshot fleet/dump --from-dump dump.txt',
  'snapshot fleet/web --snapshot source',
  'set --persist vm.swappiness=10 net.ipv4.conf.*.log_martians=1 net.ipv4.ip_local_reserved_ports=',
  'set --persist --config settings.yaml kernel.panic=7',
  'set --undo-file undo.conf vm.dirty_bytes=100000000 net.ipv4.ip_forward=1 kernel.modules_disabled=1',
];

/** Calls that read what was stored. Each must print what it printed. */
export const READING = [
  'list',
  'list --snapshot fleet/dump',
  'load --system',
  'load undo.conf',
  'show net/tcp --raw',
  '-a -r swappiness',
];

/** Calls whose exit status, and whose fields with `--json`, must stay. */
export const ANSWERING = [
  'get vm.swappiness net.ipv4.tcp_fastopen_key',
  'get vm.nope',
  'list kernel.yama',
  'set --persist vm.swappiness=1 kernel.panic=3',
  'set --atomic vm.swappiness=1 vm.dirty_ratio=x',
  'set vm.swappiness',
  'unset vm.swappiness vm.laptop_mode',
  'load good.conf',
  'load bad.conf',
  'load missing.conf',
  'check --strict --config settings.yaml warned.conf',
  'check warned.conf',
  'check --strict warned.conf',
  'check --fix bad.conf',
  'check --snapshots fleet bad.conf',
  'check --catalog bad.conf',
  'diff web1 web1',
  'diff web1 fleet/dump',
  'diff --snapshots fleet',
  'diff good.conf --format conf',
  'explain vm.swappiness',
  'explain kernel.sysrq --catalog',
  'explain --search swap',
  'snapshot copy --snapshot web1',
  'snapshot fleet --snapshot web1',
  'boot status',
  'boot install --node /usr/bin/node --tool /usr/bin/sysknob',
  'ps-status 42',
  'ps-status --all',
  'ps-status 43',
  'oom-adj',
  'oom-adj 42',
  'oom-adj 42 --protect',
  'irq',
  'irq 24 --cpus 0',
  'show',
  'sysrq',
  'sysrq sync',
  'sysrq reboot',
  'sysrq --enable sync',
  'get --nope',
];

/** Each field's path in a document, with its type. Where fields are named by data, so are paths. */
export function fieldsOf(value: unknown, path = ''): string[] {
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`];
  const inner = Array.isArray(value)
    ? value.flatMap((each) => fieldsOf(each, `${path}[]`))
    : Object.entries(value).flatMap(([name, each]) => fieldsOf(each, `${path}.${name}`));
  return [...new Set([path, ...inner])];
}
