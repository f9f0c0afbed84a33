import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import {
  commonFiles,
  DESCRIPTION,
  type Files,
  MAINTAINER,
  type Package,
  PROGRAM,
  REMOVE_UNIT,
  SUMMARY,
  timeEnvironment,
  VERSION,
  writeTree,
} from './contents.js';
import { licenceExpression } from './licences.js';

const LICENCES = 'usr/share/licenses/sysknob';

function spec({ notices }: Package, files: Files): string {
  const entry = (path: string): string => {
    if (path.startsWith(LICENCES)) return `%license /${path}`;
    return path.startsWith('usr/share/man') ? `%doc /${path}` : `/${path}`;
  };
  return `Name: sysknob
Version: ${VERSION}
Release: 1
Summary: ${SUMMARY.replace(/^./, (first) => first.toUpperCase())}
License: ${licenceExpression(notices)}
Packager: ${MAINTAINER}

%description
${DESCRIPTION.join('\n')}

%preun
[ "$1" = 0 ] || exit 0
${REMOVE_UNIT}

%files
%defattr(-, root, root)
%dir /${LICENCES}
${Object.keys(files).map(entry).join('\n')}
`;
}

/** Gives the name of the file that it wrote. */
export async function buildRpm(pack: Package): Promise<string> {
  const files: Files = {
    ...(await commonFiles(pack, 'site-functions')),
    [`${LICENCES}/LICENSE`]: await readFile('LICENSE'),
    [`${LICENCES}/THIRD-PARTY.txt`]: pack.licences,
  };
  const [root, specFile] = [join(pack.work, 'rpm'), join(pack.work, 'sysknob.spec')];
  await writeTree(root, files, [PROGRAM]);
  await writeFile(specFile, spec(pack, files));

  const name = `sysknob-${VERSION}-1.${pack.architecture.rpm}.rpm`;
  const macros = {
    _topdir: join(pack.work, 'rpmbuild'),
    _dbpath: join(pack.work, 'rpmdb'),
    _rpmdir: pack.out,
    _rpmfilename: name,
    // Not zstd, which the oldest systems that run the executable cannot unpack.
    _binary_payload: pack.isQuick ? 'w0.gzdio' : 'w6.xzdio',
    _build_id_links: 'none',
    _buildhost: 'localhost',
    use_source_date_epoch_as_buildtime: '1',
    clamp_mtime_to_source_date_epoch: '1',
  };
  const flags = [
    ...['-bb', '--target', `${pack.architecture.rpm}-linux`, '--buildroot', root],
    ...Object.entries(macros).flatMap((macro) => ['--define', macro.join(' ')]),
  ];
  await execa('rpmbuild', [...flags, specFile], { env: timeEnvironment(pack) });
  return name;
}
