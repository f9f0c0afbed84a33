/**
 * Measures kernels in the throwaway guest, and puts each in the catalog beside the others.
 *
 *   npm run catalog                                    every series in `series.ts`
 *   npm run catalog -- 6.18 7.3                        some of them
 *   npm run catalog -- [--suite SUITE] --package NAME  any Debian kernel; NAME may be a series
 *   npm run catalog -- 7.3 --only REGEX                print the facts of some keys; save nothing
 */
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { describeError, SysknobError } from '../../src/base/errors.js';
import type * as Catalog from '../../src/kernel/measured/keys.js';
import { mergeSurvey, renderCatalog } from './merge.js';
import { SERIES } from './series.js';
import { type Survey, surveyKernel } from './survey.js';

const CATALOG = new URL('../../src/kernel/measured/keys.ts', import.meta.url);

function kernelOf(series: string): string {
  const kernel = SERIES[series];
  if (kernel !== undefined) return kernel;
  const known = Object.keys(SERIES).join(', ');
  throw new SysknobError(`${series} is none of ${known}: name it with --suite and --package`);
}

async function save({ release, facts }: Survey): Promise<void> {
  // Read afresh: the series before this one, or another run, has changed it.
  const { MEASURED, RELEASES } = (await import(`${CATALOG.href}?${release}`)) as typeof Catalog;
  const series = release.split('.', 2).join('.');
  writeFileSync(
    CATALOG,
    renderCatalog({ ...RELEASES, [series]: release }, mergeSurvey(MEASURED, series, facts)),
  );
  console.log(`Measured ${facts.size} keys of Linux ${release}`);
}

try {
  const { values, positionals } = parseArgs({
    options: { suite: { type: 'string' }, package: { type: 'string' }, only: { type: 'string' } },
    allowPositionals: true,
  });
  const { suite, package: name = suite && 'linux-image-amd64', only } = values;
  const named = [
    ...positionals.map(kernelOf),
    ...(name ? [suite ? `${suite}/${name}` : name] : []),
  ];
  for (const kernel of named.length > 0 ? named : Object.values(SERIES)) {
    const survey = await surveyKernel(kernel, only);
    if (only === undefined) await save(survey);
    else for (const entry of survey.facts) console.log(JSON.stringify(entry));
  }
} catch (error) {
  console.error(describeError(error));
  process.exitCode = 1;
}
