/** Filled in by the build, from `package.json`. */
declare const BUILT_VERSION: string;

export const VERSION: string = BUILT_VERSION;

declare const BUILT_STANDALONE: boolean;

/** Whether this is the executable that has its runtime, Bun, inside it. */
export const IS_STANDALONE: boolean = BUILT_STANDALONE;
