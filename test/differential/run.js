// Runs generated LPC programs on Mudlark and on LDMud, and shows those on which they disagree.
// Usage: LDMUD_BIN=/path/to/ldmud npm run differential -- [--seed N] [--count N] [--show N] [--messages]
// Each program has its own seed, counting up from --seed. All runtime errors count as alike,
// unless --messages asks to compare their words too.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import '../support/trial-cache.js';
import { freePort } from '../support/free-port.js';
import { generate, sourceOf } from './generate.js';
import { BASE } from './grammar.js';

const BATCH = 1000;
const SECONDS_PER_BATCH = 60;
const STOPPED = 'no result: the driver crashed, hung or could not write it';
const OPTIONS = '-Mmaster --no-compat -u-1 -N --hostname localhost --hostaddr 127.0.0.1'.split(' ');

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** One line for each program. A driver that stops is started again behind the program that stopped it. */
async function resultsOf(driver, programs) {
  const mudlib = mkdtempSync(join(tmpdir(), 'mudlark-differential-'));
  try {
    cpSync(here('master.c'), join(mudlib, 'master.c'));
    cpSync(here('../../sys'), join(mudlib, 'sys'), { recursive: true });
    writeFileSync(join(mudlib, 'base.c'), BASE);
    // The first case only shows that the driver works.
    const sources = ['mixed run() { return 0; }\n', ...programs.map((program) => sourceOf(program))];
    sources.forEach((source, index) => writeFileSync(join(mudlib, `case${index}.c`), source));
    const results = [];
    const file = join(mudlib, 'results');
    while (results.length < sources.length) {
      writeFileSync(
        join(mudlib, 'range.h'),
        `#define FIRST ${results.length}\n#define COUNT ${sources.length}\n`,
      );
      rmSync(file, { force: true });
      const run = spawnSync(driver, ['-m', mudlib, ...OPTIONS, String(await freePort())], {
        timeout: 1000 * SECONDS_PER_BATCH,
        killSignal: 'SIGKILL',
        maxBuffer: 1 << 28,
      });
      for (const line of existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : []) {
        const [, index, result] = /^case(\d+) (.*)/s.exec(line) ?? [];
        while (results.length <= Number(index))
          results.push(results.length < Number(index) ? STOPPED : result);
      }
      if (results.length === 0)
        throw new Error(`${driver} does not run: ${run.error?.message ?? run.stderr}`);
      if (results.length < sources.length) results.push(STOPPED);
    }
    return results.slice(1);
  } finally {
    rmSync(mudlib, { recursive: true });
  }
}

/** The compilers word their messages differently, so only the refusal counts. */
function essence(result, isLoose) {
  if (result.startsWith('refused:')) return 'refused';
  const text = result.replace(/case\d+/g, 'case');
  return isLoose ? text.replace(/^error: \*.*/, 'error').replace(/"\*([^"\\]|\\.)*"/g, 'error') : text;
}

/** LDMud frees an array that is assigned to its own whole range, and then shows T_INVALID. */
function isBroken(result) {
  return result === STOPPED || result.includes('T_INVALID');
}

async function differences(programs, isLoose) {
  const theirs = await resultsOf(process.env.LDMUD_BIN, programs);
  const ours = await resultsOf(here('../../bin/mudlark'), programs);
  const all = programs.map((program, index) => ({ program, theirs: theirs[index], ours: ours[index] }));
  const differ = (one) =>
    !isBroken(one.theirs) && essence(one.theirs, isLoose) !== essence(one.ours, isLoose);
  return { all, found: all.filter(differ) };
}

/** Leaves out statements for as long as the drivers still disagree. */
async function shrunk(found, isLoose) {
  const smallest = new Map(found.map((one) => [one.program.seed, one]));
  for (let open = found; open.length > 0;) {
    const shorter = open.flatMap(({ program }) =>
      program.statements.map((_, index) => ({
        ...program,
        statements: program.statements.toSpliced(index, 1),
      })),
    );
    const remaining = (await differences(shorter, isLoose)).found;
    open = [...new Map(remaining.map((one) => [one.program.seed, one])).values()];
    for (const one of open) smallest.set(one.program.seed, one);
  }
  return [...smallest.values()];
}

function settings() {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
      count: { type: 'string', default: '2000' },
      show: { type: 'string', default: '10' },
      messages: { type: 'boolean', default: false },
    },
  });
  const [seed, count, show] = ['seed', 'count', 'show'].map((name) => {
    if (!/^\d{1,9}$/.test(values[name]))
      throw new Error(`--${name} takes a whole number, not "${values[name]}".`);
    return Number(values[name]);
  });
  if (!process.env.LDMUD_BIN)
    throw new Error('Nothing was compared: set LDMUD_BIN to an LDMud 3.6.8 binary.');
  return { seed, count, show, isLoose: !values.messages };
}

async function main() {
  const { seed, count, show, isLoose } = settings();
  const found = [];
  const outcomes = { 'gave a result': 0, 'raised an error': 0, 'were refused': 0, 'gave nothing': 0 };
  for (let first = seed; first < seed + count; first += BATCH) {
    const seeds = Array.from({ length: Math.min(BATCH, seed + count - first) }, (_, index) => first + index);
    const batch = await differences(
      seeds.map((own) => ({ seed: own, ...generate(own) })),
      isLoose,
    );
    found.push(...batch.found);
    for (const { theirs } of batch.all) {
      const kind = ['error:', 'refused:', STOPPED].findIndex((start) => theirs.startsWith(start));
      outcomes[Object.keys(outcomes)[kind + 1]]++;
    }
  }
  const bySize = (left, right) => sourceOf(left.program).length - sourceOf(right.program).length;
  const examples = await shrunk(found.toSorted(bySize).slice(0, show), isLoose);
  for (const { program, theirs, ours } of examples.toSorted(bySize))
    console.log(`Seed ${program.seed}:\n${sourceOf(program, '')}  LDMud:   ${theirs}\n  Mudlark: ${ours}\n`);
  if (examples.length > 0) console.log('Each program also has the PRELUDE of test/differential/grammar.js.');
  const tally = Object.entries(outcomes).map(([outcome, number]) => `${number} ${outcome}`);
  console.log(
    `On LDMud, ${tally.join(', ')}.\n${found.length} of ${count} programs from seed ${seed} on differ.`,
  );
  return found.length > 0 ? 1 : 0;
}

process.exitCode = await main().catch((error) => {
  console.error(error.message);
  return 2;
});
