import { rmSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { LiveBackend } from '../../src/backends/live.js';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { captureProcesses } from '../../src/process/capture.js';
import { socketOwners } from '../../src/process/fds.js';
import { readProcesses } from '../../src/process/fields.js';
import { readReports } from '../../src/process/report.js';
import { inTreeOrder } from '../../src/process/tree.js';
import { tempDir } from '../support/files.js';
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
