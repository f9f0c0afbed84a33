import { groupBy } from '../base/group-by.js';

interface Node {
  readonly pid: number;
  readonly ppid: number | null;
}

/** Depth first from each of `roots`. No process comes twice, so a loop of parents does no harm. */
function* walk<T extends Node>(nodes: readonly T[], roots: readonly T[]): Generator<[T, number]> {
  const children = groupBy(nodes, ({ ppid }) => ppid);
  const seen = new Set<T>();
  const pending = roots.map((root): [T, number] => [root, 0]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    if (seen.has(node)) continue;
    seen.add(node);
    yield next;
    for (const child of children.get(node.pid)?.toReversed() ?? [])
      pending.push([child, depth + 1]);
  }
}

/** Each process after its parent, with its depth. Siblings keep their order. */
export function inTreeOrder<T extends Node>(nodes: readonly T[]): (T & { depth: number })[] {
  const pids = new Set<number | null>(nodes.map(({ pid }) => pid));
  const roots = nodes.filter(({ ppid }) => !pids.has(ppid));
  // Reused ids can make a loop, which no root leads to.
  return Array.from(walk(nodes, [...roots, ...nodes]), ([node, depth]) => ({ ...node, depth }));
}

/** The ids of everything below `pids`, parents first. */
export function descendants(nodes: readonly Node[], pids: readonly number[]): number[] {
  const above = new Set(pids);
  const roots = nodes.filter(({ pid }) => above.has(pid));
  return Array.from(walk(nodes, roots), ([{ pid }]) => pid).filter((pid) => !above.has(pid));
}
