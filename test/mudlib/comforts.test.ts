import { expect, test } from 'vitest';
import { startQuietGame } from './game.ts';

const LONG_LINE = `    call(${'argument,  '.repeat(12)}"%^RED%^");`;

async function startBuilding() {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  return { game, admin, bob: await game.logInWizard(admin, 'bob') };
}

test('ed lists lines as its help says, and calls a new file new', async () => {
  const { bob } = await startBuilding();
  await bob.play(['help ed', '"1,$n" lists']);
  expect(await bob.type('ed fresh.c')).toMatch(
    /^This is a new file[^"]*help\. \/players\/bob\/fresh.c, 0 lines/,
  );
  await bob.play('a', 'int a;', 'int b;', '.', ['1,$n', '1 int a; 2 int b;']);
});

test('code is shown with its lines as they are', async () => {
  const { game, bob } = await startBuilding();
  game.write('players/bob/wide.c', `void f() {\n${LONG_LINE}\n}\n`);
  await bob.play('screen 40 1000');
  for (const command of [
    'cat wide.c',
    'more wide.c',
    'tail wide.c',
    'grep call wide.c',
    'load wide',
    'errors',
  ]) {
    await bob.type(command);
    expect(bob.raw, command).toContain(command.endsWith('.c') ? `${LONG_LINE}\r\n` : 'argument,  '.repeat(6));
  }
  game.write('players/bob/tall.c', `${LONG_LINE}\n`.repeat(4));
  await bob.play('screen 40 10', ['more tall.c', 'More (50%)']);
});

test("a timer's error is shown to those who build there, and to nobody else", async () => {
  const { game, admin, bob } = await startBuilding();
  const [cid, ada] = [await game.logInWizard(admin, 'cid'), await game.logIn('ada')];
  const beating = (base: string) => `#include <mudlib.h>\n#include <configuration.h>\ninherit ${base};
    protected void create() { ::create(); if (clonep()) configure_object(this_object(), OC_HEART_BEAT, 1); }
    protected void heart_beat() { raise_error("${base} skips.\\n"); }`;
  game.write('players/bob/clock.c', beating('THING'));
  game.write('players/bob/toad.c', beating('MONSTER'));
  game.write('domains/estuary/buoy.c', beating('THING'));
  await admin.play(['grant cid estuary', 'can now write']);
  await bob.play('clone clock', 'clone toad');
  await Promise.all([admin, cid, ada].map((each) => each.heard()));
  game.wait(4);
  const news = await bob.heard();
  expect(news).toMatch(
    /THING skips. in heart_beat\(\), \/players\/bob\/clock.c line 5 The heart beat of \/players\/bob\/clock#\d+ has stopped/,
  );
  expect(news).toContain('MONSTER skips.');
  // The admin stands beside them, and may mend them.
  expect(await admin.heard()).toContain('THING skips.');
  for (const other of [cid, ada]) expect(await other.type('say done')).toMatch(/^(?!.*skips).*You say: done/);

  await bob.play('clone /domains/estuary/buoy');
  game.wait(4);
  expect(await cid.heard()).toContain('/domains/estuary/buoy.c line 5');
});

test.each([
  ['u', ['u', 'up', 'go u', 'go up']],
  ['NE', ['ne', 'northeast', 'go NE']],
  ['Gate', ['gate', 'Gate', 'go gate']],
  ['north stair', ['north stair', 'go north stair']],
  ['x', ['go x']],
])('an exit named %s can be taken', async (name, ways) => {
  const { game, bob } = await startBuilding();
  game.write(
    'players/bob/pit.c',
    `#include <mudlib.h>\ninherit ROOM;
    protected void create() { ::create(); add_exit("${name}", START_ROOM); add_door("${name}", "hatch"); }`,
  );
  await bob.play(['goto pit', `Exits: ${name} (closed)`], [ways[0], 'The hatch is closed']);
  await bob.play([name === 'x' ? 'open hatch' : `open ${ways[0]}`, 'You open the hatch']);
  for (const way of ways) await bob.play([way, 'The Old Quay'], 'goto ~/pit');
});
