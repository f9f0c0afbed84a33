import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { generatedFiles } from '../../scripts/reference/files.js';
import { toMarkdown } from '../../scripts/reference/markdown.js';
import { ROOT } from '../support/cli.js';

it.each([...(await generatedFiles())])('%s agrees with its sources', (path, text) => {
  expect(readFileSync(join(ROOT, path), 'utf8'), 'run `npm run generate`').toBe(text);
});

it("keeps a definition's text from being read as Markdown", () => {
  const page = toMarkdown([{ kind: 'terms', heading: 'Flag', terms: [['a|b', '*.conf | <x>']] }]);
  expect(page).toContain('| `a\\|b` | \\*.conf \\| \\<x> |');
});
