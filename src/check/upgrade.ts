import type { Backend } from '../backends/backend.js';
import { CatalogBackend } from '../backends/catalog.js';
import { upgraded } from '../backends/upgraded.js';
import { applyStep } from '../sysctl/apply.js';
import { type BootOptions, nextBoot } from '../sysctl/boot/next-boot.js';
import { requireKeys } from '../sysctl/keys.js';

/** The target on another kernel: with that kernel's defaults, or with `boot`, once it has booted. */
export async function upgrade(
  target: Backend,
  release: string,
  boot?: BootOptions,
): Promise<Backend> {
  requireKeys(target);
  // An image shows neither interfaces nor modules.
  if (target instanceof CatalogBackend) return target.on(release);
  const machine = upgraded(target, release);
  for (const { step } of boot ? (await nextBoot(machine, boot)).results : [])
    await applyStep(machine, step);
  return machine;
}
