/**
 * `npx tsx bench/browser.ts [EXECUTABLE]`: the CPU time of each step in the browser, on the real
 * kernel in a private network namespace with 1,000 interfaces, whose boot has four glob lines.
 */
import { readFileSync } from 'node:fs';
import { IN_SANDBOX, stageTool } from '../scripts/sandbox.js';
import { openPane } from '../scripts/tmux.js';

const SCRIPT = `
  seq 500 | sed 's/.*/link add a& type veth peer name b&/' | ip -batch -
  mount -t tmpfs none /etc/sysctl.d
  printf 'net.ipv4.conf.*.%s = 0\\n' rp_filter accept_redirects send_redirects log_martians >/etc/sysctl.d/a.conf
  echo ready; read -r; exec sysknob browse --live`;

/** What is done, the keys that do it, and what the screen shows once it is done. */
const STEPS: readonly (readonly [string, readonly string[], string | RegExp])[] = [
  ['start', ['Enter'], '? help'],
  ['check the boot, and find the drift', ['5', '4'], /\[4 drifted\][^]*Value/],
  ['search a name of 14 letters', ['1', '/', 'ip_default_ttl', 'Enter'], /ttl[^]*At boot/],
  ['search a meaning of 12 letters', ['/', 'reverse path', 'Enter'], /rp_filter[^]*In force/],
  ['go to the last match', ['End'], /│ net\S+\.lo\.[^]*Value/],
  ['move by one key', ['Up'], /│ net\S+\.default\.[^]*Value/],
  ['filter by changed, first time', ['/', 'Enter', '2'], /\[2 changed\][^]*Value/],
  [
    'search, and start to edit',
    ['1', '/', 'ipv4.ip_forward', 'Enter', 'Enter'],
    'accepted: 0 -> 0',
  ],
  ['type a value with 1,000 side effects', ['BSpace', '1'], 'It also changes'],
  ['review', ['Enter', 's'], '1 staged change'],
  ['apply', ['a'], 'Done'],
];

/** `/proc/PID/stat` counts hundredths of a second. */
function cpuMs(pid: string): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /, '').split(' ');
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

const stage = stageTool(process.argv[2]);
const pane = openPane([...IN_SANDBOX, 'bash', '-ec', SCRIPT], {
  cwd: '/',
  env: { PATH: `${stage.bin}:/usr/sbin:/usr/bin:/sbin:/bin`, HOME: '/nonexistent' },
});
try {
  await pane.shows('ready');
  const pid = pane.tmux('display', '-p', '#{pane_pid}').trim();
  for (const [step, keys, done] of STEPS) {
    const before = cpuMs(pid);
    pane.press(...keys);
    const count = /\d+ keys?/.exec(await pane.shows(done))?.[0] ?? '';
    console.log(`${String(cpuMs(pid) - before).padStart(6)} ms  ${step} (${count})`);
  }
} finally {
  pane.close();
  stage.remove();
}
