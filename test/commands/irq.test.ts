import { chmodSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { captureInterrupts } from '../../src/irq/capture.js';
import { INTERRUPTS } from '../procfs/samples.js';
import { sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';

/** Four CPUs, of which CPU 2 is offline. */
const MACHINE = {
  'proc/interrupts': INTERRUPTS,
  'proc/irq/default_smp_affinity': 'f\n',
  'proc/irq/11/smp_affinity': 'f\n',
  'proc/irq/24/smp_affinity': 'f\n',
  'proc/irq/24/smp_affinity_list': '0-3\n',
  'proc/irq/24/effective_affinity': '2\n',
  'proc/irq/24/effective_affinity_list': '1\n',
};

function machine(files: Files = MACHINE) {
  const directory = tempDir(files);
  return {
    irq: (...args: string[]) => sysknob(['irq', '--snapshot', directory, ...args]),
    json: (...args: string[]) => sysknobJson(['irq', '--snapshot', directory, ...args]),
    read: (...paths: string[]) =>
      paths.map((path) => readFileSync(`${directory}/proc/irq/${path}`, 'utf8').trim()),
  };
}

describe('irq', () => {
  it('shows devices, counts and both affinities', async () => {
    expect((await machine().irq('24', 'default')).stdout).toMatchInlineSnapshot(`
      "IRQ           TOTAL  CPU0  CPU1        CPU3  CPUS  EFFECTIVE  CHIP                      DEVICE
      24       4294967300     5     0  4294967295  0-3   1          IR-PCI-MSIX-0000:00:04.0  eth0-rx-0
      default           -     -     -           -  0-3   -          -                         (for interrupts not yet in use)
      "
    `);
  });

  it('lists numbers, then names, then the masks of Linux 2.6 too', async () => {
    const { json } = await machine({ ...MACHINE, 'proc/irq/prof_cpu_mask': 'ffffffff\n' }).json();
    expect(json.map(({ irq }: { irq: string }) => irq).join(' ')).toBe(
      '0 11 12 24 25 26 NMI ERR default prof_cpu_mask',
    );
    expect(json.at(-1)).toMatchObject({ cpus: '0-31', effectiveCpus: null, total: null });
  });

  it('reports what it cannot read', async () => {
    const files = {
      ...MACHINE,
      'proc/interrupts': `${INTERRUPTS}27: x\n`,
      'proc/irq/11/smp_affinity': 'zz\n',
    };
    const { stderr, status } = await machine(files).irq();
    expect(status).toBe(1);
    expect(stderr).toMatch(/interrupts:10: expected a number.*\n.*irq\/11\/smp_affinity:1: /);
  });

  it('says so if interrupts were not captured', async () => {
    expect((await machine({ 'proc/meminfo': '' }).irq()).stderr).toContain('not captured');
  });
});

describe('setting an affinity on a snapshot', () => {
  it.each([
    ['24', '--cpus', '0,2-3'],
    ['eth0-rx-0', '--mask', '0x0D'],
  ])('keeps mask and list in step: %s %s %s', async (...args) => {
    const { json, read } = machine();
    expect((await json(...args)).json).toMatchObject({
      ok: true,
      results: [{ irq: '24', previous: '0-3', cpus: '0,2-3', status: 'changed' }],
    });
    expect(read('24/smp_affinity', '24/smp_affinity_list', '24/effective_affinity_list')).toEqual([
      'd',
      '0,2-3',
      '0',
    ]);
  });

  it('sets the default, and knows a write that changes nothing', async () => {
    const { irq, read } = machine();
    expect((await irq('default', '--cpus', '1')).stdout).toBe(
      'irq default: CPUs 1 (mask 2; was 0-3)\n',
    );
    expect((await irq('default', '--mask', '2')).stdout).toContain('unchanged');
    expect(read('default_smp_affinity')).toEqual(['2']);
  });

  it('changes nothing in a dry run', async () => {
    const { irq, read } = machine();
    expect((await irq('24', '--cpus', '1', '--dry-run')).stdout).toBe(
      'irq 24: CPUs 1 (mask 2; was 0-3; effective 1; dry run)\n',
    );
    expect(read('24/smp_affinity')).toEqual(['f']);
  });

  it.each([
    ['--cpus', '0,39'],
    ['--mask', '80,00000001'],
    ['--mask', '8000000001'],
  ])('writes comma groups beyond 32 CPUs: %s %s', async (...args) => {
    const { irq, read } = machine({ 'proc/irq/9/smp_affinity': '00,00000002\n' });
    expect(await irq('9', ...args)).toMatchObject({ stderr: '', status: 0 });
    expect(read('9/smp_affinity')).toEqual(['80,00000001']);
  });

  it.each([
    ['24 --cpus 4', 1, 'no such CPU: this machine has only 0-3'],
    ['24 --cpus 0-99999999999', 1, 'no such CPU'],
    ['24 --mask 11', 1, 'no such CPU: this machine has only 0-3'],
    ['24 --cpus 2', 1, 'no such CPU is online: choose from 0-1,3'],
    ['24 --mask 0', 1, 'the set of CPUs is empty'],
    ['24 99 --cpus 0', 1, 'irq 99: no such interrupt'],
    ['eth0-rx0', 1, 'did you mean eth0-rx-0?'],
    ['NMI --cpus 0', 1, 'has no affinity'],
    ['24 --cpus 3-1', 2, '--cpus takes a list'],
    ['24 --cpus ,', 2, '--cpus takes a list'],
    ['24 --mask xyz', 2, '--mask takes hexadecimal'],
    ['24 --mask 1 --cpus 0', 2, '--mask'],
    ['--cpus 0', 2, 'name the IRQ'],
  ])('refuses %s', async (call, status, message) => {
    const { irq, read } = machine();
    expect(await irq(...call.split(' '))).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(read('24/smp_affinity')).toEqual(['f']);
  });

  it('refuses a managed interrupt, and still sets the others', async () => {
    const { json, status } = await machine({
      ...MACHINE,
      'sys/kernel/irq/24/actions': 'nvme0q1\n',
    }).json('24', '11', '--cpus', '0');
    expect(status).toBe(1);
    expect(json.results).toMatchObject([
      { status: 'failed', cpus: '0-3', error: expect.stringContaining('managed interrupt') },
      { status: 'changed', cpus: '0', error: null },
    ]);
  });
});

it('captures interrupts, and remembers which the kernel had made read-only', async () => {
  const source = tempDir(MACHINE);
  chmodSync(`${source}/proc/irq/24/smp_affinity`, 0o444);
  const captured = Array.from(captureInterrupts(new SnapshotBackend(source)));
  const copy = machine(Object.fromEntries(captured.map(({ path, content }) => [path, content])));
  for (const args of [[], ['24', '--cpus', '0']]) {
    expect(await copy.irq(...args)).toEqual(await sysknob(['irq', '--snapshot', source, ...args]));
  }
  expect((await copy.irq('24', '--cpus', '0')).stderr).toContain('managed interrupt');
});
