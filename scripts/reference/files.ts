import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { CommandClass } from '../../src/cli/command.js';
import { define, type Definition } from '../../src/cli/completion/definitions.js';
import { SCRIPTS } from '../../src/cli/completion/scripts.js';
import { POLICY_TABLE, policyTable } from '../policy-table.js';
import { TRAIT_TABLE, traitTable } from '../trait-table.js';
import { toManPage } from './man.js';
import { composeManual } from './manual.js';
import { toMarkdown } from './markdown.js';
import { rulesPage } from './rules.js';

const ROOT = new URL('../../', import.meta.url);

const PACKAGE = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')) as {
  version: string;
  description: string;
};

/** The commands that the help shows. The tool's own registry exists only in the bundle. */
export async function readDefinitions(): Promise<Definition[]> {
  // The build would fill this in.
  Object.assign(globalThis, { BUILT_VERSION: PACKAGE.version });
  const ids = readdirSync(new URL('src/commands', ROOT)).map((file) => basename(file, '.ts'));
  const definitions: Definition[] = [];
  for (const id of ids.sort()) {
    const module = (await import(`../../src/commands/${id}.ts`)) as { default: CommandClass };
    if (!module.default.hidden) definitions.push(define(id, module.default));
  }
  return definitions;
}

/** The text of every generated file, by its path in the repository. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const manual = composeManual(await readDefinitions());
  return new Map([
    ...Object.values(SCRIPTS).map(({ file, text }) => [`completions/${file}`, text] as const),
    ['man/sysknob.1', toManPage(manual, PACKAGE)],
    ['docs/commands.md', toMarkdown(manual)],
    [POLICY_TABLE, policyTable()],
    [TRAIT_TABLE, traitTable()],
    ['docs/rules.md', rulesPage()],
  ]);
}
