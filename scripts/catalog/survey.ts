/** Boots one kernel twice: to probe its keys, and to see which of their defaults are its own. */
import { SysknobError } from '../../src/base/errors.js';
import { keyToPath, withInterface } from '../../src/kernel/key.js';
import type { Facts } from '../../src/kernel/model/measurement.js';
import { bundle, type GuestOptions, quote, runInGuest } from '../guest/run.js';
import { COMMON_MODULES } from './modules.js';

export interface Survey {
  readonly release: string;
  readonly facts: ReadonlyMap<string, Facts>;
}

/** The guest's own choice would be taken for the stock value of `kernel.panic`. */
const KERNEL_ARGS = ['panic=0'];

/** Small enough, and with enough sockets for CPUs, to move every default that is sized from them. */
const OTHER_MACHINE: GuestOptions = {
  memoryMiB: 512,
  cpus: 1,
  qemuArgs: ['-smp', 'maxcpus=64'],
};

/** `only` is a regular expression for the keys to probe. */
export async function surveyKernel(kernel: string, only = ''): Promise<Survey> {
  const guest = await runInGuest(`ulimit -n 8192; node /run/probe.cjs ${quote(only)}`, {
    files: { '/run/probe.cjs': await bundle(new URL('probe.ts', import.meta.url)) },
    kernel,
    kernelArgs: KERNEL_ARGS,
    // On a busy host, CPUs that are threads of their own spend their time waiting for each other.
    qemuArgs: ['-accel', 'tcg,thread=single'],
    timeout: 3_600_000,
  });
  const lines = guest.output.trimEnd().split('\n');
  if (guest.status !== 0) {
    const last = lines.slice(-10).join('\n');
    throw new SysknobError(`the probe stopped:\n${last}\n${guest.console}`);
  }

  const elsewhere = await defaultsOnOtherMachine(kernel);
  const facts = lines.map((line) => {
    const [name, found] = JSON.parse(line) as [string, Facts];
    const other = elsewhere.get(keyToPath(withInterface(name, 'default')));
    const varies = other !== undefined && other !== found.stock?.split('\n')[0];
    return [name, varies ? { ...found, varies } : found] as const;
  });
  return { release: guest.release, facts: new Map(facts) };
}

/** The first line of each key, by path. */
async function defaultsOnOtherMachine(kernel: string): Promise<Map<string, string>> {
  const { output, status, console } = await runInGuest(
    `modprobe --all --quiet ${COMMON_MODULES.join(' ')} 2>/dev/null; cd /; grep -rsZ -m1 '' proc/sys; true`,
    { ...OTHER_MACHINE, kernel, kernelArgs: KERNEL_ARGS },
  );
  if (status !== 0) throw new SysknobError(`the second boot failed:\n${output}${console}`);
  return new Map(output.split('\n').map((line) => line.split('\0') as [string, string]));
}
