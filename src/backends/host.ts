import { closeSync, constants, openSync, readSync } from 'node:fs';
import { decodeBytes } from '../base/bytes.js';
import { hasCode, SysknobError } from '../base/errors.js';
import type { Host, KernelLog, ProgramResult } from './backend.js';

/** Administrative programs live here, and an ordinary user's or a boot script's PATH lacks them. */
const SYSTEM_PATH = '/usr/local/sbin:/usr/sbin:/sbin:/usr/bin:/bin';

/** What the programs that sysknob runs get, beside its own environment. */
export function programEnvironment(): Record<string, string> {
  return { PATH: [process.env.PATH, SYSTEM_PATH].filter(Boolean).join(':'), LC_ALL: 'C' };
}

async function run(program: string, args: readonly string[]): Promise<ProgramResult | undefined> {
  const { execa } = await import('execa');
  const result = await execa(program, args, {
    reject: false,
    stdin: 'ignore',
    env: programEnvironment(),
  });
  if (result.code === 'ENOENT') return undefined;
  if (result.exitCode === undefined) throw new SysknobError(result.shortMessage?.split('\n')[0]);
  return { exitCode: result.exitCode, stdout: result.stdout, stderr: result.stderr };
}

/** The kernel writes a backslash, and each byte that is not printable ASCII, as `\xNN`. */
function unescaped(message: string): string {
  const latin1 = message.replace(/\\x([\da-f]{2})/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return decodeBytes(Buffer.from(latin1, 'latin1'));
}

function followLog(): KernelLog {
  const fd = openSync('/dev/kmsg', constants.O_RDONLY | constants.O_NONBLOCK);
  const record = Buffer.alloc(8192);
  const take = (): string[] => {
    const messages: string[] = [];
    for (;;) {
      try {
        const text = record.toString('utf8', 0, readSync(fd, record));
        if (text === '') return messages;
        // A record is `priority,sequence,time,flags;message`, then lines of device properties.
        const message = /;(.*)/.exec(text)?.[1] ?? '';
        messages.push(...unescaped(message).split('\n'));
      } catch (error) {
        if (hasCode(error, 'EAGAIN')) return messages;
        // EPIPE means that records were overwritten; the next read resumes after the gap.
        if (!hasCode(error, 'EPIPE')) throw error;
      }
    }
  };
  take();
  return { take, close: () => closeSync(fd) };
}

export const LIVE_HOST: Host = { run, followLog };
