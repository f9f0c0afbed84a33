import { describe, expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { check } from '../../src/check/check.js';
import { RULES } from '../../src/check/rules/index.js';
import type { Example } from '../../src/findings/description.js';
import { ROOT, sysknob, sysknobJson } from '../support/cli.js';

/** Checks an example on the bundled snapshot: its named files, or else the machine's boot. */
function checkExample(example: Example) {
  const entries = Object.entries(typeof example === 'string' ? { 'a.conf': example } : example);
  const machine = new OverlayBackend(new SnapshotBackend(`${ROOT}/examples/snapshot`));
  const files = [];
  for (const [file, text] of entries) {
    if (file.startsWith('/')) machine.place(file.slice(1), `${text}\n`);
    else files.push({ file, raw: `${text}\n` });
  }
  return check(machine, { files });
}

describe.each(RULES)('the examples of $id', ({ id, wrong, right }) => {
  it('the wrong one is reported', async () => {
    expect((await checkExample(wrong)).map(({ rule }) => rule)).toContain(id);
  });

  it('the right one is not, or only in a note where the wrong one is worse', async () => {
    const severities = async (example: Example) =>
      (await checkExample(example)).filter(({ rule }) => rule === id).map((each) => each.severity);
    const isGrave = (await severities(wrong)).some((severity) => severity !== 'note');
    expect((await severities(right)).filter((each) => !isGrave || each !== 'note')).toEqual([]);
  });
});

describe('explain --rule', () => {
  it('prints why a rule matters, and its examples', async () => {
    const { stdout, status } = await sysknob(['explain', '--rule', '[octal]']);
    expect(stdout).toMatch(
      /^octal \(warning\)\n.*reads 010 as 8.*Wrong:\n {4}vm.swappiness = 010\n/s,
    );
    expect(status).toBe(0);
    const { json } = await sysknobJson(['explain', '--rule', 'octal']);
    expect(json).toMatchObject({ id: 'octal', right: 'vm.swappiness = 10' });
  });

  it('suggests the rule that was meant', async () => {
    const { stderr, status } = await sysknob(['explain', '--rule', 'overriden']);
    expect(stderr).toContain('did you mean overridden');
    expect(status).toBe(2);
  });
});

it("gives SARIF each rule's help, and doubles the braces of its messages", async () => {
  const { stdout } = await sysknob(['check', '-', '--catalog', '--format', 'sarif'], {
    input: 'vm.swappiness = {0}\n',
  });
  const [{ tool, results }] = JSON.parse(stdout).runs;
  expect(results[0].message.text).toContain('"{{0}}"');
  expect(tool.driver.rules[results[0].ruleIndex].help.markdown).toContain('262,144');
});
