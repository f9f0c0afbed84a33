/** The warnings of `set` and `load` about values that the kernel takes. */
import type { Backend } from '../backends/backend.js';
import { SysknobError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { counted } from '../base/words.js';
import { locate } from '../conf/config.js';
import type { Opened } from '../conf/opened.js';
import { restoresState } from '../conf/undo-file.js';
import type { Caution } from '../effects/review.js';
import { mayDoHarm, mayFallShort } from '../effects/worth-reviewing.js';
import type { Review } from '../sysctl/run.js';
import { canAsk, confirm } from './confirm.js';
import { warn } from './output.js';
import { loadSettings } from './settings/settings.js';

export interface ReviewChoice {
  readonly yes?: boolean;
  readonly 'dry-run'?: boolean;
  readonly config?: string;
  readonly procps?: boolean;
}

/** Hears of harm before the first write, and throws to prevent that. */
type HarmHandler = (
  cautions: readonly Caution[],
  backend: Backend,
  choice: ReviewChoice,
) => Promise<void> | void;

/** `files` are those that the plan came from, whose `sysknob-ignore` comments count. */
export function reviewFor(
  choice: ReviewChoice,
  files: readonly Opened[] = [],
  onHarm: HarmHandler = warnAndAsk,
): Review {
  return {
    async before(backend, plan) {
      if (!mayDoHarm(plan.steps)) return [];
      const { foreseeHarm } = await import('../effects/review.js');
      const cautions = await wanted(await foreseeHarm(backend, plan), choice, files);
      await onHarm(cautions, backend, choice);
      return cautions;
    },
    async after(backend, results) {
      if (files.some((file) => 'raw' in file && restoresState(file.raw))) return [];
      if (!mayFallShort(results)) return [];
      const { reviewEffects } = await import('../effects/review.js');
      return wanted(reviewEffects(backend, results, files, choice.procps), choice, files);
    },
  };
}

export const isFatal = ({ severity }: Caution): boolean => severity === 'error';

async function warnAndAsk(
  cautions: readonly Caution[],
  backend: Backend,
  choice: ReviewChoice,
): Promise<void> {
  // A fatal value leaves no time to say so afterwards.
  cautions.forEach(printCaution);
  const fatal = cautions.filter(isFatal);
  if (fatal.length === 0 || choice.yes || choice['dry-run'] || choice.procps || !canAsk()) return;
  if (await confirm(backend, `${counted(fatal.length, 'value')} would be fatal`)) return;
  throw new SysknobError('nothing was written');
}

async function wanted(
  cautions: Caution[],
  choice: ReviewChoice,
  files: readonly Opened[],
): Promise<Caution[]> {
  if (cautions.length === 0) return cautions;
  const { disableRules = [] } = await loadSettings(choice);
  const { decodeDocument } = await import('../conf/encoding.js');
  const { readSuppressions, suppresses } = await import('../findings/suppression.js');
  const comments = new Map(
    files.map((each) => [
      each.file,
      readSuppressions('raw' in each ? decodeDocument(each.raw).text : ''),
    ]),
  );
  return cautions.filter(({ rule, at: { file, line } }) => {
    const above = comments.get(file ?? '')?.get(line ?? 0) ?? [];
    return !disableRules.includes(rule) && !above.some((comment) => suppresses(comment, rule));
  });
}

function printCaution(caution: Caution): void {
  warn(describeCaution(caution));
}

export function describeCaution({ at, rule, message, correction }: Caution): string {
  const remedy =
    correction === undefined ? '' : `; instead set ${correction.split('\n').join(', ')}`;
  return `${locate(at)}${excerpt(at.glob ?? at.key)}: ${message}${remedy} [${rule}]`;
}

/** As the other warnings in the JSON, with what a finding has besides. */
export function cautionJson({ at, rule, severity, message, correction }: Caution): object {
  const { file, line, key } = at;
  return { file, line, message, rule, severity, key, correction: correction ?? null };
}
