import { expect, it } from 'vitest';
import { parseInterrupts } from '../../src/procfs/interrupts.js';
import { parseMeminfo } from '../../src/procfs/meminfo.js';
import { unescapeOctal } from '../../src/procfs/octal.js';
import { parseProcessStatus } from '../../src/procfs/process/status.js';

it("reads a Raspberry Pi's interrupts", () => {
  const { value, problems } = parseInterrupts(
    '      CPU0  CPU1\n 17:    5     0  ARMCTRL-level   1 Edge      mailbox\nFIQ:          usb_fiq\nIPI0:   1     2  CPU wakeup interrupts\nErr:    0\n',
  );
  expect(problems).toEqual([]);
  expect(value).toMatchObject([
    { irq: '17', chip: 'ARMCTRL-level', trigger: 'edge', devices: ['mailbox'] },
    { irq: 'FIQ', devices: ['usb_fiq'], total: null, counts: null },
    { irq: 'IPI0', total: 3 },
    { irq: 'Err', total: 0 },
  ]);
});

it('keeps every digit of a size in meminfo past 2^53', () => {
  expect(
    parseMeminfo('MemFree: 4 kB\nCommitted_AS: 18446744073709551612 kB\nDirty: 9007199254741 kB\n'),
  ).toEqual({
    value: { MemFree: 4096, Committed_AS: '18889465931478580850688', Dirty: '9223372036854784' },
    problems: [],
  });
});

it('takes a bare CR for a line end in a status, unless the kernel put it in a name', () => {
  const saved = parseProcessStatus('Name:\tcron\rState:\tS (sleeping)\rVmRSS:\t 4 kB\r');
  expect([saved.name(), saved.text('State'), saved.bytes('VmRSS')]).toEqual([
    'cron',
    'S (sleeping)',
    4096,
  ]);
  const real = parseProcessStatus('Name:\ta\rPid: 7\nPid:\t9\n');
  expect([real.name(), real.number('Pid')]).toEqual(['a\rPid: 7', 9]);
});

it('decodes octal escapes as bytes', () => {
  expect(unescapeOctal('/a\\040b/\\303\\251\\134040')).toBe('/a b/é\\040');
});
