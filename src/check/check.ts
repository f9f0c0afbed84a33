/** Would this configuration apply as its author meant? Nothing is written to find out. */
import type { Backend } from '../backends/backend.js';
import { CatalogBackend } from '../backends/catalog.js';
import { withoutHarm } from '../backends/harmless.js';
import type { Opened } from '../conf/opened.js';
import { isPackaged } from '../conf/search-path.js';
import { requireKeys } from '../sysctl/keys.js';
import { isEditable } from './document.js';
import { fragmentScopes, isForeign } from './fragments.js';
import { requireRules } from '../findings/description.js';
import { type Checked, type Finding, inFileOrder, type Severity } from '../findings/finding.js';
import { planOf, rehearse } from './rehearsal.js';
import { remembering } from './remembering.js';
import type { Complaint, Rule, Subject } from './rule.js';
import { RULES } from './rules/index.js';
import { bootPathOf, type Scope, scopesOf, type Selection } from './scope.js';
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
  const batches: Map<string, Finding>[] = [];
  for (const scope of await allScopes(remembering(withoutHarm(backend)), options)) {
    const { order, loader, others = [], strays, isReported } = scope;
    const subject = { ...scope, ...(await rehearse(scope, planOf(scope))), isCatalog };
    for (const rule of rules.filter((each) => appliesTo(scope, each)))
      batches.push(judge(subject, rule, await rule.find(subject)));
    for (const document of [...order[loader], ...order.procps, ...others, ...strays.values()]) {
      if (isReported(document)) sources.add(document.opened);
    }
  }
  const files = Array.from(sources, ({ file }) => file);
  // A YAML alias or a loop can put one line into several fragments.
  const unique = new Map(batches.flatMap((batch) => [...batch]));
  const findings = inFileOrder([...unique.values()], (finding) => finding, files);
  return { target: backend.name, files, findings, sources: [...sources] };
}

async function allScopes(target: Backend, selection: Selection): Promise<Scope[]> {
  const { files = [], found } = selection;
  if (files.length === 0 && !found) return scopesOf(target, selection);
  const scopes: Scope[] = [];
  for (const group of [files, ...(found ?? [])]) {
    // A boot loader takes any file that it meets for a sysctl.conf.
    const foreign = group
      .filter(isForeign)
      .filter(({ file }) => !(file.endsWith('.conf') && bootPathOf(target, file)));
    const plain = group.filter((opened) => !foreign.some((each) => each === opened));
    const own = plain.length > 0 ? [scopesOf(target, { ...selection, files: plain })] : [];
    for (const source of foreign) own.push(await fragmentScopes(target, source));
    for (const scope of own.flat()) scopes.push({ ...scope, isFound: group !== files });
  }
  return scopes;
}

function appliesTo({ isFragment, order }: Scope, { needs }: Rule): boolean {
  if (!isFragment) return true;
  return order.procps[0]?.fragment?.hasKeysOnly ? needs === 'key' : needs !== 'machine';
}

function enabledRules(disabled: readonly string[] = []): Rule[] {
  requireRules(disabled, RULES);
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
function judge(
  subject: Subject,
  rule: Rule,
  complaints: Iterable<Complaint>,
): Map<string, Finding> {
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
    const id = `${rule.id}:${at.file ?? ''}:${at.line ?? 0}:${at.glob ?? `${at.key ?? ''}:${message}`}`;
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
      fixable: fixable === true && document !== undefined && isEditable(document) && !isVendors,
    });
  }
  return findings;
}
