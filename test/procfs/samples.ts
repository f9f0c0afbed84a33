/** A file for each topic, in the kernel's format. Most have a row of Linux 2.6 and one of today. */

const UDP = `   sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode ref pointer drops
  211: 3500007F:0035 00000000:0000 07 00000000:00000300 00:00000000 00000000   101        0 4101 2 000000005196c177 9
   68: 00000000:0044 00000000:0000 07 00000000:00000000 00:00000000 00000000     0        0 4102 2 c1f0a280
`;

const UDP6 = `  sl  local_address                         remote_address                        st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode ref pointer drops
   58: 00000000000000000000000000000000:003A 00000000000000000000000000000000:0000 07 00000000:00000000 00:00000000 00000000     0        0 4103 2 0000000000000000 0
`;

export const TCP_HEADING =
  '  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode\n';

export const SAMPLES = {
  'bus/pci': `0009\t80867010\t0\t1f0\t0\t0\t0\tc081\t0\t0\t8\t0\t0\t0\t10\t0\t0\t
1a1b\t1af41009\tb\t0\t38000000000000c\t0\t0\t0\t0\tc0002\t0\t4000\t0\t0\t0\t0\t20000\tvirtio-pci
`,
  'bus/usb': `
T:  Bus=01 Lev=00 Prnt=00 Port=00 Cnt=00 Dev#=  1 Spd=480  MxCh= 4
B:  Alloc=  0/800 us ( 0%), #Int=  0, #Iso=  0
D:  Ver= 2.00 Cls=09(hub  ) Sub=00 Prot=01 MxPS=64 #Cfgs=  1
P:  Vendor=1d6b ProdID=0002 Rev= 6.01
S:  Product=xHCI Host Controller
C:* #Ifs= 1 Cfg#= 1 Atr=e0 MxPwr=  0mA
I:* If#= 0 Alt= 0 #EPs= 1 Cls=09(hub  ) Sub=00 Prot=00 Driver=hub
E:  Ad=81(I) Atr=03(Int.) MxPS=   4 Ivl=256ms

T:  Bus=01 Lev=01 Prnt=01 Port=00 Cnt=01 Dev#=  2 Spd=1.5 MxCh= 0
D:  Ver= 1.10 Cls=00(>ifc ) Sub=00 Prot=00 MxPS= 8 #Cfgs=  1
P:  Vendor=0627 ProdID=0001 Rev= 0.00
S:  Manufacturer=QEMU
C:* #Ifs= 1 Cfg#= 1 Atr=a0 MxPwr=100mA
A:  FirstIf#= 0 IfCount= 1 Cls=03(HID  ) Sub=00 Prot=00
I:  If#= 0 Alt= 0 #EPs= 1 Cls=03(HID  ) Sub=00 Prot=00 Driver=(none)
E:  Ad=02(O) Atr=02(Bulk) MxPS=   8 Ivl=1ms
`,
  'driver/rtc': 'rtc_time\t: 06:04:37\n24hr\t\t: yes\nperiodic IRQ frequency\t: 1024\n',
  'fs/nfsd/exports': `# Version 1.1
# Path Client(Flags) # IPs
/srv/my\\040caf\\303\\251\t10.1.0.0/24(ro,root_squash,fsid=7)
/home\t*(rw) # 10.1.0.5
`,
  meminfo:
    'MemTotal:        2014256 kB\nActive(anon): 4 kB\nVmallocTotal:   13743895347199 kB\nHugePages_Total:       3\n',
  'net/arp': `IP address       HW type     Flags       HW address            Mask     Device
10.1.0.2         0x1         0x6         02:00:00:00:00:02     *        eth0
10.1.0.3         0xfffe      0x0                               *        tun0
`,
  'net/dev': `Inter-|   Receive                                                |  Transmit
 face |bytes    packets errs drop fifo frame compressed multicast|bytes    packets errs drop fifo colls carrier compressed
  eth0:18446744073709551615 2 3 4 5 6 7 8 9007199254740993 10 11 12 13 14 15 16
`,
  'net/dev_mcast': '2    eth0            1     0     01005e000001\n',
  'net/igmp': `Idx\tDevice    : Count Querier\tGroup    Users Timer\tReporter
2\tenp0s31f6.100:     2      V3
\t\t\t\tFB0000E0     2 1:00000064\t\t1
\t\t\t\t010000E0     1 0:00000000\t\t0
`,
  'net/ip_conntrack':
    'udp      17 28 src=10.1.0.1 dst=10.1.0.2 sport=1024 dport=53 packets=1 bytes=60 [UNREPLIED] src=10.1.0.2 dst=10.1.0.1 sport=53 dport=1024 packets=0 bytes=0 use=1\n',
  'net/ip_mr_cache': `Group    Origin   Iif     Pkts    Bytes    Wrong Oifs
030201EF 0900010A 0          4      400        0  1:3    2:1
040201EF 0900010A -1
`,
  'net/ip_mr_vif': `Interface      BytesIn  PktsIn  BytesOut PktsOut Flags Local    Remote
 0 eth0              1       2         3       4 00000 0100010A 00000000
 1 eth1              0       0         0       0 00008 00000003 00000000
`,
  'net/ip_tables_names': 'nat\nfilter\n',
  'net/ipv6_route':
    '20010db8000000000000000000000000 40 00000000000000000000000000000000 00 fe800000000000000000000000000001 ffffffff 00000001 00000000 80000003     eth0\n',
  'net/netstat': 'IpExt: InOctets OutOctets\nIpExt: 18446744073709551615 2\n',
  'net/nf_conntrack': `ipv4     2 tcp      6 431999 ESTABLISHED src=10.1.0.1 dst=192.0.2.1 sport=40000 dport=80 src=10.2.0.1 dst=10.1.0.1 sport=8080 dport=40000 [ASSURED] mark=0 zone=0 use=2
ipv6     10 icmpv6   58 29 src=2001:0db8:0000:0000:0000:0000:0000:0001 dst=ff02:0000:0000:0000:0000:0000:0000:0001 type=128 code=0 id=7 src=ff02:0000:0000:0000:0000:0000:0000:0001 dst=2001:0db8:0000:0000:0000:0000:0000:0001 type=129 code=0 id=7 mark=0 use=2
ipv4     2 udp      17 src=10.1.0.1 dst=10.1.0.2 sport=1 dport=2 src=10.1.0.2 dst=10.1.0.1 sport=2 dport=1 [OFFLOAD] use=3
ipv4     2 gre      47 29 timeout=30, stream_timeout=180 src=10.1.0.1 dst=10.1.0.2 srckey=0x0 dstkey=0x0 src=10.1.0.2 dst=10.1.0.1 srckey=0x0 dstkey=0x0 use=2
`,
  'net/psched': '000003e8 00000040 000f4240 3b9aca00\n',
  'net/raw': UDP,
  'net/raw6': UDP6,
  'net/route': `Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\t\tMTU\tWindow\tIRTT
eth0\t0000020A\t0200010A\t0003\t0\t0\t-1\t00F0FFFF\t0\t0\t0      
*\t0000030A\t00000000\t0201\t0\t0\t0\tFFFFFFFF\t0\t0\t0
`,
  'net/rt_cache': `Iface\tDestination\tGateway \tFlags\t\tRefCnt\tUse\tMetric\tSource\t\tMTU\tWindow\tIRTT\tTOS\tHHRef\tHHUptod\tSpecDst
lo\t0100010A\t0100010A\t84000000\t0\t5\t0\t0200010A\t1500\t0\t0\t10\t-1\t0\t0100010A
`,
  'net/snmp': `IcmpMsg: InType3
IcmpMsg: 1
IcmpMsg: OutType3
IcmpMsg: 2
Tcp: MaxConn InSegs
Tcp: -1 7
`,
  'net/snmp6': 'Ip6InOctets                     \t18446744073709551615\n',
  'net/sockstat': 'sockets: used 12\nTCP: inuse 3 orphan 0 tw 1 alloc 4 mem 2\n',
  'net/sockstat6': 'TCP6: inuse 1\n',
  'net/tcp': `${TCP_HEADING}   0: 0100007F:1F90 00000000:0000 0A 00000000:00000002 00:00000000 00000000  1000        0 4001 1 0000000000000000 100 0 0 10 0     
   1: 0100010A:9C40 010200C0:0050 06 00000000:00000000 03:FFFFFFFFFFFFFFF0 00000000     0        0 0 3 c1f0a280
`,
  'net/tcp6': `  sl  local_address                         remote_address                        st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode
   0: B80D0120000000000000000001000000:01BB 0000000000000000FFFF00000100010A:9C40 01 0000000A:00000000 01:00000014 00000002     0        0 4002 1 0000000000000000 20 4 0 10 -1
`,
  'net/udp': UDP,
  'net/udp6': UDP6,
  'net/unix': `Num       RefCount Protocol Flags    Type St Inode Path
0000000000000000: 00000002 00000000 00010000 0001 01  4201 /run/a b.sock
c1f0a280: 00000003 00000000 00000000 0005 03 4202 @abstract
0000000000000000: 00000002 00000000 00000000 0002 01 4203
`,
  'net/wireless': `Inter-| sta-|   Quality        |   Discarded packets               | Missed | WE
 face | tus | link level noise |  nwid  crypt   frag  retry   misc | beacon | 22
 wlan0: 0000   54.  -56.  -256        0      0      0      3     17        1
`,
  'scsi/scsi': `Attached devices:
Host: scsi2 Channel: 01 Id: 06 Lun: 00
  Vendor: QEMU     Model: QEMU CD-ROM: 2   Rev: 2.5+
  Type:   CD-ROM                           ANSI  SCSI revision: 05
Host: scsi3 Channel: 00 Id: 00 Lun: 16640
  Vendor:          Model: Old tape         Rev:     
  Type:   Sequential-Access                ANSI SCSI revision: 01 CCS
`,
  'sysvipc/msg': `       key      msqid perms      cbytes       qnum lspid lrpid   uid   gid  cuid  cgid      stime      rtime      ctime
-1474415913          0   644          12          1    70     0     1     2     3     4 1700000000          0 1700000001
`,
  'sysvipc/sem': `       key      semid perms      nsems   uid   gid  cuid  cgid      otime      ctime
      4660          5    60          3     0     0     0     0          0 1700000000
`,
  'sysvipc/shm': `       key      shmid perms                  size  cpid  lpid nattch   uid   gid  cuid  cgid      atime      dtime      ctime                   rss                  swap
         0          1  1600                  4096   178   179      2     0     0     0     0          0          0 1700000000                  4096                     0
         1          2   600       8192   178     0      0     0     0     0     0          0          0 1700000000
`,
  'tty/driver/serial': `serinfo:1.0 driver revision:
0: uart:16550A port:000003F8 irq:4 tx:-2 rx:7 fe:1 oe:2 RTS|CTS
1: uart:unknown port:000002F8 irq:3
2: uart:Palmchip BK-3103 mmio:0xFE215040 irq:30 tx:0 rx:0
`,
  'tty/drivers': `/dev/tty             /dev/tty        5       0 system:/dev/tty
unknown              /dev/vc/%d      4 1-63 console
`,
  'tty/ldiscs': 'n_tty       0\nn_null     27\n',
};

export const INTERRUPTS = `           CPU0       CPU1       CPU3
  0:         87          0          0   IO-APIC   2-edge      timer
 11:          1          2          3   IO-APIC-fasteoi   ehci_hcd:usb1, Intel 82801AA
 12:          0          0          0          XT-PIC  PS/2 Mouse
 24:          5          0 4294967295  IR-PCI-MSIX-0000:00:04.0    1-edge      eth0-rx-0
 25:          0          0          0  SiFive PLIC  10 Level     ttyS0
 26:          0          0          0  xen-percpu    -virq      timer0
NMI:          1          1          1   Non-maskable interrupts
ERR:          4
`;
