/** `npm start`: a short tour, which writes only to a temporary copy of the bundled snapshot. */
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaNode } from 'execa';

interface Step {
  readonly intent: string;
  /** `COPY` stands for the temporary copy. */
  readonly call: string;
  readonly status: number;
}

const SNAPSHOT = 'examples/snapshot';

const STEPS: readonly Step[] = [
  {
    intent: 'The kernel accepts this hardening line, and goes on obeying redirects.',
    call: `check examples/hardening.conf --snapshot ${SNAPSHOT}`,
    status: 0,
  },
  {
    intent: 'Set it on every interface instead. A copy of the snapshot stands in for the machine.',
    call: 'set net.ipv4.conf.*.accept_redirects=0 --snapshot COPY',
    status: 0,
  },
  {
    intent: 'Lines that would fail are caught before the reboot too.',
    call: `check examples/mistakes.conf --snapshot ${SNAPSHOT}`,
    status: 1,
  },
  {
    intent: 'Load a good file, all of it or none.',
    call: 'load examples/tuning.conf --atomic --verbose --snapshot COPY',
    status: 0,
  },
  {
    intent: 'See what changed under vm. No line named vm.dirty_ratio: that is a side effect.',
    call: `diff ${SNAPSHOT} COPY --prefix vm`,
    status: 1,
  },
];

const copy = mkdtempSync(join(tmpdir(), 'sysknob-demo-'));
try {
  cpSync(SNAPSHOT, copy, { recursive: true });
  for (const { intent, call, status } of STEPS) {
    console.log(`\n# ${intent}\n$ sysknob ${call}`);
    const args = call.split(' ').map((word) => (word === 'COPY' ? copy : word));
    const { exitCode } = await execaNode('bin/run.js', args, {
      stdio: 'inherit',
      reject: false,
      nodeOptions: [],
    });
    if (exitCode !== status) process.exitCode = 1;
  }
  console.log('\nNext: docs/guide.md, or bin/run.js --help');
} finally {
  rmSync(copy, { recursive: true, force: true });
}
