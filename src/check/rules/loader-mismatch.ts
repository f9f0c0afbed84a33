import type { Loader } from '../../conf/search-path.js';
import { isAction } from '../../kernel/traits.js';
import type { Plan, Step } from '../../sysctl/plan.js';
import { peekValue } from '../../sysctl/read.js';
import { valueInMessage } from '../../sysctl/shown.js';
import { firstSetting } from '../document.js';
import { planFor, type Rehearsal, rehearse } from '../rehearsal.js';
import { type Complaint, isVendors, mention, type Rule, type Subject } from '../rule.js';
import { whySystemdSkips } from './never-read.js';

export const loaderMismatch: Rule = {
  id: 'loader-mismatch',
  severity: 'warning',
  summary: 'procps and systemd leave a key with different values.',
  why: 'People try a change with sysctl --system, but most machines boot with systemd-sysctl. Where the two disagree, the change works until the reboot.',
  wrong: { '/etc/sysctl.conf': 'vm.swappiness = 10' },
  right: { '/etc/sysctl.d/60-local.conf': 'vm.swappiness = 10' },
  needs: 'machine',
  async find(subject) {
    const { order, loader } = subject;
    if (order[loader].some(({ isProfile }) => isProfile)) return [];
    // A file that only procps reads is one finding, and not one for each of its keys.
    const common = new Set(order.systemd);
    const procpsOnly = order.procps.filter((document) => !common.has(document));
    const unread = (loader === 'procps' ? procpsOnly : []).flatMap((document) => {
      const at = firstSetting(document);
      return at ? [{ at, message: `procps reads it, but ${whySystemdSkips(document)}` }] : [];
    });

    const isAtHand = (each: Loader): boolean => each === loader && !subject.boot;
    const planBy = (each: Loader): Plan => (isAtHand(each) ? subject.plan : planFor(subject, each));
    const plans = { procps: planBy('procps'), systemd: planBy('systemd') };
    if (isSamePlan(plans.procps, plans.systemd)) return unread;
    const rehearsalBy = async (each: Loader): Promise<Rehearsal> =>
      isAtHand(each) ? subject : rehearse({ ...subject, loader: each }, plans[each]);
    const [procps, systemd] = [await rehearsalBy('procps'), await rehearsalBy('systemd')];
    const skipped = new Set(procpsOnly.map(({ file }) => file));
    return [...unread, ...differences(subject, procps, systemd, skipped)];
  },
};

function isSamePlan(a: Plan, b: Plan): boolean {
  const isSame = (step: Step, other?: Step): boolean =>
    step.file === other?.file && step.line === other.line && step.key === other.key;
  return (
    a.steps.length === b.steps.length && a.steps.every((step, at) => isSame(step, b.steps[at]))
  );
}

function* differences(
  subject: Subject,
  procps: Rehearsal,
  systemd: Rehearsal,
  skipped: ReadonlySet<string | null>,
): Generator<Complaint> {
  for (const key of new Set([...procps.winners.keys(), ...systemd.winners.keys()])) {
    // `read-only` has said that systemd cannot write it.
    if (isAction(key) && subject.loader === 'systemd') continue;
    const setters = [procps, systemd].flatMap(({ winners }) => winners.get(key)?.write ?? []);
    if (setters.some(({ file }) => skipped.has(file))) continue;
    const isAgreed = peekValue(procps.outcome, key) === peekValue(systemd.outcome, key);
    if (isAgreed && setters.length === 2) continue;
    const at = setters.find((write) => {
      const document = subject.documentOf(write);
      return document && subject.isReported(document) && !isVendors(subject, write);
    });
    if (!at) continue;
    const [first, second] = [procps, systemd].map(({ winners, outcome }) => {
      const setter = winners.get(key)?.write;
      if (!setter) return 'leaves it as it was';
      if (isAction(key)) return `writes it (${mention(subject, setter, at)})`;
      return `ends with ${valueInMessage(key, peekValue(outcome, key))} (${mention(subject, setter, at)})`;
    });
    yield {
      at,
      message: `the loaders disagree: procps ${first ?? ''}, and systemd ${second ?? ''}`,
    };
  }
}
