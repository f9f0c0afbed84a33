/** sysknob as a library. `docs/api.md` is its manual. */
import * as is from './arguments.js';
import { expectOptions, expectShape } from './arguments.js';
import { type AuditResult, audit as auditTarget } from './audit/audit.js';
import { openPolicy, readPolicy } from './audit/policy.js';
import type { Backend } from './backends/backend.js';
import { LiveBackend } from './backends/live.js';
import { OverlayBackend } from './backends/overlay.js';
import { SnapshotBackend } from './backends/snapshot.js';
import { SysknobError } from './base/errors.js';
import { check as checkSources } from './check/check.js';
import { type Finding, passes } from './findings/finding.js';
import { assignment, type Source } from './conf/config.js';
import type { Loader } from './conf/search-path.js';
import { openBootFiles, readConfig } from './conf/sources.js';
import { type Comparison, diff as diffSides } from './diff/diff.js';
import { fileSide, machineSide, type Side } from './diff/side.js';
import type { DoctorFinding, Suggestion, Unexamined } from './doctor/diagnosis.js';
import { doctor as examine } from './doctor/doctor.js';
import { normalizeKey } from './kernel/key.js';
import { type KeyResult, summarize } from './sysctl/apply.js';
import { openCredential } from './sysctl/boot/systemd.js';
import { type Plan, type PlanOptions, planWrites } from './sysctl/plan.js';
import { query } from './sysctl/query.js';
import { valueOf } from './sysctl/read.js';
import { runPlan } from './sysctl/run.js';

export type { Backend, Change, Entry, FileInfo, Host, Replacement } from './backends/backend.js';
export { SysknobError, systemError } from './base/errors.js';
export type { Difference } from './diff/diff.js';
export type { Machine } from './kernel/machine.js';
export type { DoctorFinding, Suggestion, Unexamined };
export type { AuditResult, Comparison, Finding, KeyResult, Loader, Plan, PlanOptions };

/** The text of a `sysctl.conf`, a TuneD profile or (for `diff`) a dump, and what to call it. */
export interface TextFile {
  readonly file: string;
  readonly text: string;
}

const sourceOf = ({ file, text }: TextFile): Source => ({ file, raw: text });

/** The running kernel, or a snapshot directory. An undefined directory is an error, not the kernel. */
export function openBackend(target: 'live' | { readonly snapshot: string }): Backend {
  expectShape('openBackend: target', target, is.oneOf(is.exactly('live'), is.SNAPSHOT));
  return target === 'live' ? new LiveBackend() : new SnapshotBackend(target.snapshot);
}

/** A directory, a dump or a tar archive, as `--snapshot` takes them. The last two are read-only. */
export async function openSnapshot(path: string): Promise<Backend> {
  expectShape('openSnapshot: path', path, is.STRING);
  const { openPath } = await import('./snapshot/open.js');
  return openPath(path);
}

/** A backend that reads through to `base`, and keeps what the kernel's model makes of its writes. */
export function overlay(base: Backend): Backend {
  expectShape('overlay: backend', base, is.BACKEND);
  return new OverlayBackend(base);
}

/** The value of one key. Throws a {@link SysknobError} that says why, if it has none. */
export async function get(backend: Backend, key: string): Promise<string> {
  expectShape('get: backend', backend, is.BACKEND);
  expectShape('get: key', key, is.STRING);
  const [answer] = await query(backend, [key], { globs: false });
  if (answer?.key !== normalizeKey(key)) throw new SysknobError(`${key}: not a key; use list`);
  if ('text' in answer) return valueOf(answer.text);
  throw new SysknobError(`${answer.key}: ${answer.message}`);
}

/** The readable keys in some sections or globs, or else all of them. */
export async function list(
  backend: Backend,
  names: readonly string[] = [''],
): Promise<Record<string, string>> {
  expectShape('list: backend', backend, is.BACKEND);
  expectShape('list: names', names, is.arrayOf(is.STRING));
  const answers = [...(await query(backend, names, { prefixes: true }))];
  return Object.fromEntries(
    answers.flatMap((answer) => ('text' in answer ? [[answer.key, valueOf(answer.text)]] : [])),
  );
}

/** The writes that some values, some files, or the target's whole boot configuration come to. */
export function plan(
  backend: Backend,
  wanted: Readonly<Record<string, string | number | bigint>> | TextFile[] | 'system',
  options: PlanOptions = {},
): Plan {
  expectShape('plan: backend', backend, is.BACKEND);
  expectShape(
    'plan: what to write',
    wanted,
    is.oneOf(is.VALUES, is.exactly('system'), is.arrayOf(is.FILE)),
  );
  expectOptions('plan', options, {
    loader: is.LOADER,
    prefixes: is.arrayOf(is.STRING),
    pattern: is.REGEXP,
  });
  if (wanted === 'system' || Array.isArray(wanted)) {
    const files =
      wanted === 'system'
        ? [...openBootFiles(backend, options.loader ?? 'procps'), ...openCredential(backend)]
        : wanted.map(sourceOf);
    return planWrites(backend, readConfig(files), options);
  }
  const directives = Object.entries(wanted).map(([key, value]) => {
    expectShape(`plan: the value of ${key}`, value, is.VALUE);
    return assignment(normalizeKey(key), String(value));
  });
  return planWrites(backend, { directives, notices: [] }, options);
}

export interface Applied {
  readonly ok: boolean;
  readonly results: KeyResult[];
  /** The keys that an atomic run could not roll back. */
  readonly unrestored: readonly string[];
}

/** Makes a plan's writes. A refused one is a result, not an exception. */
export async function apply(
  backend: Backend,
  writes: Plan,
  options: { readonly atomic?: boolean; readonly signal?: AbortSignal } = {},
): Promise<Applied> {
  expectShape('apply: backend', backend, is.BACKEND);
  expectShape('apply: plan', writes, is.PLAN);
  expectOptions('apply', options, { atomic: is.BOOLEAN, signal: is.SIGNAL });
  const { ok, results, rollback } = await runPlan(backend, writes, options);
  return { ok, results: results.map(summarize), unrestored: rollback?.unrestored ?? [] };
}

/** What is wrong with some files, or else with the target's boot configuration. Writes nothing. */
export async function check(
  backend: Backend,
  files: readonly TextFile[] = [],
  options: { readonly loader?: Loader; readonly disableRules?: readonly string[] } = {},
): Promise<Finding[]> {
  expectShape('check: backend', backend, is.BACKEND);
  expectShape('check: files', files, is.arrayOf(is.FILE));
  expectOptions('check', options, { loader: is.LOADER, disableRules: is.arrayOf(is.STRING) });
  return checkSources(backend, { ...options, files: files.map(sourceOf) });
}

/** Which limits a machine has hit or is near: since boot, in `interval` seconds, or `since` a snapshot. */
export async function doctor(
  backend: Backend,
  options: {
    readonly interval?: number;
    readonly since?: Backend;
    readonly disableRules?: readonly string[];
  } = {},
): Promise<{ ok: boolean; findings: readonly DoctorFinding[]; unexamined: readonly Unexamined[] }> {
  expectShape('doctor: backend', backend, is.BACKEND);
  expectOptions('doctor', options, {
    interval: is.NUMBER,
    since: is.BACKEND,
    disableRules: is.arrayOf(is.STRING),
  });
  const { findings, unexamined } = await examine(backend, options);
  return { ok: passes(findings), findings, unexamined };
}

/** Whether a machine meets some policies, built-in ones by name, now and after a reboot. */
export async function audit(
  backend: Backend,
  policies: readonly (string | TextFile)[],
  options: { readonly loader?: Loader } = {},
): Promise<{ ok: boolean; results: readonly AuditResult[]; findings: readonly Finding[] }> {
  expectShape('audit: backend', backend, is.BACKEND);
  expectShape('audit: policies', policies, is.arrayOf(is.oneOf(is.STRING, is.FILE)));
  expectOptions('audit', options, { loader: is.LOADER });
  if (policies.length === 0) throw new SysknobError('audit: name at least one policy');
  const read = policies.map((each) =>
    readPolicy(typeof each === 'string' ? openPolicy(each) : sourceOf(each)),
  );
  const { results, findings } = await auditTarget(backend, read, options);
  return { ok: passes(findings), results, findings };
}

/** How two machines or files differ, by what the kernel makes of their values. Writes nothing. */
export async function diff(
  left: Backend | TextFile,
  right: Backend | TextFile,
  options: { readonly volatile?: boolean } = {},
): Promise<Comparison> {
  for (const side of [left, right])
    expectShape('diff: each side', side, is.oneOf(is.BACKEND, is.FILE));
  expectOptions('diff', options, { volatile: is.BOOLEAN });
  const sideOf = (side: Backend | TextFile): Side =>
    'text' in side ? fileSide(sourceOf(side)) : machineSide(side);
  return diffSides(sideOf(left), sideOf(right), options);
}
