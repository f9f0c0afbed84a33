import type { KnowledgeTable } from './entry.js';

/** Keys of device drivers and of file systems that are usually modules. */
export const DRIVERS: KnowledgeTable = {
  'dev.cdrom.autoclose': {
    meaning: 'Whether an open CD tray is pulled in when the drive is mounted',
  },
  'dev.cdrom.autoeject': {
    meaning: 'Whether the CD is ejected when its last user unmounts or closes it',
  },
  'dev.cdrom.check_media': {
    meaning: 'Whether opening the CD drive checks that the disc is of the kind wanted',
  },
  'dev.cdrom.debug': { meaning: 'Whether the CD-ROM driver logs debugging messages' },
  'dev.cdrom.info': { meaning: 'Table of the CD and DVD drives and what each can do' },
  'dev.cdrom.lock': { meaning: 'Whether the CD tray is locked while the disc is in use' },
  'dev.hpet.max-user-freq': {
    meaning: 'Highest HPET timer interrupt rate open to unprivileged programs, as for audio',
    unit: 'Hz',
    config: 'CONFIG_HPET',
  },
  'dev.i915.perf_stream_paranoid': {
    meaning: 'Whether reading system-wide Intel GPU performance counters takes privilege',
  },
  'dev.parport.default.spintime': {
    meaning: 'How long a new parallel port busy-waits for its peripheral to answer',
    unit: 'microseconds',
  },
  'dev.parport.default.timeslice': {
    meaning: 'How long a device may hold a shared parallel port',
    unit: 'jiffies',
  },
  'dev.raid.speed_limit_max': {
    meaning: 'Top speed of a software RAID (md) resync or rebuild, per disk',
    unit: 'KiB per second',
  },
  'dev.raid.speed_limit_min': {
    meaning: 'Speed that a software RAID (md) resync or rebuild keeps despite other I/O',
    unit: 'KiB per second',
  },
  'dev.scsi.logging_level': {
    meaning: 'Verbosity of SCSI logging, with three bits for each kind of event',
  },
  'fs.binfmt_misc.register': {
    meaning: 'Writing a rule makes an interpreter run a binary format, as for QEMU or Wine',
  },
  'fs.binfmt_misc.status': {
    meaning: 'Whether registered interpreters for foreign binaries apply; there once mounted',
    values: { 0: 'disable them', 1: 'enable them', '-1': 'delete them all' },
  },
  'fs.nfs.idmap_cache_timeout': {
    meaning: 'How long NFSv4 remembers which ID a user or group name maps to',
    unit: 'seconds',
  },
  'fs.nfs.nfs_callback_tcpport': {
    meaning: 'TCP port on which the NFSv4.0 client takes callbacks, to pin for a firewall',
    values: { 0: 'any' },
  },
  'fs.nfs.nfs_congestion_kb': {
    meaning: 'NFS writeback in flight at which the client holds further writes',
    unit: 'KiB',
  },
  'fs.nfs.nfs_mountpoint_timeout': {
    meaning: 'Idle time after which an automatic NFS submount is unmounted',
    unit: 'seconds',
  },
  'fs.nfs.nlm_grace_period': {
    meaning: 'Time that NFS clients get to reclaim their locks after a server restart',
    unit: 'seconds',
  },
  'fs.nfs.nlm_tcpport': {
    meaning: 'TCP port of the NFS lock manager (lockd), to pin for a firewall',
    values: { 0: 'any' },
  },
  'fs.nfs.nlm_udpport': {
    meaning: 'UDP port of the NFS lock manager (lockd), to pin for a firewall',
    values: { 0: 'any' },
  },
  'fs.xfs.error_level': { meaning: 'How much XFS logs about internal errors, from 0 to 11' },
  'fs.xfs.filestream_centisecs': {
    meaning: 'How long the XFS filestreams allocator ties a directory to an allocation group',
    unit: 'centiseconds',
  },
  'fs.xfs.speculative_prealloc_lifetime': {
    meaning: 'Time between scans that free the space XFS set aside for growing files',
    unit: 'seconds',
  },
  'fs.xfs.xfssyncd_centisecs': {
    meaning: "Time between XFS's periodic flushes of metadata",
    unit: 'centiseconds',
  },
  'sunrpc.max_resvport': {
    meaning: 'Highest privileged source port that NFS and other RPC clients use',
  },
  'sunrpc.min_resvport': {
    meaning: 'Lowest privileged source port that NFS and other RPC clients use',
  },
  'sunrpc.nfs_debug': { meaning: 'Mask of the debugging messages that the NFS client logs' },
  'sunrpc.nfsd_debug': { meaning: 'Mask of the debugging messages that the NFS server logs' },
  'sunrpc.rpc_debug': { meaning: 'Mask of the debugging messages that the RPC layer logs' },
  'sunrpc.tcp_max_slot_table_entries': {
    meaning: 'Limit on NFS (RPC) requests in flight on one TCP connection',
  },
  'sunrpc.tcp_slot_table_entries': {
    meaning: 'Slots for NFS (RPC) requests that a TCP connection starts with',
  },
  'sunrpc.udp_slot_table_entries': {
    meaning: 'Limit on NFS (RPC) requests in flight over one UDP transport',
  },
};
