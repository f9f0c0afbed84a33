/** Which limits a target has hit or is near. */
import type { Backend } from '../backends/backend.js';
import { formatAssignment } from '../conf/edit.js';
import { requireRules } from '../findings/description.js';
import { type Checked, SEVERITIES } from '../findings/finding.js';
import { keyToPath } from '../kernel/key.js';
import { requireKeys } from '../sysctl/keys.js';
import { DIAGNOSES } from './diagnoses/index.js';
import type { DoctorFinding, Observation, Suggestion, Unexamined } from './diagnosis.js';
import { observe, type PeriodChoice } from './period.js';
import { openProbe } from './probe.js';

export interface DoctorOptions extends PeriodChoice {
  readonly disableRules?: readonly string[];
}

export interface Examination extends Checked {
  /** Gravest first. */
  readonly findings: readonly DoctorFinding[];
  readonly unexamined: readonly Unexamined[];
  /** The time that was judged, in words. */
  readonly period: string;
}

export async function doctor(backend: Backend, options: DoctorOptions = {}): Promise<Examination> {
  requireRules(options.disableRules ?? [], DIAGNOSES);
  requireKeys(backend);
  const target = backend.name;
  const period = await observe(backend, options);
  const findings: DoctorFinding[] = [];
  const unexamined: Unexamined[] = [];
  const gaps = new Set<string>();
  const probe = openProbe(backend, period, (reason) => gaps.add(reason));
  for (const diagnosis of DIAGNOSES) {
    const rule = diagnosis.id;
    if (options.disableRules?.includes(rule)) continue;
    for (const observation of [probe.part(() => diagnosis.examine(probe))].flat())
      if (observation) findings.push(findingOf(backend, rule, observation));
    for (const reason of gaps) unexamined.push({ rule, target, reason });
    gaps.clear();
  }
  findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return { target, files: [], findings, unexamined, period: period.words };
}

function findingOf(backend: Backend, rule: string, observation: Observation): DoctorFinding {
  const { severity, key, message, evidence } = observation;
  const suggestion = suggestionOf(backend, observation);
  const lines = Object.entries(suggestion.settings).map((each) => formatAssignment(...each));
  return {
    rule,
    severity,
    key,
    file: null,
    line: null,
    target: backend.name,
    message,
    correction: lines.join('\n') || null,
    fixable: false,
    evidence,
    suggestion,
  };
}

function suggestionOf(backend: Backend, { key, change, elsewhere }: Observation): Suggestion {
  const settings = Object.entries(change?.settings ?? {}).map(
    ([name, value]) => [name, String(value)] as const,
  );
  const main = settings.find(([name]) => name === key) ?? settings[0];
  const isHosts = settings.some(([name]) => backend.stat(keyToPath(name))?.writable === false);
  const remarks = [isHosts && 'a namespace cannot change this, so set it on the host', elsewhere];
  return {
    key: main?.[0] ?? null,
    value: main?.[1] ?? null,
    settings: Object.fromEntries(settings),
    reason: change?.reason ?? null,
    memoryBytes: change?.memoryBytes ?? null,
    elsewhere: remarks.filter(Boolean).join('; ') || null,
  };
}
