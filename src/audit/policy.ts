/** From a policy's name or text to its requirements, with those of the policies that it includes. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { describeError, SysknobError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import type { Notice, Origin, Source } from '../conf/config.js';
import { decodeDocument } from '../conf/encoding.js';
import { requireText } from '../conf/kind.js';
import { parseLines } from '../conf/lines.js';
import { readUserSource } from '../conf/opened.js';
import { STANDARD_INPUT } from '../conf/user-file.js';
import { readSuppressions, suppresses } from '../findings/suppression.js';
import { parsePolicyLine } from './policy-line.js';
import { POLICIES } from './policy-table.js';
import type { Requirement } from './requirement.js';
import { UNMET } from './rules.js';

export interface Waiver extends Origin {
  /** A key or a glob. */
  readonly key: string;
  readonly reason: string;
}

export interface Policy {
  readonly name: string;
  readonly requirements: Requirement[];
  readonly waivers: Waiver[];
  /** The keys that its globs leave out. */
  readonly exclusions: string[];
  /** The lines that could not be understood. */
  readonly faults: Notice[];
}

/** The name of a built-in policy means that policy; a file of that name is `./NAME`. */
export function openPolicy(name: string, directory = '.'): Source {
  const builtIn = POLICIES.get(name);
  if (builtIn !== undefined) return { file: name, raw: builtIn };
  const file = isAbsolute(name) || directory === '.' ? name : join(directory, name);
  if (name === STANDARD_INPUT || /[./]/.test(name) || existsSync(file)) return readUserSource(file);
  const hint = didYouMean(nearest(name, [...POLICIES.keys()])) || '; sysknob audit lists them';
  throw new SysknobError(`"${excerpt(name)}" is neither a file nor a built-in policy${hint}`);
}

export function readPolicy(source: Source): Policy {
  const policy = { name: source.file, requirements: [], waivers: [], exclusions: [], faults: [] };
  readInto(policy, source, []);
  const { requirements, waivers, faults } = policy;
  if (requirements.length + waivers.length + faults.length === 0)
    throw new SysknobError(`${source.file} has no requirements`);
  return { ...policy, requirements: lastOfEachKey(requirements) };
}

function readInto(policy: Policy, source: Source, includers: readonly string[]): void {
  requireText(source, 'a policy');
  const { file } = source;
  if (includers.includes(resolve(file))) throw new SysknobError(`${file} includes itself`);
  const { text } = decodeDocument(source.raw);
  const suppressions = readSuppressions(text);
  let breaks: string | undefined;
  for (const each of parseLines(text)) {
    const [parsed, at] = [parsePolicyLine(each), { file, line: each.number }];
    if (parsed.kind === 'requirement') {
      const { key, operator, operand } = parsed;
      policy.requirements.push({ key, operator, operand, breaks, ...at });
      const comment = suppressions.get(each.number)?.find((above) => suppresses(above, UNMET.id));
      if (comment)
        policy.waivers.push({ key, reason: comment.reason ?? 'no reason is given', ...at });
    } else if (parsed.kind === 'include') {
      try {
        readInto(policy, openPolicy(parsed.name, dirname(file)), [...includers, resolve(file)]);
      } catch (error) {
        policy.faults.push({ message: describeError(error), ...at });
      }
    } else if (parsed.kind === 'waiver') policy.waivers.push({ ...parsed, ...at });
    else if (parsed.kind === 'exclusion') policy.exclusions.push(parsed.key);
    else if (parsed.kind === 'fault') policy.faults.push({ message: parsed.message, ...at });
    breaks = parsed.kind === 'comment' ? (parsed.breaks ?? breaks) : undefined;
  }
}

/** As in a `sysctl.conf`, the last line for a key counts. A lower and an upper bound count both. */
function lastOfEachKey(requirements: readonly Requirement[]): Requirement[] {
  const byKey = new Map<string, Requirement[]>();
  for (const next of requirements) {
    const isOtherBound = ({ operator }: Requirement): boolean =>
      [operator, next.operator].sort().join(' ') === '<= >=';
    byKey.set(next.key, [...(byKey.get(next.key) ?? []).filter(isOtherBound), next]);
  }
  return [...byKey.values()].flat();
}

export interface BuiltInPolicy {
  readonly name: string;
  readonly summary: string;
  readonly requirements: number;
}

/** Each begins with a line that says what it is for. */
export function builtInPolicies(): BuiltInPolicy[] {
  return Array.from(POLICIES, ([name, raw]) => ({
    name,
    summary: raw.slice(2, raw.indexOf('\n')),
    requirements: readPolicy({ file: name, raw }).requirements.length,
  }));
}
