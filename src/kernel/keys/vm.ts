import { INT, NOT_NEGATIVE, NOT_ZERO, ULONG } from '../model/ranges.js';
import type { Harm, Need } from './behaviour.js';
import type { KeyRecords } from './record.js';

const STRICT = { key: 'vm.overcommit_memory', is: '2' };

const NEEDS_STRICT: Need = {
  oneOf: [{ ...STRICT, set: '2' }],
  because: 'the kernel reads it only in overcommit mode 2',
};

const OVER_COMMIT_LIMIT: Harm = {
  situation: 'commit-limit',
  gravity: 'fatal',
  given: [STRICT],
  result: 'no program can start or allocate memory',
};

const NEEDS_ZONE_RECLAIM: Need = {
  oneOf: [{ key: 'vm.zone_reclaim_mode', is: '1..', set: '1' }],
  because: 'it only governs zone reclaim',
};

const NEEDS_ASLR: Need = {
  oneOf: [{ key: 'kernel.randomize_va_space', is: NOT_ZERO, set: '2' }],
  because: 'addresses are not randomized at all',
};

const HUGE_POOL_HARMS: readonly Harm[] = [
  {
    gravity: 'fatal',
    unit: 'huge-pages',
    above: { of: 'memory', times: 0.99 },
    result:
      'the pool takes all the memory that it can, and ordinary programs are killed for lack of it',
  },
  {
    gravity: 'risky',
    unit: 'huge-pages',
    above: { of: 'memory', times: 0.9 },
    result: 'little is left for programs that do not use huge pages',
  },
];

/** Virtual memory: reclaim, writeback, overcommit, huge pages and the OOM killer. */
export const VM: KeyRecords = {
  'vm.admin_reserve_kbytes': {
    meaning: 'Part of the commit limit kept for root, to log in and kill a runaway process',
    unit: 'KiB',
    added: '3.10',
    needs: [
      { ...NEEDS_STRICT, for: '1..', since: '5.2' },
      {
        for: '1..',
        oneOf: [{ key: 'vm.overcommit_memory', is: '0,2' }],
        because: 'overcommit mode 1 keeps no reserve',
        until: '5.2',
      },
    ],
    harms: [
      {
        gravity: 'harmful',
        given: [STRICT],
        unit: 'KiB',
        above: { of: 'memory' },
        result: 'users other than root are left with little or nothing to allocate',
      },
    ],
  },
  'vm.bdflush': {
    meaning: 'Thresholds of the buffer flushing daemon of Linux 2.4',
    removed: '2.6.0',
    replacedBy: 'vm.dirty_ratio',
  },
  'vm.block_dump': {
    meaning: 'Whether every disk read and write was logged; block tracepoints now show them',
    removed: '5.14',
  },
  'vm.compact_memory': {
    meaning: 'Writing 1 defragments all of memory now, to make room for large allocations',
    action: true,
  },
  'vm.compact_unevictable_allowed': {
    meaning: 'Whether compaction may move mlocked pages, at the cost of brief stalls',
    added: '4.1',
  },
  'vm.compaction_proactiveness': {
    meaning: 'How hard the kernel defragments memory in the background, from 0 to 100',
    values: { 0: 'only on demand' },
    added: '5.9',
  },
  'vm.defrag_mode': {
    meaning: 'Whether the allocator works harder against fragmentation, to keep huge pages at hand',
    added: '6.15',
  },
  'vm.dirty_background_bytes': {
    meaning: 'Dirty page cache at which background writeback to disk starts',
    unit: 'bytes',
    values: { 0: 'vm.dirty_background_ratio applies instead' },
    coupled: { key: 'vm.dirty_background_ratio', relation: 'zeroes' },
    staysUnder: [
      {
        key: 'vm.dirty_bytes',
        strictly: true,
        except: '0',
        otherwise: 'the kernel uses half of vm.dirty_bytes instead',
      },
      {
        key: 'vm.dirty_ratio',
        otherUnit: 'percent-of-memory',
        strictly: true,
        except: '0',
        otherwise: 'the kernel uses half of the limit that vm.dirty_ratio gives instead',
      },
    ],
    harms: [
      {
        gravity: 'harmful',
        unit: 'bytes',
        above: { of: 'memory' },
        result: 'that much is never dirty, so the kernel uses half of the main dirty limit instead',
      },
    ],
  },
  'vm.dirty_background_ratio': {
    meaning: 'Share of available memory that may be dirty before background writeback starts',
    unit: 'percent',
    bounds: { earlier: { '2.6': '0..100' } },
    staysUnder: [
      {
        key: 'vm.dirty_ratio',
        strictly: true,
        except: '0',
        otherwise: 'the kernel uses half of vm.dirty_ratio instead',
      },
    ],
  },
  'vm.dirty_bytes': {
    meaning: 'Dirty page cache at which writing processes stall until the disk catches up',
    unit: 'bytes',
    values: { 0: 'vm.dirty_ratio applies instead' },
    coupled: { key: 'vm.dirty_ratio', relation: 'zeroes', onChange: true },
    harms: [
      {
        gravity: 'harmful',
        for: '1..1048575',
        result: 'the unit is bytes, and with less than 1 MiB every writer waits for the disk',
      },
      {
        gravity: 'risky',
        unit: 'bytes',
        above: { of: 'memory' },
        result: 'that much is never dirty, so nothing holds writers back until memory runs short',
      },
    ],
  },
  'vm.dirty_expire_centisecs': {
    meaning: 'Age at which dirty page cache is due to be flushed to disk',
    unit: 'centiseconds',
    needs: [
      {
        oneOf: [{ key: 'vm.dirty_writeback_centisecs', is: NOT_ZERO, set: '500' }],
        because: 'only periodic writeback looks at the age of dirty pages',
      },
    ],
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'vm.dirty_ratio': {
    meaning: 'Share of available memory that may be dirty before writers stall for writeback',
    unit: 'percent',
    bounds: { earlier: { '2.6': '0..100' } },
    harms: [
      {
        gravity: 'risky',
        for: '0',
        given: [{ key: 'vm.dirty_bytes', is: '0' }],
        result: 'no dirty page is allowed, so every writer waits for the disk',
      },
    ],
  },
  'vm.dirty_writeback_centisecs': {
    meaning: 'Time between the periodic rounds of writeback that flush dirty pages to disk',
    unit: 'centiseconds',
    values: { 0: 'no periodic writeback' },
    harms: [
      {
        gravity: 'risky',
        for: '0',
        result: 'data may stay unwritten for any length of time, and is lost in a crash',
      },
    ],
  },
  'vm.dirtytime_expire_seconds': {
    meaning: 'How long a lazytime mount may hold changed timestamps in memory only',
    unit: 'seconds',
    added: '4.0',
    harms: [
      {
        gravity: 'risky',
        for: '0',
        until: '6.19',
        result: 'a kernel that lacks a later fix keeps one CPU busy with checking',
      },
    ],
  },
  'vm.drop_caches': {
    meaning: 'Writing it frees clean page cache, dentries and inodes now; nothing is stored',
    bits: {
      1: 'drop the page cache',
      2: 'drop cached dentries and inodes',
      4: 'stop logging each drop',
    },
    action: true,
    // Nearly every 3.10 is Red Hat 7's, which took 4 early.
    bounds: { earlier: { '2.6.39': '1..3', '3.10': '1..4', '3.11': '1..3', '3.15': '1..4' } },
  },
  'vm.enable_soft_offline': {
    meaning: 'Whether pages with many corrected ECC errors are taken out of use',
    added: '6.11',
  },
  'vm.extfrag_threshold': {
    meaning: 'Fragmentation index above which a failed large allocation compacts, not reclaims',
    bounds: { earlier: { '5.4': '0..1000' } },
  },
  'vm.extra_free_kbytes': {
    meaning: 'Further memory that background reclaim kept free',
    unit: 'KiB',
    onlyIn: 'Android and Red Hat 6',
    replacedBy: 'vm.watermark_scale_factor',
  },
  'vm.highmem_is_dirtyable': {
    meaning: 'Whether high memory counts toward the dirty limits, on 32-bit kernels',
    config: 'CONFIG_HIGHMEM',
  },
  'vm.hugepages_treat_as_movable': {
    meaning: 'Whether huge pages could come from the movable memory zone',
    removed: '4.16',
  },
  'vm.hugetlb_optimize_vmemmap': {
    meaning: 'Whether new huge pages give back most of the memory that describes them',
    added: '5.19',
  },
  'vm.hugetlb_shm_group': {
    meaning: 'Group ID that may back System V shared memory with huge pages',
    needs: [
      {
        oneOf: [
          { key: 'vm.nr_hugepages', is: '1..' },
          { key: 'vm.nr_overcommit_hugepages', is: '1..' },
        ],
        because: 'there are no huge pages of the default size to use',
        minor: true,
      },
    ],
  },
  'vm.laptop_mode': {
    meaning: 'Batched disk writes to save battery: the delay from a disk access to the flush',
    unit: 'seconds',
    values: { 0: 'off' },
    inert: { for: NOT_ZERO, since: '7.0', because: 'laptop mode is gone' },
    messages: ['vm.laptop_mode is deprecated. Ignoring setting'],
  },
  'vm.legacy_va_layout': {
    meaning: 'Whether processes get the bottom-up mmap address layout of Linux 2.4',
  },
  'vm.lowmem_reserve_ratio': {
    meaning: 'Per memory zone, the divisor of its reserve against allocations that fit higher up',
    bounds: {
      corrected: { takes: Array<string>(5).fill(INT) },
      correctedOn: { '7.3': { takes: Array<string>(5).fill(NOT_NEGATIVE) } },
    },
  },
  'vm.max_map_count': {
    meaning: 'Limit on memory mappings (mmap areas) per process; Elasticsearch and games need many',
    bounds: { earlier: { '2.6.33': NOT_NEGATIVE } },
    ceiling: true,
    harms: [
      { gravity: 'fatal', below: 16, result: 'no dynamically linked program can start' },
      {
        gravity: 'harmful',
        below: 1000,
        result: 'programs with many libraries or threads cannot start',
      },
    ],
    messages: [
      'max virtual memory areas vm.max_map_count is too low',
      'Native memory allocation (mmap) failed to map',
      'OutOfMemoryError: Map failed',
      'mmap: Cannot allocate memory',
    ],
  },
  'vm.mem_profiling': {
    meaning: 'Whether kernel allocations are counted by call site, for /proc/allocinfo',
    config: 'CONFIG_MEM_ALLOC_PROFILING',
    added: '6.10',
  },
  'vm.mem_profiling_compressed': {
    meaning: 'Whether allocation profiling keeps its tags in page flags, as chosen at boot',
    config: 'CONFIG_MEM_ALLOC_PROFILING',
  },
  'vm.memfd_noexec': {
    meaning: 'Whether anonymous memory files from memfd_create may be executable',
    values: { 0: 'executable by default', 1: 'not executable by default', 2: 'never executable' },
    added: '6.3',
    messages: ['memfd_create() requires MFD_NOEXEC_SEAL'],
  },
  'vm.memory_failure_early_kill': {
    meaning: 'When a process is killed for an uncorrectable ECC error in one of its pages',
    values: { 0: 'when it touches the page', 1: 'as soon as the error is found' },
    config: 'CONFIG_MEMORY_FAILURE',
    needs: [
      {
        for: '1',
        oneOf: [{ key: 'vm.memory_failure_recovery', is: '1', set: '1' }],
        because: 'the kernel panics on a memory error before it kills anything',
      },
    ],
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'vm.memory_failure_recovery': {
    meaning: 'What follows an uncorrectable hardware memory error',
    values: { 0: 'panic', 1: 'try to recover' },
    config: 'CONFIG_MEMORY_FAILURE',
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'vm.min_free_kbytes': {
    meaning: 'Memory kept free for atomic allocations; the reclaim watermarks follow from it',
    unit: 'KiB',
    bounds: { corrected: { takes: [NOT_NEGATIVE] }, earlier: { '3.14': NOT_NEGATIVE } },
    harms: [
      {
        gravity: 'fatal',
        unit: 'KiB',
        above: { of: 'memory', times: 0.99 },
        result: 'the kernel kills every process to keep that much free, and then panics',
      },
      {
        gravity: 'harmful',
        unit: 'KiB',
        above: { of: 'memory', times: 0.4 },
        result: 'programs cannot use that memory, and are killed while it stands free',
      },
      {
        gravity: 'risky',
        unit: 'KiB',
        above: { of: 'memory', times: 0.1 },
        result: 'programs cannot use that memory',
      },
      {
        gravity: 'harmful',
        below: 1024,
        result: 'the unit is KiB, and with so small a reserve the kernel can deadlock under load',
      },
    ],
    messages: [
      'page allocation failure',
      'System is deadlocked on memory',
      'Out of memory and no killable processes',
    ],
  },
  'vm.min_slab_ratio': {
    meaning: 'Share of a NUMA node that reclaimable slab must exceed for zone reclaim to shrink it',
    unit: 'percent',
    needs: [NEEDS_ZONE_RECLAIM],
  },
  'vm.min_unmapped_ratio': {
    meaning: 'Share of a NUMA node that unmapped cache must exceed for zone reclaim to run',
    unit: 'percent',
    needs: [NEEDS_ZONE_RECLAIM],
  },
  'vm.mmap_min_addr': {
    meaning: 'Lowest address that a process may map, which blunts NULL pointer exploits',
    unit: 'bytes',
    harms: [
      {
        gravity: 'harmful',
        above: 4194304,
        result:
          'programs that load at a fixed address, usually 4 MiB, no longer start except as root',
      },
    ],
  },
  'vm.mmap_rnd_bits': {
    meaning: 'Randomness that ASLR gives to the base address of mmap',
    unit: 'bits',
    added: '4.5',
    bounds: { widest: '8..33' },
    needs: [NEEDS_ASLR],
    messages: ['ThreadSanitizer: unexpected memory mapping'],
  },
  'vm.mmap_rnd_compat_bits': {
    meaning: 'Randomness that ASLR gives to the base address of mmap in 32-bit programs',
    unit: 'bits',
    added: '4.5',
    bounds: { widest: '7..17' },
    needs: [NEEDS_ASLR],
  },
  'vm.movable_gigantic_pages': {
    meaning: 'Whether gigantic huge pages may come from the movable memory zone',
    added: '7.0',
  },
  'vm.nr_hugepages': {
    meaning: 'Size of the reserved pool of huge pages, as far as memory can be found for it',
    unit: 'huge pages',
    constraint: { kind: 'huge-pages' },
    coupled: { key: 'vm.nr_hugepages_mempolicy', relation: 'mirrors' },
    bounds: { corrected: { takes: [ULONG] } },
    harms: HUGE_POOL_HARMS,
    messages: [
      'could not map anonymous shared memory',
      'No free hugepages reported',
      'unable to map backing store for guest RAM',
    ],
  },
  'vm.nr_hugepages_mempolicy': {
    meaning: 'Size of the huge page pool, resized on the NUMA nodes that the writer is bound to',
    unit: 'huge pages',
    constraint: { kind: 'huge-pages' },
    bounds: { corrected: { takes: [ULONG] } },
    harms: HUGE_POOL_HARMS,
  },
  'vm.nr_overcommit_hugepages': {
    meaning: 'Surplus huge pages that may be taken on demand once the pool is used up',
    unit: 'huge pages',
  },
  'vm.nr_pdflush_threads': {
    meaning: 'Number of pdflush writeback threads',
    removed: '4.15',
    volatile: true,
  },
  'vm.nr_trim_pages': {
    meaning: 'Unused pages at the end of a mapping that are given back, on machines with no MMU',
    values: { 0: 'keep them all' },
  },
  'vm.numa_stat': {
    meaning: 'Whether NUMA hits and misses are counted, which slows page allocation slightly',
    added: '4.15',
  },
  'vm.numa_zonelist_order': {
    meaning: 'Order in which NUMA nodes and zones are tried for memory; now always by node',
    syntax: {
      kind: 'matching',
      takes: 'Default or Node',
      pattern: /^[dn]/i,
      readsAs: 'Node',
      since: '4.14',
    },
    messages: ['Ignoring unsupported numa_zonelist_order value'],
  },
  'vm.oom_dump_tasks': {
    meaning: 'Whether the OOM killer logs a table of all processes and their memory use',
  },
  'vm.oom_kill_allocating_task': {
    meaning: 'Which process the OOM killer picks when the machine is out of memory',
    values: { 0: 'the one with the highest score', 1: 'the one that asked for memory' },
    needs: [
      {
        for: NOT_ZERO,
        oneOf: [{ key: 'vm.panic_on_oom', is: '0', set: '0' }],
        because: 'when the machine runs out of memory, the kernel panics before it picks a process',
      },
    ],
  },
  'vm.overcommit_kbytes': {
    meaning: 'RAM that counts, with swap, toward the commit limit of strict overcommit',
    unit: 'KiB',
    values: { 0: 'vm.overcommit_ratio applies instead' },
    added: '3.14',
    coupled: { key: 'vm.overcommit_ratio', relation: 'zeroes' },
    needs: [{ ...NEEDS_STRICT, for: '1..' }],
    harms: [
      OVER_COMMIT_LIMIT,
      {
        gravity: 'harmful',
        given: [STRICT],
        unit: 'KiB',
        above: { of: 'memory', times: 100 },
        result: 'the unit is KiB, so strict overcommit refuses nothing',
      },
    ],
  },
  'vm.overcommit_memory': {
    meaning: 'Whether processes may be promised more memory than exists; Redis asks for 1',
    values: {
      0: 'refuse only requests that plainly cannot fit',
      1: 'never refuse',
      2: 'strict: refuse past the commit limit',
    },
    bounds: { earlier: { '3.0': '0..2' } },
    harms: [OVER_COMMIT_LIMIT],
    messages: [
      'Cannot allocate memory',
      'not enough memory for the allocation',
      'Memory overcommit must be enabled',
      'Background save may fail under low memory condition',
    ],
  },
  'vm.overcommit_ratio': {
    meaning: 'Share of RAM that counts, with swap, toward the commit limit of strict overcommit',
    unit: 'percent',
    needs: [NEEDS_STRICT],
    harms: [OVER_COMMIT_LIMIT],
  },
  'vm.page-cluster': {
    meaning: 'Swap readahead as a power of two: 3 reads 8 pages at a time',
    values: { 0: 'no readahead, as suits zram' },
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'vm.page_lock_unfairness': {
    meaning: 'How often a waiter for a page lock may be overtaken before it is handed the lock',
    added: '5.9',
  },
  'vm.pagecache': {
    meaning: 'Share of memory past which the page cache was reclaimed first',
    unit: 'percent',
    onlyIn: 'Red Hat 5 and older',
  },
  'vm.pagecache_limit_mb': {
    meaning: 'Limit on the page cache, as SAP guides set it',
    unit: 'MiB',
    onlyIn: 'SUSE 11 and 12',
  },
  'vm.panic_on_oom': {
    meaning: 'Whether running out of memory panics the kernel instead of killing a process',
    values: {
      0: 'run the OOM killer',
      1: 'panic, unless only a cgroup, cpuset or NUMA policy ran out',
      2: 'always panic',
    },
    bounds: { earlier: { '3.0': '0..2' } },
    harms: [
      {
        gravity: 'risky',
        for: '1,2',
        given: [{ key: 'kernel.panic', is: '0' }],
        result: 'kernel.panic is 0, so without kdump the machine stays down after the panic',
      },
    ],
    messages: ['panic_on_oom is enabled'],
  },
  'vm.panic_on_unrecoverable_memory_failure': {
    meaning: "Whether to panic on a hardware error in the kernel's own memory, not carry on",
    config: 'CONFIG_MEMORY_FAILURE',
    added: '7.3',
  },
  'vm.percpu_pagelist_fraction': {
    meaning: "Divisor of a zone's size that capped each CPU's list of free pages",
    removed: '5.14',
    replacedBy: 'vm.percpu_pagelist_high_fraction',
  },
  'vm.percpu_pagelist_high_fraction': {
    meaning: "Divisor of a zone's size that caps the free pages cached on per-CPU lists",
    values: { 0: 'sized by the kernel' },
    added: '5.14',
  },
  'vm.scan_unevictable_pages': {
    meaning: 'Writing it searched locked pages for any that could be reclaimed',
    removed: '3.18',
  },
  'vm.stat_interval': {
    meaning: 'Time between updates of the memory statistics; longer means less CPU jitter',
    unit: 'seconds',
  },
  'vm.stat_refresh': {
    meaning: 'Reading or writing it brings the counters of /proc/vmstat up to date',
    added: '4.7',
    action: true,
    actsWhenRead: true,
  },
  'vm.swappiness': {
    meaning: 'How readily reclaim moves process memory to swap rather than dropping file cache',
    values: {
      0: 'swap only when memory is nearly exhausted',
      100: 'treat swap and file cache alike',
    },
    bounds: { earlier: { '2.6': '0..100', '5.8': '0..200' } },
  },
  'vm.unprivileged_userfaultfd': {
    meaning: 'Whether any user may trap kernel page faults with userfaultfd, as exploits do',
    added: '5.2',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'vm.user_reserve_kbytes': {
    meaning: 'Memory that strict overcommit denies a large process, so that its user can kill it',
    unit: 'KiB',
    added: '3.10',
    needs: [{ ...NEEDS_STRICT, for: '1..' }],
  },
  'vm.vfs_cache_pressure': {
    meaning: 'How readily cached dentries and inodes are reclaimed, against the page cache',
    values: { 0: 'never, which can exhaust memory', 100: 'at the same rate' },
    harms: [
      {
        gravity: 'risky',
        for: '0',
        result: 'cached dentries and inodes are never freed, and can use up the memory',
      },
    ],
  },
  'vm.vfs_cache_pressure_denom': {
    meaning: 'Divisor of vm.vfs_cache_pressure, for steps finer than one percent',
    added: '6.16',
  },
  'vm.watermark_boost_factor': {
    meaning: 'Extra reclaim after memory fragments, in ten-thousandths of the high watermark',
    values: { 0: 'none' },
    added: '5.0',
  },
  'vm.watermark_scale_factor': {
    meaning: 'How early kswapd wakes and how much it frees, in ten-thousandths of memory',
    added: '4.6',
    bounds: { earlier: { '2.6': '1..1000' } },
  },
  'vm.zone_reclaim_mode': {
    meaning: "Whether a full NUMA node reclaims its own memory before using another node's",
    values: { 0: 'use other nodes first' },
    bits: { 1: 'reclaim locally', 2: 'write out dirty pages to do so', 4: 'swap to do so' },
  },
};
