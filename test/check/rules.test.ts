import { describe, expect, it } from 'vitest';
import { decodeBytes } from '../../src/base/bytes.js';
import { brief, checkInCatalog, checkText, host } from './support.js';

describe('one wrong line', () => {
  // prettier-ignore
  it.each([
    ['net.ipv4.ping_group_range = "0 2147483647"', 'error stray-quotes', 'refuses', 'net.ipv4.ping_group_range = 0 2147483647', true],
    ['kernel.core_pattern="core.%p"', 'error stray-quotes', 'stores', 'kernel.core_pattern=core.%p', true],
    ['vm.swappiness = \u201c10\u201d # web', 'error stray-quotes', 'refuses', '# web\nvm.swappiness = 10', true],
    ['vm.swappiness = 10 # desktop', 'warning trailing-comment', 'ignore', '# desktop\nvm.swappiness = 10', true],
    ['vm.swappiness = 11#why', 'error trailing-comment', 'refuses', '#why\nvm.swappiness = 11', true],
    ['vm.swappiness = 16;', 'error trailing-comment', 'refuses', 'vm.swappiness = 16', true],
    ['net.ipv4.tcp_rmem = 8192 # low', 'error trailing-comment', 'refuses', '# low\nnet.ipv4.tcp_rmem = 8192', true],
    ['kernel.core_pattern = core # here', 'error trailing-comment', 'stores', '# here\nkernel.core_pattern = core', true],
    ['kernel.core_pattern = |/bin/x %p;a #b', 'error trailing-comment', 'stores', '#b\nkernel.core_pattern = |/bin/x %p;a', false],
    ['sysctl -w vm.max_map_count=262144', 'error syntax', 'shell command', 'vm.max_map_count = 262144', true],
    ['echo 1 > /proc/sys/net/ipv4/ip_forward', 'error syntax', 'shell command', 'net.ipv4.ip_forward = 1', true],
    ['sysctl -w vm.swappiness=700', 'error syntax', 'shell command', 'vm.swappiness = 700', false],
    ['swap less', 'error syntax', 'key = value', null, false],
    ['net.ipv4.conf.bond0.12.rp_filter = 2', 'error dotted-interface', 'write bond0/12', 'net.ipv4.conf.bond0/12.rp_filter = 2', true],
    ['net.ipv4.conf.eth0.7.rp_filter = 2', 'error dotted-interface', 'write eth0/7', 'net.ipv4.conf.eth0/7.rp_filter = 2', false],
    ['Net.IPv4.ip_forward = 1', 'error unknown-key', 'did you mean net.ipv4.ip_forward', 'net.ipv4.ip_forward = 1', true],
    ['/proc/sys/vm/swappiness = 1', 'error unknown-key', 'did you mean', 'vm.swappiness = 1', true],
    ['vm.swapiness = 1', 'error unknown-key', 'did you mean vm.swappiness', 'vm.swappiness = 1', false],
    ['net.ipv4.tcp_tw_recycle = 1', 'error unknown-key', 'removed in Linux 4.12', null, false],
    ['-net.ipv4.tcp_tw_recycle = 1', 'note unknown-key', 'removed', null, false],
    ['net.bridge.bridge-nf-call-iptables = 1', 'error missing-module', 'br_netfilter', null, false],
    ['net.ipv4.conf.wg0.rp_filter = 1', 'error missing-interface', 'wg0', null, false],
    ['net.ipv4.conf.wg*.rp_filter = 1', 'warning unmatched-glob', 'no such interface', null, false],
    ['kernel.osrelease = 7', 'error read-only', 'read-only', null, false],
    ['vm = 1', 'error read-only', 'section', null, false],
    ['net.ipv4.ip_default_ttl = on', 'error bad-value', '1 to 255', null, false],
    ['-vm.swappiness = 201', 'warning bad-value', '0 to 200', null, false],
    ['vm.swappiness = 201 # lots', 'error bad-value', '0 to 200', null, false],
    ['net.ipv4.conf.*.rp_filter = x', 'error bad-value', 'integer', null, false],
    ['vm.max_map_count = 262,144', 'error bad-value', 'separators', 'vm.max_map_count = 262144', false],
    ['vm.swappiness = 010', 'warning octal', 'makes it 8', 'vm.swappiness = 10', false],
    ['vm.swappiness = 13 14', 'warning surplus-fields', '14', 'vm.swappiness = 13', false],
    ['fs.pipe-max-size = 2000000', 'warning adjusted-value', '2097152', null, false],
    ['vm.vendor_knob = high', 'warning doubtful-value', 'may refuse', null, false],
    ['kernel.kexec_load_disabled = 1', 'note one-way', 'reboot', null, false],
    ['vm.swappiness\u00a0=\u00a010', 'error encoding', 'no-break space', 'vm.swappiness = 10', true],
    ['\ufeffvm.swappiness = 10', 'error encoding', 'byte-order mark', null, true],
    ['vm.swappiness = 10\rvm.dirty_ratio = 5\r', 'error encoding', 'bare CR', null, true],
  ])('%s is %s', async (line, verdict, cause, correction, fixable) => {
    const findings = await checkText(line);
    expect(brief(findings)).toEqual([`1 ${verdict}`]);
    expect(findings[0]).toMatchObject({ message: expect.stringContaining(cause), correction, fixable });
  });

  it('reports UTF-16, and still checks the lines', async () => {
    const raw = decodeBytes(Buffer.from('\ufeff# hello\r\nvm.swappiness = 700\r\n', 'utf16le'));
    expect(brief(await checkText(raw))).toEqual(['1 error encoding', '2 error bad-value']);
  });

  it('judges the value of a key that is not there yet', async () => {
    expect(brief(await checkText('net.ipv4.conf.wg0.rp_filter = yes'))).toContain(
      '1 error bad-value',
    );
  });
});

describe('a good file', () => {
  it.each([
    'vm.swappiness = 10\r\nvm.dirty_ratio = 5\r\n',
    '\tvm.swappiness\t=\t0x10',
    '# caf\udce9, and a\u00a0space\nvm/swappiness=10\n',
    'kernel.sem = 32000 1024000000 500 32768',
    'kernel.core_pattern = |/bin/sh -c "a ; b" x#y',
    'vm.vendor_knob = 99999',
    'net.ipv4.conf.*.rp_filter = 2\nnet.ipv4.conf.eth0.rp_filter = 1\n-net.ipv4.conf.all.rp_filter',
    'net.ipv4.conf.*.rp_filter = 1\nnet.ipv4.conf.e*.rp_filter = 2',
    'net.ipv4.ip_forward = 1\nnet.ipv4.conf.all.accept_redirects = 1',
    'net.ipv4.conf.all.accept_redirects = 0\nnet.ipv4.ip_forward = 1',
    'net.ipv4.ip_forward = 1\nnet.ipv4.conf.all.forwarding = 1',
    '',
  ])('%j has no findings', async (text) => expect(await checkText(text)).toEqual([]));
});

describe('lines together', () => {
  // prettier-ignore
  it.each([
    ['vm.swappiness = 10\nvm.swappiness = 20', ['1 warning overridden'], 'line 2'],
    ['vm.swappiness = 16\nvm/swappiness = 0x10', ['2 warning duplicate'], 'line 1'],
    ['net.ipv4.conf.e*.rp_filter = 1\nnet.ipv4.conf.*.rp_filter = 2', ['1 warning overridden'], 'line 2'],
    ['vm.dirty_bytes = 100000000\nvm.dirty_ratio = 20', ['1 warning coupled-keys'], 'zeroes the other'],
    ['vm.dirty_ratio = 10\nvm.dirty_bytes = 100000000', ['1 warning coupled-keys'], 'vm.dirty_bytes'],
    ['net.ipv4.conf.eth0.forwarding = 0\nnet.ipv4.ip_forward = 1', ['1 warning undone'], 'line 2'],
    ['vm.swappiness = 70\nvm.swappiness = 700', ['1 warning loader-mismatch', '2 error bad-value'], 'systemd leaves it'],
    ['net.ipv4.conf.*.rp_filter = 2\n-net.ipv4.conf.e*.rp_filter', ['1 warning loader-mismatch'], 'procps leaves it'],
  ])('%j', async (text, expected, cause) => {
    const findings = await checkText(text);
    expect(brief(findings)).toEqual(expected);
    expect(findings[0]!.message).toContain(cause);
  });

  it('names the line that threw a one-way switch', async () => {
    const text = 'kernel.unprivileged_bpf_disabled = 1\nkernel.unprivileged_bpf_disabled = 0';
    expect((await checkText(text)).at(-1)).toMatchObject({
      rule: 'one-way',
      severity: 'error',
      line: 2,
      message: expect.stringContaining('line 1'),
    });
  });

  it('sees what forwarding resets, though the last boot has turned it on already', async () => {
    const router = host({}, { 'net.ipv4.ip_forward': '1', 'net.ipv4.conf.all.forwarding': '1' });
    const text = 'net.ipv4.conf.all.accept_redirects = 1\nnet.ipv4.ip_forward = 1';
    expect(brief(await checkText(text, {}, router))).toEqual(['1 warning undone']);
  });

  it('finds an overridden line that systemd drops', async () => {
    const findings = await checkText('vm.swappiness = 1\nvm.swappiness = 2', { loader: 'systemd' });
    expect(brief(findings)).toEqual(['1 warning overridden']);
  });
});

describe('switching rules off', () => {
  it.each([
    ['# sysknob-ignore octal -- on purpose\nvm.swappiness = 010', []],
    ['; sysknob-ignore bad-value, octal\n# why\nvm.swappiness = 010', []],
    ['# sysknob-ignore\nvm.swappiness = 700\nvm.dirty_ratio = 700', ['3 error bad-value']],
    ['# sysknob-ignore octal\nvm.swappiness = 700', ['2 error bad-value']],
    ['# sysknob-ignore octal\n\nvm.swappiness = 010', ['3 warning octal']],
    ['# sysknob-ignore unmet -- a waiver for audit\nvm.swappiness = 10', []],
    [
      '# sysknob-ignore octl\nvm.swappiness = 010',
      ['1 warning bad-suppression', '2 warning octal'],
    ],
  ])('%j', async (text, expected) => expect(brief(await checkText(text))).toEqual(expected));

  it('takes ids, and refuses one that does not exist', async () => {
    expect(await checkText('vm.swappiness = 010', { disableRules: ['octal'] })).toEqual([]);
    await expect(checkText('', { disableRules: ['octl'] })).rejects.toThrow('did you mean octal');
  });
});

describe('the catalog as the target', () => {
  it.each([
    ['net.ipv4.conf.wg0.rp_filter = 1\nnet.ipv6.neigh.br0/7.gc_stale_time = 9', []],
    ['net.ipv4.conf.wg*.rp_filter = 1\nnet.bridge.bridge-nf-call-iptables = 1', []],
    ['dev.i915.perf_stream_paranoid = 1', ['1 note missing-module']],
    ['net.ipv4.conf.wg0.rp_filter = on', ['1 error bad-value']],
    ['net.ipv4.conf.wg0.rp_fliter = 1', ['1 error unknown-key']],
    [
      'vm.swapiness = 1\nnet.ipv4.tcp_tw_recycle = 1',
      ['1 error unknown-key', '2 error unknown-key'],
    ],
    ['vm.some_vendors_own_knob = 1', ['1 warning unknown-key']],
    ['kernel.ostype = Hurd', ['1 error read-only']],
    ['net.ipv4.conf.defualt.rp_filter = 1', ['1 error unknown-key']],
    ['net.ipv4.conf.ath0.rp_filter = 1\nnet.ipv4.conf.dummy0.rp_filter = 1', []],
    ['net.ipv4.tcp_allowed_congestion_control = bbr cubic', []],
    ['net.ipv6.conf.wg0.disable_ipv6 = 1\nnet.ipv6.conf.all.disable_ipv6 = 1', []],
    [
      'net.ipv6.conf.wg0.disable_ipv6 = 1\nnet.ipv6.conf.all.disable_ipv6 = 0',
      ['1 warning undone'],
    ],
    [
      'net.ipv6.conf.wg0.disable_ipv6 = 0\nnet.ipv6.conf.all.disable_ipv6 = 1',
      ['1 warning undone'],
    ],
  ])('%j', async (text, expected) => expect(brief(await checkInCatalog(text))).toEqual(expected));

  it("sends a limit of the whole neighbour table to default's directory", async () => {
    const [finding] = await checkInCatalog('net.ipv4.neigh.eth0.gc_thresh1 = 512');
    expect(finding!.message).toContain('did you mean net.ipv4.neigh.default.gc_thresh1');
  });
});

describe('a TuneD profile', () => {
  it('may have quotes, bounds and comments, and what only TuneD knows is a note', async () => {
    const profile = `[main]
[sysctl]
kernel.sem = "32000 1024000000 500 32768"
vm.max_map_count = >1024 # at least
vm.dirty_ratio = \${f:exec:nproc}
vm.swappiness = 700`;
    expect(brief(await checkText(profile))).toEqual(['5 note not-evaluated', '6 error bad-value']);
  });
});
