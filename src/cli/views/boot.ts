/** The reports of `boot`. */
import { printable } from '../../base/printable.js';
import { counted } from '../../base/words.js';
import type { UnitChange } from '../../boot/install.js';
import type { BootStatus } from '../../boot/status.js';
import type { LastRun } from '../../boot/systemd.js';
import { UNIT } from '../../boot/unit.js';
import type { Comparison } from '../../diff/diff.js';
import type { Report } from '../command.js';
import { print, printLine, warn } from '../output.js';
import { printFields } from '../table.js';
import { comparisonReport } from './diff.js';

export function changeReport(
  change: UnitChange & { readonly unit?: string },
  isDryRun = false,
): Report {
  for (const warning of change.warnings) warn(warning);
  return {
    ok: true,
    json: () => ({ ok: true, ...change }),
    print() {
      const files = change.files.concat(change.restartLink ?? []);
      if (files.length === 0) printLine(`${UNIT} is not installed`);
      for (const { file, status } of files)
        printLine(`${printable(file)}: ${isDryRun ? 'would be ' : ''}${status}`);
      if (isDryRun && change.unit !== undefined) print(`\n${change.unit}`);
    },
  };
}

export function statusReport(status: BootStatus): Report {
  const { ok, file, installed, enabled, lastRun, drift, warnings } = status;
  for (const warning of warnings) warn(warning);
  const state = installed ? `${enabled ? 'enabled' : 'disabled'} (${file})` : 'not installed';
  return {
    ok,
    json: () => status,
    print() {
      printFields([
        ['Unit', enabled ? state : `${state}; run: sysknob boot install`],
        ['Last run', installed ? describeRun(lastRun) : null],
        ['Drift', describeDrift(drift)],
      ]);
      if (drift) comparisonReport(drift, ['boot configuration', 'kernel']).print();
    },
  };
}

function describeRun(run: LastRun | null): string {
  if (!run) return 'unknown: there is no running systemd to ask';
  const when = run.time === null ? '' : ` on ${run.time}`;
  const why = run.result === 'exit-code' ? `exit status ${run.exitStatus ?? ''}` : run.result;
  return {
    succeeded: `succeeded${when}`,
    failed: `failed${when} (${why ?? ''}); see: journalctl -b -u ${UNIT}`,
    running: 'it is running now',
    skipped: 'skipped, since /proc/sys is read-only',
    none: 'none since this boot',
  }[run.outcome];
}

function describeDrift(drift: Comparison | null): string {
  if (!drift) return 'unknown: the target has no proc/sys';
  if (drift.differences.length > 0) return counted(drift.differences.length, 'key');
  return drift.ok ? 'none' : 'none in the lines that could be read';
}
