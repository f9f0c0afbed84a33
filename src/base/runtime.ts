/** Whether this is the executable that has its runtime, Bun, inside it. The npm package runs on Node. */
export const IS_STANDALONE = 'bun' in process.versions;
