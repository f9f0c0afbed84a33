/** What a snapshot needs, beside the keys and their files, to answer for the boot and the machine's size. */
import type { Backend } from '../backends/backend.js';
import { type Captured, captureFiles, captureLinks } from '../backends/captured.js';
import { isMask } from '../conf/search-path.js';
import { LIMITS_DIRECTORY, LIMITS_FILE } from '../kernel/evidence/file-limit.js';
import { ONLINE_CPUS, POSSIBLE_CPUS } from '../kernel/irq-files.js';
import { isSecret } from '../kernel/traits.js';
import { COMMAND_LINE, parseCommandLine, sysctlWords } from '../sysctl/boot/command-line.js';
import { exists, linesOf, namesIn, textOf } from '../sysctl/boot/evidence.js';
import { hookFiles } from '../sysctl/boot/hooks.js';
import { LOADED_MODULES, moduleLists, modulesOnCommandLine } from '../sysctl/boot/modules.js';
import { bootOf, readerOf } from '../sysctl/boot/order.js';
import { findCredential, unitFiles, unitLinks } from '../sysctl/boot/systemd.js';
import { tunedSettings } from '../sysctl/boot/tuned.js';
import { UFW_SETTINGS } from '../sysctl/boot/ufw.js';

/** What tells whether a value is too large or too small for the machine. */
const MEASURES = [
  'proc/meminfo',
  'proc/loadavg',
  'proc/net/route',
  'proc/net/ipv6_route',
  ONLINE_CPUS,
  POSSIBLE_CPUS,
];

/** The ordinary files, which are captured with the links that lead to them. */
export function evidenceFiles(backend: Backend): string[] {
  const opened: string[] = [];
  const reader = readerOf(backend);
  bootOf(backend, undefined, {
    open(path) {
      opened.push(path);
      return reader.open(path);
    },
    parse: () => ({ directives: [], notices: [] }),
  });
  return [
    ...opened,
    findCredential(backend) ?? [],
    ...unitFiles(backend),
    ...moduleLists(backend),
    ...hookFiles(backend),
    ...UFW_SETTINGS,
    ...tunedSettings(backend),
    LIMITS_FILE,
    ...namesIn(backend, LIMITS_DIRECTORY).map((name) => `${LIMITS_DIRECTORY}/${name}`),
  ]
    .flat()
    .filter((path) => exists(backend, path) || isMask(backend, path));
}

/** The rest, of which some is cut down to what matters. */
export function* captureEvidence(backend: Backend): Generator<Captured> {
  yield* captureFiles(backend, MEASURES);
  yield* captureLinks(backend, unitLinks(backend));
  const asText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

  if (exists(backend, LOADED_MODULES)) {
    // Root sees each module's address, which is not for other eyes.
    const lines = linesOf(backend, LOADED_MODULES).map((line) => line.replace(/ 0x\w+/, ' 0x0'));
    yield { path: LOADED_MODULES, content: asText(lines) };
  }
  if (exists(backend, COMMAND_LINE)) {
    const words = sysctlWords(textOf(backend, COMMAND_LINE)).filter((word) => !setsSecret(word));
    yield { path: COMMAND_LINE, content: `${words.join(' ')}\n` };
  }
  // The words that load modules are left out above, so a list says the same.
  const modules = modulesOnCommandLine(backend);
  if (modules.length > 0)
    yield { path: 'run/modules-load.d/kernel-command-line.conf', content: asText(modules) };
}

function setsSecret(raw: string): boolean {
  return parseCommandLine({ file: COMMAND_LINE, raw }).directives.some(({ key = '' }) =>
    isSecret(key),
  );
}
