/** SARIF 2.1.0, which code scanning services take. */
import { pathToFileURL } from 'node:url';
import { encodeText } from '../../base/bytes.js';
import { printable } from '../../base/printable.js';
import { describeGroup, type Group, groupFindings } from '../group.js';
import { BROKEN_SNAPSHOT, RULES } from '../rules/index.js';
import { type Format, repositoryPath } from './format.js';

const ALL_RULES = [...RULES, BROKEN_SNAPSHOT];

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

/** In a SARIF message, `[text](target)` is a link. */
const toText = (line: string): string =>
  printable(line, '\t').replace(/\[(?=[^[\]]*\]\()|\](?=\()/g, '\\$&');

function toResult(group: Group, total: number): object {
  const { rule, severity, key, file, line, target, correction } = group.finding;
  return {
    ruleId: rule,
    ruleIndex: ALL_RULES.findIndex(({ id }) => id === rule),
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

export const sarif: Format = ({ results, version }) => {
  const rules = ALL_RULES.map(({ id, severity, summary }) => ({
    id,
    shortDescription: { text: summary },
    defaultConfiguration: { level: severity },
  }));
  const run = {
    tool: { driver: { name: 'sysknob', version, rules } },
    results: groupFindings(results).map((group) => toResult(group, results.length)),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return [JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)];
};
