import { describe, expect, it } from 'vitest';
import { CatalogBackend } from '../../src/backends/catalog.js';
import { decodeBytes } from '../../src/base/bytes.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { check } from '../../src/check/check.js';
import { readForeignFile } from '../../src/conf/foreign/read.js';
import { holds, madeOf } from '../support/property.js';
import { brief, host } from './support.js';

const catalog = new CatalogBackend();
const findingsIn = (file: string, raw: string) => check(catalog, { files: [{ file, raw }] });

/** A line that ends in `<< error bad-value, note octal` must have just those findings. */
function marked(text: string) {
  const lines = text.replace(/^\n/, '').split('\n');
  return {
    raw: `${lines.map((line) => line.replace(/ +<< (?:error|warning|note) .*/, '')).join('\n')}\n`,
    expected: lines.flatMap(
      (line, at) =>
        / << ((?:error|warning|note) .*)/
          .exec(line)?.[1]
          ?.split(', ')
          .map((each) => `${at + 1} ${each}`) ?? [],
    ),
  };
}

const SAMPLES: Record<string, [file: string, text: string]> = {
  'calls of sysctl': [
    'a.sh',
    `
sysctl -w vm.swappiness=300  << error bad-value
sudo -u root /sbin/sysctl -q "net.ipv4.ip_default_ttl=0" \\  << error bad-value
  vm.swapiness=1  << error unknown-key
sudo sh -c 'sysctl -w vm.swappiness=301'  << error bad-value
$SUDO sysctl -w vm.swappiness="$S"  << note not-evaluated
sysctl -w vm.swapiness=$(nproc)  << note not-evaluated, error unknown-key
sysctl -w "$KEY=1"  << note not-evaluated
sysctl -w {{ key }}=1  << note not-evaluated
sysctl -w net.ipv4.conf.{all,lo}.rp_filter=x  << error bad-value, error bad-value
sysctl -w net.ipv4.tcp_wmem=4096 87380 16777216  << error syntax
sysctl -w vm.swappiness = 5  << error syntax`,
  ],
  'writes to /proc/sys': [
    'a.sh',
    `
echo 300 > /proc/sys/vm/swappiness  << error bad-value
printf '%d\\n' 0 | sudo tee /proc/sys/net/ipv4/ip_default_ttl >/dev/null  << error bad-value
tee /proc/sys/vm/dirty_ratio <<< 101  << error bad-value
echo 1>/proc/sys/net/ipv4/ip_forward  << error syntax
echo 0 >/proc/sys/net/ipv4/conf/eth0.100/proxy_arp
for f in /proc/sys/net/ipv4/conf/*/rp_filter; do echo 1 >$f; done  << note not-evaluated`,
  ],
  'paths after cd': [
    'a.sh',
    `
cd /proc/sys/net/ipv4 || exit 1
echo 0 >ip_default_ttl  << error bad-value
echo done >&2; echo done >"$LOG"; echo done >/tmp/log; echo done >~/log
(cd ../../vm; echo 300 | sudo tee ./swappiness)  << error bad-value
sudo sh -c 'echo 1 >ip_forwrd'  << error unknown-key
ssh web1 sh -c 'echo done >log'
log() { echo "$1" >>log; }
for each in /proc/sys/net/ipv4/conf/*; do cd $each; echo 1 >rp_filter; done  << note not-evaluated
echo done >log
[ -d /proc/sys/vm ] && cd /proc/sys/vm && echo 101 >dirty_ratio  << error bad-value
echo done >log
cd /tmp || cd /proc/sys/vm
echo done >log
if [ "$a" ]; then cd /proc/sys/vm; else echo done >log; fi
pushd /etc/sysctl.d >/dev/null
echo vm.swappiness=301 >99-a.conf  << error bad-value
popd
echo vm.swappiness=302 >99-a.conf`,
  ],
  'commands whose output is captured': [
    'a.sh',
    `
out=$(sysctl -w vm.swappiness=300 2>&1)  << error bad-value
if ! out="$(
  echo 101 >/proc/sys/vm/dirty_ratio  << warning bad-value
)"; then exit 1; fi
log \`echo \\\`sysctl -w vm.swapiness=1\\\`\`  << error unknown-key
[[ $(sysctl -w vm.swappiness=301) ]]  << error bad-value
old=$(sysctl -n vm.swappiness) new='$(sysctl -w vm.swappiness=302)'
echo "# was $(cat /proc/sys/vm/swappiness)" >>/etc/sysctl.conf`,
  ],
  'writes to sysctl files': [
    'a.sh',
    `
FILE=/etc/sysctl.d/a.conf
cat >"$FILE" <<-END
\t# a comment
\tvm.swappiness = 010  << warning octal
\tvm.dirty_ratio = $RATIO  << note not-evaluated
\tvm.max_map_count 262144  << error syntax
\tEND
printf '%s\\n' 'vm.swappiness = 1' \\
  'vm.dirty_ratio = "5"' | sudo tee /etc/sysctl.d/b.conf  << error stray-quotes
{
  echo vm.swappiness=1  << warning overridden
  echo vm.swappiness=2
} >/etc/sysctl.conf
echo vm.swappiness=1 >/etc/sysctl.d/99-tuning  << warning never-read`,
  ],
  'edits with sed': [
    'a.sh',
    `
sudo sed -i 's/#net.ipv4.ip_forward=1/net.ipv4.ip_forwad=1/g' /etc/sysctl.conf  << error unknown-key
sed -Ei -e 's|^vm.swappiness.*|vm\\.swappiness = 300|' /etc/sysctl.d/a.conf  << error bad-value
sed -i '/^vm.dirty_ratio/c\\vm.dirty_ratio = 101' /etc/sysctl.conf  << error bad-value
sed -i 's/^vm.swappiness = \\(.*\\)/vm.swappiness = 1\\1/' /etc/sysctl.conf  << note not-evaluated
sed -i 's/#vm.swappiness=/vm.swappiness=/; /vm.swapiness=1/d' /etc/sysctl.conf
sed -i 's/swappiness=1/swappiness=999/' /etc/sysctl.conf
sed -i 's/a/vm.swappiness=999/' notes.txt
sed 's/a/vm.swappiness=999/' /etc/sysctl.conf`,
  ],
  'scripts that a script writes, and other ways to write': [
    'a.sh',
    `
sysctl -w vm.swappiness=1
echo 'sysctl -w vm.swappiness=1' >>/etc/rc.local
echo "echo 1 > /proc/sys/net/ipv4/ip_forwrd" >>/etc/rc.local  << error unknown-key
cat >/usr/local/bin/tune.sh <<'END'
#!/bin/sh
sysctl -w vm.swappiness=300  << error bad-value
END
sudo install -m 644 /dev/stdin /etc/sysctl.d/a.conf <<<vm.swappiness=301  << error bad-value
echo vm.swappiness=302 | sudo sponge /etc/sysctl.d/b.conf  << error bad-value
trap 'sysctl -w vm.swappiness=303' EXIT  << error bad-value
sudo apt-get install sed tee`,
  ],
  'commands that set nothing': [
    'a.sh',
    `
echo "sysctl -w vm.swappiness=999"
echo vm.swappiness=999 >>"$LOG"
grep -q vm.swappiness=999 /etc/sysctl.conf
sysctl -n vm.swapiness; sysctl -p; sysctl --system
cat /proc/sys/vm/swappiness >/tmp/saved
sysctl -w kern.maxfiles=65536 net.inet.ip.forwarding=1
cat >README <<END
sysctl -w vm.swappiness=999
END`,
  ],
  'branches, and steps in between': [
    'a.sh',
    `
if [ "$a" ]; then sysctl vm.swappiness=1; else sysctl vm.swappiness=2; fi
case $a in x) sysctl vm.swappiness=3 ;; *) sysctl vm.swappiness=4 ;; esac
[ "$a" ] && sysctl vm.swappiness=5
sysctl vm.swappiness=5
run_benchmark
sysctl vm.swappiness=6  << warning overridden
sysctl vm.swappiness=7
echo vm.swappiness=7 >>/etc/sysctl.conf
ip netns exec a sysctl net.ipv4.ip_default_ttl=9
ip netns exec b sysctl net.ipv4.ip_default_ttl=9
sysctl net.ipv4.ip_unprivileged_port_start=0
run_benchmark
sysctl net.ipv4.ip_local_port_range='500 30000'`,
  ],
  'failures that the author expects': [
    'a.sh',
    `
sysctl -w net.ipv4.tcp_tw_recycle=0  << error unknown-key
sync
sysctl -w net.ipv4.tcp_tw_recycle=0 || true  << note unknown-key
f() { sysctl -w net.ipv4.tcp_tw_recycle=0 || exit 1; }  << error unknown-key
if [ -e /proc/sys/net/ipv4/tcp_tw_recycle ]; then
  sysctl -w net.ipv4.tcp_tw_recycle=0  << note unknown-key
  sysctl -w vm.swapiness=0  << error unknown-key
fi`,
  ],
  'comments that switch a rule off': [
    'a.sh',
    `
sysctl -w vm.swappiness=300 # sysknob-ignore bad-value
# sysknob-ignore
cat <<END >/etc/sysctl.conf
vm.nothing = 1
END
# sysknob-ignore octl  << warning bad-suppression
sysctl -w vm.dirty_ratio=300  << error bad-value`,
  ],
  'docker run': [
    'a.sh',
    `
docker run --sysctl net.core.somaxconn=8192 a
docker run --net=host --sysctl net.core.somaxconn=8192 a  << error host-namespace`,
  ],
  'a Dockerfile': [
    'Dockerfile',
    `
FROM debian
RUN --mount=type=cache,target=/a true && \\
    # a comment
    sysctl -w vm.max_map_count=262144 && \\  << warning image-build
    echo vm.swapiness=1 >>/etc/sysctl.conf  << error unknown-key, warning image-build
RUN <<END
echo 1 >/proc/sys/vm/swappiness  << warning image-build
END
RUN ["sysctl", "-w", "vm.swappiness=1"]  << warning image-build
# sysknob-ignore image-build
COPY <<END /etc/sysctl.d/a.conf
vm.swappiness = 300  << error bad-value
END`,
  ],
  'an image that loads its files': [
    'Containerfile',
    `
FROM debian
RUN echo vm.swappiness=1 >>/etc/sysctl.conf
CMD sysctl -p && sysctl -w vm.swappiness=300  << error bad-value`,
  ],
  'a playbook': [
    'site.yml',
    `
- hosts: all
  vars:
    tuning:
      vm.swappiness: 300  << error bad-value
      net.ipv4.tcp_sack: yes
      vm.dirty_ratio: "{{ ratio }}"  << note not-evaluated
    labels:
      user.name: me
  tasks:
    - ansible.posix.sysctl:
        name: "{{ item.name }}"
        value: "{{ item['value'] }}"
      loop:
        - { name: vm.swapiness, value: 1 }  << error unknown-key
        - name: vm.mmap_min_addr
          value: 0x10000
    - sysctl: name=net.ipv4.ip_default_ttl value=999  << error bad-value
    - sysctl: name={{ item.key }} value="{{ item.value }}"
      with_dict:
        vm.dirty_ratio: 101  << error bad-value
    - sysctl: { name: "{{ item.key }}", value: 1 }  << note not-evaluated
      loop: "{{ tuning | dict2items }}"
    - sysctl: { name: net.ipv4.tcp_tw_recycle, value: 1, state: absent }
    - sysctl: { name: net.ipv4.tcp_tw_recycle, value: 1, ignoreerrors: true }  << note unknown-key
    - sysctl: { name: vm.swappiness, value: 1 }
      when: small
    - sysctl: { name: vm.swappiness, value: 2 }  << warning overridden
    - sysctl: { name: vm.swappiness, value: 3 }
    # sysknob-ignore bad-value
    - name: On purpose
      sysctl:
        name: vm.dirty_ratio
        value: 999
    - block:
        - copy:
            dest: /etc/sysctl.d/a.conf
            content: |
              {% if small %}
              vm.swappiness = 1
              {% else %}
              vm.swappiness = 2
              {% endif %}
              vm.dirty_ratio = 500  << error bad-value
        - shell: >
            true &&
            sysctl -w vm.swappiness=555  << error bad-value`,
  ],
  'a Compose file': [
    'compose.yaml',
    `
x-common: &common
  sysctls:
    - net.core.somaxconn=\${BACKLOG:-8192}  << note not-evaluated
    - vm.overcommit_memory=1  << error not-namespaced
services:
  a: { <<: *common, image: a }
  b: { <<: *common, image: b }
  c:
    image: c
    network_mode: host
    sysctls:
      net.ipv4.ip_default_ttl: 65  << error host-namespace
      kernel.shm_rmid_forced: 1
  d:
    image: d
    sysctls:
      net.ipv4.ip_default_ttl: 0  << error bad-value
      net.ipv4.neigh.default.gc_thresh3: 4096  << error not-namespaced`,
  ],
  'Kubernetes manifests': [
    'app.yaml',
    `
apiVersion: kyverno.io/v1
kind: ClusterPolicy
spec:
  securityContext: { sysctls: [{ name: "net.*", value: "?*" }] }
---
apiVersion: batch/v1
kind: CronJob
spec:
  jobTemplate:
    spec:
      template:
        spec:
          hostIPC: true
          securityContext:
            sysctls:
              - name: net.core.somaxconn  << warning unsafe-sysctl
                value: "8192"
              - { name: net/ipv4/tcp_syncookies, value: 1 }  << error non-string-value
              - { name: kernel.shm_rmid_forced, value: "1" }  << error host-namespace
              - { name: vm.swappiness, value: "1" }  << error not-namespaced
          initContainers:
            - command: [sysctl, -w, vm.max_map_count=262144]
            - command: [sysctl, -w, vm.max_map_count=$(COUNT)]  << note not-evaluated
            - command: [/bin/sh, -c]
              args:
                - |
                  ulimit -n 65536
                  sysctl -w vm.swapiness=1  << error unknown-key`,
  ],
  'files inside manifests': [
    'node.yaml',
    `
apiVersion: v1
kind: ConfigMap
data:
  99-tuning.conf: |
    vm.swapiness = 1  << error unknown-key
  tune: |
    #!/bin/sh
    sysctl -w vm.swappiness=300  << error bad-value
  rabbitmq.conf: |
    listeners.tcp.default = 5672
  app.properties: |
    net.timeout = 5
---
apiVersion: machineconfiguration.openshift.io/v1
kind: MachineConfig
spec:
  config:
    storage:
      files:
        - path: /etc/sysctl.d/a.conf
          contents:
            source: data:,vm.swappiness%3D300%0A  << error bad-value
        - path: /etc/sysctl.d/b.conf
          contents:
            source: data:text/plain;charset=utf-8;base64,${btoa('vm.dirty_ratio=101')}  << error bad-value
---
apiVersion: tuned.openshift.io/v1
kind: Tuned
spec:
  profile:
    - data: |  << note not-evaluated
        [sysctl]
        vm.swappiness=1`,
  ],
  'a manifest in JSON': [
    'pod.json',
    `
{ "apiVersion": "v1", "kind": "Pod", "spec": { "securityContext": { "sysctls": [
  { "name": "vm.swappiness", "value": "1" }  << error not-namespaced
] } } }`,
  ],
  'cloud-init': [
    'user-data',
    `
#cloud-config
write_files:
  - path: /etc/sysctl.d/a.conf
    content: |
      vm.swappiness = 500  << error bad-value
  - path: /etc/sysctl.d/b.conf
    encoding: b64
    content: ${btoa('vm.swappiness = 999\n')}  << error bad-value
  - path: /etc/motd
    content: vm.swappiness = 999
bootcmd:
  - [sysctl, -w, vm.swappiness=600]  << error bad-value
runcmd:
  - echo 700 > /proc/sys/vm/swappiness  << error bad-value`,
  ],
  Butane: [
    'node.bu',
    `
variant: fcos
storage:
  files:
    - path: /etc/sysctl.d/a.conf
      contents:
        inline: |
          vm.swapiness = 1  << error unknown-key
          vm.dirty_ratio = \${ratio}  << note not-evaluated
    - path: /etc/sysctl.d/b.conf  << note not-evaluated
      contents: { local: b.conf }`,
  ],
  'a Jinja template': [
    'tuning.conf.j2',
    `
{{ ansible_managed | comment }}
{# sysknob-ignore #}
vm.nothing = 1
vm.swapiness = {{ swappiness }}  << note not-evaluated, error unknown-key
vm.swappiness = {% if a %}1{% else %}2{% endif %}  << note not-evaluated
{% for key, value in more.items() %}
{{ key }} = {{ value }}  << note not-evaluated
{% endfor %}
{# vm.dirty_ratio = 500
#}
vm.dirty_ratio = 600  << error bad-value
{% if a -%}
vm.page-cluster = 1
{%- elif b %}
vm.page-cluster = 2  << warning overridden
vm.page-cluster = 3
{% endif %}`,
  ],
  'a template of a script': [
    'setup.sh.j2',
    `
sysctl -w vm.swappiness={{ swappiness }}  << note not-evaluated
sysctl -w vm.dirty_ratio=101  << error bad-value`,
  ],
  'a Helm template': [
    'pod.yaml',
    `
kind: Pod
sysctls: {{ toYaml .Values.sysctls }}  << note not-evaluated`,
  ],
  NixOS: [
    'host.nix',
    `
{ boot.kernel.sysctl."vm.swappiness" = 300; }  << note not-evaluated`,
  ],
  Salt: [
    'init.sls',
    `
vm.swappiness:
  sysctl.present:  << note not-evaluated
    - value: 300`,
  ],
  'YAML that is broken': [
    'a.yml',
    `
- sysctl:
    name: a: b  << error unreadable`,
  ],
};

describe.each(Object.entries(SAMPLES))('%s', (_, [file, text]) => {
  const { raw, expected } = marked(text);

  it('has its findings at the real lines, and none that --fix would act on', async () => {
    const findings = await findingsIn(file, raw);
    expect(brief(findings)).toEqual(expected);
    expect(findings.filter(({ fixable }) => fixable)).toEqual([]);
  });

  it('has the same when saved on Windows', async () => {
    const saved = Buffer.from(`\ufeff${raw.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(brief(await findingsIn(file, decodeBytes(saved)))).toEqual(expected);
  });
});

it('leaves alone what a script may bring about: a module, an interface', async () => {
  const raw = `modprobe br_netfilter; ip link add wg0 type wireguard
    sysctl -w net.bridge.bridge-nf-call-iptables=1 net.ipv4.conf.wg0.rp_filter=1`;
  expect(await check(new SnapshotBackend(host()), { files: [{ file: 'a.sh', raw }] })).toEqual([]);
});

it('names the flag that the kubelet needs', async () => {
  const [file, text] = SAMPLES['Kubernetes manifests']!;
  const [first] = await findingsIn(file, marked(text).raw);
  expect(first?.message).toContain('--allowed-unsafe-sysctls=net.core.somaxconn');
});

it('reads aliases that would expand to billions of nodes', async () => {
  const levels = Array.from(
    { length: 12 },
    (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`,
  );
  const raw = ['a0: &a0 { vm.swappiness: 300 }', ...levels].join('\n');
  expect(brief(await findingsIn('a.yml', raw))).toEqual(['1 error bad-value']);
});

it.each(['a.sh', 'Dockerfile', 'a.yml', 'a.conf.j2'])(
  'reads any %s, and reports only lines that it has',
  async (file) => {
    const pieces = [
      ...[
        'sysctl -w ',
        'vm.swappiness',
        '=1',
        'echo ',
        'printf %s ',
        '>/proc/sys/vm/a',
        ' | tee ',
        '/etc/sysctl.conf',
      ],
      ...[
        'RUN ',
        '- sysctl: ',
        '- shell: ',
        'name',
        '<<E\n',
        '\nE\n',
        '{{',
        '}}',
        '{% if a %}',
        '{% endif %}',
      ],
      ...'\n \\"\'$(){}[]:&*#'.split(''),
    ];
    const texts: string[] = [];
    holds(madeOf(pieces, 30), (text) => texts.push(text), 300);
    for (const raw of texts) {
      const { fragments, notices } = await readForeignFile({ file, raw });
      for (const { line } of [...fragments.flatMap((each) => each.directives), ...notices])
        expect(line ?? 1, raw).toBeLessThanOrEqual(raw.split('\n').length);
    }
  },
);
