/** A small area with one of everything, in a game of three players. */
import { writeFiles } from '../../support/files.ts';
import { quietWorld, startGame } from '../game.ts';
import type { Player } from '../game.ts';

export const AREA = '/domains/village';

export const heir = (parent: string, create: string, rest = '') =>
  `#include <mudlib.h>\n#include <society.h>\ninherit ${parent};\n` +
  `protected void create() { ::create(); ${create} }\n${rest}\n`;

export const place = (title: string, create: string, parent = 'ROOM') =>
  heir(parent, `set(P_SHORT, "${title}"); ${create}`);

const thing = (parent: string, short: string, create = '', rest = '') =>
  heir(parent, `set(P_SHORT, "${short}"); ${create}`, rest);

const FILES = {
  green: place(
    'The Green',
    `set(P_TERRAIN, "field"); add_exit("north", "bank"); add_exit("east", "lane"); add_exit("west", "kennels");`,
  ),
  bank: place('The Bank', 'add_exit("south", "green");', 'BANK'),
  lane: place(
    'The Lane',
    'set(P_TERRAIN, "road"); add_exit("west", "green"); add_exit("northeast", "wood"); add_exit("down", "cave");',
  ),
  wood: place('The Wood', 'set(P_TERRAIN, "forest"); add_exit("southwest", "lane");'),
  cave: place('The Cave', 'set(P_TERRAIN, "underground"); add_exit("up", "lane");'),
  kennels: place(
    'The Kennels',
    'add_exit("east", "green"); add_pet("dog", 5); add_ware("bone");',
    'PET_SHOP',
  ),
  dog: thing('MONSTER', 'a brown dog', 'set(P_MAX_HP, 500); set(P_COINS, 7); add_gear("collar");'),
  boar: thing('MONSTER', 'a wild boar', 'set(P_LEVEL, 2); set(P_MAX_HP, 500);'),
  collar: thing('THING', 'a collar'),
  bone: thing('THING', 'a bone', 'set(P_VALUE, 4); set(P_WEIGHT, 1);'),
  key: thing('THING', 'a small key'),
  lamp: thing('LAMP', 'a tin lamp'),
  box: thing('CONTAINER', 'an oak box', 'set(P_CAPACITY, 20); set_lid(DOOR_OPEN, "small key");'),
};

export async function startVillage(more: Record<string, string> = {}) {
  const folder = quietWorld();
  writeFiles(
    folder,
    Object.entries({ ...FILES, ...more }).map(([name, text]) => [`mudlib${AREA}/${name}.c`, text]),
  );
  const game = await startGame(folder);
  const [maud, ada, bob] = [await game.logInAdmin(), await game.logIn('ada'), await game.logIn('bob')];
  await gather(maud, 'green');
  return { game, maud, ada, bob };
}

/** Runs LPC as a wizard's code, and gives the answer. */
export const run = (wizard: Player, code: string) => wizard.type(`eval ${code}`);

export const gather = (wizard: Player, room: string) =>
  run(wizard, `players()->travel("${AREA}/${room}", 0, 0)`);

export const hand = (wizard: Player, name: string, file: string) =>
  run(wizard, `find_player("${name}")->receive("${AREA}/${file}")`);

export const spawn = (wizard: Player, file: string) =>
  run(wizard, `move_object(clone_object("${AREA}/${file}"), here)`);
