import type { KeyRecords } from './record.js';

/** The sections that have only a few keys: abi, crypto, debug and xen. */
export const SMALL_SECTIONS: KeyRecords = {
  'abi.sme_default_vector_length': {
    meaning: 'Length of the SME vectors that a new program gets on 64-bit Arm',
    unit: 'bytes',
    config: 'CONFIG_ARM64_SME',
    added: '5.19',
  },
  'abi.sve_default_vector_length': {
    meaning: 'Length of the SVE vectors that a new program gets on 64-bit Arm',
    unit: 'bytes',
    config: 'CONFIG_ARM64_SVE',
    added: '4.15',
  },
  'abi.tagged_addr_disabled': {
    meaning: 'Whether programs on Arm and RISC-V are kept from using tagged pointers in calls',
    added: '5.4',
  },
  'abi.vsyscall32': { meaning: 'Whether 32-bit programs get the vDSO for fast system calls' },
  'crypto.af_alg_restrict': {
    meaning: "What programs may use of the kernel's cryptography through AF_ALG sockets",
    values: { 0: 'everything', 1: 'a short list of algorithms', 2: 'nothing' },
    module: 'af_alg',
    added: '7.3',
  },
  'crypto.fips_enabled': {
    meaning: 'Whether the kernel was booted in FIPS mode, with fips=1',
    config: 'CONFIG_CRYPTO_FIPS',
  },
  'crypto.fips_name': {
    meaning: "Name under which the kernel's cryptography is FIPS certified",
    config: 'CONFIG_CRYPTO_FIPS',
    added: '6.0',
  },
  'crypto.fips_version': {
    meaning: "Version under which the kernel's cryptography is FIPS certified",
    config: 'CONFIG_CRYPTO_FIPS',
    added: '6.0',
  },
  'debug.kprobes-optimization': {
    meaning: 'Whether kprobes use jumps where they can, which is faster than breakpoints',
    config: 'CONFIG_OPTPROBES',
  },
  'xen.balloon.hotplug_unpopulated': {
    meaning: 'Whether a Xen guest adds address space for foreign pages by memory hotplug',
    config: 'CONFIG_XEN_BALLOON_MEMORY_HOTPLUG',
  },
};
