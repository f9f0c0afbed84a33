import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCmdline } from '../../../src/procfs/process/cmdline.js';
import { parseEnviron } from '../../../src/procfs/process/environ.js';
import { parseFdinfo } from '../../../src/procfs/process/fdinfo.js';
import { parseLimits } from '../../../src/procfs/process/limits.js';
import { parseMaps } from '../../../src/procfs/process/maps.js';
import { parseOomNumber } from '../../../src/procfs/process/oom.js';
import { parseProcessStat } from '../../../src/procfs/process/stat.js';
import { parseProcessStatm } from '../../../src/procfs/process/statm.js';
import { parseProcessStatus } from '../../../src/procfs/process/status.js';
import { processFiles } from '../../support/processes.js';

const SEEDED = { seed: 7 };
const names = fc.string({ unit: fc.constantFrom(...' ()\n\r\t\\nS1é', 'PPid:') });

describe('stat and status', () => {
  it('give back any name, and the fields after it', () => {
    const property = fc.property(names, (name) => {
      const files = processFiles(9, { name, ppid: 4 }) as Record<string, string>;
      const status = parseProcessStatus(files['proc/9/status']!);
      expect(parseProcessStat(files['proc/9/stat']!)).toMatchObject({
        name,
        ppid: 4,
        rssPages: 512,
      });
      expect([status.name(), status.number('PPid'), status.number('Pid')]).toEqual([name, 4, 9]);
    });
    fc.assert(property, SEEDED);
  });

  it('give what a short stat has, and nothing for another file', () => {
    expect(parseProcessStat('5 (a) Z 1')).toMatchObject({ state: 'Z', ppid: 1, nice: undefined });
    expect(['', 'hello', '5 (a'].map(parseProcessStat)).toEqual([undefined, undefined, undefined]);
  });

  it('read a status that was saved on Windows', () => {
    const status = parseProcessStatus(
      '\ufeffName:   cron\r\nVmRSS:\t 12 kB\r\nSigBlk:\t8000000000000001\r\n',
    );
    expect([status.name(), status.bytes('VmRSS')]).toEqual(['cron', 12288]);
    expect(status.mask('SigBlk')).toBe(2n ** 63n + 1n);
  });
});

it('reads statm', () => {
  expect(parseProcessStatm('9 8 7 6 0 5 0\n')).toEqual({
    sizePages: 9,
    residentPages: 8,
    sharedPages: 7,
    textPages: 6,
    dataPages: 5,
  });
});

it.each([
  ['', []],
  ['a\0\0b c\0', ['a', '', 'b c']],
  ['db: writer\0\0\0\0', ['db: writer']],
  ['by hand\n', ['by hand']],
  ['echo\0line\n\0', ['echo', 'line\n']],
])('reads the command line %j', (text, words) => expect(parseCmdline(text)).toEqual(words));

it('reads an environment as getenv would', () => {
  expect(Object.entries(parseEnviron('A=1=2\0A=3\0__proto__=x\ny\0BARE\0'))).toEqual([
    ['A', '1=2'],
    ['__proto__', 'x\ny'],
    ['BARE', ''],
  ]);
});

it('reads maps with addresses past 2^53 and any path', () => {
  const { value, problems } = parseMaps(
    '00400000-00402000 r-xp 00000000 08:01 77   /opt/my app\\012v2 (deleted)\n' +
      'ffffffffff600000-ffffffffff601000 rw-p 00000000 00:00 0 \nnonsense\n',
  );
  expect(value).toMatchObject([
    { sizeBytes: 8192, inode: '77', path: '/opt/my app\nv2 (deleted)' },
    { start: 'ffffffffff600000', sizeBytes: 4096, path: null },
  ]);
  expect(problems).toMatchObject([{ line: 3 }]);
});

it('reads limits with and without a unit', () => {
  const text =
    'Limit  Soft Limit  Hard Limit  Units\nMax core file size  0  unlimited  bytes  \nMax nice priority  0  5  \n';
  expect(parseLimits(text).value).toEqual([
    { name: 'core file size', soft: '0', hard: 'unlimited', unit: 'bytes' },
    { name: 'nice priority', soft: '0', hard: '5', unit: null },
  ]);
});

it('never throws', () => {
  const parsers = [
    parseCmdline,
    parseEnviron,
    parseFdinfo,
    parseLimits,
    parseMaps,
    parseOomNumber,
    parseProcessStat,
    parseProcessStatm,
  ];
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(...'0f-() \n\0:=', 'Max ') }),
    (text) => {
      for (const parse of parsers) expect(() => parse(text)).not.toThrow();
    },
  );
  fc.assert(property, SEEDED);
});
