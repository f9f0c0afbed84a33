import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { EXECUTABLE } from './test/support/build.js';

const MINUTE = 60_000;

/** Tests of the library and the scripts, and those that make a build of their own. */
const NODE_ONLY = [
  'test/{backends,base,conf,kernel,procfs,scripts}/**',
  'test/index.test.ts',
  'test/guest/{deb,harness,model}.test.ts',
  'test/integration/{package,release}.test.ts',
];

/** A group of tests that runs the built tool, with one time limit for its tests and hooks. */
function project(name: string, timeout: number, include: string, exclude: string[] = []): object {
  return {
    test: {
      name,
      include: [include],
      exclude: EXECUTABLE ? [...exclude, ...NODE_ONLY] : exclude,
      testTimeout: timeout,
      hookTimeout: timeout,
    },
  };
}

export default defineConfig({
  test: {
    // Vitest would keep a core for itself, but it only waits for the programs that tests start.
    maxWorkers: Math.min(availableParallelism(), 8),
    globalSetup: 'test/support/setup.ts',
    projects: [
      project('default', 2 * MINUTE, 'test/**/*.test.ts', ['test/guest/**', 'test/integration/**']),
      project('kernel', 20 * MINUTE, 'test/guest/**/*.test.ts'),
      project('integration', 10 * MINUTE, 'test/integration/**/*.test.ts'),
    ],
  },
});
