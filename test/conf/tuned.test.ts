import { expect, it } from 'vitest';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';

async function load(profiles: Record<string, string>, start = 'child') {
  const directory = tempDir(
    Object.fromEntries(
      Object.entries(profiles).map(([name, text]) => [`${name}/tuned.conf`, text]),
    ),
  );
  const machine = exampleMachine();
  return { machine, ...(await machine.json(['load', `${directory}/${start}/tuned.conf`])) };
}

it('merges included profiles, and reads quotes, bounds and variables', async () => {
  const { json, status } = await load({
    base: '[main]\n[cpu]\ngovernor=x\n[sysctl]\nvm.swappiness=30\nvm.laptop_mode=5\nkernel.printk="4 4 1 7" # quiet\n',
    child: `[main]\ninclude=base\n[variables]\nlow=5\n[sysctl]\ndrop=vm.laptop_mode\nvm.swappiness=\${low}\nfs.aio-max-nr=>1048576\nnet.core.somaxconn=>128\n`,
  });
  expect(status).toBe(0);
  expect(json.results).toMatchObject([
    { key: 'vm.swappiness', current: '5', line: 7 },
    {
      key: 'kernel.printk',
      current: '4\t4\t1\t7',
      file: expect.stringContaining('base/'),
      line: 7,
    },
    { key: 'fs.aio-max-nr', current: '1048576', status: 'changed' },
    { key: 'net.core.somaxconn', current: '4096', status: 'unchanged' },
  ]);
});

it('reports what only TuneD can evaluate, and does not guess', async () => {
  const { json, stderr } = await load({
    child:
      '[main]\ninclude=${f:virt_check:a:b}\n[sysctl]\nvm.swappiness=${what}\n[arm]\ntype=sysctl\nuname_regex=aarch64\nvm.laptop_mode=5\n',
  });
  expect(json.results).toEqual([]);
  expect(stderr).toMatch(/:2: .*virt_check.*\n.*:4: .*\$\{what\}.*\n.*:5: .*uname_regex/);
});

it('fails on a missing include, unless it is optional', async () => {
  const { json } = await load({ child: '[main]\ninclude=-maybe-absent, surely-absent\n' });
  expect(json.results).toMatchObject([
    { status: 'failed', line: 2, error: expect.stringContaining('surely-absent') },
  ]);
});

it('ends a loop of includes, and refuses a chain past the limit', async () => {
  const loop = await load({ child: '[main]\ninclude=other\n', other: '[main]\ninclude=child\n' });
  expect(loop.stderr).toContain('included already');
  const chain = Object.fromEntries(
    Array.from({ length: 45 }, (_, n) => [`p${n}`, `[main]\ninclude=p${n + 1}\n`]),
  );
  expect(await load(chain, 'p0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('40 includes'),
  });
});

it('fails on what TuneD cannot write, and names the cause', async () => {
  const { json, machine } = await load({
    child:
      '[sysctl]\nvm.swap*=1\nvm/swappiness=1\n-vm.swappiness=1\nnet.ipv4.neigh.lo.retrans_time=1\nvm.drop_caches=3\n',
  });
  const causes = ['no globs', 'write: vm.swappiness', 'leading -', 'retrans_time_ms', 'write-only'];
  expect(json.results).toMatchObject(
    causes.map((cause) => ({ status: 'failed', error: expect.stringContaining(cause) })),
  );
  expect(machine.value('vm.swappiness')).toBe('60');
});

it('reads [vm] in the order of TuneD, and sections by priority', async () => {
  const { json, stderr } = await load({
    child: `[sysctl]\npriority=1\nvm.swappiness=5\n[vm]\ntransparent_hugepages=never\nswappiness=1
dirty_background_bytes=7%\ndirty_bytes=100000000\n[scheduler]\nsched_latency_ns=1\n`,
  });
  expect(json.results).toMatchObject([
    { key: 'vm.dirty_bytes', current: '100000000' },
    { key: 'vm.dirty_background_ratio', current: '7' },
    { key: 'vm.swappiness', current: '5' },
  ]);
  expect(stderr).toMatch(/:6: TuneD ignores swappiness.*\n.*:10: sched_latency_ns was left out/);
});
