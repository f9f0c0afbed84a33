import { existsSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { unpackDebian } from '../../scripts/debian.js';

export const PYTHON_PACKAGES = 'usr/lib/python3/dist-packages';

/** The Debian suite of this machine, whose compiled programs run here. */
export const ownSuite = () =>
  /^VERSION_CODENAME=(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))![1]!;

/** The directory that holds a suite's TuneD, with the libraries that it needs without D-Bus. */
export async function unpackTuned(suite: string) {
  const libraries = ['python3-pyudev', 'python3-linux-procfs', 'python3-six'];
  const root = await unpackDebian(suite, ['tuned', ...libraries]);
  // Compiling it at each start would be most of the work.
  if (!existsSync(`${root}/${PYTHON_PACKAGES}/tuned/__pycache__`))
    await execa('/usr/bin/python3', ['-m', 'compileall', '-q', `${root}/${PYTHON_PACKAGES}`]);
  return root;
}

/**
 * A Python script that runs the TuneD in the directory that is its first argument. With `daemon = 0`
 * TuneD applies its profile and ends, and only imports the libraries for D-Bus.
 */
export const RUN_TUNED = `import sys
class Absent(type(sys)):
    __path__ = []
    def __getattr__(self, name):
        if name.startswith('__'): raise AttributeError(name)
        return type(name, (Exception,), {})
for name in 'gi gi.repository dbus dbus.exceptions dbus.lowlevel dbus.mainloop dbus.mainloop.glib dbus.service'.split():
    sys.modules[name] = Absent(name)
    parent, _, child = name.rpartition('.')
    if parent: setattr(sys.modules[parent], child, sys.modules[name])
root = sys.argv.pop(1)
sys.path[0] = root + '/${PYTHON_PACKAGES}'
exec(open(root + '/usr/sbin/tuned').read())
`;
