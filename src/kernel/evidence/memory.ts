import { parseMeminfo } from '../../procfs/meminfo.js';
import type { KernelView } from '../prediction.js';

/** A figure of `meminfo`: bytes, or for `HugePages_*` a count. Undefined if the target lacks it. */
export function memoryFigure(view: KernelView, name: string): number | undefined {
  const figure = parseMeminfo(view.peek('proc/meminfo') ?? '').value[name];
  return figure === undefined ? undefined : Number(figure);
}
