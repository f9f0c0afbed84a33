import type { Block } from './manual.js';

/** Flags become code, and whatever else Markdown would take as markup stays text. */
function prose(text: string): string {
  return text.replace(/(?<![\w-])(--[a-z][\w-]*)|[\\`*<[|~]|\b_|_\b/g, (found, flag?: string) =>
    flag ? `\`${flag}\`` : `\\${found}`,
  );
}

function table(heading: string, rows: readonly (readonly [string, string])[]): string {
  const body = rows.map(([name, meaning]) => `| ${name} | ${prose(meaning)} |`);
  return [`| ${heading} | Meaning |`, '| --- | --- |', ...body].join('\n');
}

function render(block: Block): string {
  switch (block.kind) {
    case 'section':
      return `## ${block.text}`;
    case 'command':
      return `### ${block.text}`;
    case 'paragraph':
      return prose(block.text);
    case 'code':
      return ['```sh', ...block.lines, '```'].join('\n');
    case 'terms':
      return table(
        block.heading,
        block.terms.map(([name, meaning]) => [`\`${name.replaceAll('|', '\\|')}\``, meaning]),
      );
    case 'index':
      return table(
        'Command',
        block.terms.map(([id, summary]) => [`[\`${id}\`](#${id})`, summary]),
      );
  }
}

export function toMarkdown(manual: readonly Block[]): string {
  const notice = '<!-- Written by `npm run generate` from the command definitions. -->';
  return `${[notice, '# Command reference', ...manual.map(render)].join('\n\n')}\n`;
}
