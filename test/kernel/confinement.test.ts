import { expect, it } from 'vitest';
import { confinementOf } from '../../src/kernel/scope.js';

it.each([
  ['kernel.msgmax', '3.10.0', 'ipc'],
  ['kernel.hostname', '5.10.0', 'uts'],
  ['net.ipv4.conf.eth0.rp_filter', '6.1.0', 'net'],
  ['net.vendor.knob', '6.1.0', 'net'],
  ['vm.vendor_knob', '6.1.0', 'machine'],
  // Old kernels let any network namespace write it, for all of them.
  ['net.netfilter.nf_conntrack_max', '4.18.0', 'machine'],
  // It belongs to the PID namespace since 6.14.
  ['kernel.pid_max', '6.13.0', 'machine'],
  ['kernel.pid_max', '7.3.0', 'pid'],
])('a write to %s on Linux %s reaches at most: %s', (key, release, scope) => {
  expect(confinementOf(key, release)).toBe(scope);
});
