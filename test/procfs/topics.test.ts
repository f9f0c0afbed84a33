import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { parseInterrupts } from '../../src/procfs/interrupts.js';
import { formatIpv6 } from '../../src/procfs/net/address.js';
import { parseTcp } from '../../src/procfs/net/sockets.js';
import { parseDev } from '../../src/procfs/net/dev.js';
import { TOPICS } from '../../src/show/topics.js';
import { INTERRUPTS, SAMPLES, TCP_HEADING } from './samples.js';

type Name = keyof typeof SAMPLES;
const NAMES = Object.keys(SAMPLES) as Name[];

const backend = new OverlayBackend();
backend.place('usr/share/misc/pci.ids', '8086  Intel\n\t7010  IDE\n\t\t1af4 1009  Subsystem\n');

async function decode(name: Name, text: string) {
  const { format } = TOPICS.find((topic) => topic.name === name)!;
  const { value, problems } = await format!.decode(text, {
    backend,
    order: 'little',
    processes: false,
  });
  const cells = value.rows.map((row) => value.columns.map((column) => column.value(row)));
  return { document: value.document, cells, problems };
}

const UDP = [
  { localAddress: '127.0.0.53', localPort: 53, state: 'CLOSE', rxQueue: 768, uid: 101, drops: 9 },
  { localPort: 68, inode: 4102, drops: null },
];
const UDP6 = [{ localAddress: '::', localPort: 58, drops: 0 }];

const EXPECTED: Record<Name, object> = {
  'bus/pci': [
    { slot: '00:01.1', vendor: 'Intel', device: 'IDE', irq: null, driver: null },
    {
      slot: '1a:03.3',
      vendorId: '1af4',
      deviceId: '1009',
      vendor: null,
      irq: 11,
      driver: 'virtio-pci',
      regions: [
        { index: 1, kind: 'memory', address: '0x380000000000000', sizeBytes: '16384' },
        { index: 6, kind: 'rom', address: '0xc0000' },
      ],
    },
  ],
  'bus/usb': [
    { device: 1, parent: null, speedMbps: 480, class: 'hub', product: 'xHCI Host Controller' },
    {
      parent: 1,
      speedMbps: 1.5,
      vendorId: '0627',
      productId: '0001',
      product: null,
      configurations: [
        {
          maxPowerMilliamps: 100,
          interfaces: [
            { class: 'hid', driver: null, endpoints: [{ direction: 'out', type: 'bulk' }] },
          ],
        },
      ],
    },
  ],
  'driver/rtc': { rtc_time: '06:04:37', '24hr': true, 'periodic IRQ frequency': 1024 },
  'fs/nfsd/exports': [
    { path: '/srv/my café', client: '10.1.0.0/24', options: ['ro', 'root_squash', 'fsid=7'] },
    { path: '/home', client: '*', options: ['rw'] },
  ],
  meminfo: {
    MemTotal: 2062598144,
    'Active(anon)': 4096,
    VmallocTotal: '14073748835531776',
    HugePages_Total: 3,
  },
  'net/arp': [
    { address: '10.1.0.2', hardwareType: 'ether', flags: ['COMPLETE', 'PERMANENT'] },
    { hardwareAddress: null, flags: [], interface: 'tun0' },
  ],
  'net/dev': [
    {
      interface: 'eth0',
      rxBytes: '18446744073709551615',
      txBytes: '9007199254740993',
      txCompressed: '16',
    },
  ],
  'net/dev_mcast': [{ interface: 'eth0', address: '01:00:5e:00:00:01' }],
  'net/igmp': [
    { interface: 'enp0s31f6.100', group: '224.0.0.251', users: 2, timerTicks: 100, reporter: true },
    { index: 2, group: '224.0.0.1', timerTicks: null, querier: 'V3' },
  ],
  'net/ip_conntrack': [
    {
      family: 'ipv4',
      state: null,
      original: { bytes: '60' },
      reply: { bytes: '0' },
      flags: ['UNREPLIED'],
    },
  ],
  'net/ip_mr_cache': [
    {
      group: '239.1.2.3',
      origin: '10.1.0.9',
      bytes: '400',
      outputs: [
        { vif: 1, ttl: 3 },
        { vif: 2, ttl: 1 },
      ],
    },
    { inputVif: null, packets: null },
  ],
  'net/ip_mr_vif': [{ localAddress: '10.1.0.1', txPackets: '4' }, { localAddress: null }],
  'net/ip_tables_names': [{ name: 'nat' }, { name: 'filter' }],
  'net/ipv6_route': [
    {
      destination: '2001:db8::',
      prefixLength: 64,
      gateway: 'fe80::1',
      metric: 4294967295,
      flags: ['UP', 'GATEWAY', 'LOCAL'],
    },
  ],
  'net/netstat': { IpExt: { InOctets: '18446744073709551615', OutOctets: '2' } },
  'net/nf_conntrack': [
    {
      state: 'ESTABLISHED',
      original: { destinationPort: 80 },
      reply: { sourceAddress: '10.2.0.1' },
      flags: ['ASSURED'],
    },
    {
      family: 'ipv6',
      protocol: 'icmpv6',
      original: { sourceAddress: '2001:db8::1', sourcePort: null },
      details: { type: '128' },
    },
    { timeoutSeconds: null, flags: ['OFFLOAD'] },
    { timeoutSeconds: 29, details: { timeout: '30', srckey: '0x0' } },
  ],
  'net/psched': { tickNumerator: 1000, tickDenominator: 64, timerHz: 1e9 },
  'net/raw': UDP,
  'net/raw6': UDP6,
  'net/route': [
    {
      destination: '10.2.0.0',
      prefixLength: 20,
      mask: '255.255.240.0',
      gateway: '10.1.0.2',
      metric: 4294967295,
    },
    { interface: null, prefixLength: 32, flags: ['UP', 'REJECT'] },
  ],
  'net/rt_cache': [{ source: '10.1.0.2', flags: ['DIRECTSRC', 'LOCAL'], use: 5, tos: 16 }],
  'net/snmp': { IcmpMsg: { InType3: '1', OutType3: '2' }, Tcp: { MaxConn: '-1', InSegs: '7' } },
  'net/snmp6': { Ip6InOctets: '18446744073709551615' },
  'net/sockstat': { sockets: { used: 12 }, TCP: { tw: 1, mem: 2 } },
  'net/sockstat6': { TCP6: { inuse: 1 } },
  'net/tcp': [
    {
      localAddress: '127.0.0.1',
      localPort: 8080,
      state: 'LISTEN',
      rxQueue: 2,
      uid: 1000,
      inode: 4001,
    },
    {
      remoteAddress: '192.0.2.1',
      remotePort: 80,
      state: 'TIME_WAIT',
      timer: 'time-wait',
      drops: null,
    },
  ],
  'net/tcp6': [
    { localAddress: '2001:db8::1', remoteAddress: '::ffff:10.1.0.1', txQueue: 10, retransmits: 2 },
  ],
  'net/udp': UDP,
  'net/udp6': UDP6,
  'net/unix': [
    { path: '/run/a b.sock', type: 'STREAM', state: 'LISTEN', inode: 4201 },
    { path: '@abstract', type: 'SEQPACKET', state: 'CONNECTED' },
    { path: null, type: 'DGRAM', state: 'UNCONNECTED' },
  ],
  'net/wireless': [
    { linkQuality: 54, signalLevel: -56, noiseLevel: null, discardedMisc: 17, missedBeacons: 1 },
  ],
  'scsi/scsi': [
    {
      host: 2,
      channel: 1,
      id: 6,
      lun: '0',
      model: 'QEMU CD-ROM: 2',
      revision: '2.5+',
      ansiRevision: 5,
    },
    { lun: '16640', vendor: '', type: 'Sequential-Access' },
  ],
  'sysvipc/msg': [
    {
      key: '0xa81e32d7',
      usedBytes: 12,
      creatorGid: 4,
      sentAt: '2023-11-14T22:13:20Z',
      receivedAt: null,
    },
  ],
  'sysvipc/sem': [{ key: '0x00001234', id: 5, permissions: '060', semaphores: 3 }],
  'sysvipc/shm': [
    { permissions: '600', flags: ['DESTROYED'], attached: 2, rssBytes: 4096 },
    { sizeBytes: '8192', lastPid: null, rssBytes: null },
  ],
  'tty/driver/serial': [
    {
      ioPort: '0x3f8',
      txBytes: 4294967294,
      framingErrors: 1,
      overruns: 2,
      signals: ['RTS', 'CTS'],
    },
    { uart: null, txBytes: null },
    { uart: 'Palmchip BK-3103', memoryAddress: '0xfe215040', ioPort: null },
  ],
  'tty/drivers': [
    { name: '/dev/tty', major: 5, lastMinor: 0, type: 'system:/dev/tty' },
    { device: '/dev/vc/%d', firstMinor: 1, lastMinor: 63 },
  ],
  'tty/ldiscs': [
    { name: 'n_tty', number: 0 },
    { name: 'n_null', number: 27 },
  ],
};

/** A sample with a few pieces cut out or put in. */
function damaged(sample: string) {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom(
      '\n',
      '\r',
      ' ',
      ':',
      '-',
      '__proto__',
      '9'.repeat(400),
      ' '.repeat(20_000),
      'a '.repeat(20_000),
    ),
  );
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(12), piece);
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        sample,
      ),
    );
}

function expectSound(
  text: string,
  document: unknown,
  problems: readonly { line: number; message: string }[],
) {
  JSON.stringify(document, (_, value) => {
    if (value === undefined || (typeof value === 'number' && !Number.isFinite(value))) {
      throw new Error(`${value} in the result`);
    }
    return value;
  });
  for (const { line, message } of problems) {
    expect(text.split(text.includes('\n') ? '\n' : '\r')[line - 1]).toBeTruthy();
    expect(message.length).toBeLessThan(300);
  }
}

const FUZZ = { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

it('has a sample of every topic with a format', () => {
  expect(NAMES).toEqual(TOPICS.filter(({ format }) => format).map(({ name }) => name));
});

describe.each(NAMES)('%s', (name) => {
  const sample = SAMPLES[name];

  it('is decoded', async () => {
    expect(await decode(name, sample)).toMatchObject({ document: EXPECTED[name], problems: [] });
  });

  it('reads the same after an editor on Windows', async () => {
    const edited = `\ufeff${sample.trimEnd().replaceAll('\n', '\r\n')}`;
    expect(await decode(name, edited)).toEqual(await decode(name, sample));
  });

  it('reads the same with bare carriage returns', async () => {
    expect(await decode(name, sample.replaceAll('\n', '\r'))).toEqual(await decode(name, sample));
  });

  it('reports a stray line by its number, and keeps the rest', async () => {
    const lines = sample.split('\n');
    for (const at of lines.keys()) {
      const { document, problems } = await decode(
        name,
        lines.toSpliced(at, 0, '?! stray').join('\n'),
      );
      expect(problems.map(({ line }) => line)).toEqual([at + 1]);
      expect(document).toMatchObject(EXPECTED[name]);
    }
  });

  it('survives any damage', () =>
    fc.assert(
      fc.asyncProperty(damaged(sample), async (text) => {
        const { document, problems } = await decode(name, text);
        expectSound(text, document, problems);
      }),
      FUZZ,
    ));
});

describe('a malformed line', () => {
  it('says what was expected', () => {
    expect(parseTcp(SAMPLES['net/tcp'].replace('0100010A', '01000Z0A')).problems).toEqual([
      { line: 3, message: 'expected a hexadecimal number, found "01000Z0A:9C40"' },
    ]);
  });

  it('ends the reading only when there are a thousand', () => {
    const { problems } = parseTcp(TCP_HEADING + 'x\n'.repeat(5000));
    expect(problems.at(-1)).toEqual({ line: 1002, message: 'gave up after 1000 malformed lines' });
  });

  it.each([
    ['net/igmp', '3\tbroken\n\t\t\t\t020000E0     1 0:00000000\t\t0\n'],
    ['bus/usb', 'T:  broken\nS:  Product=Other\n'],
    ['net/snmp', 'Udp: InDatagrams\nIp: 1\n'],
  ] as const)('of %s does not lend what follows to the entry before', async (name, more) => {
    const { document, problems } = await decode(name, SAMPLES[name] + more);
    expect(document).toEqual((await decode(name, SAMPLES[name])).document);
    expect(problems).toHaveLength(2);
  });
});

it('spells IPv6 addresses as the URL standard does', () => {
  const group = fc.oneof(fc.constant(0), fc.nat(0xfffe));
  fc.assert(
    fc.property(fc.array(group, { minLength: 8, maxLength: 8 }), (groups) => {
      const full = groups.map((value) => value.toString(16)).join(':');
      expect(`[${formatIpv6(groups)}]`).toBe(new URL(`http://[${full}]`).host);
    }),
    FUZZ,
  );
});

describe('interrupts', () => {
  it('are decoded in the spellings of old and new kernels and of several architectures', () => {
    expect(parseInterrupts(INTERRUPTS)).toMatchObject({
      problems: [],
      value: [
        { irq: '0', chip: 'IO-APIC', trigger: 'edge', devices: ['timer'] },
        { chip: 'IO-APIC', trigger: 'fasteoi', devices: ['ehci_hcd:usb1', 'Intel 82801AA'] },
        { chip: 'XT-PIC', trigger: null, devices: ['PS/2 Mouse'] },
        { devices: ['eth0-rx-0'], total: 4294967300, counts: { 0: 5, 1: 0, 3: 4294967295 } },
        { chip: 'SiFive PLIC', trigger: 'level', devices: ['ttyS0'] },
        { chip: 'xen-percpu', trigger: 'virq', devices: ['timer0'] },
        { irq: 'NMI', devices: ['Non-maskable interrupts'], total: 3 },
        { irq: 'ERR', total: 4, counts: null },
      ],
    });
  });

  it('survive any damage', () => {
    fc.assert(
      fc.property(damaged(INTERRUPTS), (text) => {
        const { value, problems } = parseInterrupts(text);
        expectSound(text, value, problems);
      }),
      FUZZ,
    );
  });
});

it('gives no counters for an interface of Linux 2.6 that keeps none', () => {
  expect(parseDev('  tap0: No statistics available.\n')).toMatchObject({
    value: [{ interface: 'tap0', rxBytes: null, txCompressed: null }],
    problems: [],
  });
});
