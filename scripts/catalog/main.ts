/**
 * Measures one kernel, and puts the result in the catalog beside those of the others.
 *
 *   npm run catalog                      Debian's stock kernel, in the throwaway guest
 *   npm run catalog -- --kernel PACKAGE  another Debian kernel
 *   npm run catalog -- --namespaces      the net.* keys of this machine's kernel
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { release as hostRelease } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { describeError, SysknobError } from '../../src/base/errors.js';
import { MEASURED, RELEASES } from '../../src/kernel/measured/keys.js';
import type { Facts } from '../../src/kernel/model/measurement.js';
import { bundle, runInGuest } from '../guest/run.js';
import { IN_SANDBOX } from '../sandbox.js';
import { mergeSurvey, renderCatalog } from './merge.js';

const CATALOG = new URL('../../src/kernel/measured/keys.ts', import.meta.url);

interface Report {
  readonly release: string;
  readonly lines: string;
}

async function probeGuest(program: string, kernel: string | undefined): Promise<Report> {
  const guest = await runInGuest('node /run/probe.cjs >"$OUT/facts"', {
    files: { '/run/probe.cjs': program },
    kernel,
    // The guest's own choice would be taken for the stock value of `kernel.panic`.
    kernelArgs: ['panic=0'],
  });
  const lines = readFileSync(join(guest.out, 'facts'), 'utf8');
  if (guest.status === 0) return { release: guest.release, lines };
  const last = lines.split('\n').at(-1) ?? '';
  throw new SysknobError(`the probe stopped at ${last}\n${guest.output}${guest.console}`);
}

async function probeNamespaces(program: string): Promise<Report> {
  const [launcher, ...args] = [...IN_SANDBOX, process.execPath, '-'];
  const { stdout } = await execa(launcher, args, { input: program, cwd: '/' });
  return { release: hostRelease().replace(/[^\d.].*/, ''), lines: stdout };
}

try {
  const { values } = parseArgs({
    options: { kernel: { type: 'string' }, namespaces: { type: 'boolean' } },
  });
  const program = await bundle(new URL('probe.ts', import.meta.url));
  const { release, lines } = await (values.namespaces
    ? probeNamespaces(program)
    : probeGuest(program, values.kernel));
  const survey = new Map(
    lines
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line) as [string, Facts]),
  );
  const series = release.split('.', 2).join('.');
  writeFileSync(
    CATALOG,
    renderCatalog({ ...RELEASES, [series]: release }, mergeSurvey(MEASURED, series, survey)),
  );
  console.log(`Measured ${survey.size} keys of Linux ${release}`);
} catch (error) {
  console.error(describeError(error));
  process.exitCode = 1;
}
