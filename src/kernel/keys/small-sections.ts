import type { KeyRecords } from './record.js';

/** The sections that have only a few keys: abi, crypto, debug and xen. */
export const SMALL_SECTIONS: KeyRecords = {
  'abi.vsyscall32': { meaning: 'Whether 32-bit programs get the vDSO for fast system calls' },
  'crypto.fips_enabled': {
    meaning: 'Whether the kernel was booted in FIPS mode, with fips=1',
    config: 'CONFIG_CRYPTO_FIPS',
  },
};
