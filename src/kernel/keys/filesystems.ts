import type { KeyRecords } from './record.js';

/** Disk quotas, and the keys of particular file systems. */
export const FILESYSTEMS: KeyRecords = {
  'cachefiles.error_injection': {
    meaning: 'Makes the CacheFiles cache fail on purpose, for testing',
    module: 'cachefiles',
    config: 'CONFIG_CACHEFILES_ERROR_INJECTION',
  },
  'fs.binfmt_misc.register': {
    meaning: 'Writing a rule makes an interpreter run a binary format, as for QEMU or Wine',
    action: true,
  },
  'fs.binfmt_misc.status': {
    meaning: 'Whether registered interpreters for foreign binaries apply; there once mounted',
    values: { 0: 'disable them', 1: 'enable them', '-1': 'delete them all' },
  },
  'fs.fuse.default_request_timeout': {
    meaning: 'Time to answer that a FUSE server gets if it names none, before it is cut off',
    unit: 'seconds',
    values: { 0: 'no default' },
    added: '6.15',
    staysUnder: [
      { key: 'fs.fuse.max_request_timeout', except: '0', otherwise: 'the maximum applies instead' },
    ],
  },
  'fs.fuse.max_pages_limit': {
    meaning: 'Largest request that a FUSE file system may negotiate',
    unit: 'pages',
    added: '6.13',
    ceiling: true,
  },
  'fs.fuse.max_request_timeout': {
    meaning: 'Longest time that any FUSE server gets to answer before it is cut off',
    unit: 'seconds',
    values: { 0: 'no limit' },
    added: '6.15',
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
  'fs.quota.warnings': {
    meaning: 'Whether a user who exceeds a disk quota is told so on their terminal',
    config: 'CONFIG_PRINT_QUOTA_WARNING',
    removed: '6.4',
  },
  'fs.quota.writes': { meaning: 'Number of disk quota entries written to disk', volatile: true },
  'fs.verity.require_signatures': {
    meaning: "Whether fs-verity files must be signed by a key in the kernel's keyring",
    config: 'CONFIG_FS_VERITY_BUILTIN_SIGNATURES',
    added: '5.4',
  },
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
  'fs.xfs.inherit_noatime': {
    meaning: 'Whether new XFS files take the no-atime flag from their directory',
  },
  'fs.xfs.inherit_nodefrag': {
    meaning: 'Whether new XFS files take the no-defrag flag from their directory',
  },
  'fs.xfs.inherit_nodump': {
    meaning: 'Whether new XFS files take the no-dump flag from their directory',
  },
  'fs.xfs.inherit_nosymlinks': {
    meaning: "Whether new XFS files take their directory's flag that forbids symlinks",
  },
  'fs.xfs.inherit_sync': {
    meaning: 'Whether new XFS files take the synchronous-write flag from their directory',
  },
  'fs.xfs.irix_sgid_inherit': {
    meaning: 'Whether a new XFS file lost its setgid bit if its creator was outside its group',
    removed: '6.18',
  },
  'fs.xfs.irix_symlink_mode': {
    meaning: 'Whether the umask applied to new XFS symlinks, as on IRIX',
    removed: '6.18',
  },
  'fs.xfs.panic_mask': {
    meaning: 'Kinds of XFS error that crash the kernel, for debugging',
    values: { 0: 'none' },
  },
  'fs.xfs.rotorstep': {
    meaning: 'Files that an inode32 XFS puts in one allocation group before it takes the next',
  },
  'fs.xfs.speculative_cow_prealloc_lifetime': {
    meaning: 'Time between scans that freed the space XFS set aside for copy-on-write',
    unit: 'seconds',
    added: '4.9',
    removed: '6.18',
    replacedBy: 'fs.xfs.speculative_prealloc_lifetime',
  },
  'fs.xfs.speculative_prealloc_lifetime': {
    meaning: 'Time between scans that free the space XFS set aside for growing files',
    unit: 'seconds',
  },
  'fs.xfs.stats_clear': { meaning: 'Writing 1 resets the statistics in /proc/fs/xfs/stat' },
  'fs.xfs.xfsbufd_centisecs': {
    meaning: 'Time between scans for dirty XFS metadata',
    unit: 'centiseconds',
    removed: '4.0',
  },
  'fs.xfs.xfssyncd_centisecs': {
    meaning: "Time between XFS's periodic flushes of metadata",
    unit: 'centiseconds',
  },
  'fscache.object_max_active': {
    meaning: 'Cache objects that FS-Cache worked on at once',
    removed: '5.17',
  },
  'fscache.operation_max_active': {
    meaning: 'Reads and writes that FS-Cache ran at once',
    removed: '5.17',
  },
};
