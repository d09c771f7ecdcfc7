/** What the shipped game keeps through a crash, a clean-up and an update. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { eventually } from '../support/client.ts';
import { stallDisk } from '../support/store.ts';
import { startGame } from './game.ts';
import { crash, ITEMS } from './restarts.ts';

const go = (place: string) => `goto /domains/estuary/${place}`;
const HOURS = 3600;

test('random play by several players outlasts kill -9', { tags: 'soak', timeout: 300_000 }, () => {
  const { stdout, stderr } = spawnSync(process.execPath, ['--no-opt', 'test/mudlib/kills/run.js', '3'], {
    encoding: 'utf8',
  });
  expect(stdout + stderr).toMatch(/3 rounds .* none lost, nothing doubled/);
});

test('things, settings, doors and kept state are back, until the reset that was due', async () => {
  const first = await startGame();
  const admin = await first.logInAdmin();
  await admin.play(
    ...['creel', 'lantern', 'pie', 'key'].map((name) => `clone ${ITEMS}/${name}`),
    'light lantern',
  );
  await admin.play(go('cellars/sluice'), ['turn windlass', 'groans']);
  await admin.play(go('marsh/wreck'), 'put pie in chest', 'search', 'search', 'search');
  await admin.play(go('marsh/mill_yard'), 'unlock door', ['open door', 'You open']);
  await admin.play(go('marsh/saltings'), ['get samphire', 'You take'], 'put lantern in creel', 'drop creel');
  await admin.play(go('town/smokehouse'), 'call rat hurt 99, me', 'call 2.rat hurt 3', 'call me hurt 4');
  await admin.play(go('town/ropewalk'), 'call gull hurt 99, me');
  await admin.play('alias hi say hello', 'wimpy 40', 'pronouns she', 'w');

  const second = await crash(first, 60);
  await second.maud.play(
    ['look', 'The Market'],
    ['hi', 'You say: hello'],
    ['wimpy', '40%'],
    ['pronouns', 'she'],
    ['score', 'Health 26 of 30'],
    ['e', /^(?!.*A fat).*the corpse of a fat herring gull/],
    [go('mill/stone_floor'), 'Exits: down, up and west.'],
    [go('marsh/saltings'), 'You see a tarred punt and a wicker creel.'],
    ['look in creel', 'a horn lantern (lit)'],
    go('marsh/wreck'),
    ['look in chest', 'It holds an eel pie.'],
    ['search', 'picked this patch clean'],
    ['eval "/domains/estuary/cellars/sluice"->is_open()', 'Result: 1'],
    [go('town/smokehouse'), 'You see the corpse of a wharf rat. A wharf rat is here.'],
    ['look 2.rat', 'is hurt'],
    ['look in corpse', '2 pence'],
  );
  second.game.wait(124);
  await second.maud.play(['look', 'You see 2 pence.'], [go('town/ropewalk'), 'A fat herring gull and Tansy']);
  expect(second.game.complaints()).toBe('');

  const third = await crash(second.game, HOURS);
  await third.maud.play(
    [go('town/smokehouse'), 'You see 2 pence. Two wharf rats are here.'],
    [go('marsh/saltings'), /You see (?=.*creel)(?=.*samphire)/],
    [go('mill/stone_floor'), 'west (closed)'],
    ['eval "/domains/estuary/cellars/sluice"->is_open()', 'Result: 0'],
    go('marsh/wreck'),
    ['look in chest', 'It holds an eel pie.'],
  );
  expect(third.game.complaints()).toBe('');
});

test('a monster is where it had wandered, with what it was given; one of a script leaves that behind', async () => {
  const first = await startGame();
  const admin = await first.logInAdmin();
  await admin.play(
    `clone ${ITEMS}/pie`,
    `clone ${ITEMS}/knife`,
    'n',
    'give pie to cat',
    'give 2 coins to cat',
  );
  await admin.play(
    'call cat walk "south"',
    'n',
    'e',
    'give knife to gull',
    'give 3 coins to gull',
    go('town/quay'),
  );
  const { game, maud } = await crash(first);
  await maud.play(
    ['look cat', 'has an eel pie'],
    ['call cat query P_COINS', 'Result: 2'],
    ['n', /^(?!.*cat is).*Exits:/],
    'n',
    ['e', /You see 3 pence and a gutting knife\./],
    ['look gull', 'has a brass token.'],
  );
  // Neither room takes the cat with it.
  await maud.play('dest /domains/estuary/town/quay', 'w', 's', 'call cat walk "south"', 'n');
  await maud.play(
    'dest /domains/estuary/town/fish_street',
    's',
    ['look cat', 'has an eel pie'],
    ['s', /^(?!.*cat is).*Exits:/],
  );
  expect(game.complaints()).toBe('');
});

test('clean_up and update lose nothing, and the tide takes litter after a day', async () => {
  const game = await startGame();
  const admin = await game.logInAdmin();
  await admin.play(...['pie', 'knife', 'gaff'].map((name) => `clone ${ITEMS}/${name}`));
  await admin.play(
    go('town/chandlery'),
    'give gaff to pell',
    go('marsh/wreck'),
    'put pie in chest',
    'drop knife',
  );
  await admin.play(['update /std/base', 'Updated'], go('town/quay'));
  game.wait(3 * HOURS);
  expect(game.world.objects.find('/domains/estuary/marsh/wreck')).toBeUndefined();
  await admin.play(go('town/chandlery'), ['look pell', 'has an ash gaff']);
  await admin.play(
    [go('marsh/wreck'), 'a gutting knife and a stove-in sea chest.'],
    ['look chest', 'eel pie'],
  );

  const later = await crash(game, 22 * HOURS);
  await later.maud.play(['look', 'You see a stove-in sea chest.'], ['look chest', 'eel pie']);
  await later.maud.play(
    go('town/chandlery'),
    ['look pell', /^(?!.*gaff).*A small, dry man/],
    `clone ${ITEMS}/knife`,
    'drop knife',
  );
  later.game.wait(2);
  await later.maud.play(`eval foreach (int n: 100) move_object(clone_object("${ITEMS}/token"), here);`);
  later.game.wait(1800);
  await later.maud.play(['look', /The tide takes a gutting knife\..*You see 100 brass tokens\./]);
  expect(game.complaints() + later.game.complaints()).toBe('');
});

test('only what has changed is written', async () => {
  const game = await startGame();
  const admin = await game.logInAdmin();
  await admin.play(`clone ${ITEMS}/pie`, 'e', 'w');
  const { store } = game;
  const set = store.set.bind(store);
  let keys: string[] = [];
  store.set = (key, value) => (keys.push(key), set(key, value));
  for (const [line, ...written] of [
    ['e', 'character/maud/place'],
    ['look'],
    ['save'],
    ['drop pie', 'character/maud/items', 'room/domains/estuary/town/harbour_office'],
    ['wimpy 5', 'character/maud'],
    ['wimpy 5'],
    ['colour on', 'character/maud/settings'],
  ]) {
    keys = [];
    await admin.type(line);
    game.wait(62);
    expect(keys, line).toEqual(written);
  }
});

test('nobody sees a change before it is on the disk', async () => {
  const game = await startGame();
  const [admin, ada] = [await game.logInAdmin(), await game.logIn('ada')];
  await admin.play(`clone ${ITEMS}/pie`, 'e');
  await ada.heard();
  const disk = stallDisk(game.store);
  admin.client.send('drop pie\r\n');
  await disk.reached();
  const { evaluations } = game.world;
  const answer = ada.type('eval 0\r\nlook');
  await eventually(() => expect(game.world.evaluations).toBeGreaterThan(evaluations + 1));
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(ada.client.received + admin.client.received).toBe('');
  disk.recover();
  expect(await answer).toContain('The Old Quay');
});

test('closing the socket does not end a fight', async () => {
  const game = await startGame();
  const [admin, ada, bob] = [await game.logInAdmin(), await game.logIn('ada'), await game.logIn('bob')];
  await admin.play(go('marsh/heron_pool'));
  for (const name of ['ada', 'bob']) await admin.play(`eval move_object(find_player("${name}"), here)`);
  await ada.play(['kill eel', 'You attack']);
  for (const { client } of [ada, bob]) client.socket.destroy();
  await expect.poll(() => admin.type('who')).toMatch(/Ada \(asleep\).*Bob \(asleep\)/);
  await admin.play(['call eel attack find_player("bob")', 'has done you no harm']);
  game.wait(120);
  expect(await admin.heard()).toContain('Ada dies.');
  const back = await game.logIn('ada');
  expect(back.welcome).toContain("St Orrin's Chapel");
  await back.play(['score', '7 pence']);

  // Once the fight is won, nothing begins another.
  await admin.play(go('town/smokehouse'), 'eval move_object(find_player("ada"), here)');
  await back.play(['kill rat', 'You attack']);
  back.client.socket.destroy();
  await expect.poll(() => admin.type('who')).toContain('Ada (asleep)');
  game.wait(60);
  expect(await admin.heard()).toMatch(/rat dies.*Ada falls asleep/);
  await admin.play(['call 2.rat attack find_player("ada")', 'has done you no harm']);
  game.wait(300);
  await admin.play(['who', /^(?!.*Ada \().*Maud/]);
  expect(game.complaints()).toBe('');
});
