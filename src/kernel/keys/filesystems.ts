import type { KeyRecords } from './record.js';

/** Disk quotas, and the keys of particular file systems. */
export const FILESYSTEMS: KeyRecords = {
  'fs.binfmt_misc.register': {
    meaning: 'Writing a rule makes an interpreter run a binary format, as for QEMU or Wine',
    action: true,
  },
  'fs.binfmt_misc.status': {
    meaning: 'Whether registered interpreters for foreign binaries apply; there once mounted',
    values: { 0: 'disable them', 1: 'enable them', '-1': 'delete them all' },
  },
  'fs.fuse.max_pages_limit': {
    meaning: 'Largest request that a FUSE file system may negotiate',
    unit: 'pages',
    added: '6.13',
  },
  'fs.quota.allocated_dquots': {
    meaning: 'Number of disk quota entries in memory',
    volatile: true,
  },
  'fs.quota.cache_hits': {
    meaning: 'Number of disk quota lookups that were answered from memory',
    volatile: true,
  },
  'fs.quota.drops': {
    meaning: 'Number of times that a reference to a disk quota entry was given up',
    volatile: true,
  },
  'fs.quota.free_dquots': {
    meaning: 'Number of disk quota entries in memory that nothing uses',
    volatile: true,
  },
  'fs.quota.lookups': { meaning: 'Number of disk quota lookups', volatile: true },
  'fs.quota.reads': { meaning: 'Number of disk quota entries read from disk', volatile: true },
  'fs.quota.syncs': { meaning: 'Number of times that disk quotas were synced', volatile: true },
  'fs.quota.writes': { meaning: 'Number of disk quota entries written to disk', volatile: true },
  'fs.xfs.age_buffer_centisecs': {
    meaning: 'Age at which dirty XFS metadata was written out',
    unit: 'centiseconds',
    removed: '4.0',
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
  'fs.xfs.xfsbufd_centisecs': {
    meaning: 'Time between scans for dirty XFS metadata',
    unit: 'centiseconds',
    removed: '4.0',
  },
  'fs.xfs.xfssyncd_centisecs': {
    meaning: "Time between XFS's periodic flushes of metadata",
    unit: 'centiseconds',
  },
};
