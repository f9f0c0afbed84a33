import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { BIN, run, sysknob, sysknobJson } from '../support/cli.js';
import { tempDir, tempSnapshot } from '../support/files.js';
import { needsLinux, needsPrograms } from '../support/needs.js';
import { procFile, processFiles, startProcess } from '../support/processes.js';
import { asNobody, needsSandbox } from '../support/sandbox.js';

describe('on a snapshot', () => {
  const machine = (release = '6.1.0') =>
    tempSnapshot(
      { 'kernel.osrelease': release, 'vm.panic_on_oom': '2', 'vm.overcommit_memory': '1' },
      {
        'proc/meminfo': 'MemTotal: 1000000 kB\nSwapTotal: 0 kB\n',
        ...processFiles(10, { name: 'db', rssKiB: 500_000, score: 1000 }),
        ...processFiles(11, { name: 'helper', ppid: 10, rssKiB: 400 }),
        ...processFiles(12, { name: 'sshd', score: 0, scoreAdj: -1000 }),
        ...processFiles(13, { name: 'cron', rssKiB: 800 }),
      },
    );
  const call = (words: string, directory: string) => [
    'oom-adj',
    '--snapshot',
    directory,
    ...words.split(' ').filter(Boolean),
  ];
  const stored = (
    directory: string,
    pid: number,
    files = ['oom_score_adj', 'oom_adj', 'oom_score'],
  ) => files.map((file) => Number(readFileSync(`${directory}/proc/${pid}/${file}`, 'utf8')));

  it('ranks the victims, and says what the policy is', async () => {
    const { stdout } = await sysknob(call('', machine()));
    expect(stdout).toMatch(/db\n.*cron\n.*helper\n.*sshd +protected\n/);
    expect(stdout).toMatch(/vm.panic_on_oom = 2 +the kernel always panics/);
    expect(stdout).toMatch(/vm.oom_kill_allocating_task = \? +unavailable/);
  });

  it.each([
    ['11 -17', [-1000, -17, 0]],
    ['11 -- -16', [-941, -15, 40]],
    ['11 -5', [-294, -4, 471]],
    ['11 +1', [58, 0, 705]],
    ['11 14', [823, 13, 1215]],
    ['11 15', [1000, 15, 1333]],
    ['-n -500 11', [-500, -8, 334]],
    ['11 --score-adj=999', [999, 15, 1332]],
    ['--name helper --protect', [-1000, -17, 0]],
    ['--name helper -17', [-1000, -17, 0]],
    ['10 --children -n 300', [300, 5, 866]],
    ['11 -17 --dry-run', [0, 0, 666]],
  ])('keeps the three files consistent after %s', async (words, files) => {
    const directory = machine();
    expect(await sysknob(call(words, directory))).toMatchObject({ status: 0, stderr: '' });
    expect(stored(directory, 11)).toEqual(files);
    expect(stored(directory, 13)).toEqual([0, 0, 666]);
  });

  it('prints before and after, and recovers the score of a process that was exempt', async () => {
    const directory = machine();
    expect((await sysknob(call('10 -17', directory))).stdout).toBe(
      '10 (db): oom_score_adj 0 -> -1000, oom_adj 0 -> -17, oom_score 1000 -> 0 (estimate)\n',
    );
    expect((await sysknobJson(call('10 --reset', directory))).json).toMatchObject([
      {
        pid: 10,
        name: 'db',
        oomScore: 1000,
        oomScoreAdj: 0,
        oomAdj: 0,
        estimated: true,
        previous: { oomAdj: -17 },
      },
    ]);
  });

  it.each([
    ['cut short', 'Name:\tx\n', 1000],
    ['of a kernel thread', 'Name:\tx\nSigBlk:\t0000000000000000\n', 0],
  ])('estimates from a status %s', async (_, status, score) => {
    const directory = tempDir({ ...processFiles(5, { score: 0 }), 'proc/5/status': status });
    await sysknob(call('5 -n 500', directory));
    expect(stored(directory, 5, ['oom_score'])).toEqual([score]);
  });

  it('estimates on the scale of a kernel before 5.9', async () => {
    const directory = tempSnapshot(
      { 'kernel.osrelease': '3.10.0' },
      processFiles(5, { score: 40 }),
    );
    await sysknob(call('5 -n 100', directory));
    expect(stored(directory, 5)).toEqual([100, 1, 140]);
  });

  it.each([
    ['10 -2', [-2, 250]],
    ['10 -n -999', [-16, 0]],
    ['10 --protect', [-17, 0]],
    ['10 -n 58', [1, 2000]],
  ])('uses oom_adj for %s where the kernel has nothing else', async (words, files) => {
    const directory = machine('2.6.18');
    rmSync(`${directory}/proc/10/oom_score_adj`);
    await sysknob(call(words, directory));
    expect(stored(directory, 10, ['oom_adj', 'oom_score'])).toEqual(files);
    expect(existsSync(`${directory}/proc/10/oom_score_adj`)).toBe(false);
  });

  it.each([
    ['11 -500', 2, 'use --score-adj -500'],
    ['11 16', 2, '-17 to 15'],
    ['11 1.5', 2, '-17 to 15'],
    ['11 -n 1001', 2, '-1000 to 1000'],
    ['11 5 --protect', 2, 'unexpected argument "5"'],
    ['11 --reset --protect', 2, 'cannot be used with'],
    ['--protect', 2, 'missing PID'],
    ['-17', 2, 'not a process id'],
    ['-- true', 2, '--score-adj N -- COMMAND'],
    ['-n 5 sleep 1', 2, 'put -- before it'],
    ['99 1', 1, 'no such process: 99'],
    ['-n 5 -- echo ran', 1, 'cannot run a command'],
  ])('refuses %s', async (words, status, message) => {
    const directory = machine();
    expect(await sysknob(call(words, directory))).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(stored(directory, 11)).toEqual([0, 0, 666]);
  });
});

describe('on the running kernel', () => {
  needsLinux();
  needsPrograms('choom');

  it('agrees with choom, and a dry run foretells it', async () => {
    const pid = await startProcess('exec sleep 600');
    const before = procFile(pid, 'oom_score_adj');
    const call = ['oom-adj', '--live', String(pid), '14'];
    const [foretold] = (await sysknobJson([...call, '--dry-run'])).json;
    expect(procFile(pid, 'oom_score_adj')).toBe(before);

    const [real] = (await sysknobJson(call)).json;
    const { stdout } = await run('choom', ['-p', String(pid)]);
    expect(stdout.match(/\d+$/gm)?.map(Number)).toEqual([real.oomScore, 823]);
    expect(real).toMatchObject({ oomAdj: Number(procFile(pid, 'oom_adj')), estimated: false });
    expect(foretold).toMatchObject({ oomScoreAdj: 823, oomAdj: real.oomAdj, estimated: true });
    expect(Math.abs(foretold.oomScore - real.oomScore)).toBeLessThanOrEqual(2);
  });
});

describe('with a command', () => {
  needsLinux();
  needsPrograms('script');
  const RUN = ['oom-adj', '--live', '-n', '900', '--'];
  const start = (script: string) => execa(BIN, [...RUN, 'bash', '-c', script], { reject: false });

  it('hands over the adjustment, the arguments, the streams and the status', async () => {
    const script = 'cat /proc/self/oom_score_adj -; echo "$@" >&2; exit 42';
    expect(
      await sysknob([...RUN, 'sh', '-c', script, 'sh', '--json', '-h', '--', '$x'], {
        input: 'in',
      }),
    ).toEqual({ stdout: '900\nin', stderr: '--json -h -- $x\n', status: 42 });
  });

  it('hands over further descriptors, and none of its own', async () => {
    const list = `ls /proc/self/fd 3</etc/passwd 7>/dev/null 8< <(:)`;
    const { stdout } = await run('bash', ['-c', `${list}; echo; "$@" ${list}`, '-', BIN, ...RUN]);
    const [direct, wrapped] = stdout.split('\n\n');
    expect(wrapped).toBe(`${direct}\n`);
  });

  it.each(['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGUSR1'] as const)('passes on %s', async (signal) => {
    const child = start(
      `trap 'exit 7' ${signal}; echo ready; for n in {1..600}; do sleep 0.1; done`,
    );
    await once(child.stdout, 'data');
    process.kill(child.pid!, signal);
    expect(await child).toMatchObject({ exitCode: 7, stderr: '' });
  });

  it.each(['SIGTERM', 'SIGKILL', 'SIGPIPE', 'SIGUSR1'])(
    'dies of %s if the command does',
    async (signal) => {
      expect(await start(`kill -${signal} $$`)).toMatchObject({ signal, stderr: '' });
    },
  );

  it('does not double a Ctrl-C', async () => {
    const COUNT = `let n = 0; process.on('SIGINT', () => n++ || setTimeout(() => { console.log('count', n); process.exit() }, 1000)); console.log('ready'); setTimeout(() => {}, 60000)`;
    const env = { COUNT, BIN, NODE: process.execPath };
    const terminal = execa(
      'script',
      ['-qec', `exec "$BIN" ${RUN.join(' ')} "$NODE" -e "$COUNT"`, '/dev/null'],
      { env },
    );
    await once(terminal.stdout, 'data');
    terminal.stdin.write('\x03');
    expect((await terminal).stdout).toMatch(/count \D*(?:33m)?1\b/);
  });

  it('gives the statuses of a shell when the command cannot start', async () => {
    expect(await sysknob([...RUN, 'no-such-program'])).toMatchObject({
      status: 127,
      stderr: 'sysknob: no-such-program: command not found\n',
    });
    expect(await sysknob([...RUN, '/etc/passwd'])).toMatchObject({ status: 126 });
  });

  it('runs nothing rather than change the bytes of an argument', async () => {
    const script = `"$@" echo $'caf\\xe9'`;
    expect(await run('bash', ['-c', script, '-', BIN, ...RUN])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('"caf\\xe9" is not UTF-8'),
    });
  });

  it('runs nothing in a dry run', async () => {
    const marker = `${tempDir()}/ran`;
    const { stdout } = await sysknob([
      'oom-adj',
      '--live',
      '--dry-run',
      '-n',
      '900',
      '--',
      'touch',
      marker,
    ]);
    expect(stdout).toContain('would run touch');
    expect(existsSync(marker)).toBe(false);
  });
});

describe('without privilege', () => {
  needsSandbox();

  it('never leaves half a change in a copy of /proc that has kept its modes', async () => {
    const { stdout } = await asNobody(`
      cd "$(mktemp -d)" && mkdir 5 && cd 5 || exit
      echo 0 >oom_score_adj; echo 666 >oom_score; chmod a-w oom_score .
      sysknob oom-adj --snapshot .. 5 -n 500 >/dev/null
      echo $? $(cat oom_score_adj oom_score)
      chmod u+w .; rm -r "\${PWD%/5}"`);
    expect(stdout).toBe('1 0 666\n');
  });

  it.each(['self -17', 'self -17 --dry-run', '--protect -- echo ran'])(
    'names the capability that %s needs',
    async (words) => {
      expect(await asNobody(`sysknob oom-adj ${words}`)).toEqual({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining('CAP_SYS_RESOURCE'),
      });
    },
  );
});
