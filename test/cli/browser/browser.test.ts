import { existsSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OverlayBackend } from '../../../src/backends/overlay.js';
import { widthOf } from '../../../src/cli/browser/text.js';
import { openPath } from '../../../src/snapshot/open.js';
import { exampleMachine } from '../../support/example.js';
import { type Files, tempDir } from '../../support/files.js';
import { drive } from './drive.js';

const PERSISTED = 'etc/sysctl.d/99-sysknob.conf';

async function browser(start = '', files: Files = {}, size = {}) {
  const machine = exampleMachine(files);
  return { ...machine, ...(await drive(await openPath(machine.root), { start, ...size })) };
}

const typeValue = (value: string) => ['ENTER', 'CTRL_U', value];
const stage = (key: string, value: string) => ['/', key, 'ENTER', ...typeValue(value), 'ENTER'];

describe('looking around', () => {
  test('sections open and close, and the key under the cursor is explained', async () => {
    const { press } = await browser();
    expect((await press()).rows).toEqual(['+ fs', '+ kernel', '+ net', '+ vm']);
    const opened = await press('RIGHT', 'DOWN');
    expect(opened.rows.slice(0, 3)).toEqual(['- fs', '+ inotify', 'aio-max-nr 65536']);
    expect(opened.text).toMatch(/^fs\.aio-max-nr .* Value 65536 .* At boot no line sets it/);
    expect((await press('LEFT')).rows).toHaveLength(4);
  });

  test('it starts at a key in either spelling, or with a search', async () => {
    for (const start of ['vm.swappiness', '/proc/sys/vm/swappiness', 'swappiness'])
      expect((await (await browser(start)).press()).text).toMatch(/^vm\.swappiness /);
  });

  test('a search finds names, meanings and messages, on each interface', async () => {
    const { press } = await browser();
    expect((await press('/', 'ETH0 rp_filter')).rows).toEqual(['net.ipv4.conf.eth0.rp_filter 0']);
    expect((await press('CTRL_U', 'reverse path')).all).toContain('net.ipv4.conf.lo.rp_filter');
    expect((await press('CTRL_U', 'too many open files')).all).toContain('fs.file-max');
    expect((await press('CTRL_U', 'qqq(')).text).toContain('No key matches "qqq("');
    expect(await press('CTRL_U', 'swappiness', 'ENTER', 'ESCAPE')).toMatchObject({
      rows: expect.arrayContaining(['laptop_mode 0', 'swappiness 60']),
      text: expect.stringMatching(/^vm\.swappiness/),
    });
  });

  test('each filter shows its own keys', async () => {
    const { press } = await browser('', {
      'proc/sys/vm/laptop_mode': '5\n',
      'etc/sysctl.d/a.conf':
        'vm.swappiness = 10\nvm.dirty_ratio = 20\nvm.swapiness = 1\nnonsense\n',
    });
    const changed = await press('2');
    expect(changed.rows).toContain('vm.laptop_mode * 5');
    expect(changed.all).not.toContain('vm.swappiness');
    expect((await press('3')).rows).toEqual(['vm.dirty_ratio p 20', 'vm.swappiness ~p 60']);
    expect((await press('TAB', '/', 'swapp', 'ENTER')).text).toContain('the boot asks for 10');
    const findings = await press('ESCAPE', '5', 'HOME');
    expect(findings.rows).toEqual([
      expect.stringMatching(/^vm.swapiness !/),
      expect.stringMatching(/a\.conf !$/),
    ]);
    expect(findings.text).toContain('did you mean vm.swappiness');
  });

  test('a long explanation scrolls to its end and no further', async () => {
    const { press } = await browser('net.ipv4.conf.all.rp_filter', {}, { height: 12 });
    expect((await press()).text).toContain('more: Space');
    const end = await press(' '.repeat(20));
    expect(end.text).toContain('no line sets it');
    expect((await press('K')).frame.scroll).toBe(end.frame.scroll - 1);
  });

  test('? lists the keys on one screen, and q leaves', async () => {
    const { press, hasLeft } = await browser();
    expect((await press('?')).text).toMatch(/search names.*yet to be applied/);
    await press('ESCAPE', 'q');
    expect(hasLeft()).toBe(true);
  });

  test('of a huge target, only the values on the screen are read', async () => {
    const read = new Set<string>();
    const backend = new (class extends OverlayBackend {
      override read(path: string) {
        read.add(path);
        return super.read(path);
      }
    })();
    for (let n = 0; n < 25_000; n++) backend.place(`proc/sys/dev/d${n % 250}/key${n}`, '0\n');
    const { press } = await drive(backend);
    expect((await press('/', 'key1', 'ENTER', 'END')).lines[1]).toContain('11111 keys');
    expect([...read].filter((path) => path.startsWith('proc/sys/dev')).length).toBeLessThan(50);
  });
});

describe('editing', () => {
  test('the verdict follows each key, and nothing is written', async () => {
    const { press, value } = await browser('vm.swappiness');
    expect((await press(...typeValue('20'))).text).toContain('accepted: 60 -> 20');
    expect((await press('1')).text).toMatch(/refused: .*200/);
    expect((await press('BACKSPACE', 'HOME', '0')).text).toContain('would store "16", not "020"');
    expect((await press('ESCAPE', 's')).last).toContain('Nothing is staged');
    expect(value('vm.swappiness')).toBe('60');
  });

  test('it shows side effects, and counts on what is staged already', async () => {
    const { press } = await browser('vm.dirty_bytes');
    expect((await press(...typeValue('100000000'))).text).toContain('vm.dirty_ratio: 20->0');
    const ratio = ['/', 'overcommit_ratio', 'ENTER', ...typeValue('80')];
    expect((await press('ESCAPE', ...ratio)).text).toContain('[no-effect]');
    const afterMode = await press('ESCAPE', ...stage('vm.overcommit_memory', '2'), ...ratio);
    expect(afterMode.text).toContain('accepted: 50 -> 80');
    expect(afterMode.text).not.toContain('[no-effect]');
  });

  test('changes are reviewed as a diff, and then applied', async () => {
    const { press, value, root } = await browser();
    await press(...stage('vm.swappiness', '10'), ...stage('vm.laptop_mode', '5'), 'u');
    const review = await press('s');
    expect(review.text).toContain('1 staged change - vm.swappiness = 60 + vm.swappiness = 10');
    expect(value('vm.swappiness')).toBe('60');
    expect((await press('a')).text).toContain('Done vm.swappiness = 10');
    expect([value('vm.swappiness'), value('vm.laptop_mode')]).toEqual(['10', '0']);
    expect(existsSync(`${root}/${PERSISTED}`)).toBe(false);
    expect((await press('ESCAPE', '/', 'swappiness')).rows).toEqual(['vm.swappiness * 10']);
  });

  test('persisting names a file that would win at boot', async () => {
    const { press, text } = await browser('', { 'etc/sysctl.d/zz.conf': 'vm.swappiness = 1\n' });
    await press(...stage('vm.swappiness', '10'), 's');
    expect((await press('p')).text).toContain('wins over the persisted vm.swappiness');
    expect(text(PERSISTED)).toContain('vm.swappiness = 10\n');
  });

  test('one refusal rolls back the rest, and the changes stay staged', async () => {
    const { press, value, root } = await browser();
    await press(...stage('vm.laptop_mode', '5'), ...stage('vm.swappiness', '999'), 's');
    const result = await press('p');
    expect(result.text).toContain('rolled back 1 change');
    expect(result.lines[0]).toContain('2 staged');
    expect(value('vm.laptop_mode')).toBe('0');
    expect(existsSync(`${root}/${PERSISTED}`)).toBe(false);
  });

  test('a fatal value needs the word yes', async () => {
    const { press, value } = await browser();
    await press(...stage('vm.min_free_kbytes', '2000000000'), 's');
    expect((await press('a')).last).toContain('Type yes');
    expect((await press('y', 'ENTER')).last).toBe('Nothing was written.');
    expect(value('vm.min_free_kbytes')).toBe('45056');
    await press('a', 'yes', 'ENTER');
    expect(value('vm.min_free_kbytes')).toBe('2000000000');
  });

  test('a value that has become fatal since the review is not written', async () => {
    const { press, value, root } = await browser();
    await press(...stage('vm.min_free_kbytes', '100000'), 's');
    writeFileSync(`${root}/proc/meminfo`, 'MemTotal: 90000 kB\n');
    expect((await press('a')).text).toContain('nothing was written');
    expect(value('vm.min_free_kbytes')).toBe('45056');
  });

  test('text that is pasted by mistake cannot get past the review', async () => {
    const { press, value } = await browser('kernel.hostname');
    const before = value('kernel.hostname');
    expect((await press('see this', 'ENTER', 'sample')).text).toContain('1 staged change');
    expect(value('kernel.hostname')).toBe(before);
  });

  test('leaving with staged changes asks first', async () => {
    const { press, hasLeft } = await browser();
    expect((await press(...stage('vm.swappiness', '1'), 'q')).last).toContain('Drop 1 staged');
    await press('ENTER');
    expect(hasLeft()).toBe(false);
    await press('q', 'y');
    expect(hasLeft()).toBe(true);
  });
});

describe('other targets', () => {
  test('a dump gives verdicts, and takes no writes', async () => {
    const dump = 'kernel.osrelease = 6.1.0\nkernel.ostype = Linux\nvm.swappiness = 60\n';
    const { press } = await drive(await openPath(`${tempDir({ dump })}/dump`));
    const review = await press(...stage('vm.swappiness', '300'), 's');
    expect(review.text).toContain('refused:');
    expect(review.last).not.toContain('apply');
    expect((await press('a')).last).toBe('The target is a dump, which is read-only.');
  });

  test('an image has no values, and can only be persisted to', async () => {
    const root = tempDir({ 'etc/sysctl.d/a.conf': 'vm.swappiness = 1\n' });
    const { press } = await drive(await openPath(root, { images: true }));
    expect((await press('3')).rows).toEqual(['vm.swappiness p']);
    await press(...typeValue('10'), 'ENTER', 's');
    expect((await press('a')).last).toContain('no running kernel');
    expect((await press('p')).text).toContain('persisted in');
    expect(existsSync(`${root}/${PERSISTED}`)).toBe(true);
  });
});

describe("other people's text", () => {
  const HOSTILE = '\x1b]0;x\x07\x9b2J\r\u202e\u0301 日本語 ^r %s';

  test('a secret is not shown, nor a file that a line names outside /proc/sys', async () => {
    const { press } = await browser('', {
      'proc/sys/net/ipv4/tcp_fastopen_key': 'c0ffee00-00000000-00000000-00000000\n',
      'etc/sysctl.d/a.conf': 'vm.//.//.//.etc.private = 1\n',
      'etc/private': 'c0ffee\n',
    });
    expect((await press('5')).rows).toHaveLength(1);
    for (const keys of [[], ['4'], ['1', '/', 'fastopen_key', 'ENTER', 'ENTER'], ['ENTER', 's']])
      expect((await press(...keys)).all).not.toContain('c0ffee');
  });

  const KEYS =
    'UP DOWN LEFT RIGHT END PAGE_DOWN ENTER ENTER ESCAPE TAB BACKSPACE / ? s r u d 1 日 \x9b';

  test.each([
    [80, 24],
    [40, 8],
    [132, 30],
    [7, 3],
  ])(
    'whatever is pressed, a frame fills %i by %i and holds no control character',
    async (width, height) => {
      const { press, hasLeft } = await browser(
        'kernel.hostname',
        {
          'proc/sys/kernel/hostname': `${HOSTILE.repeat(9)}\n`,
          [`proc/sys/kernel/h${HOSTILE}`]: Buffer.from([0xff, 0x0a, 0x1b, 0x0a]),
          [`etc/sysctl.d/${HOSTILE}.conf`]: `kernel.hostname = ${HOSTILE}\n${HOSTILE} = 1\n`,
        },
        { width, height },
      );
      const random = fc.sample(fc.constantFrom(...KEYS.split(' ')), { seed: width, numRuns: 80 });
      for (const key of ['UP', 'DOWN', 'ENTER', 'ENTER', 's', 'ESCAPE', '5', '4', '1', ...random]) {
        const { frame, lines } = await press(key);
        expect(frame.lines.map(widthOf)).toEqual(Array(height).fill(width));
        expect(lines.join('')).not.toMatch(/[\p{C}\p{M}]/u);
        expect(frame.caret?.x ?? 0).toBeLessThan(width);
      }
      expect(hasLeft()).toBe(false);
    },
  );
});
