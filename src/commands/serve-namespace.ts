import { serve } from '../backends/namespaces/serve.js';
import { BaseCommand, type Report } from '../cli/command.js';

export default class ServeNamespace extends BaseCommand {
  static override hidden = true;
  static override summary = 'Read and write keys for a sysknob that was given --enter or --netns.';
  static override usage = 'serve-namespace';
  static override args = {};
  static override flags = {};

  async run(): Promise<Report> {
    await this.parseCall(ServeNamespace);
    await serve();
    return { ok: true, json: () => ({ ok: true }), print: () => undefined };
  }
}
