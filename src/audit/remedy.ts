/** The smallest file that makes a target pass, found by rehearsing it now and at boot. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { printable } from '../base/printable.js';
import { hasWildcard } from '../base/wildcard.js';
import { remembering } from '../check/remembering.js';
import { parseConfig } from '../conf/config.js';
import { formatAssignment, isExpressible } from '../conf/edit.js';
import { interfaceOf, withInterface } from '../kernel/key.js';
import { isOneWay } from '../kernel/traits.js';
import { applyPlan } from '../sysctl/apply.js';
import { planWrites } from '../sysctl/plan.js';
import { reach } from '../sysctl/restore.js';
import { auditableDemands, type AuditOptions } from './audit.js';
import type { Demand } from './demands.js';
import { judge, type Reading, rehearseBoot, type Verdict } from './judge.js';
import type { Policy } from './policy.js';
import { inWords, valueFor } from './requirement.js';

/** It sorts after `99-sysctl.conf` and `99-sysknob.conf`, and so wins over them. */
const PLACE = 'etc/sysctl.d/99-zz-audit.conf';

/** One line can unsettle another key, and a glob can fail to reach one that a vendor names. */
const ROUNDS = 4;

interface Line {
  readonly key: string;
  readonly value: string;
  readonly demand: Demand;
}

export async function remedy(
  backend: Backend,
  policies: readonly Policy[],
  options: AuditOptions = {},
): Promise<string> {
  const target = remembering(backend);
  const demands = auditableDemands(target, policies).filter(({ waiver }) => !waiver);
  const shortfallWith = async (lines: readonly Line[]): Promise<Verdict[]> => {
    const raw = format(lines);
    const loaded = new OverlayBackend(target);
    await applyPlan(loaded, planWrites(loaded, parseConfig({ file: PLACE, raw })));
    const booted = await rehearseBoot(target, { ...options, files: { [PLACE]: raw } });
    return demands
      .map((demand) => judge(demand, loaded, booted))
      .filter(({ status }) => status === 'fail' || status === 'transient');
  };

  const added = new Map<string, Line>();
  for (let round = 0; round < ROUNDS; round++) {
    const known = new Set(added.keys());
    for (const verdict of await shortfallWith([...added.values()])) {
      for (const line of linesFor(verdict, known))
        if (!added.has(line.key)) added.set(line.key, line);
    }
    if (added.size === known.size) break;
  }

  let lines = [...added.values()];
  let left = await shortfallWith(lines);
  for (const line of lines.toReversed()) {
    // The model lets every interface follow `default`; on a running machine, only the glob reaches them.
    if (
      hasWildcard(line.key) &&
      lines.some(({ key }) => key === withInterface(line.key, 'default'))
    )
      continue;
    const fewer = lines.filter((other) => other !== line);
    const outcome = await shortfallWith(fewer);
    if (missesOf(outcome).length <= missesOf(left).length) [lines, left] = [fewer, outcome];
  }
  return lines.length + left.length === 0 ? '' : heading(backend, policies, left) + format(lines);
}

const missesOf = (verdicts: readonly Verdict[]): Reading[] =>
  verdicts.flatMap(({ now, atBoot }) => [...now, ...atBoot]).filter(({ isMet }) => !isMet);

/** First the lines that reach many keys, and where those have been tried, one for each key that misses. */
function linesFor(verdict: Verdict, tried: ReadonlySet<string>): Line[] {
  const { key, requirement, now } = verdict;
  const value = valueFor(requirement, (now.find(({ isMet }) => !isMet) ?? now[0])?.value ?? null);
  const pattern = interfaceOf(key) === 'all' ? withInterface(key, '*') : requirement.key;
  const broad = [...new Set([key.includes('.conf.') ? withInterface(key, 'all') : key, pattern])];
  const keys = tried.has(pattern) ? missesOf([verdict]).map((miss) => miss.key) : broad;
  return keys.flatMap((each) =>
    isExpressible(each, value) ? { key: each, value, demand: verdict } : [],
  );
}

/** Writes that spread to other keys come first, and one-way switches last, as they can block others. */
function format(lines: readonly Line[]): string {
  const isLast = ({ key, value }: Line): number => Number(isOneWay(key, value));
  return lines
    .toSorted((a, b) => isLast(a) - isLast(b) || reach(b.key) - reach(a.key))
    .flatMap((line) => {
      const { key, value, demand } = line;
      const { breaks } = demand.requirement;
      return [
        ...(breaks ? [`# The next line breaks ${printable(breaks)}.`] : []),
        ...(isLast(line) ? ['# One-way: only a reboot undoes the next line.'] : []),
        formatAssignment(key, value),
        ...(hasWildcard(key) ? demand.spared.map((each) => `-${each}`) : []),
      ];
    })
    .map((line) => `${line}\n`)
    .join('');
}

function heading(backend: Backend, policies: readonly Policy[], left: readonly Verdict[]): string {
  const comments = [
    `Makes ${backend.name} meet ${policies.map(({ name }) => name).join(', ')}.`,
    `Save it as /${PLACE}, and apply it with: sysknob load /${PLACE}`,
    ...left.map(
      (verdict) =>
        `Still unmet: ${verdict.key} ${inWords(verdict.requirement)}: ${obstacleTo(verdict)}`,
    ),
  ];
  return comments.map((comment) => `# ${printable(comment)}\n`).join('');
}

function obstacleTo({ status, atBoot }: Verdict): string {
  if (status === 'transient')
    return 'something later in the boot sets it again; see sysknob explain';
  return atBoot.every(({ isMet }) => isMet)
    ? 'it cannot change before the next boot'
    : 'the key cannot be read or written, refuses the value, or is required to have another';
}
