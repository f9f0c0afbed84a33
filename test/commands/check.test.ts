import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import draft4 from 'ajv-draft-04';
import formats from 'ajv-formats';
import { describe, expect, it } from 'vitest';
import { host } from '../check/support.js';
import { BIN, run, sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';
import { needsLinux, needsPrograms } from '../support/needs.js';

/** Runs `check` in a directory with these files, and a snapshot called `web`. */
function repository(files: Files) {
  const cwd = tempDir({ web: { link: host() }, ...files });
  const env = { SYSKNOB_SNAPSHOT: 'web' };
  return {
    cwd,
    read: (path: string) => readFileSync(`${cwd}/${path}`, 'utf8'),
    check: (...args: string[]) => sysknob(['check', ...args], { cwd, env }),
    json: (...args: string[]) => sysknobJson(['check', ...args], { cwd, env }),
  };
}

describe('check', () => {
  it('gives the place, the cause and the corrected line, and writes nothing', async () => {
    const { check, read } = repository({ 'a.conf': 'vm.dirty_ratio = 5\nvm.swappiness = "10"\n' });
    expect(await check('a.conf')).toEqual({
      status: 1,
      stderr: '',
      stdout: `a.conf:2: error: vm.swappiness: no loader strips the quotes, so the kernel refuses the value; leave them out [stray-quotes]
    write: vm.swappiness = 10

Checked 1 file against web: 1 error; --fix corrects 1.
`,
    });
    expect(read('web/proc/sys/vm/dirty_ratio')).toBe('20\n');
  });

  it('fails on a warning only with --strict, unless the rule is off', async () => {
    const { check, json } = repository({
      'a.conf': 'vm.swappiness = 010',
      rc: '{"disableRules":["octal"]}',
    });
    const finding = {
      rule: 'octal',
      severity: 'warning',
      key: 'vm.swappiness',
      file: 'a.conf',
      line: 1,
      target: 'web',
    };
    expect(await json('a.conf')).toMatchObject({
      status: 0,
      json: { ok: true, findings: [finding] },
    });
    expect(await json('a.conf', '--strict', '--format', 'json')).toMatchObject({
      status: 1,
      json: { ok: false },
    });
    expect((await check('a.conf', '--strict', '--disable', 'octal')).status).toBe(0);
    expect((await check('a.conf', '--strict', '--config', 'rc')).status).toBe(0);
  });

  it('checks the system if no file is named', async () => {
    const root = host({ 'etc/sysctl.d/a.conf': 'vm.swappiness = 700' });
    const { json } = await sysknobJson(['check', '--snapshot', root]);
    expect(json.findings).toMatchObject([{ file: `${root}/etc/sysctl.d/a.conf`, target: root }]);
  });

  it('reads standard input, and needs no target with --catalog', async () => {
    const { json } = await sysknobJson(['check', '-', '--catalog'], { input: 'vm.swappiness=on' });
    expect(json.findings).toMatchObject([
      { rule: 'bad-value', file: '<stdin>', target: 'catalog' },
    ]);
  });

  it('goes on after a file that is not there', async () => {
    const { json, status } = await repository({ 'a.conf': 'x' }).json('gone.conf', 'a.conf');
    expect(json.findings).toMatchObject([{ rule: 'unreadable' }, { rule: 'syntax' }]);
    expect(status).toBe(1);
  });

  it("keeps the files' text out of the JSON of --fix", async () => {
    const { json } = repository({ 'a.conf': 'vm.swappiness = "10"\n' });
    expect(Object.keys((await json('a.conf', '--fix')).json)).toEqual(['ok', 'findings', 'fixed']);
  });

  it("fixes an overlay's files, and not the target's", async () => {
    const root = host({ 'etc/sysctl.d/b.conf': 'vm.dirty_ratio = "5"' });
    const { check, read } = repository({ 'sysctl.d/a.conf': 'vm.swappiness = "10"' });
    const { stdout, status } = await check('--overlay', 'sysctl.d', '--snapshot', root, '--fix');
    expect(stdout).toMatch(/^sysctl.d\/a.conf:1: fixed: .*1 fixed, leaving 1 error\.\n$/s);
    expect(read('sysctl.d/a.conf')).toBe('vm.swappiness = 10');
    expect(readFileSync(`${root}/etc/sysctl.d/b.conf`, 'utf8')).toContain('"5"');
    expect(status).toBe(1);
  });

  it.each([
    [['a.conf', '--system'], 'takes no FILE'],
    [['--catalog'], 'name a FILE'],
    [['-', '--fix'], 'standard input'],
    [['--disable', 'octl'], 'did you mean octal'],
    [['--snapshot', 'web', '--snapshot', ''], 'is empty'],
    [['--snapshots', ''], 'is empty'],
    [['--snapshots', 'web'], 'is one snapshot'],
    [['--overlay', ''], 'is empty'],
  ])('refuses %j', async (args, cause) => {
    expect(await repository({}).check(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  describe('on the running kernel', () => {
    needsLinux();
    it('judges without writing', async () => {
      const before = readFileSync('/proc/sys/vm/swappiness', 'utf8');
      const { json } = await sysknobJson(['check', '-', '--live'], { input: 'vm.swappiness=on' });
      expect(json.findings).toMatchObject([{ rule: 'bad-value', target: 'live' }]);
      expect(readFileSync('/proc/sys/vm/swappiness', 'utf8')).toBe(before);
    });
  });
});

describe('a fleet', () => {
  function fleet() {
    const own = { 'etc/sysctl.d/own.conf': 'vm.dirty_ratio = 010' };
    const old = { 'kernel.osrelease': '4.19.0' };
    return repository({
      'a.conf': 'vm.swappiness = 150',
      'hosts/README': '',
      'hosts/broken/snapshot.json': '{',
      'hosts/new': { link: host(own) },
      'hosts/old1': { link: host(own, old) },
      'hosts/old2': { link: host({}, old) },
    });
  }

  it('groups equal findings by host, and goes on after a broken snapshot', async () => {
    const { stdout, stderr, status } = await fleet().check('a.conf', '--snapshots', 'hosts');
    expect(stdout.match(/\[[\w-]+\]$/gm)).toEqual(['[broken-snapshot]', '[bad-value]']);
    expect(stdout).toContain('on 2 of 4 snapshots: hosts/old1, hosts/old2');
    expect([stderr, status]).toEqual([expect.stringMatching(/left out hosts\/README:/), 1]);
  });

  it("groups the hosts' own files by their path on the host", async () => {
    const { stdout } = await fleet().check('--snapshots', 'hosts');
    expect(stdout).toMatch(
      /^\/etc\/sysctl.d\/own.conf:1: warning.*\n.*\n.*hosts\/new, hosts\/old1$/m,
    );
  });

  it('has a finding for each target in JSON', async () => {
    const { json } = await fleet().json(
      'a.conf',
      '--snapshot',
      'hosts/old1',
      '--snapshot',
      'hosts/old2',
    );
    expect(json.findings).toMatchObject([{ target: 'hosts/old1' }, { target: 'hosts/old2' }]);
  });

  describe('on a terminal', () => {
    needsPrograms('script');
    it('shows progress, and erases it', async () => {
      const command = `"$BIN" check a.conf --snapshots hosts >/dev/null`;
      const env = { BIN, TERM: 'xterm' };
      const { stdout } = await run('script', ['-qc', command, '/dev/null'], {
        cwd: fleet().cwd,
        env,
      });
      expect(stdout).toMatch(/\n\r\x1b\[K0 of 4 snapshots.*\r\x1b\[K$/s);
    });
  });
});

describe("users' text in reports", () => {
  const NAME = 'a, b:%#<&\u00e9.conf';
  const TEXT = 'vm.swappiness = %0A<b>&\x1b[2J\uffff[a](b)\nvm.dirty_ratio = 5 # x\n';
  const report = async (format: string, ...args: string[]) =>
    (
      await repository({ [NAME]: TEXT, 'ok.conf': '' }).check(
        NAME,
        'ok.conf',
        '--format',
        format,
        ...args,
      )
    ).stdout;

  it('cannot steer a terminal', async () => {
    expect(await report('text')).toContain('&\\x1b[2J');
  });

  it('cannot end or start a GitHub command', async () => {
    const [error, warning, ...rest] = (await report('github')).split('\n');
    expect(error).toMatch(
      /^::error file=a%2C b%3A%25#<&\u00e9.conf,line=1,title=sysknob bad-value::.*%250A<b>&\\x1b/,
    );
    expect(warning).toMatch(/^::warning .*line=2,.*%0Awrite: vm.dirty_ratio = 5$/);
    expect(rest).toEqual(['']);
  });

  it('leaves SARIF valid against its schema', async () => {
    const schema = createRequire(import.meta.url)(
      '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
    );
    const ajv = formats.default(new draft4.default({ strict: false, unicodeRegExp: false }));
    const log = JSON.parse(await report('sarif', '--snapshot', 'web', '--snapshot', '/no such'));
    ajv.validate(schema, log);
    expect(ajv.errors).toBeNull();
    const [{ results, tool }] = log.runs;
    const uris = results.map(
      (each: never) => each['locations'][0]['physicalLocation']['artifactLocation']['uri'],
    );
    expect(uris.map(decodeURIComponent)).toEqual([NAME, NAME, 'file:///no such']);
    for (const { ruleId, ruleIndex } of results)
      expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(results[0].message.text).toContain('\\[a\\](b)');
  });

  describe('in JUnit XML', () => {
    needsPrograms('xmllint');
    it('is read back as it was, and a warning fails only with --strict', async () => {
      const query = async (input: string, path: string) =>
        (await run('xmllint', ['--xpath', path, '-'], { input })).stdout.trim();
      const xml = await report('junit');
      expect(await query(xml, 'string(//testcase/@file)')).toBe(NAME);
      expect(await query(xml, 'string(//failure)')).toContain('%0A<b>&\\x1b[2J\\uffff');
      expect(await query(xml, 'concat(count(//testcase), count(//failure))')).toBe('31');
      expect(await query(await report('junit', '--strict'), 'string(/*/@failures)')).toBe('2');
    });
  });
});
