"""Loads that make a kernel hit a low limit. prove.ts starts this, once it knows that it is confined.

Each line of input names a load. The answer says whether the load suffered, by its own account and
not by the doctor's. What it holds stays open until the next line.
"""
import contextlib
import ctypes
import errno
import itertools
import json
import mmap
import os
import resource
import socket
import struct
import subprocess
import sys
import tempfile
import threading
import time

from link import HOST_MAC, IPV4, IPV6, PEER_MAC, ip, ipv4, packed, wait_for_links, with_checksum

libc = ctypes.CDLL(None, use_errno=True)
held = contextlib.ExitStack()
HOST, PEER, OTHER_PEER = "192.0.2.1", "192.0.2.2", "198.51.100.2"
HOST6, PEER6 = "2001:db8::1", "2001:db8::2"
# Halves of an earlier load stay queued, and must not be taken for those of a later one.
fragment_ids = itertools.count()


def is_refused(times, action, *codes):
    try:
        for n in range(times):
            action(n)
    except OSError as error:
        if error.errno not in codes:
            raise
        return True
    return False


def checked(result):
    if result < 0:
        raise OSError(ctypes.get_errno(), "refused")
    return result


def descriptor(fd):
    held.callback(os.close, checked(fd))
    return fd


def opened(kind=socket.SOCK_STREAM, family=socket.AF_INET):
    return held.enter_context(socket.socket(family, kind))


def bound(kind=socket.SOCK_STREAM, address="127.0.0.1"):
    sock = opened(kind, socket.AF_INET6 if ":" in address else socket.AF_INET)
    sock.bind((address, 0))
    return sock


def listener(backlog=1024, address="127.0.0.1"):
    sock = bound(address=address)
    sock.listen(backlog)
    return sock


def pair(server):
    client = opened()
    client.connect(server.getsockname())
    return client, held.enter_context(server.accept()[0])


def received(sock):
    sock.settimeout(0.2)
    count = 0
    with contextlib.suppress(TimeoutError):
        while sock.recv(65536):
            count += 1
    return count


def sockets_in(state, port):
    with open("/proc/net/tcp") as table:
        rows = [line.split() for line in table][1:]
    return sum(row[3] == state and f":{port:04X}" in row[1] + row[2] for row in rows)


def links():
    """Two links whose far ends are this program. Returns a function that sends from the first."""
    for n, address in enumerate([HOST, "198.51.100.1"]):
        ip(
            f"link add up{n} address {HOST_MAC.hex(':')} type veth peer name far{n}",
            f"address add {address}/24 dev up{n}",
            f"link set far{n} up",
            f"link set up{n} up",
        )
        held.callback(ip, f"link delete up{n}")
    ip(
        f"address add {HOST6}/64 dev up0 nodad",
        f"neighbour add {PEER} lladdr {PEER_MAC.hex(':')} dev up0",
    )
    wait_for_links(HOST6)
    far = opened(socket.SOCK_RAW, socket.AF_PACKET)
    far.bind(("far0", 0))
    return lambda packet, kind=IPV4: far.send(HOST_MAC + PEER_MAC + kind.to_bytes(2, "big") + packet)


def datagram(sock):
    return struct.pack("!4H", 4000, sock.getsockname()[1], 16, 0) + bytes(8)


def accept_queue(backlog=1024):
    address = listener(backlog).getsockname()
    for _ in range(40):
        client = opened()
        client.setblocking(False)
        client.connect_ex(address)
    time.sleep(0.1)
    return sockets_in("02", address[1]) > 0


def syn_queue():
    send = links()
    port = listener(address=HOST).getsockname()[1]
    for n in range(40):
        syn = struct.pack("!HHIIBBHHH", 5000 + n, port, 1, 0, 0x50, 2, 1024, 0, 0)
        pseudo_header = packed(PEER) + packed(HOST) + struct.pack("!HH", 6, len(syn))
        send(ipv4(PEER, HOST, 6, with_checksum(syn, 16, pseudo_header)))
    time.sleep(0.1)
    return sockets_in("03", port) < 40


def time_wait():
    server = listener()
    for _ in range(40):
        for end in pair(server):
            end.close()
    time.sleep(0.1)
    return sockets_in("06", server.getsockname()[1]) < 40


def ports():
    server = opened()
    server.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    server.bind(("127.0.0.1", 8080))
    server.listen(1024)
    return is_refused(60, lambda _: opened().connect(server.getsockname()), errno.EADDRNOTAVAIL)


def reverse_path():
    send = links()
    sock = bound(socket.SOCK_DGRAM, HOST)
    for _ in range(20):
        send(ipv4(OTHER_PEER, HOST, body=datagram(sock)))
    return received(sock) < 20


def halves(body):
    """Of 40 packets, every first half before any second half: its ID, is it the first, its bytes."""
    ids = list(itertools.islice(fragment_ids, 40))
    return [(n, True, body[:8]) for n in ids] + [(n, False, body[8:]) for n in ids]


def fragments():
    send = links()
    sock = bound(socket.SOCK_DGRAM, HOST)
    for n, is_first, half in halves(datagram(sock)):
        header = struct.pack("!BBHHHBBH", 0x45, 0, 28, n, 0x2000 if is_first else 1, 64, 17, 0)
        send(with_checksum(header + packed(PEER) + packed(HOST), 10) + half)
    return received(sock) < 40


def fragments6():
    send = links()
    sock = bound(socket.SOCK_DGRAM, HOST6)
    addresses = packed(PEER6) + packed(HOST6)
    body = with_checksum(datagram(sock), 6, addresses + struct.pack("!II", 16, 17))
    header = struct.pack("!IHBB", 6 << 28, 16, 44, 64) + addresses
    for n, is_first, half in halves(body):
        send(header + struct.pack("!BBHI", 17, 0, 1 if is_first else 8, n) + half, IPV6)
    return received(sock) < 40


def ipc(create, remove):
    return is_refused(20, lambda _: held.callback(remove, checked(create())), errno.ENOSPC)


def segments():
    return ipc(lambda: libc.shmget(0, 8192, 0o600), lambda id: libc.shmctl(id, 0, None))


def semaphores():
    return ipc(lambda: libc.semget(0, 5, 0o600), lambda id: libc.semctl(id, 0, 0))


def queues():
    return ipc(lambda: libc.msgget(0, 0o600), lambda id: libc.msgctl(id, 0, None))


def open_files(times):
    return is_refused(
        times, lambda _: descriptor(os.open("/dev/null", os.O_RDONLY)), errno.EMFILE, errno.ENFILE
    )


def nofile(soft):
    limits = resource.getrlimit(resource.RLIMIT_NOFILE)
    held.callback(resource.setrlimit, resource.RLIMIT_NOFILE, limits)
    resource.setrlimit(resource.RLIMIT_NOFILE, (soft, limits[1]))
    return open_files(70)


def file_handles():
    """Root is exempt from the limit."""
    os.seteuid(65534)
    try:
        return open_files(600)
    finally:
        os.seteuid(0)


def datagrams(sockets, each, size):
    receivers = [bound(socket.SOCK_DGRAM) for _ in range(sockets)]
    sender = opened(socket.SOCK_DGRAM)
    for sock in receivers:
        for _ in range(each):
            sender.sendto(bytes(size), sock.getsockname())
    return received(receivers[-1]) < each


def flows():
    sock = bound(socket.SOCK_DGRAM)
    send = lambda _: opened(socket.SOCK_DGRAM).sendto(b"x", sock.getsockname())
    # With a full table the kernel evicts flows that have had no reply, or else refuses.
    is_refused(60, send, errno.EPERM)
    with open("/proc/net/nf_conntrack") as table:
        return table.read().count(f" dport={sock.getsockname()[1]} ") < 60


def neighbours(prefix):
    links()
    sock = opened(socket.SOCK_DGRAM, socket.AF_INET6 if ":" in prefix else socket.AF_INET)
    sock.setblocking(False)
    for n in range(10, 70):
        with contextlib.suppress(OSError):
            sock.sendto(b"x", (f"{prefix}{n}", 9))
    return ip("neighbour show dev up0").count(prefix) < 60


def burst():
    """One write is cut into 50 packets, which are queued before any is processed."""
    ip("link set lo gso_max_segs 1")
    held.callback(ip, "link set lo gso_max_segs 65535")
    sock, sender = bound(socket.SOCK_DGRAM), opened(socket.SOCK_DGRAM)
    udp_segment = 103
    sender.setsockopt(socket.SOL_UDP, udp_segment, 100)
    sender.sendto(bytes(5000), sock.getsockname())
    return received(sock) < 50


def squeezes():
    """A squeeze loses nothing, so only the counter can tell."""

    def count():
        with open("/proc/net/softnet_stat") as table:
            return sum(int(line.split()[2], 16) for line in table)

    before = count()
    datagrams(3, 100, 1)
    return count() - before >= 100


def unsent():
    """Datagrams for a neighbour that never answers stay in their socket's buffer."""
    links()
    sock = opened(socket.SOCK_DGRAM)
    sock.setblocking(False)
    send = lambda _: sock.sendto(bytes(500), (OTHER_PEER, 9))
    return any([is_refused(1, send, errno.EAGAIN) for _ in range(40)])


def unread():
    server = listener()
    sent = 0
    for _ in range(60):
        client, _ = pair(server)
        client.setblocking(False)
        with contextlib.suppress(BlockingIOError):
            sent += client.send(bytes(50_000))
    return sent < 60 * 50_000


def keep_every_cpu_busy(seconds):
    cpus = os.sched_getaffinity(0)
    for cpu in cpus:
        os.sched_setaffinity(0, {cpu})
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            pass
    os.sched_setaffinity(0, cpus)


def orphans():
    server = listener()
    server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
    for _ in range(20):
        client, _ = pair(server)
        client.setblocking(False)
        client.send(bytes(20_000))
        client.close()
        # The kernel adds its orphans up ten times a second, by a timer that an idle CPU defers.
        keep_every_cpu_busy(0.02)
    return sockets_in("04", server.getsockname()[1]) < 20


def threads(count):
    threading.stack_size(65536)
    done = threading.Event()
    try:
        for _ in range(count):
            thread = threading.Thread(target=done.wait)
            thread.start()
            held.callback(thread.join)
    except RuntimeError:
        return True
    finally:
        held.callback(done.set)
    return False


def watches():
    directory = held.enter_context(tempfile.TemporaryDirectory(dir="/run"))
    fd = descriptor(libc.inotify_init())

    def watch(n):
        os.mkdir(f"{directory}/{n}")
        checked(libc.inotify_add_watch(fd, f"{directory}/{n}".encode(), 2))

    return is_refused(40, watch, errno.ENOSPC)


def instances():
    return is_refused(20, lambda _: descriptor(libc.inotify_init()), errno.EMFILE)


def mappings(count, size, spare):
    """Shared mappings never merge. A few are given back, so that Python and the doctor can go on."""
    maps = []
    suffered = is_refused(count, lambda _: maps.append(mmap.mmap(-1, size)), errno.ENOMEM)
    del maps[-spare:]
    held.callback(maps.clear)
    return suffered


def aio():
    io_setup, io_destroy = 206, 207

    def reserve(_):
        context = ctypes.c_ulong()
        checked(libc.syscall(io_setup, 128, ctypes.byref(context)))
        held.callback(libc.syscall, io_destroy, context)

    return is_refused(12, reserve, errno.EAGAIN)


def hungry(limit):
    script = f"""cd /sys/fs/cgroup; mkdir -p hungry; echo {limit} >hungry/memory.max
        echo $$ >hungry/cgroup.procs; exec dd if=/dev/zero of=/dev/null bs=16M count=1 status=none"""
    return subprocess.run(["sh", "-ec", script]).returncode != 0


def interrupts(*cpus):
    """Each read of a random-number device is answered with an interrupt."""
    with open("/proc/interrupts") as table:
        irqs = [line.split(":")[0].strip() for line in table if line.endswith("-input\n")]
    with open("/sys/class/misc/hw_random/rng_available") as file:
        devices = [name for name in file.read().split() if name.startswith("virtio")]
    for irq, cpu, device in zip(irqs, cpus, devices, strict=True):
        with open(f"/proc/irq/{irq}/smp_affinity_list", "w") as file:
            file.write(str(cpu))
        with open("/sys/class/misc/hw_random/rng_current", "w") as file:
            file.write(device)
        os.sched_setaffinity(0, {cpu})
        with open("/dev/hwrng", "rb", buffering=0) as random:
            for _ in range(20):
                random.read(16384)
    os.sched_setaffinity(0, {0, 1})
    return len(set(cpus)) == 1


ip("link set lo up")
for line in sys.stdin:
    name, *arguments = json.loads(line)
    try:
        answer = bool((globals()[name] if name else held.close)(*arguments))
    except Exception as error:
        answer = repr(error)
    print(json.dumps(answer), flush=True)
