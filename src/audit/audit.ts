/** Does this machine meet a standard, now and after a reboot? Nothing is written to find out. */
import type { Backend } from '../backends/backend.js';
import { hasValues } from '../backends/catalog.js';
import { remembering } from '../check/remembering.js';
import type { Loader } from '../conf/search-path.js';
import { type Checked, inFileOrder } from '../findings/finding.js';
import { interfaceOf, realName } from '../kernel/key.js';
import { isAction, isSecret } from '../kernel/traits.js';
import { requireKeys } from '../sysctl/keys.js';
import { type Demand, demandsOn } from './demands.js';
import { findingAt, findingsOf } from './findings.js';
import { judge, type Reading, rehearseBoot, type Status, type Verdict } from './judge.js';
import type { Policy } from './policy.js';
import { showsBoot } from '../sysctl/boot/order.js';
import { inWords } from './requirement.js';
import { BAD_POLICY, NOT_AUDITED } from './rules.js';

export interface AuditResult {
  readonly key: string;
  /** `= 1`, `>= 2` or `in 1 2`. */
  readonly requirement: string;
  /** In force now, and after the next boot: on the first interface that misses, if one does. */
  readonly value: string | null;
  readonly atBoot: string | null;
  readonly status: Status;
  readonly target: string;
  readonly policy: string;
  /** Those on which it is missed, now or after the boot. `default` stands for new ones. */
  readonly interfaces: readonly string[];
  readonly waiver: string | null;
  readonly breaks: string | null;
}

export interface Audit extends Checked {
  readonly results: readonly AuditResult[];
}

export interface AuditOptions {
  /** By default, the one that the target boots with. */
  readonly loader?: Loader;
}

/** An action stores nothing, and a secret must stay out of reports. */
const hasNoValue = ({ key }: Demand): boolean => isAction(key) || isSecret(key);

export const auditableDemands = (backend: Backend, policies: readonly Policy[]): Demand[] =>
  demandsOn(backend, policies).filter((demand) => !hasNoValue(demand));

export async function audit(
  backend: Backend,
  policies: readonly Policy[],
  options: AuditOptions = {},
): Promise<Audit> {
  requireKeys(backend);
  const target = remembering(backend);
  const booted = showsBoot(backend) ? await rehearseBoot(target, options) : undefined;
  // An image has no values until it boots.
  const present = booted && !hasValues(backend) ? booted.machine : target;

  const demands = demandsOn(target, policies);
  const verdicts = demands
    .filter((each) => !hasNoValue(each))
    .map((each) => judge(each, present, booted));
  const isUsed = new Set(demands.map(({ waiver }) => waiver));
  const skipped = new Set(demands.filter(hasNoValue).map(({ requirement }) => requirement));
  const nowhere = { file: null, line: null };
  const findings = [
    ...policies.flatMap(({ faults }) =>
      faults.map((at) => findingAt(target, BAD_POLICY, at, at.message)),
    ),
    ...policies
      .flatMap(({ waivers }) => waivers.filter((waiver) => !isUsed.has(waiver)))
      .map((at) =>
        findingAt(target, BAD_POLICY, at, 'the waiver matches no requirement', 'warning'),
      ),
    ...findingsOf(target, verdicts, booted),
    ...Array.from(skipped, (at) =>
      findingAt(target, NOT_AUDITED, at, 'it holds no value to compare'),
    ),
    ...(booted
      ? []
      : [
          findingAt(
            target,
            NOT_AUDITED,
            nowhere,
            'it has no etc, so only the present values were judged',
          ),
        ]),
  ];
  const files = policies.map(({ name }) => name);
  return {
    target: backend.name,
    files,
    findings: inFileOrder(findings, (finding) => finding, files),
    results: verdicts.map((verdict) => toResult(verdict, backend.name)),
  };
}

function toResult(verdict: Verdict, target: string): AuditResult {
  const { key, requirement, status, policy, now, atBoot, waiver } = verdict;
  const worst = (readings: readonly Reading[]): string | null =>
    (readings.find(({ isMet }) => !isMet) ?? readings[0])?.value ?? null;
  const missed = [...now, ...atBoot].flatMap(
    (each) => (!each.isMet && interfaceOf(each.key)) || [],
  );
  return {
    key,
    requirement: inWords(requirement),
    value: worst(now),
    atBoot: worst(atBoot),
    status,
    target,
    policy,
    interfaces: [...new Set(missed)].map(realName),
    waiver: waiver?.reason ?? null,
    breaks: requirement.breaks ?? null,
  };
}
