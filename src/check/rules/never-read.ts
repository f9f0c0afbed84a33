import { basename, dirname, resolve } from 'node:path';
import { splitPath } from '../../backends/links.js';
import { attempt } from '../../base/errors.js';
import { CONFIG_DIRECTORIES } from '../../conf/search-path.js';
import { type Document, firstSetting } from '../document.js';
import type { Complaint, Rule, Subject } from '../rule.js';
import { bootPathOf } from '../scope.js';

/** Names that say that the file is not meant to be read. */
const SET_ASIDE =
  /^\.|~$|\.(?:bak|old|orig|save|disabled|off|md|example|sample|j2|dpkg-\w+|ucf-\w+|rpm\w+|pac(?:new|save))$/i;

const NO_SUFFIX = 'the file is never read, because its name does not end in .conf; rename it';

export const neverRead: Rule = {
  id: 'never-read',
  severity: 'warning',
  summary: 'A file with settings is not read at boot.',
  why: 'The boot reads only files whose names end in .conf, and of two files with the same name only the first that it finds. It skips the others without a word. A file that looks like a backup gets only a note.',
  wrong: { '/etc/sysctl.d/60-tuning': 'vm.swappiness = 10' },
  right: { '/etc/sysctl.d/60-tuning.conf': 'vm.swappiness = 10' },
  *find(subject) {
    if (subject.isFragment) return yield* subject.order.procps.flatMap(writtenInVain);
    const { order, loader, strays, isBoot, target } = subject;
    for (const [path, document] of strays) {
      if (!document.isVendors)
        yield* complain(document, splitPath(path)[1], whyStray(subject, path));
    }
    const read = new Set(
      [...order[loader], ...(subject.boot?.turns.flatMap(({ files }) => files) ?? [])].map(
        ({ file }) => file,
      ),
    );
    for (const document of order.procps.filter((each) => !read.has(each.file))) {
      yield* complain(document, basename(document.file), whySystemdSkips(document));
    }
    // A repository's own sysctl.d. The target's is covered above.
    for (const document of isBoot ? [] : order[loader]) {
      const { file } = document;
      if (file.endsWith('.conf') || basename(dirname(resolve(file))) !== 'sysctl.d') continue;
      // In a source tree, a name such as `a.conf.in` becomes `a.conf` when it is installed.
      if (subject.isFound && basename(file).includes('.conf')) continue;
      if (bootPathOf(target, file) === undefined)
        yield* complain(document, basename(file), NO_SUFFIX);
    }
  },
};

/** A script or a playbook writes the file under a name that no loader reads. */
function writtenInVain(document: Document): Complaint[] {
  const name = /sysctl\.d\/([\w-]+)["']?$/.exec(document.fragment?.path ?? '')?.[1];
  return name === undefined ? [] : [...complain(document, name, NO_SUFFIX)];
}

function* complain(document: Document, name: string, message: string): Generator<Complaint> {
  const at = firstSetting(document);
  if (at && !/^readme/i.test(name))
    yield { at, message, severity: SET_ASIDE.test(name) ? 'note' : 'warning' };
}

function whyStray({ target }: Subject, path: string): string {
  const [, name] = splitPath(path);
  if (!name.endsWith('.conf')) return NO_SUFFIX;
  const holder = CONFIG_DIRECTORIES.find((directory) =>
    attempt(() => target.list(directory))?.some((entry) => entry.name === name),
  );
  return `the file is never read, because /${holder ?? ''}/${name} has the same name; rename one`;
}

export function whySystemdSkips({ file }: Document): string {
  return basename(file).startsWith('.')
    ? 'systemd never reads this file, because its name starts with a dot; rename it'
    : 'systemd never reads this file, because no link in sysctl.d leads to it; move its settings there';
}
