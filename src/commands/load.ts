import { existsSync } from 'node:fs';
import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import { reviewFor } from '../cli/cautions.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { chooseLoader, loaderFlag, prefixFlag, safeguardsOf, writeFlags } from '../cli/flags.js';
import { Args, Flags } from '../cli/oclif.js';
import { forTerminal, printLine } from '../cli/output.js';
import { compilePattern, patternFlag } from '../cli/pattern.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { outcomeReport } from '../cli/views/outcome.js';
import { echoFlags } from '../cli/views/values.js';
import { openTargetFile, openUserFile, type Opened } from '../conf/opened.js';
import { MAIN_FILE } from '../conf/search-path.js';
import { openBootFiles, readConfig } from '../conf/sources.js';
import { loadConfig } from '../sysctl/load.js';

export default class Load extends BaseCommand {
  static override summary = 'Apply sysctl.conf files, or the whole boot configuration.';
  static override description =
    'It goes on after a bad line, reports each with its file and line, and exits 1. A line written as "-key = value" never fails a run. It warns of a line that has no effect or does harm, and on a terminal asks before a fatal one.';
  static override usage = 'load [FILE...] [FLAGS]';
  static override emptyJson = { results: [] };
  static override args = {
    file: Args.string({
      description:
        "A sysctl.conf or tuned.conf file; - is standard input (default: the target's etc/sysctl.conf).",
      multiple: true,
    }),
  };
  static override flags = {
    system: Flags.boolean({ summary: 'Load every file that the target reads at boot.' }),
    ...loaderFlag,
    ...prefixFlag,
    ...patternFlag,
    ignore: Flags.boolean({ char: 'e', summary: 'Skip unknown keys.' }),
    strict: Flags.boolean({
      summary: 'Fail on what the loader would skip, such as unknown keys.',
    }),
    modprobe: Flags.boolean({ summary: 'First load the modules that keys and values need.' }),
    ...writeFlags,
    ...echoFlags,
    ...targetFlags,
  };
  static override examples = [
    {
      description: 'Try a file on a snapshot:',
      command: 'sysknob load tuning.conf --snapshot web1 --verbose',
    },
    {
      description: 'Everything, as systemd would at boot:',
      command: 'sysknob load --system --loader systemd',
    },
    {
      description: 'All or nothing, with a way back:',
      command: 'sysknob load tuning.conf --atomic --undo-file undo.conf',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Load);
    const { system } = flags;
    if (system && operands.length > 0) throw new UsageError('--system takes no FILE');
    const pattern = await compilePattern(flags.pattern, this.asProcps);
    const loader = this.asProcps ? 'procps' : ((await chooseLoader(flags)) ?? 'procps');
    const backend = await openTarget(flags, { writes: true });
    const files = system
      ? [...openBootFiles(backend, loader), ...(this.asProcps ? [] : await credentialOf(backend))]
      : operands.length > 0
        ? operands.map(openUserFile)
        : [openTargetFile(backend, MAIN_FILE)];

    // procps matches its pattern against whole lines, before globs are expanded.
    const [linePattern, keyPattern] = this.asProcps ? [pattern] : [undefined, pattern];
    const config = readConfig(
      files,
      linePattern && (({ text, end }) => linePattern.test(text.trimStart() + end)),
    );
    const outcome = await loadConfig(backend, config, {
      ...safeguardsOf(flags),
      review: reviewFor({ ...flags, procps: this.asProcps }, files),
      loader,
      system,
      prefixes: flags.prefix,
      pattern: keyPattern,
      ignoreUnknown: flags.ignore,
      strict: flags.strict,
      modprobe: flags.modprobe,
      lenientSyntax: this.asProcps,
      brief: !flags.json && !flags.verbose,
    });

    const report = outcomeReport(outcome, { ...flags, procps: this.asProcps });
    return {
      ...report,
      print() {
        for (const { file, path } of system && !flags.quiet ? files : [])
          printLine(forTerminal(`* Applying ${path === undefined ? file : `/${path}`} ...`));
        report.print();
      },
    };
  }
}

/** A service is handed its credentials in a directory of its own. */
async function credentialOf(backend: Backend): Promise<Opened[]> {
  const { CREDENTIAL, openCredential } = await import('../sysctl/boot/systemd.js');
  const directory = process.env.CREDENTIALS_DIRECTORY;
  return directory && existsSync(`${directory}/${CREDENTIAL}`)
    ? [openUserFile(`${directory}/${CREDENTIAL}`)]
    : openCredential(backend);
}
