import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import type { Backend } from '../../src/backends/backend.js';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { captureTopics } from '../../src/show/capture.js';
import { findPciNames } from '../../src/show/pci.js';
import { show } from '../../src/show/show.js';
import { TOPICS } from '../../src/show/topics.js';
import { SAMPLES, TCP_HEADING } from '../procfs/samples.js';
import { sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';

const TCP = SAMPLES['net/tcp'];

const run = (files: Files, ...args: string[]) =>
  sysknob(['show', '--snapshot', tempDir(files), ...args]);
const runJson = (files: Files, ...args: string[]) =>
  sysknobJson(['show', '--snapshot', tempDir(files), ...args]);

describe('show', () => {
  it('prints an aligned table', async () => {
    expect((await run({ 'proc/net/tcp': TCP }, 'net/tcp')).stdout).toMatchInlineSnapshot(`
      "STATE      RECV-Q  SEND-Q  LOCAL           REMOTE         UID  INODE
      LISTEN          2       0  127.0.0.1:8080  0.0.0.0:0     1000   4001
      TIME_WAIT       0       0  10.1.0.1:40000  192.0.2.1:80     0      0
      "
    `);
  });

  it.each([
    ['a bare copy of /proc', 'net/tcp', { 'net/tcp': TCP }],
    [
      'links as in an sos report',
      '/proc/net/tcp',
      { 'proc/net': { link: 'self/net' }, 'proc/self': { link: '7' }, 'proc/7/net/tcp': TCP },
    ],
    ["a process's own namespace", '7/net/tcp', { 'proc/7/net/tcp': TCP }],
    [
      'a file saved by PowerShell',
      'net/tcp',
      { 'net/tcp': Buffer.from(`\ufeff${TCP}`, 'utf16le') },
    ],
  ])('reads %s', async (_, topic, files) => {
    expect((await runJson(files, topic)).json).toMatchObject([
      { localPort: 8080 },
      { remotePort: 80 },
    ]);
  });

  it('reads the addresses of a big-endian machine', async () => {
    const files = {
      'net/tcp': TCP.replace('0100007F', '7F000001'),
      'sys/kernel/osrelease': '5.14.0.el9.s390x\n',
    };
    expect((await runJson(files, 'net/tcp')).json[0].localAddress).toBe('127.0.0.1');
  });

  it('gives the file itself with --raw, and a free-form file always', async () => {
    expect((await run({ 'net/tcp': 'any\r\n' }, 'net/tcp', '--raw')).stdout).toBe('any\r\n');
    const files = { 'scsi/aic7xxx/0': 'Adapter\n' };
    expect((await runJson(files, 'scsi/aic7xxx/0')).json).toEqual({
      topic: 'scsi/aic7xxx/0',
      text: 'Adapter\n',
    });
  });

  it('lists the topics, and marks those that the target has', async () => {
    const files = { 'net/tcp': TCP, 'net/atm/pvc': '' };
    const { json } = await runJson(files);
    const here = json.filter(({ available }: { available: boolean }) => available);
    expect(here).toMatchObject([
      { topic: 'net/atm' },
      { topic: 'net/atm/pvc' },
      { topic: 'net/tcp' },
    ]);
    expect(json).toHaveLength(TOPICS.length + 1);
    expect((await runJson(files, 'net/atm')).json).toMatchObject([{ topic: 'net/atm/pvc' }]);
  });

  it('shows the good rows, reports the bad ones and fails', async () => {
    expect(await runJson({ 'net/tcp': `${TCP}   2: 0100007F\n` }, 'net/tcp')).toMatchObject({
      json: { length: 2 },
      stderr: 'sysknob: net/tcp:4: expected ":", found the end of the line\n',
      status: 1,
    });
  });

  it('gives an empty list for an empty table', async () => {
    expect(await runJson({ 'net/tcp': TCP_HEADING }, 'net/tcp')).toMatchObject({
      json: [],
      status: 0,
    });
  });

  it("escapes what a socket's name could do to a terminal", async () => {
    const files = { 'net/unix': SAMPLES['net/unix'].replace('abstract', '\x1b[2J') };
    expect((await run(files, 'net/unix')).stdout).toContain('@\\x1b[2J');
  });

  it('names the owners of sockets', async () => {
    const files = {
      'proc/net/tcp': TCP,
      'proc/7/comm': 'httpd\n',
      'proc/7/status': 'Name:\thttpd\n',
      'proc/7/fd/3': { link: 'socket:[4001]' },
    };
    expect((await runJson(files, 'net/tcp', '--processes')).json).toMatchObject([
      { processes: [{ pid: 7, name: 'httpd', fd: 3 }] },
      { processes: [] },
    ]);
    expect((await run(files, 'net/tcp', '-p')).stdout).toMatch(/4001 {2}httpd\(pid=7,fd=3\)\n/);
  });

  it.each([
    ['kmsg', 1, 'refused: reading it blocks'],
    ['/proc/kcore', 1, 'refused: it is an endless'],
    ['self/pagemap', 1, 'refused: it is an endless'],
    ['1/task/1/mem', 1, 'refused: it is an endless'],
    ['self/root/dev/zero', 1, 'refused: it leads out of /proc'],
    ['alias', 1, 'refused: reading it blocks'],
    ['../etc/passwd', 2, 'a topic is a path under /proc'],
    ['net/udp', 1, 'not captured'],
    ['net/tr_rif', 1, 'removed from Linux in 3.5'],
    ['net/ip_conntrack', 1, 'show net/nf_conntrack instead'],
    ['net/nf_conntrack', 1, 'the module nf_conntrack is not loaded'],
    ['net/atm/pvc', 1, 'the module atm is not loaded'],
    ['tcp', 1, 'did you mean net/tcp?'],
    ['net/rout', 1, 'did you mean net/route?'],
    ['meminfo --processes', 2, 'needs a table of sockets'],
  ])('explains why there is no %s', async (call, status, message) => {
    const files = {
      'proc/alias': { link: 'kmsg' },
      'run/sysknob/absent-topics': 'net/nf_conntrack\nnet/atm\n',
    };
    expect(await run(files, ...call.split(' '))).toEqual({
      stdout: '',
      stderr: expect.stringContaining(message),
      status,
    });
  });

  it('does not call a file removed on a kernel that had it', async () => {
    const { stderr } = await run({ 'sys/kernel/osrelease': '2.6.18\n' }, 'net/tr_rif');
    expect(stderr).toContain('not captured');
  });

  it('does not wait on a FIFO', async () => {
    const directory = tempDir();
    execFileSync('mkfifo', [`${directory}/meminfo`]);
    expect((await sysknob(['show', 'meminfo', '--snapshot', directory])).stderr).toContain('FIFO');
  });
});

describe('a capture', () => {
  const answer = (backend: Backend, topic: string) =>
    show(backend, topic).then((shown) => ('text' in shown ? shown.text : shown.document), String);

  it('answers each topic as its source did, and carries only the PCI names that it needs', async () => {
    const source = new OverlayBackend();
    for (const [name, text] of Object.entries(SAMPLES)) {
      source.place(
        TOPICS.find((topic) => topic.name === name)!.paths?.at(-1) ?? `proc/${name}`,
        text,
      );
    }
    source.place('proc/net/atm/pvc', 'circuits\n');
    source.place('proc/scsi/aic7xxx/0', 'adapter\n');
    source.place(
      'usr/share/hwdata/pci.ids',
      '1234  Other\n8086  Acme\n\t7010  Disk\n\t7011  Other\n',
    );

    const files = Object.fromEntries(
      Array.from(captureTopics(source, await findPciNames(source)), ({ path, content }) => [
        path,
        content,
      ]),
    );
    const copy = new SnapshotBackend(tempDir(files));
    expect(files['usr/share/misc/pci.ids']).toBe('8086  Acme\n\t7010  Disk\n');
    for (const topic of ['', ...TOPICS.map(({ name }) => name), 'net/atm/pvc', 'scsi/aic7xxx/0']) {
      expect(await answer(copy, topic), topic).toEqual(await answer(source, topic));
    }
  });
});
