// Measures a real mudlib: a start with empty caches, a second start, and a scripted session after the second.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Player } from './player.js';
import { Profiles } from './profiles.js';
import { alternate, costRow, LDMUD, MUDLARK, printComparison, sum, withStarts } from './support.js';

/**
 * @typedef {object} Game
 * @property {string} title
 * @property {string} variable The environment variable that names the mudlib's folder.
 * @property {string} question A part of the first prompt.
 * @property {(mudlib: string) => void} prepare Makes a copy of the mudlib ready to run.
 * @property {(first: Player, arrive: () => Promise<Player>) => Promise<void>} gather Logs everyone in.
 * @property {(everyone: Player[]) => Iterator<[Player, string, string]>} commands Who sends what, and a
 *   part of the answer, without end.
 */

export const PHASES = ['cold', 'start', 'first', 'warm'];

const FIRST_COMMANDS = 3600;
const WARM_UP_COMMANDS = Number(process.env.WARM_UP_COMMANDS ?? 900);
const WARM_COMMANDS = Number(process.env.WARM_COMMANDS ?? 4400);

class Session {
  transcript = [];
  everyone = [];

  constructor(game, run) {
    Object.assign(this, { game, run });
  }

  async arrive() {
    const player = new Player(this.run, this.transcript);
    this.everyone.push(player);
    await player.read(this.game.question);
    return player;
  }

  async awaitFirstPrompt() {
    const { run } = this;
    await run.expect(/ready for users/);
    await this.arrive();
    const span = [run.startedAt, performance.now()];
    return { span, time: span[1] - span[0], cpu: run.cpuMilliseconds() };
  }

  async gather() {
    await this.game.gather(this.everyone[0], () => this.arrive());
    this.commands = this.game.commands(this.everyone);
  }

  async play(count) {
    const received = () => sum(this.everyone.map((player) => player.received));
    const before = { at: performance.now(), cpu: this.run.cpuMilliseconds(), bytes: received() };
    for (let sent = 0; sent < count; sent++) {
      const [player, command, expected] = this.commands.next().value;
      await player.send(command, expected);
    }
    const cpu = this.run.cpuMilliseconds() - before.cpu;
    return { span: [before.at, performance.now()], cpu, bytes: received() - before.bytes };
  }

  async end() {
    for (const { socket } of this.everyone) socket.destroy();
    await this.run.stop('SIGTERM');
    if (!process.env.TRANSCRIPTS) return;
    const file = join(process.env.TRANSCRIPTS, `${this.game.title}-${this.run.name}.txt`);
    writeFileSync(file, this.transcript.join('') + this.run.output, 'latin1');
  }
}

/** Gives the figures of each phase up to `last`. `nodeFlags` has those of the two starts. */
function runPhases(game, driver, last = 'warm', nodeFlags = {}) {
  const setting = {
    source: process.env[game.variable],
    options: '-Msecure/master -E 1500000',
    prepare: game.prepare,
  };
  const phases = {};
  const isWanted = (phase) => PHASES.indexOf(phase) <= PHASES.indexOf(last);
  const inSession = (use) => (run) => {
    const session = new Session(game, run);
    return use(session).finally(() => session.end());
  };
  async function startCold(session) {
    phases.cold = await session.awaitFirstPrompt();
  }
  async function startAndPlay(session) {
    phases.start = await session.awaitFirstPrompt();
    if (!isWanted('first')) return;
    await session.gather();
    phases.first = await session.play(FIRST_COMMANDS);
    if (!isWanted('warm')) return;
    await session.play(WARM_UP_COMMANDS);
    phases.warm = await session.play(WARM_COMMANDS);
    phases.warm.resident = session.run.bytes('VmRSS') / 2 ** 20;
  }
  return withStarts(setting, async (start) => {
    await start(driver, inSession(startCold), { nodeFlags: nodeFlags.cold });
    if (isWanted('start')) await start(driver, inSession(startAndPlay), { nodeFlags: nodeFlags.second });
    return phases;
  });
}

async function measure(game, driver) {
  const { cold, start, first, warm } = await runPhases(game, driver);
  return {
    cold: cold.time,
    coldCpu: cold.cpu,
    start: start.time,
    startCpu: start.cpu,
    first: first.cpu,
    warm: warm.cpu,
    bytes: warm.bytes,
    resident: warm.resident,
  };
}

async function compare(game, repeat) {
  const results = await alternate([MUDLARK, LDMUD], repeat, (driver) => measure(game, driver));
  const [first, warm] = [FIRST_COMMANDS, WARM_COMMANDS].map((count) => count.toLocaleString('en-US'));
  printComparison(game.title, results, {
    cold: 'Start to first prompt with an empty cache, ms',
    coldCpu: 'CPU time until then, ms',
    start: 'Second start to first prompt, ms',
    startCpu: 'CPU time until then, ms',
    first: `First ${first} commands, CPU ms`,
    warm: `${warm} commands once warm, CPU ms`,
    bytes: 'Bytes that players got in them',
    resident: 'Resident memory at the end, MiB',
  });
  return [
    costRow(`${game.title}: start with an empty cache`, results, 'cold', ' ms', 5),
    costRow(`${game.title}: second start`, results, 'start', ' ms', 2),
    costRow(`${game.title}: CPU time of the first ${first} commands`, results, 'first', ' ms', 1.3),
    costRow(`${game.title}: CPU time once warm`, results, 'warm', ' ms', 0.8),
    costRow(`${game.title}: resident memory`, results, 'resident', ' MiB', 5),
  ];
}

async function profile(game, chosen) {
  const profiles = new Profiles();
  const startOf = (phase) => (phase === 'cold' ? 'cold' : 'second');
  const nodeFlags = Object.fromEntries(chosen.map(startOf).map((name) => [name, profiles.flags(name)]));
  const last = PHASES.findLast((phase) => chosen.includes(phase));
  const phases = await runPhases(game, MUDLARK, last, nodeFlags);
  for (const phase of chosen) profiles.report(startOf(phase), `${game.title}-${phase}`, phases[phase]);
  return [];
}

/** The part of the benchmarks for one game. */
export const gamePart =
  (game) =>
  ({ repeat, profiled }) =>
    profiled.length > 0 ? profile(game, profiled) : compare(game, repeat);
