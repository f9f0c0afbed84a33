import { expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { parseConfig } from '../../src/conf/config.js';
import { foreseeHarm, reviewEffects } from '../../src/effects/review.js';
import { mayDoHarm, mayFallShort } from '../../src/effects/worth-reviewing.js';
import { stockFiles } from '../../src/kernel/catalog.js';
import { interfaceOf, keyToPath, withInterface } from '../../src/kernel/key.js';
import { RECORDS } from '../../src/kernel/keys/index.js';
import { applyPlan } from '../../src/sysctl/apply.js';
import { planWrites } from '../../src/sysctl/plan.js';

const stock = new OverlayBackend();
for (const [path, { text }] of stockFiles('6.18')) {
  for (const name of ['default', 'eth0'])
    stock.place(path.replace('/conf/default/', `/conf/${name}/`), text);
}
stock.place(keyToPath('kernel.osrelease'), '6.18.0\n');

/** For each key, files that set it in each way in which interfaces can be named. */
function* files() {
  for (const key of RECORDS.keys()) {
    for (const value of ['0', '1', '2', '0x1', '4096', '1 1 1', '4096 8192 4095']) {
      yield `${key} = ${value}`;
      if (interfaceOf(key) === undefined) continue;
      for (const name of ['all', 'default', 'eth0', 'e*'])
        yield `${withInterface(key, name)} = ${value}`;
      yield `${key} = ${value}\n-${withInterface(key, 'all')}`;
    }
  }
}

it('spares a review only where that would find nothing', async () => {
  const overlooked: string[] = [];
  const count = { spared: 0, found: 0 };
  for (const raw of files()) {
    const machine = new OverlayBackend(stock);
    const plan = planWrites(machine, parseConfig({ file: 'a.conf', raw }));
    const harms = await foreseeHarm(machine, plan);
    const results = await applyPlan(machine, plan);
    const misses = reviewEffects(machine, results, []);
    if (harms.length > 0 && !mayDoHarm(plan.steps)) overlooked.push(raw);
    if (misses.length > 0 && !mayFallShort(results)) overlooked.push(raw);
    count.spared += Number(!mayDoHarm(plan.steps) && !mayFallShort(results));
    count.found += harms.length + misses.length;
  }
  expect(overlooked).toEqual([]);
  expect(count.spared).toBeGreaterThan(1000);
  expect(count.found).toBeGreaterThan(100);
});
