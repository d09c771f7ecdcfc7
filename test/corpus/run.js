// Loads every file of each mudlib on Mudlark and on LDMud, and groups the differences by their cause.
// doc/moving-from-ldmud.md describes the options and the script of a session.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import '../support/trial-cache.js';
import { compare, describeGroups } from './comparison.js';
import { DoesNotBoot, loadAll } from './loading.js';
import { findMaster, harnessOwnMaster } from './own-master.js';
import { copyTree, runIsolated } from './sandbox.js';
import { parseScript, play, transcriptDifferences } from './session.js';
import { PERMISSIVE_OPTIONS, StandIns } from './stand-ins.js';

const USAGE = `Usage: LDMUD_BIN=/path/to/ldmud npm run corpus -- [--options="DRIVER OPTIONS"] [--only PATTERN]
  [--permissive] [--include HEADER] [--calls] [--chance] [--failures] [--session FILE [--transcripts DIR]] [--show N] MUDLIB...`;
const MUDLARK = fileURLToPath(new URL('../../bin/mudlark', import.meta.url));
/** `floatp()` of a number is 0, so that both drivers draw the same. */
const NO_CHANCE = '-Drandom=floatp';
const LEARNING_ROUNDS = 12;

/** npm runs a script in the project's folder, and says where it was called. */
const userPath = (path) => resolve(process.env.INIT_CWD ?? '.', path);

/** A mudlib's text must not steer the terminal. */
const print = (...lines) => console.log(lines.join('\n').replace(/[^\P{Cc}\n\t]/gu, '?'));

function readSettings() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      options: { type: 'string', default: '' },
      only: { type: 'string', default: '' },
      permissive: { type: 'boolean', default: false },
      include: { type: 'string' },
      calls: { type: 'boolean', default: false },
      chance: { type: 'boolean', default: false },
      session: { type: 'string' },
      transcripts: { type: 'string' },
      failures: { type: 'boolean', default: false },
      show: { type: 'string', default: '3' },
    },
  });
  if (positionals.length === 0) throw new Error(USAGE);
  if (!/^\d{1,9}$/.test(values.show)) throw new Error(`--show takes a whole number, not "${values.show}".`);
  const mudlibs = positionals.map(userPath);
  const missing = mudlibs.find((path) => !existsSync(path) || !statSync(path).isDirectory());
  if (missing) throw new Error(`${missing} is not a folder.`);
  if (!process.env.LDMUD_BIN)
    throw new Error('Nothing was compared: set LDMUD_BIN to an LDMud 3.6.8 binary.');
  return {
    ...values,
    mudlibs,
    ldmud: process.env.LDMUD_BIN.includes('/') ? userPath(process.env.LDMUD_BIN) : process.env.LDMUD_BIN,
    options: [...values.options.split(/\s+/).filter(Boolean), ...(values.chance ? [] : [NO_CHANCE])],
    only: new RegExp(values.only),
    script: values.session && parseScript(readFileSync(userPath(values.session))),
  };
}

/** One mudlib under one master. Each run of a driver gets a fresh copy of what was prepared. */
class Trial {
  constructor(original, scratch, settings) {
    this.settings = settings;
    this.prepared = join(scratch, 'prepared');
    this.used = join(scratch, 'used');
    rmSync(this.prepared, { recursive: true, force: true });
    this.allFiles = copyTree(original, this.prepared);
    this.files = this.allFiles.filter((name) => /^[\w./+=,@-]+\.c$/.test(name) && settings.only.test(name));
  }

  freshCopy() {
    rmSync(this.used, { recursive: true, force: true });
    copyTree(this.prepared, this.used);
    return this.used;
  }

  load(driver, files = this.files, hasCalls = this.settings.calls) {
    return loadAll(driver, this.freshCopy(), files, { options: this.options, hasCalls });
  }

  /** Gives the reason if the master does not boot on LDMud. */
  async useOwnMaster() {
    const { ldmud, options } = this.settings;
    const master = findMaster(this.prepared, options);
    if (!master) return 'None was found; name it with --options="-M FILE".';
    harnessOwnMaster(this.prepared, this.allFiles, master);
    this.options = [...options, '-M', master];
    try {
      await this.load(ldmud, []);
      return undefined;
    } catch (error) {
      if (error instanceof DoesNotBoot) return error.message;
      throw error;
    }
  }

  async usePermissiveMaster() {
    const standIns = new StandIns(this.prepared, this.allFiles, this.settings.include);
    this.options = [...this.settings.options, ...PERMISSIVE_OPTIONS];
    const mudlib = this.freshCopy();
    for (let round = 0, open = this.files; round < LEARNING_ROUNDS && open.length > 0; round++) {
      copyTree(standIns.folder, join(mudlib, 'corpus'));
      open = standIns.learn(
        await loadAll(this.settings.ldmud, mudlib, open, { options: this.options, hasCalls: false }),
      );
    }
  }
}

async function compareFiles(trial, { ldmud, show, calls, failures }) {
  const result = compare(await trial.load(ldmud), await trial.load(MUDLARK), failures);
  const { theirs, ours } = result;
  print(
    `  Of ${trial.files.length} files, LDMud loads ${theirs} and Mudlark ${ours}.${calls ? ` ${result.calls} calls.` : ''}`,
    ...describeGroups(result.groups, Number(show)),
  );
  return result.isWorse;
}

async function compareSessions(trial, { ldmud, script, transcripts }) {
  const theirs = await play(ldmud, trial.freshCopy(), trial.options, script);
  const ours = await play(MUDLARK, trial.freshCopy(), trial.options, script);
  if (transcripts) {
    mkdirSync(userPath(transcripts), { recursive: true });
    writeFileSync(join(userPath(transcripts), 'ldmud.txt'), `${theirs.join('\n')}\n`);
    writeFileSync(join(userPath(transcripts), 'mudlark.txt'), `${ours.join('\n')}\n`);
  }
  const differences = transcriptDifferences(theirs, ours);
  print(
    `  LDMud's transcript has ${theirs.length} lines. Mudlark's ${differences.length ? 'differs:' : 'is equal.'}`,
    ...differences,
  );
  return differences.length > 0;
}

/** True if Mudlark does worse. */
async function tryMudlib(mudlib, scratch, settings) {
  let trial = new Trial(mudlib, scratch, settings);
  const obstacle = settings.permissive ? undefined : await trial.useOwnMaster();
  if (obstacle !== undefined) {
    print(`${mudlib}: its master does not boot on LDMud.`, obstacle.replace(/^/gm, '  | '));
    if (settings.script) throw new Error('A session needs the master of the mudlib.');
    trial = new Trial(mudlib, scratch, settings);
  }
  const isPermissive = settings.permissive || obstacle !== undefined;
  if (isPermissive) await trial.usePermissiveMaster();
  print(`${mudlib}, under ${isPermissive ? 'a permissive' : 'its own'} master:`);
  try {
    return await (settings.script ? compareSessions : compareFiles)(trial, settings);
  } catch (error) {
    if (!(error instanceof DoesNotBoot)) throw error;
    print('  It boots on LDMud, but not on Mudlark:', error.message.replace(/^/gm, '  | '));
    return true;
  }
}

async function main() {
  const settings = readSettings();
  const exitCode = runIsolated();
  if (exitCode !== undefined) return exitCode;
  const scratch = mkdtempSync(join(tmpdir(), 'mudlark-corpus-'));
  const clearUp = () => rmSync(scratch, { recursive: true, force: true });
  process.on('exit', clearUp).on('SIGINT', () => process.exit(2));
  let isWorse = false;
  for (const mudlib of settings.mudlibs) isWorse = (await tryMudlib(mudlib, scratch, settings)) || isWorse;
  return Number(isWorse);
}

process.exitCode = await main().catch((error) => {
  console.error(error.message);
  return 2;
});
