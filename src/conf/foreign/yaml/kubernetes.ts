/** Kubernetes: a pod's `securityContext.sysctls`, and its containers' commands, in any workload. */
import {
  anchoredAt,
  type Container,
  type Context,
  inOwnSequence,
  reportSetting,
} from '../collector.js';
import { replace, UNKNOWN } from '../passage.js';
import { readArgv } from '../shell/script.js';
import type { YamlReader } from './read.js';
import { itemsOf, type Node, nodeAt, pairAt, scalarAt, scalarsOf, walk } from './tree.js';

const CONTAINER_LISTS = ['initContainers', 'containers', 'ephemeralContainers'];

export const kubernetes: YamlReader = {
  recognises: (root) => ['apiVersion', 'kind'].every((name) => scalarAt(root, name)),
  read(root, context) {
    walk(root, (node, under) => {
      // A policy or a schema describes pods with patterns, and makes none.
      if (/Policy$|^CustomResourceDefinition$/.test(scalarAt(node, 'kind')?.text ?? ''))
        return true;
      const isPod = under?.text === 'spec' || pairAt(node, ...CONTAINER_LISTS);
      if (isPod) readPod(node, context);
      return false;
    });
  },
};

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
