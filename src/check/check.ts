/** Would this configuration apply as its author meant? Nothing is written to find out. */
import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import type { Opened } from '../conf/sources.js';
import { requireKeys } from '../sysctl/keys.js';
import { CatalogBackend } from './catalog-backend.js';
import { isPackaged } from './document.js';
import { unknownRule } from '../findings/description.js';
import { type Checked, type Finding, inFileOrder, type Severity } from '../findings/finding.js';
import { planFor, rehearse } from './rehearsal.js';
import { remembering } from './remembering.js';
import type { Complaint, Rule, Subject } from './rule.js';
import { RULES } from './rules/index.js';
import { scopesOf, type Selection } from './scope.js';
import { suppresses } from '../findings/suppression.js';

export interface CheckOptions extends Selection {
  /** The ids of the rules to switch off. */
  readonly disableRules?: readonly string[];
}

/** Checks some files, or else the target's boot configuration. Findings are in the files' order. */
export async function check(backend: Backend, options: CheckOptions = {}): Promise<Finding[]> {
  return [...(await inspect(backend, options)).findings];
}

export interface Inspection extends Checked {
  /** The files, as they were read. */
  readonly sources: readonly Opened[];
}

/** As {@link check}, with the files that it covered. */
export async function inspect(backend: Backend, options: CheckOptions): Promise<Inspection> {
  const rules = enabledRules(options.disableRules);
  requireKeys(backend);
  const isCatalog = backend instanceof CatalogBackend;
  const sources = new Set<Opened>();
  const batches: Finding[][] = [];
  for (const scope of scopesOf(remembering(backend), options)) {
    const { order, loader, strays, isReported } = scope;
    const subject = { ...scope, ...(await rehearse(scope, planFor(scope, loader))), isCatalog };
    for (const rule of rules) batches.push(judge(subject, rule, await rule.find(subject)));
    for (const document of [...order[loader], ...order.procps, ...strays.values()]) {
      if (isReported(document)) sources.add(document.opened);
    }
  }
  const files = Array.from(sources, ({ file }) => file);
  const findings = inFileOrder(batches.flat(), (finding) => finding, files);
  return { target: backend.name, files, findings, sources: [...sources] };
}

export function enabledRules(disabled: readonly string[] = []): Rule[] {
  const complaint = disabled.map((id) => unknownRule(id, RULES)).find(Boolean);
  if (complaint !== undefined) throw new UsageError(complaint);
  return RULES.filter(({ id }) => !disabled.includes(id));
}

/** The user cannot repair a vendor's file, so nothing in one is an error. */
const IN_VENDORS_FILE: Record<Severity, Severity> = {
  error: 'warning',
  warning: 'note',
  note: 'note',
};

/** Nobody reads more of one kind, and a huge file that is wrong throughout must not exhaust memory. */
const MOST_OF_A_KIND = 100_000;

/** Turns a rule's complaints into findings: one for a line, unless it is switched off there. */
function judge(subject: Subject, rule: Rule, complaints: Iterable<Complaint>): Finding[] {
  const findings = new Map<string, Finding>();
  const counts = { error: 0, warning: 0, note: 0 };
  for (const { at, message, correction, fixable, severity: named } of complaints) {
    const document = subject.documentOf(at);
    if (document && !subject.isReported(document)) continue;
    if (document?.suppressions.get(at.line ?? 0)?.some((each) => suppresses(each, rule.id)))
      continue;
    const usual = named ?? rule.severity;
    const isVendors = document?.isVendors ?? isPackaged(at.file ?? '');
    const severity = isVendors ? IN_VENDORS_FILE[usual] : usual;
    const id = `${at.file ?? ''}:${at.line ?? 0}:${at.glob ?? message}`;
    if (findings.has(id) || ++counts[severity] > MOST_OF_A_KIND) continue;
    const isLast = counts[severity] === MOST_OF_A_KIND;
    findings.set(id, {
      rule: rule.id,
      severity,
      key: at.key ?? null,
      file: at.file,
      line: at.line,
      target: subject.target.name,
      message: isLast
        ? `${message} (only the first ${MOST_OF_A_KIND} of this kind are shown)`
        : message,
      correction: correction ?? null,
      fixable: fixable === true && document !== undefined && !isVendors,
    });
  }
  return [...findings.values()];
}
