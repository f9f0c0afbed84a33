/** Verdicts in words: one finding for each line of a policy and way of missing it. */
import type { Backend } from '../backends/backend.js';
import { groupBy } from '../base/group-by.js';
import { excerpt } from '../base/printable.js';
import type { Origin } from '../conf/config.js';
import { displayPath } from '../conf/search-path.js';
import { interfacesInWords } from '../effects/interfaces.js';
import type { RuleDescription } from '../findings/description.js';
import type { Finding, Severity } from '../findings/finding.js';
import { interfaceOf } from '../kernel/key.js';
import type { Booted } from '../sysctl/boot/next-boot.js';
import { kindOfName } from '../sysctl/keys.js';
import { readKey } from '../sysctl/read.js';
import { valueInMessage } from '../sysctl/shown.js';
import { explainUnknownKey } from '../sysctl/unknown-key.js';
import type { Reading, Status, Verdict } from './judge.js';
import { inPlainWords } from './requirement.js';
import { NOT_AUDITED, TRANSIENT, UNMET, WAIVED } from './rules.js';

export function findingAt(
  backend: Backend,
  rule: RuleDescription,
  { file, line, key }: Origin & { readonly key?: string },
  message: string,
  severity: Severity = rule.severity,
): Finding {
  const place = { key: key ?? null, file, line, target: backend.name };
  return { rule: rule.id, severity, ...place, message, correction: null, fixable: false };
}

export function findingsOf(
  backend: Backend,
  verdicts: readonly Verdict[],
  booted?: Booted,
): Finding[] {
  const alike = groupBy(
    verdicts.filter(({ status }) => status !== 'pass'),
    ({ requirement, status, waiver }) =>
      JSON.stringify([requirement.file, requirement.line, status, waiver?.reason]),
  );
  return Array.from(alike.values(), (group) => {
    const [first] = group;
    const merged = {
      ...first,
      now: group.flatMap(({ now }) => now.filter(({ isMet }) => !isMet)),
      atBoot: group.flatMap(({ atBoot }) => atBoot.filter(({ isMet }) => !isMet)),
    };
    const [rule, message, severity] = describe(backend, merged, booted);
    return findingAt(backend, rule, first.requirement, message, severity);
  });
}

type Description = [rule: RuleDescription, message: string, severity?: Severity];

/** `now` and `atBoot` hold only the readings that miss. */
function describe(backend: Backend, verdict: Verdict, booted?: Booted): Description {
  const { key, requirement, now, atBoot, waiver } = verdict;
  const wanted = `the policy wants ${excerpt(inPlainWords(requirement))}`;
  const descriptions: Record<Exclude<Status, 'pass'>, () => Description> = {
    absent() {
      if (kindOfName(backend, key)) return [NOT_AUDITED, 'it is a section, not a key', 'warning'];
      const { cause, message } = explainUnknownKey(backend, key);
      return [NOT_AUDITED, message, cause === 'misspelt' ? 'warning' : 'note'];
    },
    waived() {
      const state = now.length > 0 ? `it ${readingsInWords(now)}; ${wanted}` : wanted;
      return [WAIVED, `waived: ${waiver?.reason ?? ''} (${state})`];
    },
    fail() {
      const unread = now.find(({ value }) => value === null);
      const reading = unread && readKey(backend, unread.key);
      if (reading && 'message' in reading) return [UNMET, `cannot be judged: ${reading.message}`];
      const outlook = booted && atBoot.length === 0 ? '; the next boot mends it' : '';
      const price = requirement.breaks ? `; meeting it breaks ${requirement.breaks}` : '';
      return [UNMET, `${readingsInWords(now)}; ${wanted}${outlook}${price}`];
    },
    transient() {
      const setter = booted?.setterOf(atBoot[0]?.decidedBy ?? key);
      const file = setter?.file?.replace(displayPath(backend, ''), '/');
      const cause = setter ? `${file ?? ''}:${setter.line ?? ''} sets that` : 'no file sets it';
      return [
        TRANSIENT,
        `met now, but after the next boot it ${readingsInWords(atBoot)}, because ${cause}; ${wanted}`,
      ];
    },
  };
  return descriptions[verdict.status as keyof typeof descriptions]();
}

/** `is 2 on eth0 and eth1`, of the first value among them. */
function readingsInWords(readings: readonly Reading[]): string {
  const [{ key, value, decidedBy } = { key: '', value: null, decidedBy: '' }] = readings;
  const names = readings.flatMap((each) => (each.value === value && interfaceOf(each.key)) || []);
  const real = names.filter((name) => name !== 'all');
  const source = interfaceOf(decidedBy) === 'all' && decidedBy !== key ? ' (from "all")' : '';
  return `is ${valueInMessage(key, value)}${real.length > 0 ? ` on ${interfacesInWords(real, 'and')}${source}` : ''}`;
}
