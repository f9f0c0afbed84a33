import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { run, sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

const dump = (swappiness: number, release = '6.1.0') =>
  `kernel.osrelease = ${release}\nkernel.ostype = Linux\nvm.swappiness = ${swappiness}\n`;

function place(files: Files) {
  const cwd = tempDir(files);
  return {
    cwd,
    run: (line: string) => sysknob(line.split(' '), { cwd }),
    json: async (line: string) => (await sysknobJson(line.split(' '), { cwd })).json,
  };
}

it('rehearses on a dump, and says how to get a copy that takes writes', async () => {
  const { run, cwd } = place({ 'web1.txt': dump(60) });
  expect((await run('set --dry-run vm.swappiness=999 --snapshot web1.txt')).stderr).toMatch(
    /range/,
  );
  expect(await run('set vm.swappiness=10 --snapshot web1.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/web1.txt is a dump, which is read-only; .*sysknob snapshot/),
  });
  expect(readFileSync(`${cwd}/web1.txt`, 'utf8')).toBe(dump(60));
});

it('reports once what is wrong on several hosts, whatever directory wraps each', async () => {
  const host = (root: string) => ({
    [`hosts/${root}/proc/sys/vm/swappiness`]: '60\n',
    [`hosts/${root}/etc/sysctl.d/a.conf`]: 'vm.swappiness = 999\n',
  });
  const { run } = place({ ...host('a/report-a'), ...host('b/report-b'), ...host('c') });
  const { stdout } = await run('check --snapshots hosts');
  expect(stdout).toMatch(/^\/etc\/sysctl.d\/a.conf:1: error: .*\n +on 3 of 3 snapshots/);
});

describe('a fleet of several kinds', () => {
  needsPrograms('tar');

  async function fleet() {
    const here = place({
      'a.conf': 'vm.swappiness = 150\n',
      'tree/sos/proc/sys/kernel/osrelease': '4.18.0\n',
      'tree/sos/proc/sys/vm/swappiness': '30\n',
      'hosts/a.txt': dump(60),
      'hosts/b.gz': gzipSync(dump(60, '4.19.0')),
      'hosts/c.tgz.sha256': '0',
      'hosts/failed.txt': '',
    });
    await run('tar', ['-C', 'tree', '-czf', 'hosts/c.tgz', 'sos'], { cwd: here.cwd });
    return here;
  }

  it('is checked whole, and nothing is passed over in silence', async () => {
    const { stdout, stderr } = await (await fleet()).run('check a.conf --snapshots hosts --json');
    expect(JSON.parse(stdout).findings).toMatchObject([
      { target: 'hosts/b.gz', rule: 'bad-value' },
      { target: 'hosts/c.tgz', rule: 'bad-value' },
      { target: 'hosts/failed.txt', rule: 'broken-snapshot' },
    ]);
    expect(stderr).toMatch(/left out hosts\/c.tgz.sha256/);
  });

  it('is compared, as a whole and two at a time', async () => {
    const { json } = await fleet();
    expect((await json('diff --snapshots hosts --prefix vm')).differences).toMatchObject([
      { key: 'vm.swappiness', others: [{ value: '30', hosts: ['hosts/c.tgz'] }] },
    ]);
    expect((await json('diff hosts/b.gz hosts/c.tgz --prefix vm')).differences).toMatchObject([
      { key: 'vm.swappiness', left: '60', right: '30' },
    ]);
  });
});

describe("an image's root", () => {
  const image = (files: Files = {}) =>
    place({ 'img/etc/sysctl.d/a.conf': 'vm.swappiness = 150\n', 'img/proc/.keep': '', ...files });

  it('is checked for the newest kernel that it has', async () => {
    const errorsWith = async (...releases: string[]) => {
      const modules = releases.map((release) => [`img/lib/modules/${release}/modules.dep`, '']);
      const { findings } = await image(Object.fromEntries(modules)).json('check --snapshot img');
      return findings.map(({ rule, file }: { rule: string; file: string }) => `${file} ${rule}`);
    };
    expect(await errorsWith()).toEqual([]);
    expect(await errorsWith('5.4.0-1', '5.15.0-1')).toEqual([]);
    expect(await errorsWith('5.4.0-1')).toEqual(['img/etc/sysctl.d/a.conf bad-value']);
  });

  it('has files to explain, and no value', async () => {
    expect(await image().json('explain vm.swappiness --snapshot img')).toMatchObject({
      value: null,
      boot: [{ file: 'img/etc/sysctl.d/a.conf', value: '150' }],
    });
  });

  it('keeps a good value for its boot, and takes no other write', async () => {
    const { run, cwd } = image();
    const set = (flags: string) => run(`set --snapshot img ${flags}`);
    expect((await set('--persist-only vm.dirty_ratio=15 vm.dirty_background_ratio=x')).status).toBe(
      1,
    );
    const kept = readFileSync(`${cwd}/img/etc/sysctl.d/99-sysknob.conf`, 'utf8');
    expect(kept.match(/^vm.*/gm)).toEqual(['vm.dirty_ratio = 15']);
    expect(await set('--persist vm.dirty_ratio=16')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/image.*--persist-only/),
    });
  });
});
