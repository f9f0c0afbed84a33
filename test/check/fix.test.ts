import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { checkAndFix } from '../../src/check/check-and-fix.js';
import { inspect } from '../../src/check/check.js';
import { fixFiles, prepareFixes } from '../../src/check/fix.js';
import { openUserFile } from '../../src/conf/opened.js';
import { tempDir } from '../support/files.js';
import { host } from './support.js';

async function checkOne(file: string | undefined, root: string) {
  const [backend, options] = [
    new SnapshotBackend(root),
    { files: file ? [openUserFile(file)] : [] },
  ];
  return prepareFixes(backend, await inspect(backend, options), options);
}

function fix(file: string | undefined, ...snapshots: string[]) {
  return checkAndFix(() => Promise.all(snapshots.map((root) => checkOne(file, root))), true);
}

const tempFile = (content: string | Buffer) => `${tempDir({ 'a.conf': content })}/a.conf`;

it('corrects what is certain, and keeps every other byte', async () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  const kept = '# caf\xe9\r\nvm.swapiness = 1\r\nvm.dirty_ratio=010 \r\n';
  const file = tempFile(latin1(`${kept}\tVM.Swappiness\xa0= "10" # caf\xe9`));
  const { fixed, results } = await fix(file, host());
  expect(readFileSync(file)).toEqual(latin1(`${kept}\t# caf\xe9\r\n\tvm.swappiness = 10`));
  expect(fixed.map(({ rule }) => rule)).toEqual(['encoding', 'unknown-key', 'stray-quotes']);
  expect(results[0]!.findings.map(({ rule }) => rule)).toEqual(['unknown-key', 'octal']);
});

it('saves UTF-16 as UTF-8, and ends lines with LF in place of CR', async () => {
  const file = tempFile(Buffer.from('\ufeff# \u00e9\rvm.swappiness = 10 # a\r', 'utf16le'));
  await fix(file, host());
  expect(readFileSync(file, 'utf8')).toBe('# \u00e9\n# a\nvm.swappiness = 10\n');
});

it('leaves a line alone unless the correction holds on every target', async () => {
  const file = tempFile('vm.swappiness = "150"\nvm.dirty_ratio = "5"\n');
  await fix(file, host(), host({}, { 'kernel.osrelease': '4.19.0' }));
  expect(readFileSync(file, 'utf8')).toBe('vm.swappiness = "150"\nvm.dirty_ratio = 5\n');
});

it("fixes a linked file once, and a vendor's never, even by name", async () => {
  const wrong = 'vm.swappiness = 10 # a\n';
  const root = host({
    'etc/sysctl.conf': wrong,
    'etc/sysctl.d/99-sysctl.conf': { link: '/etc/sysctl.conf' },
    'usr/lib/sysctl.d/a.conf': wrong,
    'etc/sysctl.d/b.conf': { link: '../../usr/lib/sysctl.d/a.conf' },
  });
  expect((await fix(undefined, root)).fixed).toHaveLength(1);
  await fix(`${root}/usr/lib/sysctl.d/a.conf`, root);
  await fix(`${root}/etc/sysctl.d/b.conf`, root);
  expect(readFileSync(`${root}/etc/sysctl.conf`, 'utf8')).toBe('# a\nvm.swappiness = 10\n');
  expect(readFileSync(`${root}/usr/lib/sysctl.d/a.conf`, 'utf8')).toBe(wrong);
});

it('does not overwrite a change made since the check', async () => {
  const file = tempFile('vm.swappiness = "1"\n');
  const result = await checkOne(file, host());
  writeFileSync(file, 'newer\n');
  expect((await fixFiles([result])).failures).toEqual([expect.stringContaining('has changed')]);
  expect(readFileSync(file, 'utf8')).toBe('newer\n');
});

it('leaves nothing for a second run, and loses no comment', async () => {
  const [root, file] = [host(), tempFile('')];
  const line = fc
    .tuple(
      fc.constantFrom('', ' ', '-', '# ', '\u00a0', 'sysctl -w '),
      fc.constantFrom('vm.swappiness', 'VM.dirty_ratio', 'kernel.core_pattern', 'vm.nope'),
      fc.constantFrom('=', ' = ', '\u00a0= ', ' '),
      fc.constantFrom('10', '"10"', "'700'", '010', '', 'a b', '""', '"1', '5;'),
      fc.constantFrom('', ' # note', '#note', ' ; note\u00a0', ' '),
      fc.constantFrom('\n', '\r\n', '\r'),
    )
    .map((parts) => parts.join(''));
  const comments = (text: string) => text.match(/[#;] ?note/g) ?? [];
  await fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 6 }), async (lines) => {
      writeFileSync(file, lines.join(''));
      await fix(file, root);
      const once = readFileSync(file, 'utf8');
      expect((await fix(file, root)).fixed).toEqual([]);
      expect(readFileSync(file, 'utf8')).toBe(once);
      expect(comments(once)).toEqual(comments(lines.join('')));
    }),
    { seed: 4, numRuns: 150 },
  );
});
