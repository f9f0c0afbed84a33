import { UsageError } from '../base/errors.js';
import { BaseCommand, type Report } from '../cli/command.js';
import {
  chooseFormat,
  chooseTargets,
  disabledRules,
  examineEach,
  findingsFlags,
  fleetFlags,
  MACHINE_FORMATS,
  printAs,
} from '../cli/findings-report.js';
import { printJson } from '../cli/json.js';
import { Flags } from '../cli/oclif.js';
import { forTerminal, print, warn } from '../cli/output.js';
import { openSnapshot } from '../cli/target.js';
import { metricsOf, printExaminations, unexaminedIn, withAdvice } from '../cli/views/doctor.js';
import { DIAGNOSES } from '../doctor/diagnoses/index.js';
import { doctor } from '../doctor/doctor.js';
import { type Finding, passes } from '../findings/finding.js';

export default class Doctor extends BaseCommand {
  static override summary = 'Tell which limits a machine has hit or is near, and what to change.';
  static override description =
    "It judges the kernel's counters, and gives no advice without evidence. It writes nothing. It exits 1 if a limit has been hit, and with --strict also if one is near.";
  static override usage = 'doctor [FLAGS]';
  static override emptyJson = { findings: [], unexamined: [] };
  static override args = {};
  static override flags = {
    interval: Flags.string({
      summary: 'Watch for this long, and judge only what happens meanwhile.',
      helpValue: 'SECONDS',
      exclusive: ['since'],
    }),
    since: Flags.string({
      summary: 'Judge only what happened after this snapshot, taken with --all.',
      helpValue: 'PATH',
    }),
    verbose: Flags.boolean({ char: 'v', summary: 'Say why something could not be examined.' }),
    format: Flags.option({ options: MACHINE_FORMATS })({
      summary: 'The form of the report; conf is the suggestions as a file (default: text).',
    }),
    ...findingsFlags,
    ...fleetFlags,
  };
  static override examples = [
    { description: 'All that has happened since boot:', command: 'sysknob doctor' },
    { description: 'What is happening now:', command: 'sysknob doctor --interval 10' },
    { description: 'The suggestions as a file:', command: 'sysknob doctor --format conf' },
  ];

  async run(): Promise<Report> {
    const { flags } = await this.parseCall(Doctor);
    const format = chooseFormat(flags);
    const disableRules = await disabledRules(flags, DIAGNOSES);
    const targets = await chooseTargets(flags);
    const forOne = {
      '--format conf': format === 'conf',
      '--since': flags.since,
      '--interval': flags.interval,
    };
    const [misfit] = Object.entries(forOne).find(([, given]) => given) ?? [];
    if (misfit && Array.isArray(targets))
      throw new UsageError(`${misfit} is for one target, not a fleet`);

    const interval =
      flags.interval === undefined ? undefined : Number(flags.interval.replace(/s$/, ''));
    const since =
      flags.since === undefined ? undefined : await openSnapshot(flags.since, '--since');
    let conf = '';
    const results = await examineEach(targets, async (backend) => {
      const found = await doctor(backend, { interval, since, disableRules, warn });
      if (format === 'conf')
        conf = await (await import('../doctor/conf.js')).suggestionsAsConf(backend, found.findings);
      return found;
    });

    const findings = results.flatMap<Finding>((each) => each.findings);
    const ok = passes(findings, flags.strict);
    const json = (): object => ({ ok, findings, unexamined: unexaminedIn(results) });
    return {
      ok,
      json,
      print(): void {
        if (format === 'json') return printJson(json());
        if (format === 'conf') return print(forTerminal(conf));
        if (format === 'text') return printExaminations(results, flags.verbose);
        printAs(format, {
          command: 'doctor',
          rules: DIAGNOSES,
          results: results.map(withAdvice),
          strict: flags.strict,
          metrics: metricsOf(results),
        });
      },
    };
  }
}
