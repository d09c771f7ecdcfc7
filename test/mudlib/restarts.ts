/** Games that go on from what another has on its disk, without a shutdown in between. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { openStore, scratchFolder } from '../support/store.ts';
import type { startGame } from './game.ts';
import { startGameAt } from './game.ts';

export type Game = Awaited<ReturnType<typeof startGame>>;

export const ITEMS = '/domains/estuary/items';
export const lpc = (parent: string, code: string) => `#include <mudlib.h>\ninherit ${parent};\n${code}\n`;
export const room = (create: string, rest = '') =>
  lpc('ROOM', `protected void create() { ::create(); set(P_SHORT, "A test room"); ${create} }\n${rest}`);

/** The game as the next start would find it after a kill, `seconds` later. `edit` may change its files first. */
export async function crash(game: Game, seconds = 0, edit = () => {}) {
  const folder = scratchFolder();
  const store = await openStore(join(folder, 'data/store'));
  for (const key of game.store.keys('', '', Infinity)) store.set(key, game.store.get(key)!);
  await store.close();
  edit();
  for (const name of ['mudlib', 'mudlark.toml'])
    cpSync(join(game.folder, name), join(folder, name), { recursive: true });
  const now = game.world.clock.now() + seconds * 1000;
  await game.stop();
  const next = await startGameAt(now, folder);
  return { game: next, maud: await next.logIn('maud') };
}
