/** Workflow commands, which GitHub Actions shows as annotations on a pull request. */
import { printable } from '../../base/printable.js';
import { describeGroup, groupFindings } from '../group.js';
import { type Format, repositoryPath } from './format.js';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' };

const escapeData = (text: string): string =>
  printable(text, '\t\r\n').replace(/[%\r\n]/g, encodeURIComponent);

const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent);

export const github: Format = function* ({ results }) {
  for (const group of groupFindings(results)) {
    const { rule, severity, file, line } = group.finding;
    const properties = Object.entries({
      file: file && (repositoryPath(file) ?? file),
      line,
      title: `sysknob ${rule}`,
    }).flatMap(([name, value]) =>
      value === null ? [] : `${name}=${escapeProperty(String(value))}`,
    );
    const message = escapeData(describeGroup(group, results.length).join('\n'));
    yield `::${COMMANDS[severity]} ${properties.join(',')}::${message}`;
  }
};
