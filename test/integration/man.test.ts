import { describe, expect, it } from 'vitest';
import { readDefinitions } from '../../scripts/reference/files.js';
import { toManPage } from '../../scripts/reference/man.js';
import { ROOT, run } from '../support/cli.js';
import { needsPrograms } from '../support/needs.js';

function man(file: string, width: number, input?: string) {
  const env = { MANWIDTH: String(width), LC_ALL: 'C.UTF-8' };
  return run('man', ['--warnings=w', '--local-file', file], { env, input });
}

describe('the manual page', () => {
  needsPrograms('man');
  const page = `${ROOT}/man/sysknob.1`;

  it('formats without a warning', async () => {
    expect(await man(page, 80)).toMatchObject({ status: 0, stderr: '' });
  });

  it('shows every flag and example as it is typed', async () => {
    const { stdout } = await man(page, 400);
    for (const { flags, examples } of await readDefinitions()) {
      for (const { name } of flags) expect(stdout).toContain(`--${name}`);
      for (const { command } of examples) expect(stdout).toContain(command);
    }
  });

  it('shows text that looks like roff as it is', async () => {
    const lines = ['.SH a', "'b' \\fB ~^ `c` é"];
    const source = toManPage([{ kind: 'code', lines }], { version: '1', description: 'x' });
    const { stdout } = await man('-', 80, source);
    for (const line of lines) expect(stdout).toContain(line);
  });
});
