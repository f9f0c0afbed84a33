import type { Block } from './manual.js';

/** roff would take these as markup, or print a look-alike that cannot be pasted into a shell. */
const GLYPHS: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

function escape(text: string): string {
  return text
    .replace(/[\\\-'"`^~]/g, (character) => GLYPHS[character] ?? character)
    .replace(/[^\0-~]/gu, (wide) => `\\[u${codePointOf(wide)}]`)
    .replace(/^\./gm, '\\&.');
}

function codePointOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}

function render(block: Block): string[] {
  switch (block.kind) {
    case 'section':
      return [`.SH ${escape(block.text.toUpperCase())}`];
    case 'command':
      return [`.SS ${escape(block.text)}`];
    case 'paragraph':
      return ['.PP', escape(block.text)];
    case 'code':
      return ['.PP', '.RS 2', '.EX', ...block.lines.map(escape), '.EE', '.RE'];
    case 'terms':
    case 'index':
      return block.terms.flatMap(([name, meaning]) => [
        block.kind === 'index' ? '.TP 12' : '.TP 7',
        `\\fB${escape(name)}\\fR`,
        escape(meaning),
      ]);
  }
}

export function toManPage(
  manual: readonly Block[],
  about: { readonly version: string; readonly description: string },
): string {
  return [
    '.\\" Written by `npm run generate` from the command definitions.',
    `.TH SYSKNOB 1 "" "sysknob ${about.version}" "User Commands"`,
    // A hyphen added to a key or a flag would change it.
    '.nr HY 0',
    '.nh',
    '.ds AD l',
    '.ad l',
    '.SH NAME',
    `sysknob \\- ${escape(about.description)}`,
    ...manual.flatMap(render),
    '.SH SEE ALSO',
    '.BR sysctl (8),',
    '.BR sysctl.d (5),',
    '.BR systemd\\-sysctl (8),',
    '.BR proc (5)',
    '',
  ].join('\n');
}
