import type { Options } from 'execa';
import { inject } from 'vitest';
import { AS_NOBODY, IN_SANDBOX } from '../../scripts/sandbox.js';
import { run } from './cli.js';
import { needsPrograms, PATH, skipIf } from './needs.js';

/** Skips the enclosing block where there are no private namespaces, or these programs are missing. */
export function needsSandbox(...programs: string[]) {
  skipIf(() => !inject('sandboxBin') && 'unprivileged user namespaces are not available');
  needsPrograms(...programs);
}

function shell(prefix: readonly string[], script: string, options: Options) {
  const [program, ...args] = [...prefix, 'bash', '-c', script];
  const env = {
    PATH: `${inject('sandboxBin')}:${PATH}`,
    HOME: '/nonexistent',
    LC_ALL: 'C',
    SYSKNOB_SNAPSHOT: undefined,
  };
  return run(program!, args, { cwd: '/', ...options, env: { ...env, ...options.env } });
}

/** Runs a bash script as root of private namespaces, with `sysknob` on its PATH. */
export function inSandbox(script: string, options: Options = {}) {
  return shell(IN_SANDBOX, script, options);
}

/** Runs a bash script from an account that can change nothing, with `sysknob` on its PATH. */
export function asNobody(script: string, options: Options = {}) {
  return shell(AS_NOBODY, script, options);
}
