import { audit, type Audit } from '../audit/audit.js';
import { builtInPolicies, openPolicy, readPolicy } from '../audit/policy.js';
import { AUDIT_RULES } from '../audit/rules.js';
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
import { chooseLoader, loaderFlag } from '../cli/flags.js';
import { printJson } from '../cli/json.js';
import { Args, Flags } from '../cli/oclif.js';
import { forTerminal, print } from '../cli/output.js';
import { metricsOf, printPolicies, printResults, summarize } from '../cli/views/audit.js';
import { printFindings } from '../cli/views/findings.js';
import { passes } from '../findings/finding.js';

export default class AuditTarget extends BaseCommand {
  static override summary = 'Tell whether a machine meets a standard, now and after a reboot.';
  static override description =
    'It judges the value in force on every interface, and the value that the next boot will give. It writes nothing. It exits 1 if a requirement is unmet, or is met only until the reboot.';
  static override usage = 'audit [POLICY...] [FLAGS]';
  static override emptyJson = { results: [], findings: [] };
  static override args = {
    policy: Args.string({
      description:
        'A built-in policy, or a sysctl.conf that may also use >=, <= and in (default: list the built-in ones).',
      multiple: true,
    }),
  };
  static override flags = {
    verbose: Flags.boolean({ char: 'v', summary: 'Also list the requirements that are met.' }),
    print: Flags.boolean({ summary: 'Print the policies themselves.', exclusive: ['format'] }),
    format: Flags.option({ options: MACHINE_FORMATS })({
      summary: 'The form of the report; conf is the smallest file that passes (default: text).',
    }),
    ...loaderFlag,
    ...findingsFlags,
    ...fleetFlags,
  };
  static override examples = [
    { description: 'Two built-in policies:', command: 'sysknob audit kspp network' },
    {
      description: 'What to persist in order to pass:',
      command: 'sysknob audit redis --format conf',
    },
    {
      description: 'Your own standard, on every host:',
      command: 'sysknob audit site.conf --snapshots hosts',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(AuditTarget);
    const format = chooseFormat(flags);
    if (operands.length === 0) return listPolicies(format);
    const sources = [...new Set(operands)].map((name) => openPolicy(name));
    if (flags.print) {
      const json = (): object => sources.map(({ file, raw }) => ({ name: file, text: raw }));
      return {
        ok: true,
        json,
        print: () => print(forTerminal(sources.map(({ raw }) => raw).join('\n'))),
      };
    }

    const policies = sources.map(readPolicy);
    const options = { loader: await chooseLoader(flags) };
    const disabled = await disabledRules(flags, AUDIT_RULES);
    const targets = await chooseTargets(flags, { images: true });
    if (format === 'conf' && Array.isArray(targets))
      throw new UsageError('--format conf is for one target; name it with --snapshot');
    const audits = await examineEach(
      targets,
      async (backend): Promise<Audit> => {
        const found = await audit(backend, policies, options);
        return {
          ...found,
          findings: found.findings.filter(({ rule }) => !disabled.includes(rule)),
        };
      },
      { images: true },
    );
    const conf =
      format === 'conf' && !Array.isArray(targets)
        ? await (await import('../audit/remedy.js')).remedy(targets, policies, options)
        : '';

    const results = audits.flatMap((each) => ('results' in each ? each.results : []));
    const findings = audits.flatMap((each) => each.findings);
    const ok = passes(findings, flags.strict);
    const json = (): object => ({ ok, results, findings });
    return {
      ok,
      json,
      print(): void {
        if (format === 'json') return printJson(json());
        if (format === 'conf') return print(forTerminal(conf));
        const report = {
          command: 'audit',
          rules: AUDIT_RULES,
          results: audits,
          strict: flags.strict,
        };
        if (format !== 'text') return printAs(format, { ...report, metrics: metricsOf(results) });
        if (flags.verbose) printResults(results, audits.length > 1);
        const names = audits.map(({ target }) => target);
        printFindings(audits, AUDIT_RULES, { summary: summarize(results, operands, names) });
      },
    };
  }
}

function listPolicies(format: string): Report {
  if (format !== 'text' && format !== 'json')
    throw new UsageError('missing POLICY; sysknob audit lists the built-in ones');
  const policies = builtInPolicies();
  const print = (): void => (format === 'json' ? printJson(policies) : printPolicies(policies));
  return { ok: true, json: () => policies, print };
}
