/** Ways to tell the keys that somebody has touched from the many that nobody has. */
import type { Backend } from '../backends/backend.js';
import { SysknobError } from '../base/errors.js';
import type { Loader } from '../conf/search-path.js';
import { bootOf, showsBoot } from './boot/order.js';
import { planBoot, writesOf } from './boot/plan.js';
import { stockValueOf } from './boot/stock.js';
import { peekValue } from './read.js';
import { sameFields } from './value.js';

/** Whether a key differs from stock. One whose stock value depends on the machine never does. */
export function changedFilter(backend: Backend): (key: string) => boolean {
  const { release } = backend.machine();
  return (key) => {
    const stock = stockValueOf(key, release);
    return stock !== undefined && !sameFields(peekValue(backend, key) ?? stock, stock);
  };
}

/** Whether some line of the boot sets a key, by its name or by a glob. */
export function persistedFilter(backend: Backend, loader?: Loader): (key: string) => boolean {
  if (!showsBoot(backend))
    throw new SysknobError(`${backend.name} has no etc, so it does not show what is persisted`);
  const keys = new Set(writesOf(planBoot(backend, bootOf(backend, loader))).map(({ key }) => key));
  return (key) => keys.has(key);
}
