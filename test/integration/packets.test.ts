import { chmodSync, copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { withInterface } from '../../src/kernel/key.js';
import { RECORDS } from '../../src/kernel/keys/index.js';
import { dangerOf } from '../../src/kernel/model/harm.js';
import { MOBILE_HEADER, SUBJECTS } from '../support/packets/subjects.js';
import {
  acting,
  everyPair,
  expectAsRecorded,
  resultsIn,
  SCRIPTS,
  trialsOf,
} from '../support/packets/trials.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

/** A copy of the scripts that the unprivileged account can read. */
let stage: string;
const experiments = () => `python3 -B ${stage}/experiments.py`;

beforeAll(() => {
  stage = mkdtempSync(join(tmpdir(), 'sysknob-packets-'));
  chmodSync(stage, 0o755);
  for (const name of ['experiments.py', 'link.py']) {
    copyFileSync(join(SCRIPTS, name), join(stage, name));
    chmodSync(join(stage, name), 0o644);
  }
});
afterAll(() => rmSync(stage, { recursive: true, force: true }));

const run = async (input: string) => resultsIn(await inSandbox(experiments(), { input }));

describe('packets', () => {
  needsSandbox('ip', 'python3');

  test.each(SUBJECTS.map((subject) => [subject.key, subject] as const))(
    '%s acts as its record says',
    async (_, subject) => {
      expectAsRecorded(subject, await run(everyPair(subject)));
    },
  );

  test("an interface's own IPv6 forwarding forwards nothing", async () => {
    const key = 'net.ipv6.conf.up0.forwarding';
    const results = await run(
      trialsOf('forwards_ipv6', [[[key, 1]], [[withInterface(key, 'all'), 1]]]),
    );
    expect(results.map(({ seen }) => seen)).toEqual([false, true]);
    expect(results.map(({ view }) => acting(view, key))).toEqual([0, 1]);
  });

  test('tcp_notsent_lowat = 0 stops all sending, and 1 does not', async () => {
    const key = 'net.ipv4.tcp_notsent_lowat';
    const results = await run(trialsOf('sends_over_tcp', [[[key, 0]], [[key, 1]]]));
    expect(results.map(({ seen }) => seen)).toEqual([false, true]);
    expect(results.map(({ view }, value) => !dangerOf(view, key, `${value}`))).toEqual([
      false,
      true,
    ]);
  });

  test.each([
    { lines: ['all.forwarding = 1'], survives: false },
    { lines: ['all.accept_ra = 2', 'all.forwarding = 1'], survives: false },
    { lines: ['up1.forwarding = 1'], survives: false },
    { lines: ['default.forwarding = 1'], survives: true },
    { lines: ['up0.accept_ra = 2', 'all.forwarding = 1'], survives: true },
  ])('check knows whether an advertised route survives $lines', async ({ lines, survives }) => {
    const script = [
      'ip -6 route show default | wc -l',
      'sysknob check --json - <<<"$FILE" | grep -c "\\"harmful-value\\""',
      'sysknob load - <<<"$FILE" >/dev/null 2>&1',
      'ip -6 route show default | wc -l',
    ].join('\n');
    const FILE = lines.map((line) => `net.ipv6.conf.${line}`).join('\n');
    const { stdout } = await inSandbox(`${experiments()} learns_default_route "$SCRIPT"`, {
      env: { FILE, SCRIPT: script },
    });
    const [before, warnings, after] = stdout.trim().split('\n').map(Number);
    expect({ before, warnings, after }).toEqual({
      before: 1,
      warnings: Number(!survives),
      after: Number(survives),
    });
  });
});

test('packets try every way of combining that a record has', () => {
  const ways = (keys: string[]) =>
    new Set(
      keys.flatMap((key) => {
        const inForce = RECORDS.get(withInterface(key, '*'))?.inForce ?? [];
        return typeof inForce === 'string' ? inForce : inForce.map((each) => each.combination);
      }),
    );
  expect(ways([...SUBJECTS, MOBILE_HEADER].map(({ key }) => key))).toEqual(
    ways([...RECORDS.keys()]),
  );
});
