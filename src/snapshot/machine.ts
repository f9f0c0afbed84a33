/** Which parts of a machine a snapshot takes. */
import type { Backend } from '../backends/backend.js';
import { captureCounters } from '../doctor/capture.js';
import { captureInterrupts } from '../irq/capture.js';
import { captureProcesses } from '../process/capture.js';
import { resolvePid } from '../process/select.js';
import { captureTopics } from '../show/capture.js';
import { findPciNames } from '../show/pci.js';
import { captureSysrq } from '../sysrq/capture.js';
import { type Capture, captureSettings } from './capture.js';

export interface Parts {
  /** Every process. */
  readonly processes?: boolean;
  /** These processes, as typed. They narrow `all` down. */
  readonly pids?: readonly string[];
  readonly environ?: boolean;
  /** Processes, topics, interrupts and counters. */
  readonly all?: boolean;
}

export async function captureMachine(
  backend: Backend,
  { processes, pids, environ, all }: Parts,
): Promise<Capture> {
  const settings = captureSettings(backend);
  const files = [...settings.files, captureSysrq(backend)];
  if (all)
    files.push(
      captureTopics(backend, await findPciNames(backend)),
      captureInterrupts(backend),
      captureCounters(backend),
    );
  if (processes || all || pids) {
    const chosen = processes ? undefined : pids?.map((pid) => resolvePid(backend, pid));
    files.push(captureProcesses(backend, { pids: chosen, environ }));
  }
  return { ...settings, files };
}
