/** The commands of a Dockerfile or Containerfile. */
import { DockerfileParser, type Instruction } from 'dockerfile-ast';
import { anchoredAt, type Context, inOwnSequence, isSysctlFilePath } from './collector.js';
import { type Passage, replace, slice, unquotedFrom } from './passage.js';
import { readArgv, readShell } from './shell/script.js';
import { readSysctlText } from './sysctl-text.js';

/** Such an image boots, or loads its files when it starts. */
const LOADS_FILES =
  /^\s*(?:FROM .*(?:bootc|coreos|ostree|ublue|linuxkit|kairos|systemd|-init\b)|(?:CMD|ENTRYPOINT) .*(?:\/init\b|systemd|sysctl)|LABEL .*bootc|RUN .*(?:bootc|ostree) container)|\blinux-image-|\bsystemctl enable/im;

export function readDockerfile(file: Passage, outer: Context): void {
  const dockerfile = DockerfileParser.parse(file.text);
  const escape = dockerfile.getEscapeCharacter() === '`' ? '`' : String.raw`\\`;
  // Docker drops comments and empty lines between the lines that it joins.
  const continuation = new RegExp(String.raw`${escape}[ \t]*\n(?:[ \t]*(?:#.*)?\n)*`, 'g');
  const lineStarts = [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
  const offsetOf = ({ line, character }: { line: number; character: number }): number =>
    (lineStarts[line] ?? 0) + character;
  const argumentsOf = (instruction: Instruction): Passage => {
    const start = offsetOf(instruction.getInstructionRange().end);
    const written = slice(file, start, offsetOf(instruction.getRange().end));
    const joined = replace(written, continuation, () => '');
    return replace(joined, /^\s*(?:--\S+\s+)*/g, () => '');
  };
  const loadsFiles = LOADS_FILES.test(file.text);

  for (const instruction of dockerfile.getInstructions()) {
    const keyword = instruction.getKeyword();
    const context: Context = {
      ...anchoredAt(outer, instruction.getRange().start.line + 1),
      imageBuild: /^(?:CMD|ENTRYPOINT)$/.test(keyword) ? undefined : { loadsFiles },
    };
    inOwnSequence(context, () => READERS[keyword]?.(argumentsOf(instruction), context));
  }
}

const READERS: Readonly<Partial<Record<string, (args: Passage, context: Context) => void>>> = {
  RUN: readCommand,
  CMD: readCommand,
  ENTRYPOINT: readCommand,
  COPY: readCopy,
};

/** `<<EOF rest`, the lines of the document, and `EOF`. */
const HERE_DOCUMENT = /^(<<-?(["']?)(\w+)\2[ \t]*(\S*)[ \t]*\n)([^]*?)^\t*\3$/m;

function hereDocumentIn(args: Passage): { body: Passage; rest: string } | undefined {
  const match = HERE_DOCUMENT.exec(args.text);
  if (match?.index !== 0) return undefined;
  const { 1: head = '', 4: rest = '', 5: body = '' } = match;
  return { body: slice(args, head.length, head.length + body.length), rest };
}

function readCommand(args: Passage, context: Context): void {
  const words = wordsOfExecForm(args);
  if (words) return readArgv(words, context);
  const document = hereDocumentIn(args);
  const isScript = document && /^(?:\S*sh)?$/.test(document.rest);
  if (!isScript) return readShell(args, context);
  if (!/^#!(?!.*sh\b)/.test(document.body.text)) readShell(document.body, context);
}

/** Anything but a JSON array of strings is the shell form. */
function wordsOfExecForm(args: Passage): Passage[] | undefined {
  try {
    const words: unknown = JSON.parse(args.text);
    if (!Array.isArray(words) || !words.every((word) => typeof word === 'string')) return undefined;
    const all = unquotedFrom(args, words.join(''));
    let end = 0;
    return words.map((word) => slice(all, end, (end += word.length)));
  } catch {
    return undefined;
  }
}

function readCopy(args: Passage, context: Context): void {
  const { body, rest: path = '' } = hereDocumentIn(args) ?? {};
  if (body && isSysctlFilePath(path)) readSysctlText(body, { ...context, path });
}
