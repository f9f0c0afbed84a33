import { describe, expect, it } from 'vitest';
import { run, sysknob } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

describe('the boot unit, as systemd sees it', () => {
  needsPrograms('systemd-analyze', 'systemctl');

  it.each(['node', 'a b/50%n $HOME;/node'])('is valid with Node at %j', async (name) => {
    const [root, home] = [tempDir(), tempDir({ [name]: { link: process.execPath } })];
    await sysknob(['boot', 'install', '--snapshot', root, '--node', `${home}/${name}`]);
    const unit = `${root}/etc/systemd/system/sysknob.service`;
    expect(await run('systemd-analyze', ['verify', unit])).toEqual({
      stdout: '',
      stderr: '',
      status: 0,
    });
  });

  it('is enabled and disabled in the way of systemctl', async () => {
    const root = tempDir();
    const systemctl = async (verb: string) =>
      (await run('systemctl', [`--root=${root}`, verb, 'sysknob'])).stdout;
    const status = async () => (await sysknob(['boot', 'status', '--snapshot', root])).stdout;
    await sysknob(['boot', 'install', '--snapshot', root]);
    expect(await systemctl('is-enabled')).toBe('enabled\n');
    await systemctl('disable');
    expect(await status()).toMatch(/^Unit +disabled/);
    await systemctl('enable');
    expect(await status()).toMatch(/^Unit +enabled/);
  });
});
