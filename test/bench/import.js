// Imports a ROM world, checks it, takes each of its exits, and measures it with all rooms loaded and 200 players
// walking. Needs Linux's /proc.
//
//     ROM_AREAS=/path/to/rom/area node test/bench/import.js [TIMES]
//
// With TIMES, the world is imported into so many domains, and only one copy is checked and walked.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { account, MUDLARK_BIN, PlayedWorld } from '../support/played-world.js';
import { cpuMicroseconds, megabytes } from './processes.js';
import { figure, machine, printHead, printRow, sum } from './support.js';

const AREAS = process.env.ROM_AREAS && resolve(process.env.ROM_AREAS);
const TIMES = Number(process.argv[2] ?? 1);
const PLAYERS = Number(process.env.PLAYERS ?? 200);
const [WARM_UP_STEPS, STEPS] = [10, 20];
const ROOMS_A_COMMAND = 20;
const DIRECTIONS = 'north east south west up down northeast northwest southeast southwest'.split(' ');

if (!AREAS) throw new Error('Set ROM_AREAS to a folder that has an area.lst.');

/** From each room to its exits. Read without the importer, so that the walk tests that too. */
function exitsInFiles() {
  const rooms = new Map();
  for (const name of readFileSync(join(AREAS, 'area.lst'), 'latin1').split('$')[0].match(/\S+/g)) {
    const text = readFileSync(join(AREAS, name), 'latin1').replaceAll('\r', '');
    const section = /^#ROOMS[^]*?^#0/m.exec(text)?.[0] ?? '';
    for (const entry of section.split(/^#(?=\d+\s*$)/m).slice(1, -1)) {
      const exits = [...entry.matchAll(/^D ?(\d)\s*\n[^~]*~[^~]*~\s*\S+\s+\S+\s+(-?\d+)/gm)];
      rooms.set(Number.parseInt(entry), new Map(exits.map(([, way, to]) => [DIRECTIONS[way], Number(to)])));
    }
  }
  for (const exits of rooms.values()) for (const [way, to] of exits) if (!rooms.has(to)) exits.delete(way);
  return rooms;
}

const TRIAL = `#include <imported.h>
object *load(string domain, int *numbers) { return map(numbers, (: load_object(AREAS->find_room(domain + ":" + $1)) :)); }
void put(object who, string room) {
    who->make_peace();
    who->set(P_MOVE, who->query(P_MAX_MOVE));
    who->set(P_HP, who->query(P_MAX_HP));
    who->travel(AREAS->find_room(room), 0, 0);
}
void prepare(object who, int room, string direction) {
    put(who, "rom0:" + room);
    who->make_peace();
    environment(who)->set_door_state(direction, DOOR_OPEN);
}
string where(object who) { return "in " + explode(object_name(environment(who)), "/")[<1] + "."; }
// A walker is not to be stopped by a fight, by the dark or by tired legs.
void harden(object who) {
    who->set(P_HARMLESS, 1);
    who->set(P_MAX_MOVE, 100000);
    who->set(P_INNATE, ({ "infrared", "flying" }));
}
void init() { add_action("run", "trial"); }
int run(string line) {
    string *words = explode(line, " ");
    if (words[0] == "load") write("Loaded " + sizeof(load(words[1], map(words[2..], #'to_int))) + ".\\n");
    else if (words[0] == "from") prepare(this_player(), to_int(words[1]), words[2]);
    else if (words[0] == "where") write("Now " + where(this_player()) + "\\n");
    else { harden(find_player(words[1])); put(find_player(words[1]), words[2]); }
    return 1;
}
`;

const nameOf = (player) => `pl${[...String(player)].map((digit) => 'abcdefghij'[digit]).join('')}`;
const mudlark = (...args) => execFileSync(process.execPath, [MUDLARK_BIN, ...args], { stdio: 'pipe' });

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function loadAll(admin, numbers) {
  for (let copy = 0; copy < TIMES; copy++) {
    for (let at = 0; at < numbers.length; at += ROOMS_A_COMMAND) {
      const answer = await admin.type(
        `trial load rom${copy} ${numbers.slice(at, at + ROOMS_A_COMMAND).join(' ')}`,
      );
      if (!answer.includes('Loaded')) throw new Error(`Rooms from ${numbers[at]} do not load: ${answer}`);
    }
  }
}

async function takeEachExit(admin, rooms) {
  const wrong = [];
  for (const [room, exits] of rooms) {
    const lines = [...exits.keys()].flatMap((way) => [`trial from ${room} ${way}`, way, 'trial where']);
    const answer = await admin.type(lines.join('\r\n'));
    const found = [...answer.matchAll(/Now in (\d+)\./g)].map(([, number]) => number).join();
    if (found !== [...exits.values()].join())
      wrong.push(`${room} leads to ${found}, not ${[...exits.values()]}`);
  }
  if (wrong.length > 0) throw new Error(`${wrong.length} rooms are wrong:\n${wrong.slice(0, 20).join('\n')}`);
}

/** Each player takes any open exit that the room has shown. Gives the CPU time of a step. */
async function walk(world, players, steps) {
  const before = cpuMicroseconds(world.child.pid);
  let arrivals = 0;
  for (let step = 0; step < steps; step++) {
    await Promise.all(
      players.map(async (player, index) => {
        const answer = await player.type(
          player.ways[(index * 7 + step * step) % player.ways.length] ?? 'look',
        );
        const exits = /Exits: ([^.]*)\./.exec(answer)?.[1];
        if (exits === undefined) return;
        player.ways = exits.replace(/\w+\s+\(closed\)|\band\b|none/g, '').match(/[a-z]+/g) ?? [];
        arrivals++;
      }),
    );
  }
  if (arrivals < 0.8 * steps * players.length) throw new Error(`Only ${arrivals} steps led to a room.`);
  return (cpuMicroseconds(world.child.pid) - before) / (steps * players.length);
}

const names = Array.from({ length: PLAYERS }, (_, player) => nameOf(player));
const world = new PlayedWorld(
  Object.fromEntries([
    ['account/walker', account(2)],
    ...names.map((name) => [`account/${name}`, account(0)]),
  ]),
);
try {
  const rooms = exitsInFiles();
  const numbers = [...rooms.keys()];
  console.log(`${machine()}, ${numbers.length * TIMES} rooms, ${PLAYERS} players`);
  printHead('Measure', 'Result');
  const show = (title, value, unit) => printRow(title, figure(value, unit));
  const importAll = () => {
    for (let copy = 0; copy < TIMES; copy++)
      mudlark('import', AREAS, '--domain', `rom${copy}`, '--world', world.folder);
  };
  show('Import', await seconds(importAll), ' s');
  if (TIMES === 1)
    show('Check', await seconds(() => mudlark('check', join(world.folder, 'mudlib/domains/rom0'))), ' s');
  world.write('domains/rom0/trial.c', TRIAL.replace('\n', '\ninherit THING;\n'));
  show('Start', await seconds(() => world.start()), ' s');
  if (!world.port) throw new Error(`No start:\n${world.output}`);
  show('Memory at the start', megabytes(world.child.pid), ' MB');
  const admin = await world.logIn('walker');
  await admin.type('clone /domains/rom0/trial');
  await admin.type(`trial put walker rom0:${numbers[0]}`);
  show('Loading all rooms', await seconds(() => loadAll(admin, numbers)), ' s');
  show('Memory with all loaded', megabytes(world.child.pid), ' MB');
  const exitCount = sum([...rooms.values()].map(({ size }) => size));
  if (TIMES === 1) show(`Taking ${exitCount} exits`, await seconds(() => takeEachExit(admin, rooms)), ' s');
  const starts = numbers.filter((room) => rooms.get(room).size > 2);
  const players = [];
  for (const [index, name] of names.entries()) {
    players.push(Object.assign(await world.logIn(name), { ways: [] }));
    await admin.type(
      `trial put ${name} rom${index % TIMES}:${starts[Math.floor((index * starts.length) / PLAYERS)]}`,
    );
    await players[index].type('');
  }
  await walk(world, players, WARM_UP_STEPS);
  show('CPU for a step, and a command that marks its end', await walk(world, players, STEPS), ' us');
  show('Memory with the players', megabytes(world.child.pid), ' MB');
  const error = /^.*(?:program: |Driver bug).*$/m.exec(world.output);
  if (error)
    throw new Error(
      `The game had errors:\n${world.output.slice(Math.max(0, error.index - 300)).slice(0, 3000)}`,
    );
} finally {
  await world.close();
}
