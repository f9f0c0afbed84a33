import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { isSystemError } from '../../src/base/errors.js';
import type { Connection } from '../../src/procfs/net/conntrack.js';
import { show } from '../../src/show/show.js';
import { sysknobJson } from '../support/cli.js';
import { bootOnce, describeGuest, quote } from '../support/guest.js';

const DEVICES = [
  ...['-blockdev', 'null-co,node-name=disk,read-zeroes=on'],
  ...[
    'virtio-scsi-pci',
    'scsi-hd,drive=disk,scsi-id=3,vendor=ACME,product=Null disk',
    'qemu-xhci',
    'usb-tablet',
  ].flatMap((device) => ['-device', device]),
  // Room for 40 CPUs gives every mask two groups, without the time that it takes to start them.
  ...['-smp', '3,maxcpus=40'],
];

const SETUP = `set -e
modprobe -a virtio_scsi xhci-pci usbhid nfsd atm dummy iptable_filter
modprobe nf_conntrack enable_hooks=1
mount -t debugfs none /sys/kernel/debug
ip link set lo up
ip link add d0 type dummy
ip address add 10.1.0.1/24 dev d0
ip link set d0 multicast on up
echo "nfsd 10.1.0.5 2000000000 clients" >/proc/net/rpc/auth.unix.ip/channel
echo "clients /run 2000000000 $((0x2425)) 65534 65534 7" >/proc/net/rpc/nfsd.export/channel
until grep -qs Driver=usbhid /sys/kernel/debug/usb/devices && [ -e /sys/bus/scsi/devices/0:0:3:0 ]; do sleep 1; done
`;

/** Adds a multicast route, which lasts as long as its socket, and runs a command meanwhile. */
const ROUTE_MULTICAST = `
import socket, struct, subprocess, sys
MRT_INIT, MRT_ADD_VIF, MRT_ADD_MFC = 200, 202, 204
ip = socket.inet_aton
router = socket.socket(socket.AF_INET, socket.SOCK_RAW, socket.IPPROTO_IGMP)
router.setsockopt(0, MRT_INIT, 1)
for vif, address in enumerate(['10.1.0.1', '127.0.0.1']):
    router.setsockopt(0, MRT_ADD_VIF, struct.pack('HBBI4s4x', vif, 0, 1, 0, ip(address)))
router.setsockopt(0, MRT_ADD_MFC, struct.pack('4s4sH32s18x', ip('10.1.0.9'), ip('239.1.2.3'), 0, bytes([0, 3])))
subprocess.run(sys.argv[1:], check=True)
`;

const MASKS = [
  '1',
  '6',
  '0',
  '',
  '8',
  'c',
  'F',
  ' 3 ',
  ',3',
  '3,',
  '0x3',
  'g',
  '0,2',
  '0,0,2',
  '000000003',
  '80,00000001',
  '100,00000001',
  '1,1',
];
const LISTS = [
  '0',
  '1-2',
  '0,2',
  '3',
  '2-3',
  '39',
  '0,39',
  '40',
  '0-40',
  '2-1',
  '',
  '0-3:1/2',
  '0-3:3/2',
  'all',
  'N',
  '0-N',
  '0 1',
  '1,',
  '01',
  '0x1',
  '1-',
  'x',
];

/** The serial port's interrupt, and the timer's, which cannot be moved. */
const WRITES = [
  ...MASKS.flatMap(
    (text) =>
      [
        ['4/smp_affinity', text],
        ['default_smp_affinity', text],
      ] as const,
  ),
  ...LISTS.map((text) => ['4/smp_affinity_list', text] as const),
  ['0/smp_affinity', '1'] as const,
];
const WATCHED = ['4/smp_affinity', '4/smp_affinity_list', 'default_smp_affinity'];

const PROBE = `
import errno, json, os, sys
os.chdir('/proc/irq')
writes, watched = json.loads(sys.argv[1])
def attempt(path, text):
    try: os.write(os.open(path, os.O_WRONLY), (text + '\\n').encode())
    except OSError as error: return errno.errorcode[error.errno]
print(json.dumps([[*write, attempt(*write), *(open(path).read() for path in watched)] for write in writes]))
`;

const STEADY = [
  '',
  'bus/pci',
  'bus/usb',
  'scsi/scsi',
  'fs/nfsd/exports',
  'tty/drivers',
  'net/atm/devices',
  'net/tr_rif',
];

describeGuest('show and irq on a throwaway kernel', () => {
  const { step, guest } = bootOnce(
    {
      absent: 'sysknob show net/nf_conntrack',
      setup: SETUP,
      conntrack: `sysctl -qw net.netfilter.nf_conntrack_{acct=1,udp_timeout=999}
        echo hello >/dev/udp/127.0.0.1/9; echo hello >/dev/udp/::1/9`,
      capture: `python3 -c ${quote(ROUTE_MULTICAST)} sysknob snapshot --all /run/copy && cp -a /run/copy $OUT && chmod -R a+rX $OUT`,
      topics: STEADY.map((topic, n) => `sysknob show ${topic} --json >$OUT/${n}.json`).join('\n'),
      lspci: 'lspci -mm -nn',
      compressed: 'gzip -1 /usr/share/misc/pci.ids && sysknob show bus/pci --json',
      unnamed: 'mv $(command -v lspci) /run && sysknob show bus/pci --json',
      probe: `python3 -c ${quote(PROBE)} ${quote(JSON.stringify([WRITES, WATCHED]))}`,
      set: 'sysknob irq ttyS0 default --cpus 1,39 && cat /proc/irq/{4/,default_}smp_affinity',
      dryRun: 'sysknob irq 4 --mask 1 --dry-run && cat /proc/irq/4/smp_affinity_list',
      offline: 'sysknob irq 4 --cpus 33',
      tooHigh: 'sysknob irq 4 --mask 100,00000000',
      unprivileged: 'setpriv --reuid=65534 sysknob irq 4 --cpus 0',
      moveAll: `sysknob irq $(grep -Po '^ *\\K\\d+(?=:)' /proc/interrupts) --cpus 2 --json`,
    },
    { cpus: 3, qemuArgs: DEVICES },
  );
  const copy = () => join(guest().out, 'copy');
  const live = (topic: string) =>
    JSON.parse(readFileSync(join(guest().out, `${STEADY.indexOf(topic)}.json`), 'utf8'));
  const later = async (...args: string[]) =>
    (await sysknobJson([...args, '--snapshot', copy()])).json;

  it('sets the scene', () => {
    expect([step('setup'), step('capture')]).toMatchObject([{ status: 0 }, { status: 0 }]);
  });

  it('names a module that is not loaded', () => {
    expect(step('absent').stderr).toContain('the module nf_conntrack is not loaded');
  });

  it('names PCI devices as lspci does', () => {
    const lines = step('lspci').stdout.trim().split('\n');
    expect(live('bus/pci')).toHaveLength(lines.length);
    for (const [n, { slot, vendor, vendorId, device, deviceId }] of live('bus/pci').entries()) {
      expect(lines[n]).toMatch(new RegExp(`^${slot} `));
      expect(lines[n]).toContain(
        `"${vendor ?? 'Vendor'} [${vendorId}]" "${device ?? 'Device'} [${deviceId}]"`,
      );
    }
  });

  it('asks lspci where there is no plain pci.ids, and gives numbers without either', () => {
    expect(JSON.parse(step('compressed').stdout)).toEqual(live('bus/pci'));
    expect(JSON.parse(step('unnamed').stdout)[0]).toMatchObject({ vendorId: '8086', vendor: null });
  });

  it('shows the USB, SCSI and serial devices, the clock and the exports', async () => {
    expect(live('bus/usb')).toContainEqual(
      expect.objectContaining({ vendorId: '0627', product: 'QEMU USB Tablet' }),
    );
    expect(live('scsi/scsi')).toMatchObject([
      { id: 3, vendor: 'ACME', model: 'Null disk', type: 'Direct-Access', ansiRevision: 5 },
    ]);
    expect(live('fs/nfsd/exports')).toMatchObject([{ path: '/run', client: 'clients' }]);
    expect((await later('show', 'tty/driver/serial'))[0]).toMatchObject({
      uart: '16550A',
      ioPort: '0x3f8',
      irq: 4,
    });
    expect(await later('show', 'driver/rtc')).toMatchObject({
      rtc_date: expect.stringMatching(/^20\d\d-/),
      '24hr': true,
    });
  });

  it.each(['127.0.0.1', '::1'])('shows a tracked connection to %s', async (destinationAddress) => {
    const connections: Connection[] = await later('show', 'net/nf_conntrack');
    expect(
      connections.find(({ original }) => original.destinationAddress === destinationAddress),
    ).toMatchObject({
      protocol: 'udp',
      original: { destinationPort: 9, packets: '1' },
      flags: ['UNREPLIED'],
    });
  });

  it('shows multicast routing', async () => {
    expect(await later('show', 'net/ip_mr_vif')).toMatchObject([
      { interface: 'd0', localAddress: '10.1.0.1' },
      { vif: 1 },
    ]);
    expect(await later('show', 'net/ip_mr_cache')).toMatchObject([
      { group: '239.1.2.3', origin: '10.1.0.9', outputs: [{ vif: 1, ttl: 3 }] },
    ]);
  });

  it('understands every line that this kernel prints', async () => {
    const topics = live('').filter(({ available }: { available: boolean }) => available);
    expect(topics.length).toBeGreaterThan(35);
    for (const { topic } of topics) {
      expect(
        { problems: [], ...(await show(new SnapshotBackend(copy()), topic)) }.problems,
        topic,
      ).toEqual([]);
    }
  });

  it.each(STEADY)('answers "show %s" from a snapshot as it did live', async (topic) => {
    expect(await later('show', topic)).toEqual(live(topic));
  });

  it('has a model that answers each write as the kernel does', async () => {
    const model = new OverlayBackend(new SnapshotBackend(copy()));
    const answers = [];
    for (const [path, text] of WRITES) {
      const code = await model.write(`proc/irq/${path}`, `${text}\n`).then(
        () => null,
        (error) => isSystemError(error) && error.code,
      );
      answers.push([path, text, code, ...WATCHED.map((file) => model.read(`proc/irq/${file}`))]);
    }
    expect(answers).toEqual(JSON.parse(step('probe').stdout));
  });

  it('sets masks of two groups, but not in a dry run', () => {
    expect(step('set').stdout).toMatch(/\n80,00000002\n80,00000002\n$/);
    expect(step('dryRun').stdout).toMatch(/^irq 4: CPUs 0 .*\n1,39\n$/);
  });

  it.each([
    ['offline', 'no such CPU is online: choose from 0-2'],
    ['tooHigh', 'no such CPU: this machine has only 0-39'],
    ['unprivileged', 'run it as root'],
  ] as const)('names the cause of a refusal: %s', (name, cause) => {
    expect(step(name)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });

  it('knows on a snapshot which interrupts are managed', async () => {
    const { results } = JSON.parse(step('moveAll').stdout);
    const verdicts = (list: Record<string, string>[]) =>
      list.map(({ irq, cpus, error }) => [irq, cpus, error]);
    const predicted = await later(
      'irq',
      ...results.map(({ irq }: { irq: string }) => irq),
      '--cpus=2',
      '--dry-run',
    );
    expect(verdicts(predicted.results)).toEqual(verdicts(results));
    expect(
      verdicts(results).filter(([, , error]) => error?.includes('managed')).length,
    ).toBeGreaterThan(1);
  });
});
