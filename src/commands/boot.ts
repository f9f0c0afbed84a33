import { realpathSync } from 'node:fs';
import { UsageError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import { IS_STANDALONE } from '../base/runtime.js';
import { listed } from '../base/words.js';
import { installUnit, removeUnit } from '../boot/install.js';
import { bootStatus } from '../boot/status.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { chooseLoader, loaderFlag } from '../cli/flags.js';
import { Args, Flags } from '../cli/oclif.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { changeReport, statusReport } from '../cli/views/boot.js';

const ACTIONS = ['install', 'remove', 'status'];

export default class Boot extends BaseCommand {
  static override summary = 'Manage the systemd unit that loads the configuration at boot.';
  static override description =
    'The unit runs "load --system" early, after modules and after systemd-sysctl. "boot status" exits 0 only if the unit is enabled, its last run did not fail, and the kernel has not drifted.';
  static override usage = 'boot install|remove|status [FLAGS]';
  static override args = {
    action: Args.string({ description: 'What to do.', options: ACTIONS, required: true }),
  };
  static override flags = {
    ...loaderFlag,
    node: Flags.string({
      summary: 'The absolute path of Node on the target, for the npm package (default: this one).',
      helpValue: 'FILE',
    }),
    tool: Flags.string({
      summary: 'The absolute path of sysknob on the target (default: this one).',
      helpValue: 'FILE',
    }),
    'dry-run': Flags.boolean({ summary: 'Show the unit and the changes, and change nothing.' }),
    ...targetFlags,
  };
  static override examples = [
    { description: 'See the unit first:', command: 'sysknob boot install --dry-run' },
    {
      description: 'Into an image:',
      command:
        'sysknob boot install --snapshot rootfs --node /usr/bin/node --tool /usr/bin/sysknob',
    },
    { description: 'Did the last boot go well?', command: 'sysknob boot status' },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Boot);
    const [action = ''] = operands;
    if (!ACTIONS.includes(action)) {
      const hint = didYouMean(nearest(action, ACTIONS)) || `; use ${listed(ACTIONS, 'or')}`;
      throw new UsageError(`unknown action "${excerpt(action)}"${hint}`);
    }
    for (const name of ['node', 'tool'] as const) {
      if (flags[name]?.startsWith('/') === false)
        throw new UsageError(`--${name} must be an absolute path`);
    }

    const backend = await openTarget(flags, { writes: action !== 'status' });
    if (action === 'remove') return changeReport(await removeUnit(backend), flags['dry-run']);
    const loader = await chooseLoader(flags);
    if (action === 'status') return statusReport(await bootStatus(backend, loader));
    const own = IS_STANDALONE
      ? { tool: process.execPath }
      : { node: process.execPath, tool: realpathSync(process.argv[1] ?? '') };
    const { node = own.node, tool = own.tool } = flags;
    return changeReport(
      await installUnit(backend, { node, tool, loader: loader ?? 'procps' }),
      flags['dry-run'],
    );
  }
}
