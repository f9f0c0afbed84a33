/** JUnit XML: a suite for each target, and a case for each finding and for each clean file. */
import { printable } from '../../base/printable.js';
import { fails, type Finding } from '../finding.js';
import { describeGroup, headline } from '../group.js';
import type { Format } from './format.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
};

/** XML has no way at all to write most control characters, half a surrogate pair, U+FFFE or U+FFFF. */
const escape = (text: string): string =>
  printable(text, '\t')
    .replace(/[\ud800-\udfff\ufffe\uffff]/gu, (found) => `\\u${found.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"\t]/g, (found) => ENTITIES[found] ?? found);

function attributes(values: Record<string, string | number | null>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === null ? '' : ` ${name}="${escape(String(value))}"`))
    .join('');
}

function testCase(finding: Finding, strict: boolean): string {
  const { rule, severity, file, line, target } = finding;
  const name = `${[file ?? target, line].filter((part) => part !== null).join(':')} ${rule}`;
  const text = describeGroup({ finding, targets: [target] }, 1)
    .map(escape)
    .join('\n');
  const body = fails(finding, strict)
    ? `<failure${attributes({ type: rule, message: headline(finding) })}>${text}</failure>`
    : `<system-out>${severity}: ${text}</system-out>`;
  return `<testcase${attributes({ classname: target, name, file, line })}>${body}</testcase>`;
}

export const junit: Format = function* ({ command, results, strict }) {
  const suites = results.map(({ target, files, findings }) => {
    const faulty = new Set(findings.map(({ file }) => file));
    const clean = files.filter((file) => !faulty.has(file));
    const failures = findings.filter((finding) => fails(finding, strict)).length;
    return { target, findings, clean, tests: findings.length + clean.length, failures };
  });
  const total = (field: 'tests' | 'failures'): number =>
    suites.reduce((sum, suite) => sum + suite[field], 0);

  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield `<testsuites${attributes({ name: `sysknob ${command}`, tests: total('tests'), failures: total('failures') })}>`;
  for (const { target, findings, clean, tests, failures } of suites) {
    yield `  <testsuite${attributes({ name: target, tests, failures, errors: 0 })}>`;
    for (const finding of findings) yield `    ${testCase(finding, strict)}`;
    for (const file of clean)
      yield `    <testcase${attributes({ classname: target, name: file, file })}/>`;
    yield '  </testsuite>';
  }
  yield '</testsuites>';
};
