import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeBytes } from '../../src/base/bytes.js';
import { kindOf } from '../../src/conf/kind.js';
import { readConfig } from '../../src/conf/sources.js';
import { sysknob } from '../support/cli.js';
import { tempSnapshot } from '../support/files.js';
import { anyBytes, holds } from '../support/property.js';

const SETTING = 'vm.swappiness = 10\n';
const COMMAND = 'sysctl -w vm.swappiness=10\n';
const GZIP = gzipSync(SETTING.repeat(50));
const NGINX = 'user www;\nevents {\n  worker_connections 768;\n}\nhttp {\n  sendfile on;\n}\n';

it.each([
  ['a.conf', SETTING, 'sysctl'],
  ['a.conf', '', 'sysctl'],
  ['tuning', '# nothing yet\n', 'sysctl'],
  ['a.conf', SETTING + COMMAND, 'sysctl'],
  ['a.conf', COMMAND, 'sysctl'],
  ['a.conf', 'vm.swappiness: 10\n', 'sysctl'],
  ['a.conf', `---\n${SETTING}`, 'sysctl'],
  ['a.conf', `#!/bin/sh\n${SETTING}`, 'sysctl'],
  ['tuning', `#!/sbin/sysctl -p\n${SETTING}`, 'sysctl'],
  ['a.conf', `${SETTING}\0\0\0\0`, 'sysctl'],
  ['a.conf', `# was {{ old }}\n${SETTING}`, 'sysctl'],
  ['a.conf', decodeBytes(Buffer.from(`\ufeff${SETTING}`, 'utf16le')), 'sysctl'],
  ['sysctl.d/a.conf', NGINX, 'sysctl'],
  [
    'web1.txt',
    'sysctl: denied\nsysctl: denied\nkernel.osrelease = 6.1.0\nkernel.ostype = Linux\n',
    'dump',
  ],
  ['web1.txt', 'kernel.osrelease = 6.1.0\nkernel.ostype = Linux\n', 'dump'],
  ['tuned.conf', `[sysctl]\n${SETTING}`, 'tuned'],
  ['a.conf', `#!/bin/sh\n${COMMAND}`, 'shell'],
  ['setup', `#!/usr/bin/env bash\ncat >/etc/sysctl.conf <<E\n${SETTING}E\n`, 'shell'],
  ['setup', COMMAND, 'shell'],
  ['setup', `cat >/etc/sysctl.conf <<E\n${SETTING.repeat(3)}E\n${COMMAND}`, 'shell'],
  ['a.conf', `if true; then\n  ${COMMAND}fi\n`, 'shell'],
  ['all', 'vm.swappiness: 10\n', 'yaml'],
  ['a.conf', 'tuning:\n  vm.swappiness: 10\n', 'yaml'],
  ['a.conf', `Note: for the database\n${SETTING}`, 'sysctl'],
  ['a.sh', SETTING, 'shell'],
  ['Dockerfile.dev', '', 'dockerfile'],
  ['image', `ARG V\nFROM debian\nRUN ${COMMAND}`, 'dockerfile'],
  ['a.yml', 'vm.swappiness: 10\n', 'yaml'],
  ['a.conf', `- name: tune\n  copy:\n    content: |\n      ${SETTING}`, 'yaml'],
  ['user-data', '#cloud-config\nruncmd: []\n', 'yaml'],
  ['a.yml', '- shell: docker ps --format "{{.Names}}"\n', 'yaml'],
  ['a.conf.j2', SETTING, 'jinja'],
  ['a.conf', 'vm.swappiness = {{ swappiness }}\n', 'jinja'],
  ['pod.yaml', 'kind: Pod\nname: {{ .Values.name }}\n', 'unread'],
  ['host.nix', '{ boot.kernel.sysctl."vm.swappiness" = 10; }', 'unread'],
  ['99-sysctl.conf', '../sysctl.conf', 'link'],
  ['50-off.conf', '/dev/null', 'link'],
  ['a.conf', decodeBytes(GZIP), 'binary'],
  ['a.conf', `${'a.conf'.padEnd(257, '\0')}ustar\0\n${SETTING}`, 'binary'],
  ['a.conf', '\x01\x02\x03\0\0\x04', 'binary'],
  ['nginx.conf', NGINX, 'other'],
  ['tune', '#!/usr/bin/python3\nvm.swappiness = 10\n', 'other'],
  ['README.md', SETTING, 'other'],
  ['resolv.conf', 'nameserver ::1\n', 'unclear'],
  ['grub', 'GRUB_TIMEOUT=5\n', 'unclear'],
])('takes %s holding %j for %s', (file, raw, id) => {
  expect(kindOf({ file, raw }).id).toBe(id);
});

it('answers anything compressed with one fault', () => {
  holds(anyBytes, (bytes) => {
    const { directives } = readConfig([{ file: 'a.conf', raw: decodeBytes(gzipSync(bytes)) }]);
    expect(directives).toMatchObject([{ message: 'a gzip archive, not a sysctl file' }]);
  });
});

it('still loads clean settings, whatever the name', () => {
  const { directives } = readConfig([{ file: 'settings.sh', raw: SETTING }]);
  expect(directives).toMatchObject([{ key: 'vm.swappiness' }]);
});

describe('through the tool', () => {
  const FILES = {
    'a.gz': GZIP,
    'a.sh': `#!/bin/sh\n${COMMAND}`,
    'nginx.conf': NGINX,
    '99-sysctl.conf': '../sysctl.conf',
  };
  const setUp = () => {
    const cwd = tempSnapshot({ 'vm.swappiness': '60' }, FILES);
    const run = (...args: string[]) => sysknob(args, { cwd, env: { SYSKNOB_SNAPSHOT: cwd } });
    return { run, read: (file: string) => readFileSync(`${cwd}/${file}`) };
  };

  it.each([
    ['a.gz', 'a gzip archive, not a sysctl file'],
    ['a.sh', 'a shell script, not a sysctl file'],
    ['nginx.conf', 'not a sysctl file'],
    ['99-sysctl.conf', 'core.symlinks is false'],
  ] as const)('changes neither %s nor the kernel', async (file, cause) => {
    const { run, read } = setUp();
    for (const { status, stderr } of await Promise.all([
      run('set', '--persist', '--file', file, 'vm.swappiness=1'),
      run('unset', '--file', file, 'vm.swappiness'),
      run('load', file),
    ])) {
      expect(status).not.toBe(0);
      expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)]);
    }
    expect(read(file)).toEqual(Buffer.from(FILES[file]));
    expect(String(read('proc/sys/vm/swappiness'))).toBe('60\n');
  });
});
