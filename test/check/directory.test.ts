import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { filesBelow } from '../../src/conf/work-tree/walk.js';
import { run, sysknob, sysknobJson } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';
import { brief } from './support.js';

const WRONG = 'vm.swappiness = 300\n';

describe('check DIR', () => {
  it('reads what holds settings, each file apart but for those of one sysctl.d', async () => {
    const cwd = tempDir({
      '.gitignore': 'build/\n',
      'build/sysctl.conf': WRONG,
      'README.md': WRONG,
      NOTES: 'sysctl -w vm.swappiness=300\n',
      'app.conf': 'user.name = me\nnet.timeout = 5\n',
      'policy.conf': 'vm.overcommit_memory = 1\nvm.swappiness <= 1\n',
      'freebsd/sysctl.conf': 'kern.maxfiles=65536\n',
      'hosts/web1/snapshot.json': '{}',
      'hosts/web1/proc/sys/vm/swappiness': '60\n',
      'hosts/web1/etc/sysctl.conf': WRONG,
      'web1.txt': `kernel.osrelease = 6.1.0\nkernel.ostype = Linux\n${WRONG}`,
      'reload.sh': 'sysctl --system\n',
      loop: { link: '.' },
      'db/tuning.conf': 'vm.swappiness = 1\n',
      'web/tuning.conf': 'vm.swappiness = 2\n',
      'sysctl.d/10-a.conf': 'vm.swappiness = 3\n',
      'sysctl.d/20-b.conf': 'vm.swappiness = 4\n',
      'sysctl.d/99-sysctl.conf': '../sysctl.conf',
      'bin/tune': '#!/bin/sh\nsysctl -w vm.swappiness=300\n',
      'vars/main.yml': 'vm.dirty_ratio: 300\n',
    });
    const { json, status } = await sysknobJson(['check', '.', '--catalog'], { cwd });
    expect(json.findings.map((each: never) => `${each['file']} ${brief([each])}`)).toEqual([
      'bin/tune 2 error bad-value',
      'sysctl.d/10-a.conf 1 warning overridden',
      'sysctl.d/99-sysctl.conf null error unreadable',
      'vars/main.yml 1 error bad-value',
    ]);
    expect(status).toBe(1);
    expect(json.files).toHaveLength(7);
    expect((await sysknob(['check', '.', '--catalog'], { cwd })).stdout).toContain(
      'Checked 7 files',
    );
  });

  it('says so when there is nothing to read', async () => {
    const { stdout, status } = await sysknob(['check', tempDir({ a: 'a' }), '--catalog']);
    expect([stdout, status]).toEqual(['Checked 0 files against catalog: no findings.\n', 0]);
  });
});

it('check --fix edits sysctl.conf files, and no other kind', async () => {
  const command = 'sysctl -w vm.swappiness=10\n';
  const others = {
    'a.gz': gzipSync(`\ufeff${command}`),
    'script.conf': `#!/bin/sh\n${command}`,
    'a.yml': '- copy:\n    dest: /etc/sysctl.conf\n    content: |\n      vm.dirty_ratio = "5"\n',
    'a.conf.j2': 'vm.dirty_ratio = "5"\n',
    'README.md': `Run this:\n\n${command}`,
  };
  const cwd = tempDir({ ...others, 'a.conf': command });
  const { stdout } = await sysknob(
    ['check', 'a.conf', ...Object.keys(others), '--catalog', '--fix'],
    { cwd },
  );
  expect(stdout.match(/^(?:a\.gz|README).*/gm)).toEqual([
    'a.gz: error: a gzip archive, not a sysctl file [unreadable]',
    'README.md: error: a document, not a sysctl file [unreadable]',
  ]);
  expect(readFileSync(`${cwd}/a.conf`, 'utf8')).toBe('vm.swappiness = 10\n');
  for (const [file, content] of Object.entries(others))
    expect(readFileSync(`${cwd}/${file}`)).toEqual(Buffer.from(content));
});

describe('what git ignores', () => {
  needsPrograms('git');

  it.each(['2', '4'])('is what git leaves out, with an index of version %s', async (version) => {
    const names = [
      'a.log',
      'keep.log',
      'forced.log',
      'A.LOG',
      'top',
      'private',
      'mine',
      'out/a',
      'out/forced',
    ];
    const cwd = tempDir({
      ...Object.fromEntries(
        ['', 'sub/', 'sub/deep/'].flatMap((parent) => names.map((name) => [parent + name, ''])),
      ),
      '.gitignore': '*.log\r\n!keep.log\r\n/top\r\nout/\r\n',
      'sub/.gitignore': '!a.log\n/keep.log\n',
      'sub/deep/.gitignore': '!out/\n',
      '.git/info/exclude': 'private\n',
      'my-ignores': 'mine\n',
    });
    const env = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_SYSTEM: '/dev/null' };
    const git = async (...args: string[]) => (await run('git', args, { cwd, env })).stdout;
    await git('init');
    await git('config', 'core.excludesFile', `${cwd}/my-ignores`);
    await git('add', '--force', 'forced.log', 'sub/out/forced');
    await git('update-index', '--index-version', version);
    for (const start of ['.', 'sub']) {
      const listed = await git('ls-files', '--cached', '--others', '--exclude-standard', start);
      const found = filesBelow(`${cwd}/${start}`).map((file) => relative(cwd, String(file)));
      expect(found).toContain('sub/out/forced');
      expect(found.sort()).toEqual(listed.trimEnd().split('\n').sort());
    }
  });
});
