import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach } from 'vitest';

export const PATH = `${process.env.PATH}:/usr/sbin:/sbin:/usr/lib/systemd:/lib/systemd`;

/** Where a program is installed, if it is. */
export function findProgram(name: string) {
  return PATH.split(':')
    .map((directory) => join(directory, name))
    .find((file) => existsSync(file));
}

/** Skips the tests of the enclosing block, saying why, if `obstacle` names one. In CI they fail. */
export function skipIf(obstacle: () => string | undefined | false) {
  beforeEach(({ skip }) => {
    const reason = obstacle();
    if (reason && process.env.SYSKNOB_SKIP_NOTHING)
      throw new Error(`${reason}, and CI skips nothing`);
    if (reason) skip(reason);
  });
}

export function needsLinux() {
  skipIf(() => process.platform !== 'linux' && 'this machine does not run Linux');
}

export function needsPrograms(...names: string[]) {
  skipIf(() => {
    const missing = names.filter((name) => !findProgram(name));
    return missing.length > 0 && `${missing.join(' and ')} must be installed`;
  });
}
