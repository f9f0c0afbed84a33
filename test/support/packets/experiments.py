"""Each experiment tells what the kernel does on up0, by sending it packets.

`experiments.py` reads {"experiment": NAME, "writes": [[[KEY, VALUE]...]...]} from stdin. It makes
each list of writes in a new namespace, and prints a line of what the settings read and what it saw.
`experiments.py NAME SCRIPT` runs one experiment, and then a shell script in the same namespace.
"""
import json
import os
import socket
import struct
import sys
from glob import glob

from link import *

BROADCAST = b"\xff" * 6
ELSEWHERE, ELSEWHERE6 = "203.0.113.9", "2001:db8:9::9"


def reverse_path_filter():
    if is_delivered(IPV4, ipv4(ELSEWHERE, "192.0.2.1")):
        return 0
    return 2 if is_delivered(IPV4, ipv4("198.51.100.2", "192.0.2.1")) else 1


def takes_own_address():
    return is_delivered(IPV4, ipv4("198.51.100.1", "192.0.2.1"))


def takes_loopback_address():
    return is_delivered(IPV4, ipv4("192.0.2.2", "127.0.0.1"))


def takes_source_route():
    used_up = bytes([131, 7, 8]) + packed("192.0.2.2") + b"\0"
    return is_delivered(IPV4, ipv4("192.0.2.2", "192.0.2.1", options=used_up))


def drops_unicast_in_broadcast():
    return not is_delivered(IPV4, ipv4("192.0.2.2", "192.0.2.1"), to=BROADCAST)


def follows_redirect():
    ip("route add default via 192.0.2.2")
    # A redirect counts if it quotes a ping reply, for which no socket need exist.
    reply = ipv4("192.0.2.1", ELSEWHERE, ICMP, bytes(8))
    redirect = struct.pack("!BBH", 5, 1, 0) + packed("192.0.2.3") + reply
    send(IPV4, ipv4("192.0.2.2", "192.0.2.1", ICMP, redirect))
    return "via 192.0.2.3" in ip(f"route get {ELSEWHERE}")


def refuses_unknown_gateway():
    return not follows_redirect()


def sends_redirect():
    ip("route add default via 192.0.2.2")
    answers = send(IPV4, ipv4("192.0.2.4", ELSEWHERE))
    return any(packet[9] == ICMP and packet[20] == 5 for packet in answers)


def forwards(target="198.51.100.2"):
    return any(packet[9] == UDP for packet in send(IPV4, ipv4("192.0.2.2", target), watch="far1"))


def forwards_broadcast():
    return forwards("198.51.100.255")


def answers_arp(source, target):
    return any(packet[7] == 2 for packet in send(ARP, arp_request(source, target)))


def arp_ignore_level():
    if answers_arp("192.0.2.2", "198.51.100.1"):
        return 0
    return 1 if answers_arp(ELSEWHERE, "192.0.2.1") else 2


def filters_arp():
    return not answers_arp("198.51.100.2", "192.0.2.1")


def answers_arp_as_proxy():
    return answers_arp("192.0.2.2", "198.51.100.2")


def arp_accept_level():
    def learns(address):
        send(ARP, arp_request(address, address), to=BROADCAST)
        return address in ip("neighbour show dev up0")

    if learns(ELSEWHERE):
        return 1
    return 2 if learns("192.0.2.9") else 0


def igmp_version():
    with open("/proc/self/net/igmp") as file:
        return next(int(line.split()[-1][1:]) for line in file if "up0" in line)


def advertise():
    header = struct.pack("!BBHBBHII", 134, 0, 0, 64, 0, 1800, 0, 0)
    prefix = struct.pack("!BBBBIII", 3, 4, 64, 0xC0, 7200, 3600, 0) + packed("2001:db8:5::")
    send(IPV6, ipv6("fe80::2", "2001:db8::1", ICMPV6, header + prefix))


def learns_default_route():
    advertise()
    return "default via fe80::2" in ip("route show table all")


def forms_address():
    advertise()
    return "2001:db8:5:" in ip("address show up0")


def forms_temporary_address():
    advertise()
    return "temporary" in ip("address show up0")


def follows_ipv6_redirect():
    ip("route add 2001:db8:9::/64 via fe80::2 dev up0")
    ping = ipv6("2001:db8::1", ELSEWHERE6, ICMPV6, struct.pack("!BBHI", 128, 0, 0, 0))
    quoted = struct.pack("!BB6x", 4, 1 + len(ping) // 8) + ping
    redirect = struct.pack("!BBHI", 137, 0, 0, 0) + packed("fe80::3") + packed(ELSEWHERE6) + quoted
    send(IPV6, ipv6("fe80::2", "2001:db8::1", ICMPV6, redirect))
    return "via fe80::3" in ip(f"route get {ELSEWHERE6}")


def forwards_ipv6():
    sent = send(IPV6, ipv6("2001:db8::2", "2001:db8:1::2"), watch="far1")
    return any(packet[6] == UDP for packet in sent)


def drops_ipv6():
    # The address of the other interface, since turning IPv6 off removes those of up0.
    write("net.ipv6.conf.up1.disable_ipv6", 0)
    ip("address replace 2001:db8:1::1/64 dev up1 nodad")
    wait_for_links("2001:db8:1::1")
    return not is_delivered(IPV6, ipv6("2001:db8::2", "2001:db8:1::1"))


def drops_ipv6_unicast_in_multicast():
    return not is_delivered(IPV6, ipv6("2001:db8::2", "2001:db8::1"), to=b"\x33\x33\0\0\0\x01")


def takes_segment_routing():
    last_segment = struct.pack("!BBBB4x", UDP, 2, 4, 0) + packed("2001:db8::1")
    return is_delivered(IPV6, ipv6("2001:db8::2", "2001:db8::1", routing=last_segment))


def knows_mobile_header():
    header = struct.pack("!BBBB4x", UDP, 2, 2, 1) + packed(ELSEWHERE6)
    answers = send(IPV6, ipv6("2001:db8::2", "2001:db8::1", routing=header))
    return not any(packet[6] == ICMPV6 and packet[40] == 4 for packet in answers)


def answers_ndp_as_proxy():
    ip(f"neighbour add proxy {ELSEWHERE6} dev up0")
    solicitation = struct.pack("!BBHI", 135, 0, 0, 0) + packed(ELSEWHERE6)
    answers = send(IPV6, ipv6("2001:db8::2", "ff02::1:ff00:9", ICMPV6, solicitation))
    return any(packet[6] == ICMPV6 and packet[40] == 136 for packet in answers)


def keeps_address_when_down():
    return "2001:db8::1/64" in ip("link set up0 down", "address show up0")


def sends_over_tcp():
    with socket.create_server(("127.0.0.1", 0)) as server:
        with socket.create_connection(server.getsockname()) as client:
            client.setblocking(False)
            try:
                return client.send(b"x") == 1
            except BlockingIOError:
                return False


def settings_now():
    found = {}
    for name in ("all", "up0"):
        for path in glob(f"/proc/sys/net/ipv[46]/conf/{name}/*"):
            if not path.endswith("stable_secret"):
                with open(path) as file:
                    found[path[1:]] = file.read()
    return found


if len(sys.argv) > 1:
    new_host()
    globals()[sys.argv[1]]()
    os.execvp("bash", ["bash", "-c", sys.argv[2]])

trials = json.load(sys.stdin)
for writes in trials["writes"]:
    new_host()
    for key, value in writes:
        write(key, value)
    state = {"release": os.uname().release, "writes": writes, "files": settings_now()}
    print(json.dumps({**state, "seen": globals()[trials["experiment"]]()}))
