import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';
import { checkContract, CONTRACT } from './contract.js';

const ALL_KEPT = Object.fromEntries(Object.keys(CONTRACT).map((name) => [name, 'kept']));

it('is kept by a snapshot', async () => {
  expect(await checkContract(new SnapshotBackend(exampleMachine().root))).toEqual(ALL_KEPT);
});

it('is kept by an overlay, which leaves its base alone', async () => {
  const base = new SnapshotBackend(exampleMachine().root);
  expect(await checkContract(new OverlayBackend(base))).toEqual(ALL_KEPT);
  expect(base.read('proc/sys/net/ipv4/ip_default_ttl')).toBe('64\n');
  expect(base.stat('run')).toBeUndefined();
});

describe('in private namespaces', () => {
  needsSandbox();

  it.each(['new LiveBackend()', 'new OverlayBackend(new LiveBackend())'])(
    'is kept by %s',
    async (backend) => {
      const contents = `
      import { LiveBackend } from '../../src/backends/live.js';
      import { OverlayBackend } from '../../src/backends/overlay.js';
      import { checkContract } from './contract.js';
      console.log(JSON.stringify(await checkContract(${backend})));`;
      const outfile = `${tempDir()}/contract.mjs`;
      buildSync({
        stdin: { contents, resolveDir: import.meta.dirname },
        outfile,
        bundle: true,
        format: 'esm',
        platform: 'node',
        external: ['execa'],
      });
      const { stdout, stderr } = await inSandbox(`mount -t tmpfs run /run && node ${outfile}`);
      expect(stderr).toBe('');
      expect(JSON.parse(stdout)).toEqual(ALL_KEPT);
    },
  );
});
