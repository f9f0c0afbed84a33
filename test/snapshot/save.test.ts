import * as fs from 'node:fs';
import { expect, it, vi } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { saveSnapshot } from '../../src/snapshot/save.js';
import { tempDir } from '../support/files.js';

/** Called before each system call that changes what a reader of the directory would see. */
const spy = vi.hoisted((): { before: (name: string) => void } => ({ before: () => undefined }));

vi.mock('node:fs', async (original) => {
  const real = await original<Record<string, (...args: unknown[]) => unknown>>();
  const watched = ['renameSync', 'rmSync', 'mkdirSync'].map((name) => [
    name,
    (...args: unknown[]) => (spy.before(name), real[name]!(...args)),
  ]);
  return { ...real, ...Object.fromEntries(watched) };
});

function save(directory: string, age: string) {
  const files = ['proc/sys/vm/age', 'etc/sysctl.conf'].map((path) => ({ path, content: age }));
  saveSnapshot(directory, { format: 1, release: age }, [files], { force: true });
}

function stateOf(directory: string) {
  try {
    const backend = new SnapshotBackend(directory);
    const parts = [backend.read('proc/sys/vm/age').trim(), backend.read('etc/sysctl.conf')];
    return [...new Set([backend.machine().release, ...parts])].join('+');
  } catch (error) {
    return /interrupted/.exec(String(error))?.[0] ?? String(error);
  }
}

/** Replaces an old snapshot, and runs `action` before each step. */
function replace(directory: string, action: (name: string) => void) {
  spy.before = function watch(name) {
    spy.before = () => undefined;
    action(name);
    spy.before = watch;
  };
  try {
    save(directory, 'new');
  } finally {
    spy.before = () => undefined;
  }
}

it('is the old, the new or interrupted wherever it is killed, and a rerun repairs it', () => {
  const directory = tempDir();
  save(directory, 'old');
  const states: string[] = [];
  replace(directory, () => {
    // What a kill at this moment would leave.
    const left = tempDir();
    fs.cpSync(directory, left, { recursive: true });
    states.push(stateOf(left));
    save(left, 'again');
    expect(stateOf(left)).toBe('again');
    expect(fs.readdirSync(left)).toEqual(['.gitattributes', 'etc', 'proc', 'snapshot.json']);
  });
  expect([...new Set(states)]).toEqual(['old', 'interrupted', 'new']);
});

it('puts the old one back if a part cannot be moved', () => {
  const directory = tempDir();
  save(directory, 'old');
  let renames = 0;
  spy.before = (name) => {
    if (name === 'renameSync' && ++renames === 6) throw new Error('busy');
  };
  expect(() => save(directory, 'new')).toThrow('busy');
  expect(stateOf(directory)).toBe('old');
});

it('reports no success if another capture took its place', () => {
  const directory = tempDir();
  save(directory, 'old');
  let steps = 0;
  expect(() => replace(directory, () => ++steps === 4 && save(directory, 'rival'))).toThrow(
    /another sysknob snapshot/,
  );
  expect(stateOf(directory)).toBe('rival');
});
