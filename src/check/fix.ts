/** Making the corrections that cannot be wrong. Every other byte of a file stays as it was. */
import { realpathSync } from 'node:fs';
import type { Backend } from '../backends/backend.js';
import { resolveLinks } from '../backends/links.js';
import {
  attempt,
  describeError,
  isExpectedError,
  SysknobError,
  UsageError,
} from '../base/errors.js';
import { isPackaged } from '../conf/search-path.js';
import { type Destination, namedDestination, pathOnTarget } from '../conf/destination.js';
import { editLines } from '../conf/edit.js';
import { decodeDocument } from '../conf/encoding.js';
import { parseLines } from '../conf/lines.js';
import type { CheckOptions, Inspection } from './check.js';
import type { Checked, Finding } from '../findings/finding.js';

/** A file as it was when it was checked. */
interface Original {
  readonly raw: string;
  readonly destination: Destination;
}

export interface Fixable extends Checked {
  /** The files with a finding that can be fixed. */
  readonly originals?: ReadonlyMap<string, Original>;
}

/** Keeps of one target's inspection what {@link fixFiles} needs. */
export function prepareFixes(
  backend: Backend,
  { sources, ...checked }: Inspection,
  options: CheckOptions,
): Fixable {
  const wanted = new Set(checked.findings.filter((each) => each.fixable).map(({ file }) => file));
  const originals = new Map<string, Original>();
  for (const opened of sources) {
    const { file } = opened;
    if (!wanted.has(file) || !('raw' in opened) || leadsToPackagedFile(backend, file)) continue;
    // With an overlay the repository is under review, and the target is only its setting.
    if (options.overlay && opened.path !== undefined) continue;
    originals.set(file, { raw: opened.raw, destination: namedDestination(backend, file) });
  }
  const findings = checked.findings.map((finding) =>
    finding.fixable && !originals.has(finding.file ?? '')
      ? { ...finding, fixable: false }
      : finding,
  );
  return { ...checked, findings, originals };
}

/** It is a vendor's even if the user names it, or a link to it. */
function leadsToPackagedFile(backend: Backend, file: string): boolean {
  const path = pathOnTarget(backend, file);
  const real = attempt(() =>
    path === undefined ? realpathSync(file) : resolveLinks(backend, path),
  );
  return isPackaged(real ?? '');
}

const identify = ({ file, line, rule, correction }: Finding): string =>
  JSON.stringify([file, line, rule, correction]);

/** Leaves a finding fixable only if every target that read its file calls for the same correction. */
export function reconcile(results: readonly Fixable[]): Fixable[] {
  const counts = new Map<string, number>();
  for (const { files, findings } of results) {
    const proposals = findings.filter(({ fixable }) => fixable).map(identify);
    for (const id of new Set([...files, ...proposals])) counts.set(id, (counts.get(id) ?? 0) + 1);
  }
  const isDisputed = (finding: Finding): boolean =>
    finding.fixable && counts.get(identify(finding)) !== counts.get(finding.file ?? '');
  return results.map((result) => ({
    ...result,
    findings: result.findings.map((each) =>
      isDisputed(each) ? { ...each, fixable: false } : each,
    ),
  }));
}

export interface Fixes {
  fixed: Finding[];
  /** For each file that could not be edited, why. */
  readonly failures: string[];
}

const CHANGED = 'it has changed since it was checked; try again';

/** Makes one correction a line. Another on the same line shows in the next check. */
export async function fixFiles(results: readonly Fixable[]): Promise<Fixes> {
  const fixes: Fixes = { fixed: [], failures: [] };
  const done = new Set<string>();
  for (const { findings, originals = new Map<string, Original>() } of results) {
    for (const [file, { raw, destination }] of originals) {
      if (done.has(file)) continue;
      done.add(file);
      const { corrected, made } = correct(
        raw,
        findings.filter((each) => each.fixable && each.file === file),
      );
      if (corrected === raw) continue;
      try {
        await destination.edit((present) => {
          if (present === raw) return corrected;
          throw new SysknobError(CHANGED);
        });
        fixes.fixed = fixes.fixed.concat(made);
      } catch (error) {
        if (!isExpectedError(error)) throw error;
        // The destination refuses a file that has become one of another kind.
        const cause = error instanceof UsageError ? CHANGED : describeError(error);
        fixes.failures.push(`cannot fix ${file}: ${cause}`);
      }
    }
  }
  return fixes;
}

function correct(
  raw: string,
  findings: readonly Finding[],
): { corrected: string; made: Finding[] } {
  const byLine = new Map<number | null, Finding>();
  const ofWholeFile = findings.filter(({ correction }) => correction === null);
  for (const finding of findings) {
    if (finding.correction !== null && !byLine.has(finding.line)) byLine.set(finding.line, finding);
  }
  let lineEnd = '\n';
  const edited = editLines(raw, ({ number, end }) => {
    lineEnd = end || lineEnd;
    return byLine.get(number)?.correction?.replace('\n', lineEnd);
  });
  return {
    corrected: ofWholeFile.length > 0 ? asPlainText(edited) : edited,
    made: findings.filter((each) => each.correction === null || byLine.get(each.line) === each),
  };
}

/** UTF-8 with no byte-order mark, and LF in place of a bare CR. */
function asPlainText(raw: string): string {
  const lines = parseLines(decodeDocument(raw).text);
  return Array.from(lines, ({ text, end }) => text + (end === '\r' ? '\n' : end)).join('');
}
