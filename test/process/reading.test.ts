import { rmSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { LiveBackend } from '../../src/backends/live.js';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { captureProcesses } from '../../src/process/capture.js';
import { socketOwners } from '../../src/process/fds.js';
import { readProcesses } from '../../src/process/fields.js';
import { readReports } from '../../src/process/report.js';
import { resolvePid } from '../../src/process/select.js';
import { inTreeOrder } from '../../src/process/tree.js';
import { type Files, tempDir } from '../support/files.js';
import { needsLinux } from '../support/needs.js';
import { processFiles, startProcess } from '../support/processes.js';

it('reads only the files that the fields need', () => {
  const backend = new SnapshotBackend(tempDir(processFiles(5)));
  backend.machine();
  const read = vi.spyOn(backend, 'read');
  readProcesses(backend, [5], ['name', 'ppid', 'rssBytes', 'oomScore']);
  expect(read.mock.calls.flat()).toEqual(['proc/5/status', 'proc/5/oom_score']);
});

it('leaves out a process that exits between two reads', () => {
  const directory = tempDir({ ...processFiles(5), ...processFiles(6) });
  const backend = new SnapshotBackend(directory);
  const read = backend.read.bind(backend);
  vi.spyOn(backend, 'read').mockImplementation((path) => {
    if (path === 'proc/5/cmdline') rmSync(`${directory}/proc/5`, { recursive: true });
    return read(path);
  });
  expect(readProcesses(backend, [5, 6], ['name', 'cmdline'])).toMatchObject([{ pid: 6 }]);
});

it.each([
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
  ['CRLF, then added to', (text: string) => `${text.replaceAll('\n', '\r\n')}\n`],
])('reads files that were saved as %s', (_, save) => {
  const directory = tempDir({
    'proc/5/status': save('Name:\tdb\nVmRSS:\t8 kB\n'),
    'proc/5/stat': save('5 (db) S 1\n'),
    'proc/5/oom_adj': save('-17\n'),
    'proc/5/cmdline': 'a\0b\0',
  });
  const fields = ['name', 'rssBytes', 'ppid', 'oomAdj', 'cmdline'] as const;
  expect(readProcesses(new SnapshotBackend(directory), [5], fields)).toEqual([
    { pid: 5, name: 'db', rssBytes: 8192, ppid: 1, oomAdj: -17, cmdline: ['a', 'b'] },
  ]);
});

it('takes a file that holds a target for a link, but not a copy of the target', () => {
  const directory = tempDir({
    'proc/5/cwd': '/srv/my app\n',
    'proc/5/exe': '\x7fELF\0',
    'proc/5/root/etc/hosts': '',
    'proc/5/fd/3': 'socket:[42]',
    'proc/5/fd/4': '/one\n/two\n',
  });
  expect(readReports(new SnapshotBackend(directory), [5], ['fds'])).toMatchObject([
    { cwd: '/srv/my app', exe: null, root: null, fds: [{ fd: 3, type: 'socket' }] },
  ]);
});

it.each<Files>([{ 'proc/self': { link: '5' } }, { 'proc/self/status': 'Name:\tcp\nPid:\t5\n' }])(
  'finds self in %j',
  (self) => {
    const backend = new SnapshotBackend(tempDir({ ...processFiles(5), ...self }));
    expect(resolvePid(backend, 'self')).toBe(5);
  },
);

it('lists each process of a loop of parents once', () => {
  const nodes = [
    [1, 0],
    [7, 8],
    [8, 7],
    [9, 9],
    [3, 1],
  ].map(([pid, ppid]) => ({ pid: pid!, ppid: ppid! }));
  expect(inTreeOrder(nodes).map(({ pid, depth }) => `${pid}@${depth}`)).toEqual([
    '1@0',
    '3@1',
    '7@0',
    '8@1',
    '9@0',
  ]);
});

it('finds every holder of a socket', () => {
  const link = 'socket:[42]';
  const files = {
    ...processFiles(5),
    'proc/5/fd/3': { link },
    'proc/6/fd/10': { link },
    'proc/6/fd/0': { link: '/' },
  };
  expect([...socketOwners(new SnapshotBackend(tempDir(files)))]).toEqual([
    [
      '42',
      [
        { pid: 5, name: 'worker', fd: 3 },
        { pid: 6, name: null, fd: 10 },
      ],
    ],
  ]);
});

describe('a capture', () => {
  needsLinux();
  const live = new LiveBackend();

  it('gives the report that the live process gives', async () => {
    const pid = await startProcess('exec sleep 600');
    const copy = new OverlayBackend();
    for (const { path, content } of captureProcesses(live, { pids: [pid], environ: true }))
      copy.place(path, content);
    vi.spyOn(copy, 'machine').mockReturnValue(live.machine());
    const sections = ['fds', 'maps', 'limits', 'tasks', 'environ'] as const;
    const [original] = readReports(live, [pid], sections);
    expect(original!.unavailable).toEqual({});
    expect(readReports(copy, [pid], sections)).toEqual([
      { ...original, elapsedSeconds: expect.any(Number) },
    ]);
  });

  it('has no environment unless asked, and refuses a process that does not exist', () => {
    const paths = Array.from(captureProcesses(live, { pids: [process.pid] }), ({ path }) => path);
    expect(paths).toContain(`proc/${process.pid}/status`);
    expect(paths.filter((path) => /\/(?:environ|mem)$/.test(path))).toEqual([]);
    expect(() => [...captureProcesses(live, { pids: [2 ** 23] })]).toThrow(
      'no such process: 8388608',
    );
  });
});
