import { resolve } from 'node:path';

const { SYSKNOB_EXECUTABLE } = process.env;

/** The standalone executable, if the tests are to run it in place of the npm build. */
export const EXECUTABLE = SYSKNOB_EXECUTABLE ? resolve(SYSKNOB_EXECUTABLE) : undefined;
