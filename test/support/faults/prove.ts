/**
 * Runs the proofs that fit where it is confined, and prints a line of JSON for each. It is bundled,
 * since a guest takes seconds to start Node, and lies beside `loads.py` and `link.py`.
 */
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { requireConfinement } from '../../../scripts/guest/confinement.js';
import { captureCounters } from '../../../src/doctor/capture.js';
import { suggestionsAsConf } from '../../../src/doctor/conf.js';
import { DIAGNOSES } from '../../../src/doctor/diagnoses/index.js';
import { doctor } from '../../../src/doctor/doctor.js';
import { apply, check, get, openBackend, plan } from '../../../src/index.js';
import { type InUse, type Load, type Proof, PROOFS } from './proofs.js';

const proofs = PROOFS[requireConfinement()];
const live = openBackend('live');
const python = spawn('python3', ['-B', join(dirname(process.argv[1]!), 'loads.py')], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const answers = createInterface(python.stdout)[Symbol.asyncIterator]();

async function ask(load: Load): Promise<boolean | string> {
  python.stdin.write(`${JSON.stringify(load)}\n`);
  return JSON.parse((await answers.next()).value);
}

async function write(wanted: Parameters<typeof plan>[1]) {
  const { ok, results } = await apply(live, plan(live, wanted));
  if (!ok) throw new Error(JSON.stringify(results));
}

function inUse(): InUse {
  const figure = (file: string, pattern: RegExp) =>
    Number(pattern.exec(readFileSync(`/proc/${file}`, 'utf8'))![1]);
  return {
    tasks: figure('loadavg', /\/(\d+)/),
    files: figure('sys/fs/file-nr', /(\d+)/),
    committedPercent: Math.ceil(
      (100 * figure('meminfo', /Committed_AS: *(\d+)/)) / figure('meminfo', /MemTotal: *(\d+)/),
    ),
  };
}

/** What the doctor says of the time of one load, while the load still holds what it got. */
async function underLoad(rule: string, load: Load) {
  const snapshot = mkdtempSync(join(tmpdir(), 'sysknob-before-'));
  try {
    for (const { path, content } of [...captureCounters(live)]) {
      mkdirSync(dirname(join(snapshot, path)), { recursive: true });
      writeFileSync(join(snapshot, path), content as string);
    }
    const suffered = await ask(load);
    const disableRules = DIAGNOSES.map(({ id }) => id).filter((id) => id !== rule);
    const { findings } = await doctor(live, { since: openBackend({ snapshot }), disableRules });
    return { suffered, findings };
  } finally {
    await ask(['']);
    rmSync(snapshot, { recursive: true });
  }
}

async function prove({ rule, limits, load, cure }: Proof) {
  const low = limits?.(inUse()) ?? {};
  const original: [string, string][] = [];
  for (const key of Object.keys(low)) original.unshift([key, await get(live, key)]);
  try {
    await write(low);
    const before = await underLoad(rule, load);
    const file = { file: 'doctor.conf', text: await suggestionsAsConf(live, before.findings) };
    const objections = (await check(live, [file])).filter(({ severity }) => severity !== 'note');
    await write([file]);
    return { before, objections, after: await underLoad(rule, cure?.[1] ?? load) };
  } finally {
    await write(Object.fromEntries(original));
  }
}

export type Outcome = Awaited<ReturnType<typeof prove>>;

async function main(names: string[]) {
  await ask(['']);
  const { findings } = await doctor(live);
  console.log(JSON.stringify(['idle', findings]));
  for (const name of names.length > 0 ? names : Object.keys(proofs)) {
    const outcome = await prove(proofs[name]!).catch((error: unknown) => String(error));
    console.log(JSON.stringify([name, outcome]));
  }
  python.stdin.end();
}

void main(process.argv.slice(2));
