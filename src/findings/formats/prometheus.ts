/** Prometheus's text format, for the textfile collector of node_exporter. */
import { printable } from '../../base/printable.js';
import { passes, SEVERITIES } from '../finding.js';
import type { Format, Metric } from './format.js';

/** A label must be UTF-8, which a user's text need not be. */
const quote = (text: string): string => `"${printable(text).replace(/[\\"]/g, '\\$&')}"`;

/** The collector refuses a whole file in which a series appears twice, so equal ones are added up. */
function* linesOf(prefix: string, { name, help, samples }: Metric): Generator<string> {
  const series = new Map<string, number>();
  for (const { labels, value } of samples) {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${quote(text)}`);
    const id = `${prefix}_${name}{${pairs.join(',')}}`;
    series.set(id, (series.get(id) ?? 0) + value);
  }
  yield `# HELP ${prefix}_${name} ${help}`;
  yield `# TYPE ${prefix}_${name} gauge`;
  for (const [id, value] of series) yield `${id} ${value}`;
}

export const prometheus: Format = function* ({ command, results, strict, metrics = [] }) {
  const common: Metric[] = [
    {
      name: 'ok',
      help: 'Whether the target passed.',
      samples: results.map(({ target, findings }) => ({
        labels: { target },
        value: Number(passes(findings, strict)),
      })),
    },
    {
      name: 'findings',
      help: 'How many findings there are of each severity.',
      samples: results.flatMap(({ target, findings }) =>
        SEVERITIES.map((severity) => ({
          labels: { target, severity },
          value: findings.filter((finding) => finding.severity === severity).length,
        })),
      ),
    },
    {
      name: 'finding',
      help: 'How many findings a rule has on a key.',
      samples: results.flatMap(({ target, findings }) =>
        findings.map(({ rule, severity, key }) => ({
          labels: { target, rule, severity, key: key ?? '' },
          value: 1,
        })),
      ),
    },
  ];
  for (const metric of [...common, ...metrics]) yield* linesOf(`sysknob_${command}`, metric);
};
