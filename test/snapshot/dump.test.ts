import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDump } from '../../src/conf/dump.js';
import { fileSide } from '../../src/diff/side.js';
import { check, get, list } from '../../src/index.js';
import { DumpBackend } from '../../src/snapshot/dump-backend.js';
import { tempDir } from '../support/files.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';
import { run } from '../support/cli.js';

const source = (raw: string) => ({ file: 'host.txt', raw });
const WHOLE = 'kernel.osrelease = 6.1.0\nkernel.ostype = Linux\n';

describe("BusyBox's dotted names", () => {
  const dump = () =>
    new DumpBackend(
      source(
        `${WHOLE}fs.binfmt_misc.python3.11 = enabled\nnet.ipv4.conf.eth0.rp_filter = 2\nnet.ipv4.conf.eth0.1.rp_filter = 0\n` +
          `net.ipv4.neigh.eth0.1.20.proxy_qlen = 64\nsysctl: error reading key 'net.ipv6.conf.eth0.1.stable_secret': I/O error\n`,
      ),
    );

  it('are one name each', () => {
    const names = (path: string) =>
      dump()
        .list(`proc/sys/${path}`)
        .map(({ name }) => name);
    expect(names('net/ipv4/conf')).toEqual(['eth0', 'eth0.1']);
    expect(names('net/ipv4/neigh')).toEqual(['eth0.1.20']);
    expect(names('net/ipv6/conf')).toEqual(['eth0.1']);
    expect(names('fs/binfmt_misc')).toContain('python3.11');
  });

  it.each(['net.ipv4.conf.eth0/1.rp_filter', 'net/ipv4/conf/eth0.1/rp_filter'])(
    'pass check as %s',
    async (key) => {
      expect(await check(dump(), [{ file: 'a.conf', text: `${key} = 1\n` }])).toEqual([]);
    },
  );

  describe('from the real one', () => {
    needsSandbox('busybox', 'ip', 'sysctl');

    it("give the snapshot that procps's dump gives", async () => {
      const cwd = tempDir();
      await run('chmod', ['777', cwd]);
      const { stdout } = await inSandbox(
        `ip link set lo name v.1.2; busybox sysctl net.ipv4.conf >a; sysctl net.ipv4.conf >b
        sysknob snapshot --from-dump a A >&2; sysknob snapshot --from-dump b B >&2; diff -r A B`,
        { cwd },
      );
      expect(stdout).toBe('');
      expect(readdirSync(`${cwd}/A/proc/sys/net/ipv4/conf`)).toEqual(['all', 'default', 'v.1.2']);
    });
  });
});

it.each([
  ['NetBSD', 'kern.ostype = NetBSD\nkern.osrelease = 10.0\nvm.nkmempages = 1\n'],
  ['OpenBSD', 'kern.ostype=OpenBSD\nkern.osrelease=7.5\nnet.inet.ip.forwarding=0\n'],
  ['FreeBSD', 'kern.ostype: FreeBSD\r\nkern.osrelease: 14.1-RELEASE\r\nvm.swap_total: 0\r\n'],
  ['macOS', 'user.cs_path: /usr/bin\nkern.ostype: Darwin\nkern.boottime: { sec = 1, usec = 2 }\n'],
  ['a BSD or macOS', 'net.inet.ip.ttl=64\nnet.inet.tcp.mssdflt=512\n'],
])('says that a dump of %s is not Linux', (system, raw) => {
  const message = `host.txt: these are the settings of ${system}, not Linux`;
  expect(() => parseDump(source(raw))).toThrow(message);
  expect(() => fileSide(source(raw))).toThrow(message);
});

it('knows the keys that a whole dump leaves out, and holds back secrets', async () => {
  const dump = new DumpBackend(source(`${WHOLE}net.ipv4.tcp_fastopen_key = 1-2\nvm.a = 1\n`));
  expect(dump.stat('proc/sys/vm/drop_caches')).toMatchObject({ readable: false, writable: true });
  expect(dump.stat('proc/sys/kernel/ostype')).toMatchObject({ readable: true, writable: false });
  await expect(get(dump, 'net.ipv4.tcp_fastopen_key')).rejects.toThrow(/secret|not hold/);
  await expect(dump.write('proc/sys/vm/a')).rejects.toThrow(/read-only/);
});

it('reads each dump alike, whatever dumps came before it', async () => {
  const key = fc.constantFrom('vm.a', 'vm.ab', 'vm.b', 'net.x.y', 'net.x.z');
  const value = fc.stringMatching(/^[ a-c=:#\t]{0,6}$/);
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.tuple(key, value, fc.boolean()), { selector: ([k]) => k, minLength: 1 }),
      async (lines) => {
        const raw = lines.map(([k, v, tight]) => (tight && !v ? `${k} =\n` : `${k} = ${v}\n`));
        expect(await list(new DumpBackend(source(raw.join(''))))).toEqual(
          Object.fromEntries(lines.map(([k, v]) => [k, v])),
        );
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
