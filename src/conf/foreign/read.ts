/** The settings in files that are not a `sysctl.conf`: scripts, playbooks, manifests and templates. */
import { excerpt } from '../../base/printable.js';
import { normalizeKey } from '../../kernel/key.js';
import type { Directive, Notice, Source } from '../config.js';
import { decodeDocument } from '../encoding.js';
import { type FileKind, hasSysctlName, isPlainSettings, kindOf } from '../kind.js';
import { plainLineEnds, plainSpaces } from '../lines.js';
import { isOfAnotherSystem } from '../other-systems.js';
import {
  type Collector,
  type Container,
  type Context,
  type Entry,
  hasPlaceholder,
} from './collector.js';
import { withoutTags } from './jinja.js';
import { isKnown, type Passage, UNKNOWN, wholeFile } from './passage.js';
import { isMostlySettings, readSysctlText } from './sysctl-text.js';

/** Settings that are made together and in this order, whenever one of them is. */
export interface Fragment {
  readonly directives: Directive[];
  /** The values depend on variables, so only the keys can be judged. */
  readonly hasKeysOnly: boolean;
  /** The sysctl file that they are written to, if any. */
  readonly path: string | undefined;
  readonly container: Container | undefined;
  /** They are made while an image is built, and are gone when it runs. */
  readonly isLostWithBuild: boolean;
}

export interface ForeignFile {
  readonly fragments: readonly Fragment[];
  /** What was not evaluated. */
  readonly notices: readonly Notice[];
  /** It has no reader, or could not be parsed, so it may hold more than was found. */
  readonly isPartial: boolean;
  /** Why some of the file could not be parsed. */
  readonly failure: Notice | undefined;
  /** For each line with a setting, the first lines of the statements around it. */
  readonly anchors: ReadonlyMap<number, readonly number[]>;
}

type Reader = (file: Passage, context: Context) => void;

/** Each parser is loaded only for a file that needs it. */
const READERS: Readonly<Partial<Record<FileKind['id'], () => Promise<Reader> | Reader>>> = {
  shell: async () => (await import('./shell/script.js')).readShell,
  dockerfile: async () => (await import('./dockerfile.js')).readDockerfile,
  yaml: async () => (await import('./yaml/read.js')).readYaml,
  sysctl: () => readSysctlText,
};

export async function readForeignFile(source: Source): Promise<ForeignFile> {
  const { file, raw } = source;
  const collector: Collector = { entries: [], branches: new Map(), sequence: 0 };
  const context: Context = { collector, anchors: [] };
  let text = wholeFile(plainLineEnds(plainSpaces(decodeDocument(raw).text)));
  let kind = kindOf(source);
  const isTemplate = kind.id === 'jinja';
  if (isTemplate) {
    text = withoutTags(text, context);
    kind = kindOfOutput(file, text);
  }

  const reader = await READERS[kind.id]?.();
  try {
    reader?.(text, context);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    collector.failure = { line: null, message: 'it is nested too deeply to be read' };
  }

  const { fragments, notices, anchors } = assemble(file, collector);
  const failure = collector.failure && { file, ...collector.failure };
  if (!reader) {
    const name = isTemplate ? 'a Jinja template of another kind of file' : kind.name;
    const message = `${name}, which sysknob does not read; its settings were not checked`;
    notices.push({ file, line: firstMention(text), message });
  } else if (failure && isTemplate) {
    const message = 'without its variables the template is not valid YAML, so it was not checked';
    notices.push({ ...failure, message });
  }
  const isPartial = !reader || failure !== undefined;
  return { fragments, notices, anchors, isPartial, failure: isTemplate ? undefined : failure };
}

/** The kind of file that a template makes. */
function kindOfOutput(file: string, { text }: Passage): FileKind {
  const name = file.replace(/\.(?:j2|jinja2?)$/i, '');
  const kind = kindOf({ file: name, raw: text.replace(/^## *template:.*\n/, '') });
  if (!isPlainSettings(kind)) return kind;
  const isSysctl = isMostlySettings(text) || hasSysctlName(name) || /sysctl$/.test(name);
  return { ...kind, id: isSysctl ? 'sysctl' : 'other' };
}

function firstMention(file: Passage): number | null {
  const offset = file.text.search(/sysctl|\/proc\/sys/i);
  return offset < 0 ? null : file.lineAt(offset);
}

const isCertain = (text: string): boolean => isKnown(text) && !hasPlaceholder(text);

function assemble(
  file: string,
  { entries, branches }: Collector,
): Pick<ForeignFile, 'fragments' | 'anchors'> & { notices: Notice[] } {
  const fragments = new Map<string, Fragment>();
  const notices: Notice[] = [];
  const anchors = new Map<number, readonly number[]>();

  for (const entry of entries) {
    const { item, line, context, sequence } = entry;
    // A script that runs on several systems has their keys too.
    if ('key' in item && (item.key === '' || isOfAnotherSystem(normalizeKey(item.key)))) continue;
    anchors.set(line, [...new Set([...(anchors.get(line) ?? []), ...context.anchors])]);
    const gap = gapIn(entry);
    if (gap) notices.push({ file, line, ...gap });
    if (item.kind === 'unread' || ('key' in item && !isCertain(item.key))) continue;

    const { path, runner, container, imageBuild } = context;
    const branch = branches.get(line);
    const hasKeysOnly = gap !== undefined;
    const id = JSON.stringify([sequence, path, runner, branch?.id, hasKeysOnly]);
    const isLostWithBuild =
      imageBuild !== undefined && !(path !== undefined && imageBuild.loadsFiles);
    const fragment = fragments.get(id) ?? {
      directives: [],
      hasKeysOnly,
      path,
      container,
      isLostWithBuild,
    };
    fragments.set(id, fragment);

    if (item.kind === 'setting') {
      fragment.directives.push({
        kind: 'assignment',
        key: normalizeKey(item.key),
        value: hasKeysOnly ? '' : item.value,
        optional: context.optional === true,
        isGuarded: context.isGuarded === true || branch?.isGuarded === true,
        wrongType: item.wrongType,
        file,
        line,
      });
    } else {
      fragment.directives.push({ ...item, file, line });
    }
  }
  return { fragments: [...fragments.values()], notices, anchors };
}

/** What cannot be known of an entry without running the file. */
function gapIn({ item }: Entry): Pick<Notice, 'key' | 'message'> | undefined {
  if (item.kind === 'unread') return { message: item.message };
  if (item.kind !== 'setting') return undefined;
  if (!isCertain(item.key)) {
    const what = /[a-z]/.test(item.key)
      ? `the key ${excerpt(item.key.replaceAll(UNKNOWN, '<variable>'))}`
      : 'what is set here';
    return { message: `${what} depends on a variable or a command, so it was not checked` };
  }
  if (isCertain(item.value)) return undefined;
  const message = 'the value depends on a variable or a command, so only the key was checked';
  return { key: normalizeKey(item.key), message };
}
