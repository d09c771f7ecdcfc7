import { expect, test } from 'vitest';
import { startQuietGame } from './game.ts';

const ROOM = `#include <mudlib.h>
inherit ROOM;
protected void create() {
    ::create();
    set(P_SHORT, "A yard");
    set(P_PVP, 1);
    add_detail("wall", "It is damp.");
}`;

test('what is meant for an NPC or a thing does not go to a player of that name', async () => {
  const game = await startQuietGame();
  game.write('domains/estuary/yard.c', ROOM);
  const admin = await game.logInAdmin();
  await admin.play(
    'goto /domains/estuary/yard',
    ...['npcs/maud', 'npcs/rat', 'items/lantern'].map(
      (file) => `eval move_object(clone_object("/domains/estuary/${file}"), here)`,
    ),
  );
  for (const name of ['rat', 'lantern', 'wall', 'the']) await game.logIn(name);
  const ada = await game.logIn('ada');
  await admin.play(
    'eval map(players(), #\'move_object, "/domains/estuary/town/quay"); map(players(), #\'move_object, here);',
  );
  await ada.play(
    ['get lantern', 'You take a horn lantern'],
    ['look at wall', 'It is damp'],
    ['ask maud about work', 'You ask Maud Tolliver'],
    ['give lantern to maud', 'You give a horn lantern to Maud Tolliver'],
    ['hug rat', /You hug the .*rat/],
    ['consider rat', /^The .*rat would/],
    ['hug 2.rat', 'You hug Rat.'],
    ['give 1 coin to player maud', 'You give 1 penny to Maud.'],
    ['look at player wall', 'Wall is muddy'],
    ['hug player the', 'You hug The.'],
    ['kill rat', /You attack the .*rat/],
  );
  expect(game.complaints()).toBe('');
});

test("a script that names a mob elsewhere does not get a player of the mob's name", async () => {
  const game = await startQuietGame();
  game.write('domains/estuary/yard.c', ROOM);
  game.write(
    'domains/estuary/crier.prog',
    '>mobile\nshort a crier\n>speech call\nmob at woman mob echo Hear ye.\nmob at bob mob echo And you.\n',
  );
  const admin = await game.logInAdmin();
  const [woman, bob] = [await game.logIn('woman'), await game.logIn('bob')];
  await admin.play('east', 'goto /domains/estuary/yard', 'clone /domains/estuary/crier.prog', 'say call');
  expect(await bob.heard()).toContain('And you.');
  expect(await woman.heard()).not.toContain('Hear ye.');
  expect(game.complaints()).toBe('');
});
