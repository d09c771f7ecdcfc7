// Runs the benchmarks of doc/performance.md and prints Markdown tables, with the targets last.
//
//     npm run bench [-- [--repeat N] [--alone] [--profile PHASE] [PART | WORKLOAD]...]
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { gamePart, PHASES } from './games.js';
import { growth } from './growth.js';
import { cycle, memory } from './large.js';
import { MORGENGRAUEN } from './morgengrauen.js';
import { leaveOutPeers, machine, printHead, printRow } from './support.js';
import { UNITOPIA } from './unitopia.js';
import { WORKLOADS, workloads } from './workloads.js';

const GAMES = { morgengrauen: MORGENGRAUEN, unitopia: UNITOPIA };

/** Each prints its own table and gives its rows of the table of targets. */
const PARTS = {
  morgengrauen: gamePart(MORGENGRAUEN),
  unitopia: gamePart(UNITOPIA),
  workloads,
  cycle,
  memory,
  growth,
};

const SKIPPED_WITHOUT = {
  LDMUD_BIN: 'every comparison with LDMud',
  FLUFFOS_BIN: 'every comparison with FluffOS',
  MG_MUDLIB: 'MorgenGrauen',
  UNITOPIA_MUDLIB: 'UNItopia',
};

async function main() {
  const { values, positionals } = parseArgs({
    options: {
      repeat: { type: 'string', default: '3' },
      alone: { type: 'boolean' },
      profile: { type: 'string' },
    },
    allowPositionals: true,
  });
  if (!/^[1-9]\d*$/.test(values.repeat)) throw new Error('--repeat takes a positive whole number.');
  const known = [...Object.keys(PARTS), ...WORKLOADS];
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`No benchmark "${unknown}". There are: ${known.join(', ')}.`);
  const missing = Object.keys(SKIPPED_WITHOUT).find(
    (name) => process.env[name] && !existsSync(process.env[name]),
  );
  if (missing) throw new Error(`${missing} names ${process.env[missing]}, which does not exist.`);
  const profiled = values.profile?.split(',') ?? [];
  if (!profiled.every((phase) => PHASES.includes(phase)))
    throw new Error(`--profile takes some of ${PHASES.join(',')}.`);
  if (values.profile && !(positionals.length > 0 && positionals.every((name) => name in GAMES)))
    throw new Error(`--profile is for ${Object.keys(GAMES).join(' and ')}.`);
  if (values.alone) leaveOutPeers();
  const isChosen = (part) => positionals.length === 0 || positionals.includes(part);
  const names = WORKLOADS.filter((name) => isChosen('workloads') || isChosen(name));

  console.log(`${machine()}; ${values.profile ? 'one profiled run' : `medians of ${values.repeat}`}`);
  const rows = [];
  for (const [name, part] of Object.entries(PARTS)) {
    if (name === 'workloads' ? names.length === 0 : !isChosen(name)) continue;
    if (name in GAMES && !process.env[GAMES[name].variable]) continue;
    try {
      rows.push(...(await part({ repeat: Number(values.repeat), names, profiled })));
    } catch (error) {
      console.error(`\nThe part "${name}" failed: ${error.message}`);
      rows.push([`${name}: FAILED`, '-', '-', '-', '-', 'NO']);
      process.exitCode = 1;
    }
  }
  if (rows.length > 0) printHead('Measure', 'Mudlark', 'Peer', 'Mudlark has', 'Target', 'Met');
  for (const row of rows) printRow(...row);
  console.log();
  for (const [variable, what] of Object.entries(SKIPPED_WITHOUT)) {
    if (!process.env[variable]) console.log(`Skipped, because ${variable} is not set: ${what}.`);
  }
  console.log(`This took ${Math.round(process.uptime())} seconds.`);
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
