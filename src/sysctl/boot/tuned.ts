/** TuneD's turns: the active profile, and after each `[sysctl]` section the system's files again. */
import type { Backend } from '../../backends/backend.js';
import { attempt } from '../../base/errors.js';
import { compileWildcard } from '../../base/wildcard.js';
import { type Config, joinConfigs, parseConfig } from '../../conf/config.js';
import type { Line } from '../../conf/lines.js';
import { dropIns, isVendorsFile, MAIN_FILE } from '../../conf/search-path.js';
import { PROFILE_DIRECTORIES, type ProfileFiles } from '../../conf/tuned/files.js';
import { emptyMerge, mergeNamed } from '../../conf/tuned/merge.js';
import { SINCE, type Version, whyRefused } from '../../conf/tuned/plugins.js';
import { instancesOf, parseOptions } from '../../conf/tuned/profile.js';
import { isAtLeast } from '../../kernel/machine.js';
import { exists, namesIn, textOf } from './evidence.js';
import { isEnabled } from './systemd.js';
import type { Reader, Turn } from './turn.js';

const ACTIVE_PROFILES = ['etc/tuned/active_profile', 'etc/tuned/post_loaded_profile'];
const MAIN_CONFIG = 'etc/tuned/tuned-main.conf';

/** The vendor's directories are not among them, and here `run` hides `etc`. */
const REAPPLIED_DIRECTORIES = ['run/sysctl.d', 'etc/sysctl.d'];

export function tunedTurns(backend: Backend, reader: Reader): Turn[] {
  const names = ACTIVE_PROFILES.flatMap((path) => textOf(backend, path).match(/\S+/g) ?? []);
  if (names.length === 0 || isEnabled(backend, 'tuned.service') === false) return [];
  const settings = new Map(parseOptions(textOf(backend, MAIN_CONFIG).replaceAll(';', ',')));
  const merge = emptyMerge(profileFiles(backend, reader, settings.get('profile_dirs')));
  for (const name of names) mergeNamed(merge, name, { file: null, line: null });
  const version = versionOf(backend);
  const instances = instancesOf(
    merge,
    version,
    Number(settings.get('default_instance_priority')) || 0,
  );

  const manner = { loader: 'procps', skipsSame: isAtLeast(version, SINCE.skipsSame) } as const;
  const files = [...merge.sources.values()];
  const vendors = files.flatMap(({ file, path = '' }) => (isVendorsFile(path) ? file : []));
  const turnOf = ({ directives, notices }: Config): Turn => ({
    ...manner,
    writer: 'tuned',
    files,
    // What was left out of a vendor's profile is nothing that the user could change.
    config: { directives, notices: notices.filter(({ file }) => file && !vendors.includes(file)) },
  });
  // TuneD applies nothing of a profile that it cannot load. A target may merely not show the profile.
  if (merge.faults.length > 0)
    return [turnOf({ directives: merge.faults.filter(({ file }) => file !== null), notices: [] })];

  const reapplies = /^(?:1|y|yes|t|true)$/i.test(settings.get('reapply_sysctl') ?? '1');
  const again = {
    ...manner,
    ...reapplied(backend, reader, version, settings.get('reapply_sysctl_exclude')),
  };
  const turns = instances.flatMap((instance) => {
    const isFollowed = reapplies && instance.plugin === 'sysctl' && !instance.isLeftOut;
    return isFollowed ? [turnOf(instance), { ...again }] : turnOf(instance);
  });
  return [turnOf({ directives: [], notices: merge.notices }), ...turns];
}

const listOf = (text = ''): string[] => text.match(/[^,\s]+/g) ?? [];

function profileFiles(backend: Backend, reader: Reader, configured?: string): ProfileFiles {
  const onTarget = (path: string): string => path.replace(/^\/+/, '');
  const own = listOf(configured).map(onTarget).reverse();
  return {
    find: (name) =>
      (own.length > 0 ? own : usualDirectories(backend))
        .map((directory) => `${directory}/${name}/tuned.conf`)
        .filter((path) => exists(backend, path))
        .map((path) => reader.open(path)),
    readVariables(path) {
      const opened = reader.open(onTarget(path));
      return 'raw' in opened ? opened.raw : undefined;
    },
  };
}

/** A release that has the `profiles` directories no longer looks above them. */
function usualDirectories(backend: Backend): readonly string[] {
  return exists(backend, 'usr/lib/tuned/profiles')
    ? PROFILE_DIRECTORIES.filter((directory) => directory.endsWith('/profiles'))
    : PROFILE_DIRECTORIES;
}

/** TuneD reads these files by itself, and passes over each line that it would refuse in a profile. */
function reapplied(
  backend: Backend,
  reader: Reader,
  version: Version,
  excluded?: string,
): Pick<Turn, 'writer' | 'files' | 'config'> {
  const exclusions = listOf(excluded).map((pattern) => compileWildcard(pattern));
  const isTaken = ({ text, syntax }: Line): boolean =>
    syntax.kind === 'assignment' &&
    whyRefused(text.slice(0, syntax.keySpan.end).trim(), version) === undefined &&
    !exclusions.some((matches) => matches(syntax.key));
  const paths = attempt(() =>
    dropIns(backend, REAPPLIED_DIRECTORIES, (name) => name.endsWith('.conf')),
  );
  const files = [...(paths ?? []), MAIN_FILE]
    .map((path) => reader.open(path))
    .filter((opened) => 'raw' in opened);
  const config = joinConfigs(files.map((source) => parseConfig(source, isTaken)));
  return { writer: 'tuned-reapply', files, config };
}

function versionFiles(backend: Backend): string[] {
  return namesIn(backend, 'usr/lib')
    .filter((name) => name.startsWith('python'))
    .flatMap((python) =>
      ['dist', 'site'].map((kind) => `usr/lib/${python}/${kind}-packages/tuned/version.py`),
    );
}

/** Null if the target does not show it, which counts as a recent one. */
function versionOf(backend: Backend): Version {
  const text = versionFiles(backend).map((path) => textOf(backend, path));
  return /MAJOR = (\d+)\s+\w+MINOR = (\d+)/.exec(text.join(''))?.slice(1).join('.') ?? null;
}

/** The files, besides the profiles, that TuneD's turns depend on. */
export function tunedSettings(backend: Backend): string[] {
  return [...ACTIVE_PROFILES, MAIN_CONFIG, ...versionFiles(backend)];
}
