/** SARIF 2.1.0, which code scanning services take. */
import { pathToFileURL } from 'node:url';
import { encodeText } from '../../base/bytes.js';
import { printable } from '../../base/printable.js';
import { helpAsMarkdown, helpAsText, type RuleDescription } from '../description.js';
import { describeGroup, type Group, groupFindings } from '../group.js';
import { type Format, repositoryPath } from './format.js';

/** Byte by byte, since a file's name need not be UTF-8. */
function toUri(file: string): string {
  const path = repositoryPath(file);
  const [scheme, rest] =
    path === undefined ? ['file://', decodeURIComponent(pathToFileURL(file).pathname)] : ['', path];
  const escaped = encodeText(rest)
    .toString('latin1')
    .replace(
      /[^\w./~-]/g,
      (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`,
    );
  return scheme + escaped;
}

/** In any SARIF string for people, `{0}` is a placeholder, so a brace is written twice (3.11.5). */
const doubleBraces = (text: string): string => text.replace(/[{}]/g, '$&$&');

/** In a result's message, `[text](target)` is also a link. */
const toText = (line: string): string =>
  doubleBraces(printable(line, '\t')).replace(/\[(?=[^[\]]*\]\()|\](?=\()/g, '\\$&');

function toDescriptor(rule: RuleDescription): object {
  return {
    id: rule.id,
    shortDescription: { text: doubleBraces(rule.summary) },
    fullDescription: { text: doubleBraces(rule.why) },
    help: { text: doubleBraces(helpAsText(rule)), markdown: doubleBraces(helpAsMarkdown(rule)) },
    defaultConfiguration: { level: rule.severity },
  };
}

function toResult(group: Group, total: number, rules: readonly RuleDescription[]): object {
  const { rule, severity, key, file, line, target, correction } = group.finding;
  return {
    ruleId: rule,
    ruleIndex: rules.findIndex(({ id }) => id === rule),
    level: severity,
    message: { text: describeGroup(group, total).map(toText).join('\n') },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: toUri(file ?? target) },
          ...(line !== null && { region: { startLine: line } }),
        },
      },
    ],
    properties: { key, correction, targets: group.targets },
  };
}

export const sarif: Format = ({ rules, results, version }) => {
  const run = {
    tool: { driver: { name: 'sysknob', version, rules: rules.map(toDescriptor) } },
    results: groupFindings(results).map((group) => toResult(group, results.length, rules)),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return [JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)];
};
