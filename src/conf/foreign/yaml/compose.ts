/** Docker Compose: each service's `sysctls`, as a list or a map, and its command. */
import {
  anchoredAt,
  type Container,
  type Context,
  inOwnSequence,
  reportSetting,
} from '../collector.js';
import { type Passage, replace, UNKNOWN } from '../passage.js';
import { readPair } from '../shell/programs.js';
import { readArgv, readShell } from '../shell/script.js';
import type { YamlReader } from './read.js';
import { type Node, nodeAt, pairAt, pairsOf, scalarAt, scalarsOf } from './tree.js';

const servicesOf = (root: Node): Node[] =>
  pairsOf(nodeAt(root, 'services')).map(({ value }) => value);

export const compose: YamlReader = {
  recognises: (root) =>
    servicesOf(root).some((service) => pairAt(service, 'image', 'build', 'extends', 'sysctls')),
  read(root, context) {
    for (const service of servicesOf(root)) {
      inOwnSequence(context, () => readSysctls(service, context));
      inOwnSequence(context, () => readCommand(service, context));
    }
  },
};

function interpolated(text: Passage): Passage {
  return replace(text, /\$(?:\$|\{[^}]*\}+|\w+)/g, ([all]) => (all === '$$' ? '$' : UNKNOWN));
}

function readSysctls(service: Node, outer: Context): void {
  const sysctls = pairAt(service, 'sysctls');
  if (!sysctls) return;
  const shared = (option: string): string | undefined =>
    scalarAt(service, option)?.text === 'host' ? `${option}: host` : undefined;
  const container: Container = {
    platform: 'docker',
    shares: { net: shared('network_mode'), ipc: shared('ipc'), uts: shared('uts') },
  };
  const context = { ...anchoredAt(outer, sysctls.key.line), container };
  for (const item of scalarsOf(sysctls.value)) readPair(interpolated(item), context);
  for (const { key, value } of pairsOf(sysctls.value)) {
    if (value.kind === 'scalar') reportSetting(context, key, interpolated(value).text);
  }
}

function readCommand(service: Node, outer: Context): void {
  const parts = ['entrypoint', 'command'].flatMap((name) => pairAt(service, name) ?? []);
  const context = anchoredAt(outer, ...parts.map(({ key }) => key.line));
  for (const { value } of parts)
    if (value.kind === 'scalar') readShell(interpolated(value), context);
  readArgv(parts.flatMap(({ value }) => scalarsOf(value)).map(interpolated), context);
}
