/** The real kernel, in a private network namespace. */
import { join } from 'node:path';
import { canSandbox, IN_SANDBOX } from '../../scripts/sandbox.js';
import type { Bench } from '../bench.js';
import { besideProcess, whileRunning, write } from '../fixtures.js';

/** Starts 100 processes that each hold both ends of 500 connections. */
const HOLDER = `import os, socket, time
for _ in range(100):
    done, tell = os.pipe()
    if os.fork() == 0:
        server = socket.create_server(("127.0.0.1", 0))
        ends = [(socket.create_connection(server.getsockname()), server.accept()) for _ in range(500)]
        os.write(tell, b".")
        time.sleep(3600)
        os._exit(0)
    os.close(tell)
    assert os.read(done, 1)
    os.close(done)
`;

export default async function ({ directory, compare }: Bench): Promise<void> {
  if (!canSandbox()) {
    console.error('doctor: skipped, for want of user namespaces');
    return;
  }
  const holder = write(join(directory, 'holder.py'), HOLDER);
  const load = `ulimit -Sn hard; ip link set lo up; /usr/bin/python3 ${holder}; for i in $(seq 1900); do sleep 3600 & done`;
  await whileRunning(IN_SANDBOX, load, (pid) => {
    compare({
      work: '`doctor`, 2,000 processes and 100,000 sockets',
      args: ['doctor'],
      prefix: besideProcess(pid),
      peers: { '`ps aux; ss -tan`': ['sh', '-c', 'ps aux; ss -tan'] },
    });
  });
}
