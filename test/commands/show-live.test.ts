import { describe, expect, it } from 'vitest';
import { sysknobJson } from '../support/cli.js';
import { needsLinux } from '../support/needs.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

const NETWORK = `set -e
ip link set lo up
ip link add v0 type veth peer name v1
ip link set v0 addrgenmode none up
ip link set v1 addrgenmode none up
ip address add 10.1.0.1/24 dev v0
ip address add 2001:db8::1/64 dev v0 nodad
ip route add 10.2.0.0/20 via 10.1.0.2 metric 4000000000
ip route add 2001:db8:5::/48 via 2001:db8::2 metric 7
ip neighbour add 10.1.0.2 lladdr 02:00:00:00:00:02 dev v0
# A kernel worker brings the IPv6 address into use, and joins its groups, a moment later.
until ip -6 route show table local | grep -q '^local 2001:db8::1 '; do sleep 0.01; done
`;

/** Holds sockets of every kind while the commands in its arguments run. */
const HOLD_SOCKETS = `
import subprocess, sys
from socket import *
held = []
def bound(family, kind, address, protocol=0):
    held.append(socket(family, kind, protocol))
    held[-1].bind(address)
    return held[-1]
for family, host, peer in [(AF_INET, '10.1.0.1', '10.1.0.1'), (AF_INET6, '2001:db8::1', '2001:db8::1'),
                           (AF_INET6, '::ffff:127.0.0.1', '::ffff:127.0.0.1')]:
    server = bound(family, SOCK_STREAM, (host, 8080))
    server.listen()
    bound(family, SOCK_STREAM, (host, 9090)).connect((peer, 8080))
    held[-1].send(b'unread')
    held.append(server.accept()[0])
    bound(family, SOCK_DGRAM, (host, 53)).connect((peer, 54))
bound(AF_INET, SOCK_RAW, ('10.1.0.1', 0), 253)
bound(AF_INET6, SOCK_RAW, ('2001:db8::1', 0), 253)
bound(AF_UNIX, SOCK_SEQPACKET, '\\0a name').listen()
for command in sys.argv[1:]:
    subprocess.run(command + '; echo ---', shell=True, check=True)
`;

/** What each command prints, in one set of private namespaces. */
async function observe(setup: string, ...commands: string[]) {
  const script = `${setup}\npython3 -c "$HOLD_SOCKETS" ${commands.map((c) => `'${c}'`).join(' ')}`;
  const { stdout, stderr } = await inSandbox(NETWORK + script, { env: { HOLD_SOCKETS } });
  expect(stderr).toBe('');
  return stdout.split('---\n');
}

const show = (topic: string) => `sysknob show ${topic} --json`;
const words = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));

describe('show, against the usual tools', () => {
  needsSandbox('ip', 'ss', 'ipcs', 'python3');

  it.each(['tcp', 'tcp6', 'udp', 'udp6', 'raw', 'raw6'])(
    'agrees with ss on net/%s',
    async (table) => {
      const family = table.endsWith('6') ? 6 : 4;
      const [ours, theirs] = await observe(
        '',
        show(`net/${table} --processes`),
        `ss -Hanp -${family} --${table.slice(0, 3)}`,
      );
      const endpoint = (host: string, port: number) =>
        `${family === 6 ? `[${host}]` : host}:${port || '*'}`;
      const states = { ESTABLISHED: 'ESTAB', CLOSE: 'UNCONN', LISTEN: 'LISTEN' };
      const expected = words(theirs!).map(([state, unread, , local, remote, users]) =>
        [state, unread, local, remote!.replace(/^\*/, '[::]'), users].join(' '),
      );
      const found = JSON.parse(ours!).map(({ processes: [owner], ...socket }: Row) =>
        [
          states[socket.state as keyof typeof states],
          socket.rxQueue,
          endpoint(socket.localAddress, socket.localPort),
          endpoint(socket.remoteAddress, socket.remotePort),
          `users:(("${owner.name}",pid=${owner.pid},fd=${owner.fd}))`,
        ].join(' '),
      );
      expect(found.sort()).toEqual(expected.sort());
    },
  );

  it('agrees with ss on net/unix', async () => {
    const [ours, theirs] = await observe('', show('net/unix'), 'ss -Hxl');
    const [socket] = JSON.parse(ours!);
    expect(socket).toMatchObject({ path: '@a name', type: 'SEQPACKET', state: 'LISTEN' });
    expect(theirs).toMatch(new RegExp(`^u_seq +LISTEN .* @a name ${socket.inode} `));
  });

  it('agrees with ip on routes, neighbours, groups and traffic', async () => {
    const outputs = await observe(
      '',
      ...['route', 'ipv6_route', 'arp', 'igmp', 'dev_mcast', 'dev'].map((name) =>
        show(`net/${name}`),
      ),
      ...['route', '-6 route', '-4 neighbour', 'maddress show dev v0', '-s link show lo'].map(
        (call) => `ip -j ${call}`,
      ),
    );
    const [route, route6, arp, igmp, mcast, dev, ipRoute, ipRoute6, ipArp, ipGroups, ipLinks] =
      outputs.slice(0, -1).map((text): Row[] => JSON.parse(text));

    const ourRoute = (r: Row) => [
      `${r.destination}/${r.prefixLength}`,
      r.interface,
      r.metric,
      r.flags.includes('GATEWAY') && r.gateway,
    ];
    const theirRoute = (r: Row) => [r.dst, r.dev, r.metric ?? 0, r.gateway ?? false];
    expect(route!.map(ourRoute)).toEqual(ipRoute!.map(theirRoute));
    expect(ipRoute6).toHaveLength(2);
    expect(route6!.map(ourRoute)).toEqual(expect.arrayContaining(ipRoute6!.map(theirRoute)));
    expect(arp).toMatchObject([
      {
        address: ipArp![0]!.dst,
        hardwareAddress: ipArp![0]!.lladdr,
        flags: ['COMPLETE', 'PERMANENT'],
      },
    ]);

    const groups = [...mcast!, ...igmp!].filter((row) => row.interface === 'v0');
    const theirGroups = ipGroups![0]!.maddr.filter((row: Row) => row.family !== 'inet6');
    expect(groups.map((row) => row.group ?? row.address)).toEqual(
      theirGroups.map((row: Row) => row.link ?? row.address),
    );

    const { bytes, packets } = ipLinks![0]!.stats64.rx;
    expect(packets).toBeGreaterThan(0);
    expect(dev![0]).toMatchObject({
      interface: 'lo',
      rxBytes: `${bytes}`,
      rxPackets: `${packets}`,
    });
  });

  it.each([
    ['msg', '-q', '-Q', 'usedBytes'],
    ['sem', '-s', '-S 3', 'semaphores'],
    ['shm', '-m', '-M 12345', 'sizeBytes'],
  ])('agrees with ipcs on sysvipc/%s', async (name, list, make, figure) => {
    const setup = `for n in 1 2 3 4; do ipcmk ${make} -p 0640 >/dev/null; done`;
    const [ours, theirs] = await observe(setup, show(`sysvipc/${name}`), `ipcs ${list} | grep ^0x`);
    expect(
      JSON.parse(ours!).map((row: Row) =>
        [row.key, row.id, 'root', row.permissions, row[figure]].join(' '),
      ),
    ).toEqual(words(theirs!).map((row) => row.slice(0, 5).join(' ')));
  });
});

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Row = Record<string, any>;

describe('show, on this machine', () => {
  needsLinux();

  it('understands every line of every topic that it has', async () => {
    const { json } = await sysknobJson(['show', '--live']);
    const topics = json.filter((row: Row) => row.available).map((row: Row) => row.topic);
    expect(topics).toContain('meminfo');
    for (const topic of topics) {
      const { stderr } = await sysknobJson(['show', topic, '--live']);
      expect(stderr, topic).toMatch(/^$|permission denied/);
    }
  });

  it.each(['kmsg', 'kcore', 'self/pagemap', 'thread-self/mem', 'self/fd/0'])(
    'refuses %s',
    async (path) => {
      expect((await sysknobJson(['show', path, '--live'])).json.error).toContain('refused');
    },
  );
});
