import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { OLDEST_GLIBC } from '../build/bun.js';
import {
  commonFiles,
  DESCRIPTION,
  type Files,
  gzip,
  MAINTAINER,
  type Package,
  PROGRAM,
  REMOVE_UNIT,
  SUMMARY,
  timeEnvironment,
  VERSION,
  writeTree,
} from './contents.js';

const DOCUMENTS = 'usr/share/doc/sysknob';

const LINTIAN_OVERRIDES = `# The executable is Bun's own build with the tool added, and is neither relinked nor rewritten.
sysknob: hardening-no-pie
sysknob: hardening-no-relro
sysknob: unstripped-binary-or-object
`;

const EMBEDDED = `The executable contains the Bun runtime and npm packages, under the licences in
THIRD-PARTY.txt.gz. Parts of Bun are under the GNU Library General Public License
and the Apache License: see /usr/share/common-licenses/LGPL-2,
/usr/share/common-licenses/LGPL-2.1 and /usr/share/common-licenses/Apache-2.0.
`;

function changelog({ time }: Package): string {
  const date = time.toUTCString().replace('GMT', '+0000');
  return `sysknob (${VERSION}) unstable; urgency=medium\n\n  * Release ${VERSION}.\n\n -- ${MAINTAINER}  ${date}\n`;
}

function control({ architecture }: Package, files: Files): string {
  const kib = Object.values(files).reduce((sum, { length }) => sum + Math.ceil(length / 1024), 0);
  return `Package: sysknob
Version: ${VERSION}
Architecture: ${architecture.deb}
Maintainer: ${MAINTAINER}
Installed-Size: ${kib}
Depends: libc6 (>= ${OLDEST_GLIBC})
Section: admin
Priority: optional
Description: ${SUMMARY}
${DESCRIPTION.map((line) => ` ${line || '.'}\n`).join('')}`;
}

/** Gives the name of the file that it wrote. */
export async function buildDeb(pack: Package): Promise<string> {
  const files: Files = {
    ...(await commonFiles(pack, 'vendor-completions')),
    [`${DOCUMENTS}/copyright`]: `${await readFile('LICENSE', 'utf8')}\n${EMBEDDED}`,
    [`${DOCUMENTS}/THIRD-PARTY.txt.gz`]: gzip(pack.licences),
    [`${DOCUMENTS}/changelog.gz`]: gzip(changelog(pack)),
    'usr/share/lintian/overrides/sysknob': LINTIAN_OVERRIDES,
  };
  const metadata: Files = {
    'DEBIAN/control': control(pack, files),
    'DEBIAN/md5sums': Object.entries(files)
      .map(([path, content]) => `${createHash('md5').update(content).digest('hex')}  ${path}\n`)
      .join(''),
    'DEBIAN/prerm': `#!/bin/sh\nset -e\n[ "$1" = remove ] || exit 0\n${REMOVE_UNIT}\n`,
  };
  const root = join(pack.work, 'deb');
  await writeTree(root, { ...files, ...metadata }, [PROGRAM, 'DEBIAN/prerm']);

  const name = `sysknob_${VERSION}_${pack.architecture.deb}.deb`;
  const flags = ['--root-owner-group', ...(pack.isQuick ? ['-Zgzip', '-z1'] : ['-Zxz'])];
  await execa('dpkg-deb', [...flags, '--build', root, join(pack.out, name)], {
    env: timeEnvironment(pack),
  });
  return name;
}
