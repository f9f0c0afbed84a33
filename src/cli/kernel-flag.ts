/** `--kernel RELEASE`: the question before an upgrade. */
import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import type { Loader } from '../conf/search-path.js';
import { compareReleases } from '../kernel/machine.js';
import { Flags } from './oclif.js';
import { warn } from './output.js';

/** The oldest that has most of today's keys. */
const OLDEST = '2.6';

export const kernelFlag = {
  kernel: Flags.string({
    summary: 'Answer for this release of Linux, such as 6.12, instead of the running one.',
    helpValue: 'RELEASE',
  }),
};

/** The release that the flag names, if it was given. */
export async function chooseKernel({ kernel }: { kernel?: string }): Promise<string | undefined> {
  if (kernel === undefined) return undefined;
  const release = /^v?(\d+\.\d+(?:[-.+_~][\w.+~-]*)?)$/.exec(kernel.trim())?.[1];
  if (release === undefined || compareReleases(release, OLDEST) < 0) {
    throw new UsageError(
      `--kernel takes a release of Linux, such as 6.12 or what uname -r prints, not "${excerpt(kernel)}"`,
    );
  }
  const { isAheadOfAll, NEWEST_SERIES } = await import('../kernel/model/releases.js');
  if (isAheadOfAll(release))
    warn(`Linux ${release} is newer than the catalog, so its keys are those of ${NEWEST_SERIES}`);
  return release;
}

export interface KernelChoice {
  readonly release: string | undefined;
  readonly loader: Loader | undefined;
  /** The keys are as the boot would leave them, and not as it would find them. */
  readonly booted: boolean;
}

/** The target on the chosen kernel; without one, the target itself. */
export async function onKernel(target: Backend, choice: KernelChoice): Promise<Backend> {
  const { release, loader, booted } = choice;
  if (release === undefined) return target;
  const { upgrade } = await import('../check/upgrade.js');
  return upgrade(target, release, booted ? { loader } : undefined);
}
