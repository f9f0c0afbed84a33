import { predictAffinityWrite } from './irq-write.js';
import { predictOomWrite } from './oom-write.js';
import { refuse, type WriteModel } from './prediction.js';
import { predictSysctlWrite } from './sysctl-write.js';
import { predictSysrqWrite } from './sysrq-write.js';

const MODELS: readonly (readonly [path: RegExp, model: WriteModel])[] = [
  [/^proc\/sys\//, predictSysctlWrite],
  [/^proc\/(?:\d+|self)\/oom_(?:score_)?adj$/, predictOomWrite],
  [/^proc\/sysrq-trigger$/, predictSysrqWrite],
  [/^proc\/irq\//, predictAffinityWrite],
];

/** The kernel's answer to a write anywhere under `/proc`. */
export const predictWrite: WriteModel = (view, path, text) =>
  MODELS.find(([pattern]) => pattern.test(path))?.[1](view, path, text) ??
  refuse('EACCES', 'it is not a setting');
