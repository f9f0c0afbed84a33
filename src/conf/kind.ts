/** What kind of file something is. Every reader and editor asks here, so that they all agree. */
import { encodeText } from '../base/bytes.js';
import { SysknobError } from '../base/errors.js';
import { oncePer } from '../base/memoized.js';
import { excerpt } from '../base/printable.js';
import { binaryFormatOf, SIGN_BYTES } from './binary.js';
import type { Source } from './config.js';
import { decodeDocument } from './encoding.js';
import { plainSpaces } from './lines.js';
import { isInLinuxSection } from './other-systems.js';
import { isTunedProfile } from './tuned/sections.js';

export interface FileKind {
  readonly id:
    | 'sysctl'
    /** The output of `sysctl -a`. */
    | 'dump'
    | 'tuned'
    /** A few lines, none of them a setting: each is best answered by itself. */
    | 'unclear'
    | 'shell'
    | 'dockerfile'
    | 'yaml'
    | 'jinja'
    /** A known home of settings that has no reader. */
    | 'unread'
    /** A symbolic link that git checked out as a file. */
    | 'link'
    | 'binary'
    | 'other';
  /** With its article: `a gzip archive`. */
  readonly name: string;
}

const SYSCTL: FileKind = { id: 'sysctl', name: 'a sysctl file' };
const SHELL: FileKind = { id: 'shell', name: 'a shell script' };
const DOCKERFILE: FileKind = { id: 'dockerfile', name: 'a Dockerfile' };
const YAML: FileKind = { id: 'yaml', name: 'a YAML file' };
const JINJA: FileKind = { id: 'jinja', name: 'a Jinja template' };
const unread = (name: string): FileKind => ({ id: 'unread', name });
const other = (name: string): FileKind => ({ id: 'other', name });

const BY_NAME: readonly (readonly [RegExp, FileKind])[] = [
  [/\.(?:j2|jinja2?)$/, JINJA],
  [/\.(?:[bd]?a?sh|[kz]sh)$|^(?:rc\.local|\.\w*(?:shrc|profile))$/, SHELL],
  [/\.(?:ya?ml|bu|fcc)$/, YAML],
  [/\.nix$/, unread('a NixOS module')],
  [/\.sls$/, unread('a Salt state')],
  [/\.pp$/, unread('a Puppet manifest')],
  [/\.(?:erb|epp)$/, unread('a Puppet or Chef template')],
  [/\.(?:tf|hcl)$/, unread('a Terraform or HCL file')],
  [/\.(?:tftpl|tpl|tmpl|gotmpl)$/, unread('a template')],
  [/\.ign$/, unread('an Ignition file')],
  [/\.service$/, unread('a systemd unit')],
  [/\.(?:md|rst|adoc|html?|org)$/, other('a document')],
  [/\.(?:json|jsonl|toml|xml|csv|tsv|properties|lock|svg)$/, other('a data file')],
  [/\.(?:patch|diff)$/, other('a patch')],
  [
    /\.(?:py|rb|pl|php|lua|go|rs|java|[ch]|cc|cpp|[cm]?[jt]sx?|css|ps1|fish)$/,
    other('source code'),
  ],
  [/^(?:gnu)?makefile$|\.mk$/, other('a Makefile')],
  [/(?:^|\.)(?:docker|container)file(?:$|[.-])/, DOCKERFILE],
];

const baseName = (file: string): string =>
  file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1).toLowerCase();

/** The kind that a file's name alone implies, if any. */
export function kindByName(file: string): FileKind | undefined {
  const name = baseName(file);
  return BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
}

/** Whether the path is one that only a `sysctl.conf` would have. */
export function hasSysctlName(file: string): boolean {
  return /(?:^|[\\/])(?:sysctl\.d[\\/][^\\/]*|[^\\/]*sysctl[^\\/]*)\.conf$/.test(file);
}

export const kindOf = oncePer(decide);

/** Whether the kind is, or may be, plain lines of `key = value`. */
export function isPlainSettings({ id }: FileKind): boolean {
  return ['sysctl', 'dump', 'unclear'].includes(id);
}

const SHEBANG = /^#! ?\S*\/(?:env +(?:-\S+ +)*|busybox +)?([\w.-]+)/;
const SHELLS = /^(?:[bd]?a?sh|m?ksh|zsh|openrc-run|with-contenv|bashio)$/;
const LINK_TARGET = /^(?!\/proc\/)(?:\.{0,2}\/[^\s=]+|[\w./-]+\.conf)\r?\n?$/;
const GO_TEMPLATE = /\{\{-? *(?:\.[A-Z]|\$\w*\.|(?:include|template|define) "|toYaml |end *-?\}\})/;
const JINJA_TAG = /^[^#;\n]{0,200}?(?:\{\{.{1,200}?\}\}|\{%.{1,200}?%\})/m;
const YAML_START = /^(?:---(?:\s|$)|%YAML|(?:- [\w.]+|[\w-]+):(?:\s|$))/;
const SHELL_BLOCK_END = /^(?:fi|done|esac|end script)$/;

const SETTING_COMMAND = /^(?:\$ )?(?:sudo )?(?:\S*\/)?(?:sysctl |echo .*(?:\/proc\/sys|sysctl))/;

/** `vm.swappiness = 10`, or that with a slip. */
function looksLikeSetting(line: string): boolean {
  if (isInLinuxSection(line)) return /^[^\s=:(]+(?:\s*=|:? +[\d"']|: \w|$)/.test(line);
  return /^-?\/?[a-z]\w*[./][^\s=:(]+\s*=/i.test(line);
}

/** Up to this many lines are answered one by one, whatever they hold. */
const FEW_LINES = 5;

function decide(source: Source): FileKind {
  const { file, raw } = source;
  const format = binaryFormatOf(encodeText(raw.slice(0, SIGN_BYTES)));
  if (format) return { id: 'binary', name: format.name };

  const { text } = decodeDocument(raw);
  const lines = firstLines(text);
  const settings = lines.filter(looksLikeSetting).length;
  // A crash can leave zeros in a file whose other lines still load.
  if (settings * FEW_LINES <= lines.length && text.slice(0, 8192).includes('\0'))
    return { id: 'binary', name: 'a binary file (it holds a NUL byte)' };
  if (text.length < 4096 && LINK_TARGET.test(text))
    return { id: 'link', name: `a link to ${excerpt(text.trim())}` };

  const isConf = baseName(file).endsWith('.conf');
  const interpreter = SHEBANG.exec(text)?.[1];
  // Some head a sysctl.conf with `#!/bin/sh`, for their editor's colours.
  const isScript =
    interpreter !== undefined && interpreter !== 'sysctl' && !(isConf && settings === lines.length);
  const declared =
    kindByName(file) ?? (isScript ? kindOfScript(interpreter) : kindByStart(text, lines));
  if (declared === YAML && GO_TEMPLATE.test(text) && isHelmTemplate(file, text))
    return unread('a Helm template');
  if (/^\s*\{/.test(text) && /"apiVersion"\s*:/.test(text) && declared !== JINJA) return YAML;
  if (declared) return declared;
  if (isTunedProfile(source)) return { id: 'tuned', name: 'a TuneD profile' };
  if (settings > 0 && JINJA_TAG.test(lines.join('\n'))) return JINJA;

  const commands = lines.filter((line) => SETTING_COMMAND.test(line)).length;
  if (lines.some((line) => SHELL_BLOCK_END.test(line)) && !hasSysctlName(file)) return SHELL;
  // In a .conf, commands and colons are slips. Under another name they tell what the file is.
  if (!isConf && file !== '<stdin>' && lines.length > 0) {
    if (commands > 0 && commands >= settings) return SHELL;
    if (lines.some((line) => /^(?:sudo )?(?:cat|tee) .*<</.test(line))) return SHELL;
    if (lines.every((line) => /^[\w./-]+: /.test(line))) return YAML;
  }
  if (!isConf && /^kernel\.osrelease ?=/m.test(text) && /^kernel\.ostype ?=/m.test(text))
    return { id: 'dump', name: 'the output of sysctl -a' };
  if (hasSysctlName(file) || (settings + commands) * FEW_LINES >= lines.length) return SYSCTL;
  const id = lines.length <= FEW_LINES ? 'unclear' : 'other';
  return { id, name: 'text whose lines are not of the form key = value' };
}

/** The start of each of the first lines that are neither blank nor a comment. */
function firstLines(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/^[ \t]*[^#;\s].{0,300}/gm)) {
    const plain = plainSpaces(line).trim();
    if (/^[^#;]/.test(plain) && lines.push(plain) === 200) break;
  }
  return lines;
}

function kindOfScript(interpreter: string): FileKind {
  if (interpreter === 'ansible-playbook') return YAML;
  return SHELLS.test(interpreter) ? SHELL : other(`a ${interpreter} script`);
}

function kindByStart(text: string, lines: readonly string[]): FileKind | undefined {
  const [first = ''] = lines;
  if (/^## *template: *jinja/.test(text)) return JINJA;
  if (text.startsWith('#cloud-config')) return YAML;
  // A row of dashes, or a remark with a colon, can also head a list of settings.
  if (YAML_START.test(first) && !/^[\w./-]+ *=/m.test(text)) return YAML;
  if (/^FROM \S+/.test(lines.find((line) => !line.startsWith('ARG ')) ?? '')) return DOCKERFILE;
  if (/^(?:\{\s*(?:"|$)|\[\s*(?:\{|$))/.test(first)) return other('a JSON file');
  return /^<[?!a-z]/i.test(first) ? other('an XML or HTML file') : undefined;
}

/** Other YAML quotes Go templates too, as in `docker ps --format "{{.Names}}"`. */
function isHelmTemplate(file: string, text: string): boolean {
  const isManifest = /(?:^|[\\/])templates[\\/]/.test(file) && /^apiVersion:/m.test(text);
  return isManifest || /\{\{[^}\n]{0,200}\.(?:Values|Release|Chart)\b/.test(text);
}

/** Why a file of this kind is not read or edited as a `sysctl.conf`. */
export function notSysctl({ id, name }: FileKind): string {
  return id === 'link'
    ? `${name} that git checked out as a plain file, because core.symlinks is false; clone with -c core.symlinks=true`
    : `${name}, not a sysctl file`;
}

/** For readers of other text than settings, such as a dump: `expected` is what it should be. */
export function requireText(source: Source, expected: string): void {
  const { id, name } = kindOf(source);
  if (id === 'binary') throw new SysknobError(`${source.file}: ${name}, not ${expected}`);
}
