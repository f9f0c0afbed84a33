/**
 * What an earlier release stored still opens, and its interface still works. `record.ts` made each
 * recording by running that release. Adding is free; never edit a recording to make a change pass.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { show } from '../../src/show/show.js';
import { ROOT, sysknob } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { fieldsOf } from './calls.js';
import { interfaceOf } from './interface.js';

const RECORDINGS = readdirSync(`${ROOT}/test/fixtures`).filter((name) =>
  name.startsWith('release-'),
);

const topicOf = ({ line }) => /^show (\S+) --json$/.exec(line)?.[1];

describe.each(RECORDINGS)('%s', (name) => {
  const release = JSON.parse(readFileSync(`${ROOT}/test/fixtures/${name}`, 'utf8'));
  const callIn = (cwd: string, line: string) =>
    sysknob(line.split(' '), { cwd, env: { SYSKNOB_SNAPSHOT: 'web1' } });
  const call = (line: string) => callIn(tempDir(release.stored), line);
  const missing = (then: string[], now: string[]) => then.filter((each) => !now.includes(each));

  it('keeps its commands, flags, rules and exports', async () => {
    expect(missing(release.interface, await interfaceOf(ROOT))).toEqual([]);
  });

  it.each(release.readings)('prints the same for $line', async ({ line, status, printed }) => {
    expect(await call(line)).toMatchObject({ status, stdout: printed });
  });

  it.each(release.answers.filter((answer) => !topicOf(answer)))(
    'keeps the status and fields of $line',
    async ({ line, status, printed }) => {
      const now = await call(line);
      expect(now.status, now.stderr).toBe(status);
      expect(missing(printed, fieldsOf(JSON.parse(now.stdout)))).toEqual([]);
    },
  );

  // In this process, since there are many.
  it('keeps the fields of every topic', async () => {
    const backend = new SnapshotBackend(`${tempDir(release.stored)}/web1`);
    for (const answer of release.answers.filter(topicOf)) {
      const { document } = await show(backend, topicOf(answer), {});
      const fields = fieldsOf(JSON.parse(JSON.stringify(document)));
      expect(missing(answer.printed, fields), answer.line).toEqual([]);
    }
  });

  it('edits its persisted file in place, and replaces its undo file and its snapshot', async () => {
    const cwd = tempDir(release.stored);
    const persisted = 'web1/etc/sysctl.d/99-sysknob.conf';
    for (const line of [
      'set --persist --undo-file undo.conf vm.swappiness=11',
      'snapshot fleet/web --force',
    ]) {
      expect(await callIn(cwd, line)).toMatchObject({ status: 0 });
    }
    expect(readFileSync(`${cwd}/${persisted}`, 'utf8')).toBe(
      release.stored[persisted].replace('= 10', '= 11'),
    );
  });

  it.each(['settings.yaml', 'settings.ini', '.sysknobrc'])(
    'takes its target from %s',
    async (file) => {
      // Were the setting lost, this would read the running kernel, and no more.
      const env = { SYSKNOB_SNAPSHOT: undefined };
      const named = file.startsWith('.') ? [] : ['--config', file];
      const { stdout } = await sysknob(['get', '-n', 'vm.dirty_bytes', 'kernel.panic', ...named], {
        cwd: tempDir(release.stored),
        env,
      });
      expect(stdout).toBe('100000000\n7\n');
    },
  );
});
