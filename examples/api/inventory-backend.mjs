// A backend of your own: a machine whose keys come from an inventory record, such as a row of a CMDB.
import { apply, check, overlay, plan, systemError } from 'sysknob';

/**
 * @param {string} name
 * @param {Record<string, string>} keys Values by their path under /proc/sys.
 * @returns {import('sysknob').Backend}
 */
function inventoryBackend(name, keys) {
  const files = new Map(
    Object.entries(keys).map(([key, value]) => [`proc/sys/${key}`, `${value}\n`]),
  );
  /** @param {string} directory */
  const namesIn = (directory) => {
    const below = [...files.keys()].filter((path) => path.startsWith(`${directory}/`));
    return [
      ...new Set(below.map((path) => path.slice(directory.length + 1).split('/')[0] ?? '')),
    ].sort();
  };
  /** @param {string} path */
  const readOnly = (path) => Promise.reject(systemError('EROFS', 'open', path));

  return {
    name,
    machine: () => ({
      release: keys['kernel/osrelease'] ?? null,
      pageSize: 4096,
      clockTicks: 100,
      users: {},
    }),
    read(path) {
      const text = files.get(path);
      if (text === undefined) throw systemError('ENOENT', 'open', path);
      return text;
    },
    list(path) {
      const names = namesIn(path);
      if (names.length === 0) throw systemError('ENOENT', 'scandir', path);
      return names.map((name) => ({
        name,
        kind: files.has(`${path}/${name}`) ? 'file' : 'directory',
      }));
    },
    stat(path) {
      if (!files.has(path) && namesIn(path).length === 0) return undefined;
      return { kind: files.has(path) ? 'file' : 'directory', readable: true, writable: true };
    },
    readLink: () => undefined,
    write: readOnly,
    edit: readOnly,
  };
}

const db1 = inventoryBackend('db1', {
  'kernel/osrelease': '6.1.0',
  'vm/swappiness': '60',
  'vm/dirty_ratio': '20',
  'vm/dirty_bytes': '0',
});

for (const { file, line, message } of await check(db1, [
  { file: 'db.conf', text: 'vm.swappiness = 300\n' },
])) {
  console.log(`${file}:${line}: ${message}`);
}

// An overlay gives any backend the kernel's answers to writes, side effects included.
const rehearsal = overlay(db1);
await apply(rehearsal, plan(rehearsal, { 'vm.dirty_bytes': '268435456' }));
console.log(`vm.dirty_ratio would become ${rehearsal.read('proc/sys/vm/dirty_ratio').trim()}`);
