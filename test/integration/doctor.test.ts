import { copyFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { unpackDebian } from '../../scripts/debian.js';
import { ROOT, run, sysknob } from '../support/cli.js';
import { expectProofs, proverFiles } from '../support/faults/expect.js';
import { tempDir, tempSnapshot } from '../support/files.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';
import { needsPrograms } from '../support/needs.js';

describe('doctor, on the limits of a namespace', () => {
  needsSandbox('python3', 'ip');
  let proving: Promise<string> | undefined;
  expectProofs('namespaces', () => (proving ??= prove()));

  async function prove() {
    const stage = tempDir(await proverFiles());
    // The sandbox of the standalone build has no Node on its PATH.
    copyFileSync(process.execPath, `${stage}/node`);
    const { stdout, stderr } = await inSandbox(`${stage}/node ${stage}/prove.cjs`);
    return stdout + stderr;
  }

  it('judges an interval, the time since a snapshot, and an archive', async () => {
    const { stdout } = await inSandbox(`
      mount -t tmpfs none /mnt && cd /mnt
      ip link set lo up
      sysknob set -q net.core.somaxconn=4
      sysknob snapshot before --all --pid $$ >/dev/null 2>&1
      overflow() { python3 -c "
import socket
server = socket.create_server(('127.0.0.1', 0), backlog=100)
clients = [socket.socket() for _ in range(100)]
for client in clients: client.setblocking(False); client.connect_ex(server.getsockname())"; }
      named() { echo "$1 $(sysknob doctor "\${@:2}" | grep -c '^[^E].*\\[accept-queue]')"; }
      overflow
      sysknob snapshot after --all --pid $$ >/dev/null 2>&1
      tar czf after.tgz after
      named since --since before
      named archive --since before --snapshot after.tgz
      named past --since after
      named quiet --interval 0.1
      touch busy; while [ -e busy ]; do overflow; done &
      for try in 1 2 3 4 5; do named busy --interval $try | grep 1 && break; done
      rm busy; wait
      sysknob doctor --since before --format conf >relief.conf
      sysknob check --strict relief.conf >/dev/null && grep somaxconn relief.conf`);
    expect(stdout).toBe('since 1\narchive 1\npast 0\nquiet 0\nbusy 1\nnet.core.somaxconn = 4096\n');
  });
});

describe('--format prometheus', () => {
  needsPrograms('apt-get', 'dpkg-deb');

  it('is valid for promtool, from doctor and from audit', async () => {
    const promtool = `${await unpackDebian('trixie', ['promtool'])}/usr/bin/promtool`;
    const validate = (input: string) => run(promtool, ['check', 'metrics'], { input });
    const full = tempSnapshot({ 'fs.file-nr': '990 0 1000', 'fs.file-max': '1000' });
    const hosts = tempDir({
      'odd "name\\\n': { link: full },
      example: { link: `${ROOT}/examples/snapshot` },
      'broken/snapshot.json': '{',
    });
    for (const command of [['doctor'], ['audit', 'network', 'redis']]) {
      const { stdout } = await sysknob([...command, '--snapshots', hosts, '--format=prometheus']);
      expect(stdout).toMatch(/_finding\{.*broken-snapshot/);
      expect(stdout).toContain('odd \\"name');
      expect(await validate(stdout)).toEqual({ stdout: '', stderr: '', status: 0 });
      expect((await validate(stdout.replace('\\"', '"'))).status).not.toBe(0);
    }
  });
});
