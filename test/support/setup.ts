import type { TestProject } from 'vitest/node';
import { canSandbox, stageTool } from '../../scripts/sandbox.js';
import { EXECUTABLE } from './build.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** A directory with `sysknob` that the sandbox can run, if there is a sandbox. */
    sandboxBin: string | null;
  }
}

export default function setup(project: TestProject) {
  const { bin, remove } = stageTool(EXECUTABLE);
  project.provide('sandboxBin', canSandbox() ? bin : null);
  // The workers inherit this, and so whatever they start finds no Node.
  if (EXECUTABLE) process.env.PATH = `${bin}:${process.env.PATH}`;
  return remove;
}
