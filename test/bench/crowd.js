// The shipped game with 500 players who each type once a second. Needs Linux's /proc.
//
// They crowd the first 30 rooms, where each command is told to many. With `apart`, each has two empty rooms instead.
// Both games run side by side and are played in turn, so that a busy machine weighs on both alike.
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { account, PlayedWorld } from '../support/played-world.js';
import { cpuMicroseconds } from './processes.js';
import { figure, machine, median, printHead, printRow, sum } from './support.js';

const PLAYERS = 500;
const RATE = Number(process.env.RATE ?? PLAYERS);
const TURNS = Number(process.env.TURNS ?? 7);
const WARM_UP_TURNS = 2;
const COMMANDS_A_TURN = 4 * PLAYERS;
const IS_APART = process.argv[2] === 'apart';

/** Where players begin, the way to the next room, and the way back. */
const BEATS = [
  'town/quay east west',
  'town/fish_street west east',
  'town/smokehouse west east',
  'town/market west east',
  'town/chapel up down',
  'town/ropewalk east west',
  'marsh/foreshore east west',
  'marsh/wreck west east',
  'marsh/causeway east west',
  'marsh/reed_beds north south',
  'marsh/heron_pool west east',
  'marsh/sea_wall east west',
  'mill/stone_floor up down',
  'cellars/wheel_pit north south',
].map((beat) => beat.split(' '));
export const beatOf = (player) =>
  IS_APART ? [`cells/west${player}`, 'east', 'west'] : BEATS[player % BEATS.length];
const CLASSES = ['warrior', 'thief', 'mage', 'cleric'];
const GOODS = ['knife', 'lantern', 'oilskin', 'pie', 'bottle', 'token'];

const nameOf = (player) => `pl${[...String(player)].map((digit) => 'abcdefghij'[digit]).join('')}`;

function records() {
  const all = {};
  for (let player = 0; player < PLAYERS; player++) {
    const items = GOODS.map((item) => ({
      file: `/domains/estuary/items/${item}`,
      state: item === 'lantern' ? { light: 1 } : {},
      contents: [],
    }));
    const place = `/domains/estuary/${beatOf(player)[0]}`;
    all[`account/${nameOf(player)}`] = account(0);
    // A build without classes ignores these.
    const state = { race: 'dwarf', class: CLASSES[player % CLASSES.length] };
    all[`character/${nameOf(player)}`] = { state, place, items, version: 1 };
  }
  return all;
}

function buildCells(world) {
  for (let player = 0; player < PLAYERS; player++) {
    for (const [side, way] of [
      ['west', 'east'],
      ['east', 'west'],
    ]) {
      const create = `set(P_SHORT, "A cell"); set(P_LONG, "Bare walls. " * 20); add_exit("${way}", "${way}${player}");`;
      world.write(
        `domains/estuary/cells/${side}${player}.c`,
        `#include <mudlib.h>\ninherit ROOM;\nvoid create() { ${create} }\n`,
      );
    }
  }
}

async function measure(world, { lines, answer }) {
  const before = cpuMicroseconds(world.child.pid);
  const start = performance.now();
  for (const connection of world.connections) connection.text = '';
  for (let count = 0; count < COMMANDS_A_TURN; await sleep(1)) {
    for (
      const due = Math.min(COMMANDS_A_TURN, ((performance.now() - start) * RATE) / 1000);
      count < due;
      count++
    ) {
      const player = count % PLAYERS;
      world.connections[player].socket.write(`${lines(player)[Math.floor(count / PLAYERS) % 2]}\r\n`);
    }
  }
  const answered = () => sum(world.connections.map(({ text }) => text.match(answer)?.length ?? 0));
  for (const end = Date.now() + 60_000; answered() < COMMANDS_A_TURN; await sleep(100))
    if (Date.now() > end) throw new Error(`Only ${answered()} commands were answered.\n${world.output}`);
  return (cpuMicroseconds(world.child.pid) - before) / COMMANDS_A_TURN;
}

/**
 * Prints the CPU time of a command in this build and in RELEASE_BIN. Each workload has a pair of `lines` that undo each
 * other, and the `answer` that comes once for either.
 */
export async function compareCrowds(workloads, mostCost) {
  const worlds = [new PlayedWorld(records())];
  if (process.env.RELEASE_BIN) worlds.push(new PlayedWorld(records(), resolve(process.env.RELEASE_BIN)));
  try {
    for (const world of worlds) {
      if (IS_APART) buildCells(world);
      if (!(await world.start())) throw new Error(`No start:\n${world.output}`);
      world.connections = [];
      for (let player = 0; player < PLAYERS; player++)
        world.connections.push(await world.logIn(nameOf(player)));
    }
    console.log(`${machine()}, ${PLAYERS} players, ${RATE} commands a second, median of ${TURNS} turns`);
    printHead('CPU us', 'Mudlark', 'Release', 'Mudlark / release', `At most ${mostCost}x`);
    for (const [title, workload] of Object.entries(workloads)) {
      const turns = [];
      for (let turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
        const costs = [];
        for (const world of worlds) costs.push(await measure(world, workload));
        if (turn >= 0) turns.push(costs);
      }
      const [own, release] = [0, 1].map((index) => median(turns.map((costs) => costs[index] ?? Number.NaN)));
      const ratio = median(turns.map((costs) => costs[0] / costs[1]));
      printRow(title, own, release, figure(ratio, 'x'), worlds[1] ? (ratio <= mostCost ? 'yes' : 'NO') : '-');
    }
  } finally {
    for (const world of worlds) await world.close();
  }
}
