/** Writes the completions, the manual page, the command reference and the table of traits. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { generatedFiles } from './reference/files.js';
import { TRAIT_TABLE, traitTable } from './trait-table.js';

for (const [path, text] of [...(await generatedFiles()), [TRAIT_TABLE, traitTable()] as const]) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  console.log(path);
}
