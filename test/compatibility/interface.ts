import { readFileSync } from 'node:fs';
import ts from 'typescript';

/** Every name that a checkout offers: commands, flags, their values, rules and exports. */
export async function interfaceOf(checkout: string): Promise<string[]> {
  const { readDefinitions } = await import(`${checkout}/scripts/reference/files.ts`);
  const { RULES } = await import(`${checkout}/src/check/rules/index.ts`);
  const names: string[] = RULES.map(({ id }) => `rule ${id}`);
  for (const { id, args, flags } of await readDefinitions()) {
    names.push(id, ...args.flatMap(({ options = [] }) => options.map((word) => `${id} ${word}`)));
    for (const { name, char, value, multiple } of flags) {
      const flag = `${id} --${name}`;
      names.push(value ? `${flag} VALUE` : flag);
      if (char) names.push(`${flag} as -${char}`);
      if (multiple) names.push(`${flag} repeated`);
      for (const word of value?.options ?? []) names.push(`${flag} ${word}`);
    }
  }
  return [...names, ...exportsOf(`${checkout}/src/index.ts`).map((name) => `export ${name}`)];
}

/** From the source, since types leave no trace at run time. */
function exportsOf(file: string): string[] {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  return source.statements.flatMap((node) => {
    if (ts.isExportDeclaration(node))
      return node.exportClause.elements.map(({ name }) => name.text);
    const isExported = node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
    return isExported && node.name ? [node.name.text] : [];
  });
}
