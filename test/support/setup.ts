import type { TestProject } from 'vitest/node';
import { canSandbox, stageTool } from '../../scripts/sandbox.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** A directory with `sysknob` and `node` that the sandbox can run, if there is a sandbox. */
    sandboxBin: string | null;
  }
}

export default function setup(project: TestProject) {
  const stage = canSandbox() ? stageTool() : undefined;
  project.provide('sandboxBin', stage?.bin ?? null);
  return stage?.remove;
}
