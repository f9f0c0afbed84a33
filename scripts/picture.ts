/** `npm run picture`: runs the browser in tmux, and saves its screen as `docs/browse.svg`. */
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { screenToSvg } from './screen-svg.js';
import { openPane } from './tmux.js';

const [WIDTH, HEIGHT] = [100, 24];

const TUNING = `vm.swappiness = 10
vm.max_map_count = 262144
vm.overcommit_ratio = 80
`;

const directory = mkdtempSync(join(tmpdir(), 'sysknob-picture-'));
cpSync('examples/snapshot', join(directory, 'web1'), { recursive: true });
mkdirSync(join(directory, 'web1/etc/sysctl.d'), { recursive: true });
writeFileSync(join(directory, 'web1/etc/sysctl.d/50-tuning.conf'), TUNING);

const pane = openPane(
  [process.execPath, resolve('bin/run.js'), 'browse', 'vm.overcommit_ratio', '--snapshot', 'web1'],
  { width: WIDTH, height: HEIGHT, cwd: directory },
);
try {
  await pane.shows('drifted: ');
  pane.press('Enter', 'C-u', '90');
  await pane.shows('accepted: 50 -> 90');
  const screen = pane.tmux('capture-pane', '-p', '-e', '-N');
  const title = 'sysknob browse warns, as a value is typed, that it would have no effect';
  writeFileSync(process.argv[2] ?? 'docs/browse.svg', screenToSvg(screen, WIDTH, title));
} finally {
  pane.close();
  rmSync(directory, { recursive: true, force: true });
}
