/** A game with a few rooms in the admin's home, for Athena-style scripts. */
import { expect } from 'vitest';
import { quietWorld, startGame } from '../game.ts';

export const HOME = '/players/maud';

const NAMES = `
item: 501 Pie /domains/estuary/items/pie
item: 502 Boots /domains/estuary/items/boots
item: 503 Shell /domains/estuary/items/shell
mob: 1001 CRAB /domains/estuary/npcs/crab
map: backstage wings
`;

export async function stage(folder?: string) {
  const game = await startGame(folder ?? quietWorld());
  const write = (name: string, text: string | Buffer) => game.write(`${HOME}/${name}`, text);
  const maud = folder ? await game.logIn('maud') : await game.logInAdmin();
  if (!folder) {
    for (const [name, way, to] of [
      ['stage', 'east', 'wings'],
      ['wings', 'west', 'stage'],
    ])
      write(
        `${name}.c`,
        `#include <mudlib.h>\ninherit ROOM;
         protected void create() { set(P_SHORT, "The ${name}"); add_exit("${way}", "${to}"); }`,
      );
    write('scripts.conf', NAMES);
    await maud.play('goto ~/stage');
  }

  /** Gives what the builder is told. */
  function tryLoad(text: string | Buffer, name = 'play.npc') {
    write(name, text);
    return maud.type(`athena load ~/${name}`);
  }

  async function load(text: string, name = 'play.npc') {
    const answer = await tryLoad(text, name);
    expect(answer).toContain(`Loaded ${HOME}/${name}.`);
    return answer;
  }

  /** Loads an NPC with that code, and gives what talking to it shows. */
  async function run(code: string, more = '') {
    await load(`stage,1,1,0\tscript\tActor\t1,{\n${code}\n}\n${more}`);
    return (await maud.type('talk to actor')).replace(/^You greet Actor\. | ?> $/g, '');
  }

  /** Another player, on the stage. */
  async function guest(name: string) {
    const player = await game.logIn(name);
    await maud.play(`eval find_player("${name}")->travel("${HOME}/stage", 0, 0)`);
    await player.heard();
    return player;
  }

  const list = (lines: string) => write('scripts.conf', NAMES + lines);
  return { game, maud, write, list, tryLoad, load, run, guest };
}
