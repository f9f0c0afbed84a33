/** The defaults that another kernel would change under a machine. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import type { Loader } from '../conf/search-path.js';
import { stockValue } from '../kernel/catalog.js';
import { interfaceOf, isRealInterface, keyToPath } from '../kernel/key.js';
import { isAtLeast } from '../kernel/machine.js';
import { measurementsFor, OLDEST_SERIES, seriesOf } from '../kernel/model/releases.js';
import { nearestMeasured } from '../kernel/presence.js';
import { isDeprecated, isVolatile } from '../kernel/traits.js';
import { isApplied } from '../sysctl/apply.js';
import { nextBoot } from '../sysctl/boot/next-boot.js';
import { keysIn } from '../sysctl/keys.js';
import { heldIn, isSame } from './meaning.js';
import type { MachineSide } from './side.js';

/**
 * Two sides to compare: the defaults that would change, as `target` has them, and `upgraded`, which
 * is that target on the other kernel before its boot has set anything.
 */
export async function defaultSides(
  target: Backend,
  upgraded: Backend,
  loader?: Loader,
): Promise<[MachineSide, MachineSide]> {
  const release = upgraded.machine().release ?? '';
  const { results } = await nextBoot(upgraded, { loader });
  const set = new Set(
    results.filter(isApplied).flatMap((each) => [each.step.key, ...each.sideEffects]),
  );

  const changing = new OverlayBackend(undefined, target.name);
  for (const key of keysIn(upgraded, '')) {
    if (set.has(key) || !hasFixedDefault(key, release)) continue;
    const [before, after] = [defaultOn(target, key), heldIn(upgraded, key)];
    if (typeof before === 'string' && !isSame(key, before, after))
      changing.place(keyToPath(key), `${before}\n`);
  }

  const measured = nearestMeasured(release);
  const nearest = seriesOf(measured) === seriesOf(release) ? '' : ', the nearest that was measured';
  const caveat = `these are the defaults of Debian's Linux ${measured}${nearest}; another distribution's may differ`;
  const unknown = `the catalog lacks the defaults of the kernel of ${target.name}, so its present values stand for them`;
  return [
    {
      kind: 'excerpt',
      name: target.name,
      backend: changing,
      warnings: isKnown(target) ? [] : [unknown],
    },
    { kind: 'machine', name: `Linux ${release}`, backend: upgraded, warnings: [caveat] },
  ];
}

/** Whether the kernel alone decides the default. `default` speaks for each interface. */
function hasFixedDefault(key: string, release: string): boolean {
  const [facts] = measurementsFor(key, release);
  if (facts?.stock === undefined || facts.access !== undefined || facts.varies) return false;
  return !isRealInterface(interfaceOf(key)) && !isVolatile(key) && !isDeprecated(key);
}

function isKnown(target: Backend): boolean {
  const { release } = target.machine();
  return release !== null && isAtLeast(release, OLDEST_SERIES);
}

/**
 * What the target holds, unless the catalog knows the defaults of its kernel and this is none of
 * them: somebody has then set it since the boot, and may do so again.
 */
function defaultOn(target: Backend, key: string): string | null | undefined {
  const { release } = target.machine();
  const held = heldIn(target, key);
  if (typeof held !== 'string' || !isKnown(target)) return held;
  const measurements = measurementsFor(key, release);
  if (measurements.some(({ varies }) => varies)) return undefined;
  const defaults = measurements.flatMap((facts) => stockValue(key, facts) ?? []);
  return defaults.some((each) => isSame(key, each, held)) ? held : defaults[0];
}
