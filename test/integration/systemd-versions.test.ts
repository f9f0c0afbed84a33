/** The comparisons with `systemd-sysctl` again, on systemd 257. */
import { it } from 'vitest';
import { unpackDebian, unpackedCommand } from '../../scripts/debian.js';
import { expectSame } from '../differential/compare.js';
import { CASES } from '../differential/systemd-cases.js';
import { needsSandbox } from '../support/sandbox.js';
import { staged } from '../support/stage.js';

needsSandbox('sysctl', 'ip', 'apt-get');

/** The libraries that it needs in a newer version than Debian 12 has. */
const LIBRARIES = ['libsystemd-shared', 'libc6', 'libssl3t64', 'libmount1', 'libblkid1'];

const root = staged(() => unpackDebian('trixie', ['systemd', ...LIBRARIES]));

it.each(CASES)('$name', ({ theirs, ours, files }) => {
  const command = unpackedCommand(root(), 'usr/lib/systemd/systemd-sysctl').join(' ');
  return expectSame(theirs.replace('systemd-sysctl', command), ours, files);
});
