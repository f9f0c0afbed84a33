"""A host in a network namespace of its own, and the far ends of its two links.

up0 (192.0.2.1, 2001:db8::1) and up1 (198.51.100.1, 2001:db8:1::1) belong to the host. Their veth
peers have no address: frames are written to them and read from them as other machines would.
"""
import ctypes
import os
import re
import socket
import struct
import subprocess
import time

HOST_MAC = bytes.fromhex("020000000001")
PEER_MAC = bytes.fromhex("020000000002")
IPV4, ARP, IPV6 = 0x0800, 0x0806, 0x86DD
ICMP, UDP, ROUTING_HEADER, ICMPV6 = 1, 17, 43, 58
PORT = 4000
CLONE_NEWNET = 0x40000000


def ip(*commands):
    text = "\n".join(commands)
    return subprocess.run(
        ["ip", "-batch", "-"], input=text, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def path_of(key):
    assert key.startswith("net."), key
    return "/proc/sys/" + key.replace(".", "/")


def write(key, value):
    with open(path_of(key), "w") as file:
        file.write(str(value))


def new_host():
    if ctypes.CDLL(None, use_errno=True).unshare(CLONE_NEWNET) != 0:
        raise OSError(ctypes.get_errno(), "unshare")
    # One CPU has one queue of received packets, which settle() relies on.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    # A new namespace takes these from the machine, whose settings must not matter.
    zeroes = "rp_filter arp_ignore arp_filter forwarding drop_gratuitous_arp".split()
    for name in ("all", "default"):
        for key in zeroes:
            write(f"net.ipv4.conf.{name}.{key}", 0)
        write(f"net.ipv6.conf.{name}.accept_dad", 0)
    write("net.ipv6.conf.default.router_solicitations", 0)
    ip(
        f"link add up0 address {HOST_MAC.hex(':')} type veth peer name far0",
        "link add up1 type veth peer name far1",
        *(f"link set far{n} addrgenmode none arp off up" for n in (0, 1)),
        *(f"link set {name} up" for name in ("lo", "up0", "up1")),
        "address add 192.0.2.1/24 dev up0",
        "address add 198.51.100.1/24 dev up1",
        "address add 2001:db8::1/64 dev up0 nodad",
        "address add 2001:db8:1::1/64 dev up1 nodad",
        *(
            f"neighbour add {address} lladdr {PEER_MAC.hex(':')} dev {name}"
            for name, addresses in {
                "up0": ("192.0.2.2", "192.0.2.3", "192.0.2.4", "2001:db8::2", "fe80::2", "fe80::3"),
                "up1": ("198.51.100.2", "2001:db8:1::2"),
            }.items()
            for address in addresses
        ),
    )
    wait_for_links("2001:db8::1", "2001:db8:1::1", "fe80::.* dev up0", "fe80::.* dev up1")


def wait_for_links(*addresses):
    """Kernel workers bring the four ends, and these IPv6 addresses, into use after `ip` returns.

    Until then packets are dropped, and on a busy machine that takes a while.
    """
    deadline = time.monotonic() + 60
    while True:
        state = ip("link show", "route show table all")
        if state.count("state UP") == 4 and all(re.search(f"local {a} ", state) for a in addresses):
            return
        if time.monotonic() > deadline:
            raise TimeoutError(f"the links did not come up:\n{state}")
        time.sleep(0.005)


def settle():
    """Returns when every packet under way, and the answer to it, has been dealt with."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as fence:
        fence.bind(("127.0.0.1", 0))
        for _ in range(3):
            fence.sendto(b"", fence.getsockname())
            fence.recv(1)


def waiting(sock):
    sock.setblocking(False)
    try:
        while True:
            yield sock.recv(2048)
    except BlockingIOError:
        return


def send(protocol, packet, to=HOST_MAC, watch="far0"):
    """Sends a packet to up0. Returns those of its protocol that the host then sends to `watch`."""
    with socket.socket(socket.AF_PACKET, socket.SOCK_DGRAM, 0) as tap:
        tap.bind((watch, protocol))
        with socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0) as wire:
            wire.sendto(to + PEER_MAC + struct.pack("!H", protocol) + packet, ("far0", 0))
        settle()
        return list(waiting(tap))


def is_delivered(protocol, packet, **options):
    """Whether a UDP packet reaches a program on the host."""
    family = socket.AF_INET if protocol == IPV4 else socket.AF_INET6
    with socket.socket(family, socket.SOCK_DGRAM) as listener:
        listener.bind(("", PORT))
        send(protocol, packet, **options)
        return len(list(waiting(listener))) > 0


def packed(address):
    return socket.inet_pton(socket.AF_INET6 if ":" in address else socket.AF_INET, address)


def with_checksum(data, offset, pseudo_header=b""):
    covered = pseudo_header + data
    total = sum(struct.unpack(f"!{len(covered) // 2}H", covered))
    return data[:offset] + struct.pack("!H", 0xFFFF - total % 0xFFFF) + data[offset + 2 :]


DATAGRAM = struct.pack("!4H", PORT, PORT, 8, 0)


def ipv4(source, target, protocol=UDP, body=DATAGRAM, options=b""):
    size = 20 + len(options)
    header = struct.pack("!BBHIBBH", 0x40 + size // 4, 0, size + len(body), 0, 64, protocol, 0)
    if protocol == ICMP:
        body = with_checksum(body, 2)
    return with_checksum(header + packed(source) + packed(target) + options, 10) + body


def ipv6(source, target, protocol=UDP, body=DATAGRAM, routing=b""):
    addresses = packed(source) + packed(target)
    pseudo_header = addresses + struct.pack("!II", len(body), protocol)
    body = routing + with_checksum(body, 6 if protocol == UDP else 2, pseudo_header)
    first = ROUTING_HEADER if routing else protocol
    return struct.pack("!IHBB", 6 << 28, len(body), first, 255) + addresses + body


def arp_request(source, target):
    header = struct.pack("!HHBBH", 1, IPV4, 6, 4, 1)
    return header + PEER_MAC + packed(source) + bytes(6) + packed(target)
