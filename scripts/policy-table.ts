/** Turns `policies/` into a module, so that every build carries the built-in policies. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

export const POLICY_TABLE = 'src/audit/policy-table.ts';

const DIRECTORY = new URL('../policies/', import.meta.url);

export function policyTable(): string {
  const rows = readdirSync(DIRECTORY)
    .sort()
    .map((file) => [basename(file, '.conf'), readFileSync(new URL(file, DIRECTORY), 'utf8')]);
  return [
    '// Generated from `policies/` by `npm run generate`. Do not edit.',
    '// prettier-ignore',
    'export const POLICIES = new Map<string, string>([',
    ...rows.map((row) => `  ${JSON.stringify(row)},`),
    ']);',
    '',
  ].join('\n');
}
