/** How much a character or a room can hold, and that whatever was saved loads. */
import { expect, test } from 'vitest';
import { saved } from '../support/played-world.js';
import { startQuietGame } from './game.ts';
import { crash, ITEMS, lpc } from './restarts.ts';

const TOKEN = `${ITEMS}/token`;
const fill = (place: string, count: number) =>
  `eval foreach (int n: ${count}) move_object(clone_object("${TOKEN}"), ${place});`;
const entry = (file: string, contents: object[] = []) => ({ file, state: {}, equipped: 0, contents });

test('a character and a room refuse the 501st thing, and all 500 come back', async () => {
  const first = await startQuietGame();
  const [admin, ada] = [await first.logInAdmin(), await first.logIn('ada')];
  await admin.play('n', 'e', `clone ${ITEMS}/creel`, fill('first_inventory(me)', 250));
  await admin.play([fill('me', 250), 'There is no room: nobody carries more than 500 things.']);
  await admin.play(fill('here', 250), [
    fill('here', 250),
    'There is no room: no place holds more than 500 things.',
  ]);
  await admin.play(['drop token', 'no place holds more'], ['give token to rat', 'cannot carry'], 'w');
  await admin.play(['call cat walk "east"', 'no place holds more']);
  await ada.play('n', ['e', '498 brass tokens'], ['get token', 'You take'], 'drop token');
  await admin.play('e', ['call rat hurt 99, me', 'You have killed'], ['get token', 'cannot carry']);
  const { maud } = await crash(first);
  await maud.play(
    ['look', /^(?=.*498 brass tokens)(?=.*corpse)/],
    ['i', '249 brass tokens'],
    ['look creel', '250 brass tokens'],
    ['get coins from corpse', 'You take 2 pence'],
  );
});

test('things lie at most 10 deep, in whichever order they are nested', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const clone = `clone_object("${ITEMS}/creel")`;
  const reason = 'Things cannot lie more than 10 deep in one another.';
  await admin.play(
    [`eval object a = me; foreach (int n: 300) { object b = ${clone}; move_object(b, a); a = b; }`, reason],
    ['eval sizeof(deep_inventory(me))', 'Result: 10'],
    [
      `eval object a = ${clone}; foreach (int n: 300) { object b = ${clone}; move_object(a, b); a = b; }`,
      reason,
    ],
    ['drop creel', 'You drop'],
    `clone ${ITEMS}/chest`,
    ['eval move_object(present("creel", here), present("chest", here))', reason],
  );
  const { maud } = await crash(game);
  await maud.play(
    ['eval sizeof(deep_inventory(present("creel", here)))', 'Result: 9'],
    ['dest creel', 'Destructed'],
  );
});

test('a heart beat that clones its object into the room stops at the limit', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  game.write(
    'players/maud/weed.c',
    lpc(
      'THING',
      `#include <configuration.h>
       void create() { set(P_SHORT, "a weed"); set(P_FIXED, 1); configure_object(this_object(), OC_HEART_BEAT, clonep()); }
       void heart_beat() { move_object(clone_object(load_name()), environment()); }`,
    ),
  );
  await admin.play('home', 'clone ~/weed', 'out');
  game.wait(30);
  await admin.play(['eval sizeof(clones("/players/maud/weed"))', 'Result: 500'], ['home', '500 weeds']);
  await admin.play('out', ['purge wizard:maud', 'Destructed'], ['home', /^(?!.*weed).*Workroom/]);
});

test('records of version 1 that are beyond the limits load whole', async () => {
  const first = await startQuietGame();
  await (await first.logInAdmin()).client.send('quit\r\n').closed();
  let nest = entry(`${ITEMS}/pie`);
  for (let depth = 0; depth < 150; depth++) nest = entry(`${ITEMS}/creel`, [nest]);
  const items = [nest, ...Array(2000).fill(entry(TOKEN))];
  first.store.set(
    'character/maud',
    `#3:2\n${saved({ state: { coins: 3 }, settings: {}, items, version: 1 })}\n`,
  );
  const { game, maud } = await crash(first);
  expect(maud.welcome).toContain('Exits:');
  expect(maud.welcome).not.toContain('cannot be loaded');
  await maud.play(['i', '2000 brass tokens'], ['score', 'Load 151'], ['drop token', 'You drop']);
  await maud.play(['get token', 'cannot carry'], ['save', 'Saved.']);
  expect(await maud.client.send('quit\r\n').closed()).toContain('Goodbye');
  await (await game.logIn('maud')).play(['eval sizeof(deep_inventory(me))', 'Result: 2150']);
  expect(game.complaints()).toBe('');
});
