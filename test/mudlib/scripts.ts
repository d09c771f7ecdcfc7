/** A wizard with two rooms, for the tests of database NPCs. */
import type { Player, spawnGame } from './game.ts';
import { startQuietGame } from './game.ts';

export const PIE = '/domains/estuary/items/pie';
export const WITH_GMCP = '\xff\xfd\xc9';

type Game = Pick<Awaited<ReturnType<typeof spawnGame>>, 'write' | 'logInAdmin'>;

export async function furnish<Running extends Game>(game: Running) {
  const admin = await game.logInAdmin();
  for (const [name, way, to] of [
    ['stage', 'east', 'wings'],
    ['wings', 'west', 'stage'],
  ])
    game.write(
      `players/maud/${name}.c`,
      `#include <mudlib.h>\ninherit ROOM;
       protected void create() { set(P_SHORT, "The ${name}"); add_exit("${way}", "${to}"); }`,
    );
  await admin.play('goto ~/stage');
  /** The code begins in line 3. */
  const script = (name: string, code: string) =>
    game.write(`players/maud/${name}.c`, `#include <mudlib.h>\ninherit SCRIPT;\n${code.trim()}\n`);
  async function add(name: string, code: string) {
    script(`npcs/${name}`, code);
    return admin.type(`npc add ${name}`);
  }
  return { game, admin, script, add };
}

export const stage = async () => furnish(await startQuietGame());

/** The GMCP messages of a package in the player's last answer. */
export function gmcp(player: Player, name: string): unknown[] {
  const messages = [...player.raw.matchAll(/\xff\xfa\xc9(\S+) ([^]*?)\xff\xf0/g)];
  return messages.flatMap(([, found, json]) => (found === name ? [JSON.parse(json)] : []));
}
