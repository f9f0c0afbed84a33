/** The parts of oclif that commands use, without its plugin and help machinery. */
export * as Args from '@oclif/core/args';
export * as Flags from '@oclif/core/flags';
