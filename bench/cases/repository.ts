import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { hundredLines, write } from '../fixtures.js';

type Pairs = readonly (readonly [key: string, value: string])[];

const each = (pairs: Pairs, line: (key: string, value: string) => string): string =>
  pairs.map(([key, value]) => `${line(key, value)}\n`).join('');

/** By the end of the file's name. */
const WITH_SETTINGS: Readonly<Record<string, (pairs: Pairs) => string>> = {
  'sysctl.conf': (pairs) => each(pairs, (key, value) => `${key} = ${value}`),
  'sysctl.conf.j2': (pairs) => each(pairs, (key) => `${key} = {{ value }}`),
  sh: (pairs) => `#!/bin/sh\n${each(pairs, (key, value) => `sudo sysctl -w '${key}=${value}'`)}`,
  Dockerfile: (pairs) =>
    `FROM debian\n${each(pairs, (key, value) => `RUN sysctl '${key}=${value}'`)}`,
  yml: (pairs) => each(pairs, (key, value) => `- sysctl:\n    name: ${key}\n    value: '${value}'`),
};

/** About 2 KiB each. Two thirds are of kinds that can hold settings, and so have to be read. */
const WITHOUT: Readonly<Record<string, string>> = {
  yaml: '- name: Install a package\n  apt:\n    name: curl\n'.repeat(45),
  sh: 'install -m 0644 "$source" "$destination" || exit 1\n'.repeat(40),
  py: 'def handler(event):\n    return event["body"]\n'.repeat(45),
};

export default async function ({ directory, compare }: Bench): Promise<void> {
  const root = join(directory, 'repository');
  const lines = (await hundredLines()).trimEnd().split('\n');
  const pairs: Pairs = lines.map((line) => [
    line.split(' ', 1)[0] ?? '',
    line.replace(/^.*? = /, ''),
  ]);
  const [kinds, others] = [Object.entries(WITH_SETTINGS), Object.entries(WITHOUT)];
  write(join(root, '.gitignore'), 'node_modules/\n*.log\n*.pyc\n/dist\n.env*\n!.env.example\n');
  for (let n = 0; n < 10_000; n++) {
    const name = join(root, `team${n % 20}/service${n % 1000}/file${n}`);
    const [ending, make] = kinds[(n / 100) % kinds.length] ?? [];
    const [otherEnding = '', text = ''] = others[n % others.length] ?? [];
    const first = (n / 100) % 90;
    if (make) write(`${name}.${ending ?? ''}`, make(pairs.slice(first, first + 10)));
    else write(`${name}.${otherEnding}`, text);
  }
  compare({
    work: '`check DIR --catalog`, 10,000 files of which 100 have ten settings',
    args: ['check', root, '--catalog'],
  });
}
