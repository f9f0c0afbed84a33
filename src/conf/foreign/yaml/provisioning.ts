/** cloud-init and Butane, which write files and run commands when a machine first starts. */
import { unescape } from 'node:querystring';
import { gunzipSync } from 'node:zlib';
import { MAX_VALUE_BYTES } from '../../../base/limits.js';
import { anchoredAt, type Context, inOwnSequence, isSysctlFilePath, report } from '../collector.js';
import { atLine, type Passage } from '../passage.js';
import { readArgv, readShell } from '../shell/script.js';
import { readSysctlText } from '../sysctl-text.js';
import type { YamlReader } from './read.js';
import { itemsOf, type Node, nodeAt, pairAt, scalarAt, scalarsOf } from './tree.js';

export const cloudInit: YamlReader = {
  recognises: (root) => pairAt(root, 'write_files', 'runcmd', 'bootcmd') !== undefined,
  read(root, context) {
    for (const file of itemsOf(nodeAt(root, 'write_files'))) {
      const content = scalarAt(file, 'content');
      readFile(file, content && decoded(content, scalarAt(file, 'encoding')?.text), context);
    }
    for (const name of ['bootcmd', 'runcmd']) {
      inOwnSequence(context, () => {
        for (const command of itemsOf(nodeAt(root, name))) {
          const inCommand = anchoredAt(context, command.line);
          if (command.kind === 'scalar') readShell(command, inCommand);
          else readArgv(scalarsOf(command), inCommand);
        }
      });
    }
  },
};

export const butane: YamlReader = {
  recognises: (root) => nodeAt(root, 'storage', 'files')?.kind === 'list',
  read(root, context) {
    for (const file of itemsOf(nodeAt(root, 'storage', 'files'))) {
      const parts = [nodeAt(file, 'contents') ?? [], itemsOf(nodeAt(file, 'append'))].flat();
      for (const part of parts) readFile(file, contentOf(part), context);
    }
  },
};

/** Butane has the text itself, or as Ignition does, a URL that may hold it. */
function contentOf(resource: Node): Passage | undefined {
  const source = scalarAt(resource, 'source');
  const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)$/s.exec(source?.text ?? '') ?? [];
  if (!source || data === undefined) return scalarAt(resource, 'inline');
  const text = atLine(unescape(data), source.line);
  const compression = scalarAt(resource, 'compression')?.text ?? '';
  return base64 || compression ? decoded(text, `${compression}+base64`) : text;
}

/** Undefined for what cannot be decoded. */
function decoded(content: Passage, encoding = 'text/plain'): Passage | undefined {
  if (encoding === 'text/plain') return content;
  if (!/b(?:ase)?64/.test(encoding) || /[^\w\s+/=]/.test(content.text)) return undefined;
  try {
    const bytes = Buffer.from(content.text, 'base64');
    const plain = encoding.includes('gz')
      ? gunzipSync(bytes, { maxOutputLength: MAX_VALUE_BYTES })
      : bytes;
    return atLine(plain.toString(), content.lineAt(0));
  } catch {
    return undefined;
  }
}

export const isShellScript = ({ text }: Passage): boolean => /^#!.*\b(?:ba)?sh\b/.test(text);

/** A file that is installed: a `sysctl.conf`, or a script that may make settings. */
function readFile(file: Node, content: Passage | undefined, outer: Context): void {
  const path = scalarAt(file, 'path')?.text ?? '';
  const context = anchoredAt(outer, file.line);
  inOwnSequence(context, () => {
    if (!isSysctlFilePath(path)) {
      if (content && isShellScript(content)) readShell(content, context);
    } else if (content) {
      readSysctlText(content, { ...context, path });
    } else {
      const message =
        'the content of this sysctl file is kept elsewhere or encoded, so it was not checked';
      report(context, file.line, { kind: 'unread', message });
    }
  });
}
