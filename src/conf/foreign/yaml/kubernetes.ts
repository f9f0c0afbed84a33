/** Kubernetes: a pod's `securityContext.sysctls` and commands, and the files that manifests carry. */
import {
  anchoredAt,
  type Container,
  type Context,
  inOwnSequence,
  report,
  reportSetting,
} from '../collector.js';
import { replace, UNKNOWN } from '../passage.js';
import { readArgv, readShell } from '../shell/script.js';
import { isMostlySettings, readSysctlText } from '../sysctl-text.js';
import { butane, isShellScript } from './provisioning.js';
import type { YamlReader } from './read.js';
import {
  itemsOf,
  type Node,
  nodeAt,
  type Pair,
  pairAt,
  pairsOf,
  scalarAt,
  scalarsOf,
  walk,
} from './tree.js';

const CONTAINER_LISTS = ['initContainers', 'containers', 'ephemeralContainers'];

export const kubernetes: YamlReader = {
  recognises: (root) => ['apiVersion', 'kind'].every((name) => scalarAt(root, name)),
  read(root, context) {
    walk(root, (node, under) => {
      // A policy or a schema describes pods with patterns, and makes none.
      const kind = scalarAt(node, 'kind')?.text ?? '';
      if (/Policy$|^CustomResourceDefinition$/.test(kind)) return true;
      if (kind === 'ConfigMap') readFiles(pairsOf(nodeAt(node, 'data')), context);
      if (kind === 'Tuned')
        readFiles(itemsOf(nodeAt(node, 'spec', 'profile')).flatMap(pairsOf), context);
      // OpenShift's MachineConfig holds an Ignition file.
      if (under?.text === 'config' && butane.recognises(node)) butane.read(node, context);
      const isPod = under?.text === 'spec' || pairAt(node, ...CONTAINER_LISTS);
      if (isPod) readPod(node, context);
      return false;
    });
  },
};

/** Nothing says what becomes of these files, so their text decides what they are. */
function readFiles(files: readonly Pair[], outer: Context): void {
  for (const { key, value: file } of files) {
    if (file.kind !== 'scalar') continue;
    const context = anchoredAt(outer, key.line);
    inOwnSequence(context, () => {
      if (isShellScript(file) || key.text.endsWith('.sh')) {
        readShell(file, context);
      } else if (/^\[sysctl\]/m.test(file.text)) {
        const message = 'a TuneD profile inside a manifest is not read, so it was not checked';
        report(context, key.line, { kind: 'unread', message });
      } else if (/sysctl|\.conf$/.test(key.text) && isMostlySettings(file.text)) {
        readSysctlText(file, { ...context, path: '-' });
      }
    });
  }
}

function readPod(pod: Node, context: Context): void {
  inOwnSequence(context, () => readSysctls(pod, context));
  for (const container of CONTAINER_LISTS.flatMap((name) => itemsOf(nodeAt(pod, name)))) {
    const inContainer = anchoredAt(context, container.line);
    readCommand(container, inContainer);
    readCommand(nodeAt(container, 'lifecycle', 'postStart', 'exec'), inContainer);
  }
}

function readSysctls(pod: Node, outer: Context): void {
  const sysctls = pairAt(nodeAt(pod, 'securityContext'), 'sysctls');
  if (!sysctls) return;
  const shared = (field: string): string | undefined => {
    const flag = scalarAt(pod, field);
    // In a template, the flag and the settings may exclude each other.
    const isCertain = flag?.text === 'true' && !outer.collector.branches.has(flag.line);
    return isCertain ? `${field}: true` : undefined;
  };
  const container: Container = {
    platform: 'kubernetes',
    shares: { net: shared('hostNetwork'), ipc: shared('hostIPC') },
  };
  for (const item of itemsOf(sysctls.value)) {
    const [name, value] = [scalarAt(item, 'name'), scalarAt(item, 'value')];
    if (!name || !value) continue;
    const context = { ...anchoredAt(outer, sysctls.key.line, item.line, value.line), container };
    reportSetting(context, name, value.text, value.type === 'string' ? undefined : value.type);
  }
}

function readCommand(container: Node | undefined, outer: Context): void {
  const parts = ['command', 'args'].flatMap((name) => pairAt(container, name) ?? []);
  const argv = parts
    .flatMap(({ value }) => scalarsOf(value))
    .map((word) => replace(word, /\$\([A-Z_][A-Z\d_]*\)/g, () => UNKNOWN));
  const context = anchoredAt(outer, ...parts.map(({ key }) => key.line));
  inOwnSequence(context, () => readArgv(argv, context));
}
