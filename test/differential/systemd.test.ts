import { it } from 'vitest';
import { needsSandbox } from '../support/sandbox.js';
import { expectSame } from './compare.js';
import { CASES } from './systemd-cases.js';

needsSandbox('systemd-sysctl', 'sysctl', 'ip');

it.each(CASES)('$name', ({ theirs, ours, files }) => expectSame(theirs, ours, files));
