/** The suggestions as a sysctl.conf that `check --strict` passes on the same target. */
import type { Backend } from '../backends/backend.js';
import { printable } from '../base/printable.js';
import { check } from '../check/check.js';
import { formatAssignment } from '../conf/edit.js';
import { fails, type Finding } from '../findings/finding.js';
import { adviceLines } from './advice.js';
import type { DoctorFinding } from './diagnosis.js';

const FILE = 'doctor.conf';

const comment = (text: string): string => `# ${printable(text)}`;

export async function suggestionsAsConf(
  backend: Backend,
  findings: readonly DoctorFinding[],
): Promise<string> {
  const objections = new Map<string | null, Finding>();
  let raw = format(findings, objections);
  // Leaving one line out can make another wrong, so each suggestion may need a round of its own.
  for (let round = findings.filter(({ correction }) => correction).length * 2; round > 0; round--) {
    const found = await check(backend, { files: [{ file: FILE, raw }] });
    const failing = found.filter((finding) => fails(finding, true));
    if (failing.length === 0) break;
    for (const finding of failing) objections.set(finding.key, finding);
    raw = format(findings, objections);
  }
  return raw;
}

/** Two findings can raise one key, or different numbers of it. */
function highest(findings: readonly DoctorFinding[], key: string): string {
  return findings
    .flatMap(({ suggestion }) => suggestion.settings[key] ?? [])
    .map((value) => value.split(' ').map(Number))
    .reduce((most, fields) => most.map((each, index) => Math.max(each, fields[index] ?? each)))
    .join(' ');
}

function format(
  findings: readonly DoctorFinding[],
  objections: ReadonlyMap<string | null, Finding>,
): string {
  const written = new Set<string>();
  function linesFor(key: string): string[] {
    if (written.has(key)) return [comment(`${key} is set above.`)];
    written.add(key);
    const line = formatAssignment(key, highest(findings, key));
    const objection = objections.get(key);
    return objection ? [comment(`Left out: ${objection.message}`), comment(line)] : [line];
  }

  return findings
    .map(({ rule, message, suggestion }) => [
      ...[`${rule}: ${message}`, ...adviceLines(suggestion)].map(comment),
      ...Object.keys(suggestion.settings).flatMap(linesFor),
    ])
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
