import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { guestObstacle } from '../../scripts/guest/prepare.js';
import {
  type GuestOptions,
  type GuestResult,
  quote,
  removeGuestFiles,
  runInGuest,
} from '../../scripts/guest/run.js';
import { EXECUTABLE } from './build.js';

export { quote, runInGuest } from '../../scripts/guest/run.js';

const obstacle = await guestObstacle();

/** `describe` for tests that boot a guest. Where none can boot it skips, except in CI. */
export function describeGuest(name: string, body: () => void): void {
  if (obstacle && process.env.SYSKNOB_SKIP_NOTHING) throw new Error(obstacle);
  if (obstacle) describe.skip(`${name} (skipped: ${obstacle})`, body);
  else describe(name, body);
  // A test worker is killed rather than left to exit.
  afterAll(removeGuestFiles);
}

export interface StepResult {
  readonly stdout: string;
  readonly stderr: string;
  /** Null if the guest stopped during the step. */
  readonly status: number | null;
}

export interface Steps<Name extends string> {
  /** What a step did. Throws if the guest never reached it. */
  step(name: Name): StepResult;
  guest(): GuestResult;
}

/** Puts the standalone executable in the npm build's place, and deletes the guest's Node. */
const CHOOSE_BUILD = EXECUTABLE
  ? `ln -sf ${quote(EXECUTABLE)} /run/bin/sysknob; rm -f $(type -aP node)`
  : '';

/** Runs bash scripts in order, in one boot. Each has its own shell; a failure stops nothing. */
export async function runSteps<Name extends string>(
  steps: Record<Name, string>,
  options: GuestOptions = {},
): Promise<Steps<Name>> {
  const names = Object.keys(steps) as Name[];
  const scripts = Object.fromEntries(names.map((name, n) => [`/run/steps/${n}`, steps[name]]));
  const guest = await runInGuest(
    `mkdir "$OUT/steps"
    for ((n = 0; n < ${names.length}; n++)); do
      bash /run/steps/$n >"$OUT/steps/$n.stdout" 2>"$OUT/steps/$n.stderr"
      echo $? >"$OUT/steps/$n.status"
    done`,
    {
      ...options,
      setup: `${CHOOSE_BUILD}\n${options.setup ?? ''}`,
      files: { ...options.files, ...scripts },
    },
  );
  return {
    guest: () => guest,
    step(name) {
      const [stdout, stderr = '', status] = ['stdout', 'stderr', 'status']
        .map((part) => join(guest.out, 'steps', `${names.indexOf(name)}.${part}`))
        .map((file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined));
      if (stdout === undefined) {
        throw new Error(`the guest never reached "${name}":\n${guest.output}${guest.console}`);
      }
      return { stdout, stderr, status: status ? Number(status) : null };
    },
  };
}

/**
 * {@link runSteps} once, before the tests of the enclosing suite:
 *
 *     describeGuest('set', () => {
 *       const { step } = bootOnce({ write: 'sysknob set vm.swappiness=7' });
 *       it('succeeds', () => expect(step('write').status).toBe(0));
 *     });
 */
export function bootOnce<Name extends string>(
  steps: Record<Name, string>,
  options: GuestOptions = {},
): Steps<Name> {
  let booted: Steps<Name>;
  beforeAll(async () => {
    booted = await runSteps(steps, options);
  });
  return { step: (name) => booted.step(name), guest: () => booted.guest() };
}
