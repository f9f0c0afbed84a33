/** A script, a playbook or a manifest is checked in pieces: each of its fragments by itself. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { oncePer } from '../base/memoized.js';
import type { Config, Source } from '../conf/config.js';
import { decodeDocument } from '../conf/encoding.js';
import type { ForeignFile } from '../conf/foreign/read.js';
import { kindOf } from '../conf/kind.js';
import { lineTexts, parseSyntax } from '../conf/lines.js';
import type { Opened } from '../conf/opened.js';
import { readSuppressions, type Suppression } from '../findings/suppression.js';
import { keyToPath } from '../kernel/key.js';
import { orderingOf } from '../kernel/model/orderings.js';
import { kindOfName } from '../sysctl/keys.js';
import type { Document } from './document.js';
import type { Scope } from './scope.js';

/** Whether settings in this file are found by a reader of its own. */
export function isForeign(opened: Opened): opened is Source {
  return (
    'raw' in opened &&
    ['shell', 'dockerfile', 'yaml', 'jinja', 'unread'].includes(kindOf(opened).id)
  );
}

/** One for the file as a whole, which sets nothing, and then one for each fragment. */
export const documentsOf = oncePer(async (source: Source): Promise<Document[]> => {
  const { readForeignFile } = await import('../conf/foreign/read.js');
  return toDocuments(source, await readForeignFile(source));
});

function toDocuments(opened: Source, foreign: ForeignFile): Document[] {
  const { file, raw } = opened;
  const lines = lineTexts(decodeDocument(raw).text);
  const shared = {
    file,
    label: file,
    opened,
    isProfile: false,
    isVendors: false,
    suppressions: suppressionsOf(lines, foreign),
  };
  const whole: Config = { directives: [], notices: foreign.notices };
  const fragments = foreign.fragments.map((fragment): Document => {
    const { directives, path, hasKeysOnly } = fragment;
    const isInFile = path !== undefined || kindOf(opened).id === 'jinja';
    const byLine = new Map(directives.map((directive) => [directive.line, directive]));
    // A correction replaces a line, so there is one only for a line that is nothing but the setting.
    const textOf = (line: number | null): string | undefined => {
      const [text = '', read] = [lines[(line ?? 0) - 1], byLine.get(line)];
      const written = parseSyntax(text);
      if (!isInFile || written.kind !== 'assignment' || read?.kind !== 'assignment')
        return undefined;
      return read.key === written.key && (hasKeysOnly || read.value === written.value)
        ? text
        : undefined;
    };
    return { ...shared, config: { directives, notices: [] }, fragment, textOf };
  });
  return [{ ...shared, config: whole, foreign, textOf: () => undefined }, ...fragments];
}

const JINJA_COMMENT = /\{#-?(.*?)-?#\}/;
const TRAILING_COMMENT = /(?<=\S\s+)#\s*sysknob.*/;

/** A comment covers the whole statement or task below it, and may also end the line itself. */
function suppressionsOf(
  lines: readonly string[],
  { anchors }: ForeignFile,
): Document['suppressions'] {
  if (!lines.some((line) => line.includes('sysknob'))) return new Map();
  const plain = lines.map((line) => line.replace(JINJA_COMMENT, '#$1'));
  const written = readSuppressions(plain.join('\n'));
  const at = (line: number): Suppression[] => written.get(line) ?? [];
  for (const [index, text] of plain.entries()) {
    const [comment] = TRAILING_COMMENT.exec(text) ?? [];
    const [found] = comment === undefined ? [] : (readSuppressions(`${comment}\n\n`).get(2) ?? []);
    if (found) written.set(index + 1, [...at(index + 1), { ...found, line: index + 1 }]);
  }
  const covered = Array.from(
    anchors,
    ([line, around]) => [line, [line, ...around].flatMap(at)] as const,
  );
  return new Map([...written, ...covered]);
}

export async function fragmentScopes(target: Backend, source: Source): Promise<Scope[]> {
  const documents = await documentsOf(source);
  const targets = targetsOf(target, documents);
  return documents.map((document, at) => ({
    target: targets[at] ?? target,
    // Commands run in the order of their lines, which is also how procps loads a file.
    loader: 'procps',
    isBoot: false,
    isFragment: true,
    order: { procps: [document], systemd: [document] },
    strays: new Map(),
    documentOf: () => document,
    isReported: () => true,
  }));
}

/** Of two keys that limit each other, an earlier fragment may have made room with one for the other. */
function targetsOf(target: Backend, documents: readonly Document[]): Backend[] {
  const earlier = new Map<string, string>();
  return documents.map(({ config, fragment }) => {
    if (fragment?.container || fragment?.hasKeysOnly) return target;
    const lines = config.directives.filter((each) => each.kind === 'assignment');
    let overlay: OverlayBackend | undefined;
    for (const { key } of lines) {
      const { low, high } = orderingOf(key) ?? {};
      const other = (key === low ? high : low) ?? '';
      const value = earlier.get(other);
      if (value !== undefined && kindOfName(target, other) === 'key')
        (overlay ??= new OverlayBackend(target, target.name)).place(keyToPath(other), `${value}\n`);
    }
    for (const { key, value } of lines) earlier.set(key, value);
    return overlay ?? target;
  });
}
