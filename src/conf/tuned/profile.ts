/** The keys that a TuneD profile sets, in the order in which TuneD sets them. */
import { parse as parseIni } from 'ini';
import { type Config, joinConfigs, type Source } from '../config.js';
import { decodeDocument } from '../encoding.js';
import { filesAround } from './files.js';
import { emptyMerge, faultAt, isTrue, type Merge, mergeProfile, noticeAt } from './merge.js';
import { PLUGINS, type Version } from './plugins.js';
import type { Section } from './sections.js';

/** Options that make a section depend on the machine that TuneD runs on. */
const CONDITIONS = ['cpuinfo_regex', 'uname_regex', 'devices_udev_regex'];

/** Options that steer TuneD, and are not keys. */
const CONTROLS = new Set([
  ...CONDITIONS,
  'type',
  'enabled',
  'replace',
  'drop',
  'devices',
  'priority',
  'script_pre',
  'script_post',
]);

/** One section, which TuneD calls an instance of its plug-in. */
export interface Instance extends Config {
  readonly plugin: string;
  /** It has a condition that only TuneD can evaluate, and so no directives. */
  readonly isLeftOut: boolean;
}

export function readTunedProfile(source: Source): Config {
  const merge = emptyMerge(filesAround(source.file));
  mergeProfile(merge, source);
  const instances = instancesOf(merge);
  return joinConfigs([{ directives: merge.faults, notices: merge.notices }, ...instances]);
}

/** The sections that write keys, lowest `priority` first. A bad priority is a fault of the merge. */
export function instancesOf(merge: Merge, version: Version = null, usualPriority = 0): Instance[] {
  const variables = readVariables(merge);
  const priorityOf = ({ options }: Section): number => {
    const option = options.get('priority');
    if (option && /^[-+]?\d+$/.test(option.value)) return Number(option.value);
    if (option) merge.faults.push(faultAt(option, 'the priority must be a whole number'));
    return usualPriority;
  };
  return [...merge.sections]
    .filter(([name]) => name !== 'main' && name !== 'variables')
    .filter(([, { options }]) => isTrue(options.get('enabled')?.value ?? '1'))
    .map(([name, section]) => ({ name, section, priority: priorityOf(section) }))
    .sort((a, b) => a.priority - b.priority)
    .flatMap(({ name, section }) => instanceOf(name, section, variables, version) ?? []);
}

function instanceOf(
  name: string,
  section: Section,
  variables: ReadonlyMap<string, string>,
  version: Version,
): Instance | undefined {
  const plugin = section.options.get('type')?.value ?? name;
  const options = [...section.options]
    .filter(([option]) => !CONTROLS.has(option))
    .map(([option, at]) => [option, { ...at, value: expand(at.value, variables) }] as const);
  const read = PLUGINS.get(plugin);
  if (!read) return undefined;
  const results = [...read(new Map(options), version)];
  const condition = CONDITIONS.find((option) => section.options.has(option));
  if (condition !== undefined) {
    const message = `[${name}] was left out: only TuneD can evaluate its ${condition}`;
    const notices = results.length > 0 ? [noticeAt(section, message)] : [];
    return { plugin, isLeftOut: true, directives: [], notices };
  }
  return {
    plugin,
    isLeftOut: false,
    directives: results.filter((each) => 'kind' in each),
    notices: results.flatMap((each) => ('kind' in each ? [] : each)),
  };
}

function readVariables({ sections, files }: Merge): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [name, { value }] of sections.get('variables')?.options ?? []) {
    // A file that cannot be read shows as soon as one of its variables is used.
    const entries =
      name === 'include'
        ? parseOptions(files.readVariables(value) ?? '')
        : [[name, value] as const];
    for (const [variable, text] of entries) variables.set(variable, expand(text, variables));
  }
  return variables;
}

/** A file of options without sections: one of variables, or `tuned-main.conf`. */
export function parseOptions(raw: string): (readonly [name: string, value: string])[] {
  return Object.entries(parseIni(decodeDocument(raw).text)).map(([name, value]) => [
    name,
    String(value),
  ]);
}

/** Replaces the variables that are known. Functions, and a value that would run away, stay. */
function expand(text: string, variables: ReadonlyMap<string, string>): string {
  return text.replace(/\$\{(\w+)\}/g, (reference, name: string) => {
    const value = variables.get(name);
    return value !== undefined && value.length * text.length < 2 ** 22 ? value : reference;
  });
}
