import { copyFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { run, sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';
import { findProgram, needsLinux, needsPrograms } from '../support/needs.js';
import { procFile, processFiles, startProcess } from '../support/processes.js';
import { asNobody, needsSandbox } from '../support/sandbox.js';

const pidsOf = (rows: { pid: number }[]) => rows.map(({ pid }) => pid);

describe('on a snapshot', () => {
  const machine = (files: Files = {}) => [
    '--snapshot',
    tempDir({
      'snapshot.json': JSON.stringify({
        format: 1,
        pageSize: 16384,
        users: { 0: 'root', 70: 'db' },
      }),
      'proc/stat': 'cpu 1 2 3\nbtime 1700000000\n',
      'proc/uptime': '3720.50 1.00\n',
      ...processFiles(1, { name: 'init', ppid: 0, rssKiB: 100 }),
      ...processFiles(20, { name: 'postgres', uid: 70, rssKiB: 4096 }),
      ...processFiles(100, { name: 'postgres', uid: 70, ppid: 20, rssKiB: 8192 }),
      ...processFiles(30, { name: 'cron' }),
      'proc/20/environ': 'PASSWORD=hunter2\0',
      ...files,
    }),
  ];

  it("reports one process in words, by the snapshot's own users and clock", async () => {
    const { stdout } = await sysknob(['ps-status', '20', ...machine()]);
    for (const text of [
      'sleeping (S)',
      'db (70)',
      '4.0 MiB resident',
      'pts/1',
      '3.75 s in all',
      '2023-11-14 22:15:20 UTC, 01:00:00 ago',
      'SIGHUP SIGPIPE SIGRTMIN\n',
      'CAP_NET_BIND_SERVICE CAP_SYS_RESOURCE',
      'unavailable (exe: no such file',
    ]) {
      expect(stdout).toContain(text);
    }
  });

  it('shows the environment only when asked', async () => {
    const call = ['ps-status', '20', ...machine()];
    expect((await sysknob([...call, '--json', '--fds', '--maps'])).stdout).not.toContain('hunter2');
    expect((await sysknob([...call, '--environ'])).stdout).toContain('PASSWORD=hunter2');
  });

  it('gives the documented fields in JSON', async () => {
    const { json } = await sysknobJson(['ps-status', '--all', ...machine()]);
    expect(json[1]).toEqual({
      pid: 20,
      ppid: 1,
      name: 'postgres',
      state: 'S',
      stateName: 'sleeping',
      uid: 70,
      user: 'db',
      threads: 1,
      rssBytes: 4194304,
      vszBytes: 8388608,
      cmdline: ['/usr/bin/postgres'],
      oomScore: 666,
      oomScoreAdj: 0,
    });
  });

  it.each([
    ['--all', [1, 20, 30, 100]],
    ['30 1 30', [30, 1]],
    ['--name postgres', [20, 100]],
    ['--name cron --name init', [1, 30]],
    ['--user db', [20, 100]],
    ['--user 0 --name cron', [30]],
    ['--all --sort -rss', [100, 20, 30, 1]],
    ['--all --sort name,-pid', [30, 1, 100, 20]],
    ['--all --tree', [1, 20, 100, 30]],
    ['20 --tree', [20, 100]],
  ])('chooses and orders by %s', async (call, pids) => {
    const { json } = await sysknobJson(['ps-status', ...call.split(' '), ...machine()]);
    expect(pidsOf(json)).toEqual(pids);
  });

  it('prints the chosen fields as a tree', async () => {
    const { stdout } = await sysknob([
      'ps-status',
      '--tree',
      '--fields',
      'pid,oom_score,name',
      ...machine(),
    ]);
    expect(stdout).toBe(
      'PID  SCORE  NAME\n  1    666  init\n 20    666    postgres\n100    666      postgres\n 30    666    cron\n',
    );
  });

  it('tells long names apart by more than the 15 bytes that the kernel keeps', async () => {
    const name = 'report-generato';
    const files = {
      ...processFiles(40, { name, cmdline: ['/opt/report-generator-a'] }),
      ...processFiles(41, { name, cmdline: ['/bin/sh', './report-generator-b'] }),
    };
    const { json } = await sysknobJson([
      'ps-status',
      '--name',
      'report-generator-b',
      ...machine(files),
    ]);
    expect(pidsOf(json)).toEqual([41]);
  });

  it('escapes a name that would steer a terminal', async () => {
    const target = machine(processFiles(50, { name: 'a\x1b[2J\n) R' }));
    for (const choice of ['50', '--all']) {
      const { stdout } = await sysknob(['ps-status', choice, ...target]);
      expect(stdout).toContain('a\\x1b[2J\\n) R');
      expect(stdout).not.toContain('\x1b');
    }
  });

  it('makes do with whichever files there are', async () => {
    const files = {
      'proc/60/stat': processFiles(60)['proc/60/stat']!,
      'proc/61/statm': '9 2 1 1 0 1 0\n',
    };
    const { json } = await sysknobJson(['ps-status', '60', '61', '--fds', ...machine(files)]);
    expect(json).toMatchObject([
      { name: 'worker', state: 'S', rssBytes: 512 * 16384, uid: null, cmdline: null, fds: null },
      { name: null, rssBytes: 2 * 16384, vszBytes: 9 * 16384, oomScore: null },
    ]);
  });

  it('shows the processes that exist, and fails for the one that does not', async () => {
    const { json, status, stderr } = await sysknobJson(['ps-status', '20', '999', ...machine()]);
    expect([pidsOf(json), status, stderr]).toEqual([[20], 1, 'sysknob: no such process: 999\n']);
  });

  it.each([
    ['999', 1, 'no such process: 999'],
    ['self', 1, 'has no "self"'],
    ['--name nginx', 1, 'no process is named "nginx"'],
    ['--user rot', 1, 'did you mean root?'],
    ['postgres', 2, 'use --name'],
    ['../1', 2, 'not a process id'],
    ['--fields pid,rsss', 2, 'did you mean rss?'],
    ['1 --all', 2, 'either'],
  ])('refuses %s', async (call, status, message) => {
    const outcome = await sysknob(['ps-status', ...call.split(' '), ...machine()]);
    expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('on the running kernel', () => {
  needsLinux();
  needsPrograms('ps');
  const report = async (...args: unknown[]) =>
    (await sysknobJson(['ps-status', '--live', ...args.map(String)])).json;

  it('agrees with ps', async () => {
    const pid = await startProcess('exec nice -n 7 sleep 600');
    const [p] = await report(pid);
    const columns = 'ppid=,state=,uid=,nlwp=,ni=,rss=,vsz=,pgid=,sid=,comm=,args=';
    const { stdout } = await run('ps', [
      '-p',
      String(pid),
      ...columns.split(',').flatMap((c) => ['-o', c]),
    ]);
    expect(
      [
        p.ppid,
        p.state,
        p.uid,
        p.threads,
        p.nice,
        p.rssBytes / 1024,
        p.vszBytes / 1024,
        p.processGroup,
        p.session,
        p.name,
        ...p.cmdline,
      ].join(' '),
    ).toBe(stdout.trim().replace(/\s+/g, ' '));
    const started = await run('ps', ['-p', String(pid), '-o', 'lstart='], {
      env: { LC_ALL: 'C', TZ: 'UTC' },
    });
    expect(
      Math.abs(Date.parse(p.startTime) - Date.parse(`${started.stdout.trim()} UTC`)),
    ).toBeLessThan(2000);
  });

  it('copes with an odd name and a deleted executable', async () => {
    const name = 'a) R (\n\\b';
    const PROGRAM = `${tempDir()}/${name}`;
    copyFileSync(findProgram('sleep')!, PROGRAM);
    const pid = await startProcess('exec -a sleep "$PROGRAM" 600', name, { PROGRAM });
    rmSync(PROGRAM);
    expect(await report(pid)).toMatchObject([
      { name, state: 'S', exe: `${PROGRAM} (deleted)`, exeDeleted: true },
    ]);
    expect(pidsOf(await report('--name', name))).toEqual([pid]);
  });

  it('shows a zombie', async () => {
    const pid = await startProcess('sleep 601 & exec sleep 600');
    const [, child] = await report(pid, '--tree');
    process.kill(child.pid, 'SIGKILL');
    await vi.waitUntil(() => procFile(child.pid, 'stat').includes(') Z '), 30_000);
    expect(await report(child.pid)).toMatchObject([
      { stateName: 'zombie', cmdline: [], rssBytes: 0, kernelThread: false },
    ]);
  });

  it('shows files, pipes, limits, maps and threads', async () => {
    const pid = await startProcess('ulimit -Sn 77; exec sleep 600 7>/dev/null 8< <(:)');
    const [p] = await report(pid, '--fds', '--limits', '--maps', '--threads');
    expect(p.fds).toContainEqual({
      fd: 7,
      type: 'file',
      target: '/dev/null',
      access: 'write',
      socket: null,
    });
    expect(p.fds).toContainEqual(expect.objectContaining({ fd: 8, type: 'pipe', access: 'read' }));
    expect(p.limits).toContainEqual(expect.objectContaining({ name: 'open files', soft: '77' }));
    expect(p.maps).toHaveLength(procFile(pid, 'maps').split('\n').length - 1);
    expect(p.tasks).toMatchObject([{ pid, name: 'sleep' }]);
  });

  it("names a socket's address", async () => {
    const server = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { stdout } = await sysknob(['ps-status', '--live', String(process.pid), '--fds']);
    expect(stdout).toContain(`tcp 127.0.0.1:${(server.address() as AddressInfo).port} LISTEN`);
  });

  it('is self, but never a match for --name', async () => {
    expect(await report('self')).toMatchObject([
      { ppid: process.pid, cmdline: expect.arrayContaining(['self']) },
    ]);
    const others = await report('--name', procFile(process.pid, 'comm').trim(), '--name', 'node');
    expect(others.filter((p: { ppid: number }) => p.ppid === process.pid)).toEqual([]);
    expect(pidsOf(others)).toContain(process.pid);
  });
});

describe('without privilege', () => {
  needsSandbox();

  it("shows the rest of another user's process", async () => {
    const { stdout, status } = await asNobody('sysknob ps-status 1 --fds --environ');
    expect(status).toBe(0);
    expect(stdout).toMatch(/Memory .* resident/);
    expect(stdout).toContain('unavailable (environ: permission denied)');
  });
});
