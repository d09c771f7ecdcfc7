import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subnegotiation } from '../../driver/net/telnet-parser.ts';
import { startGame } from './game.ts';

const terminal = (type: string) => `\xff\xfb\x18${subnegotiation(24, `\0${type}`).repeat(2)}`;

test('things are named, counted, worn and put away', async () => {
  const game = await startGame();
  const ada = await game.logInAdmin();
  await ada.play(
    'cd /domains/estuary/items',
    ...['knife', 'knife', 'gaff', 'creel', 'oilskin', 'pie'].map((name) => `clone ${name}`),
  );
  await ada.play(
    ['i', 'two gutting knives'],
    ['wield 2.knife', 'You wield the gutting knife'],
    ['drop knife 3', 'nothing like that'],
    ['wear all', 'You put on the oilskin coat'],
    ['score', 'Armour 2'],
    ['put all.knife in basket', /You put a gutting knife.*You put a gutting knife/],
    ['i', /^You wear an oilskin coat. You carry/],
    ['get 2.knife from creel', 'from the wicker creel'],
    ['drop all', 'You drop an ash gaff'],
    ['take ash gaff', 'You take an ash gaff'],
    ['get sign', 'stays where it is'],
    ['read sign', 'NO SAILINGS'],
    ['get all', 'You take an eel pie'],
    ['eat pie', 'You finish the eel pie'],
    ['west', 'cannot go that way'],
    ['lok', 'Did you mean "lock" or "look"?'],
    ['invnetory', 'Did you mean "inventory"?'],
    ['../secure/master', 'no command'],
  );
  await ada.play('clone clapper', 'clone clapper', 'clone clapper', 'clone clapper', 'drop clapper', [
    'get clapper',
    'cannot carry',
  ]);
  await ada.play(
    'goto ../town/belfry',
    ['ring doorbell', 'Ring the bell, perhaps?'],
    ['ring', 'says nothing'],
  );
  await ada.play(
    'goto ../town/sea_gate',
    ['close gate', 'You close'],
    ['lock gate', 'You lock'],
    ['look', 'east (closed)'],
  );
  await ada.play(['goto ../marsh/causeway', 'west (closed)'], 'unlock west', 'open gate', [
    'w',
    'Exits: east and west',
  ]);
  expect(game.complaints()).toBe('');
});

test('players talk, gesture, and have aliases and a pager', async () => {
  const game = await startGame();
  const [ada, bob] = [await game.logIn('ada'), await game.logIn('bob')];
  for (const [line, heard] of [
    ["'hello there", 'Ada says: hello there'],
    [':yawns.', 'Ada yawns.'],
    ['wave to bob', 'Ada waves to you.'],
    ['tell BOB psst', 'Ada tells you: psst'],
    ['chat anybody?', '[chat] Ada: anybody?'],
    ['alias hi say Hello, $*!', /^> $/],
    ['hi Bob', 'Ada says: Hello, Bob!'],
  ]) {
    await ada.type(line);
    expect(await bob.heard()).toMatch(heard);
  }
  await bob.play(
    ['chat', 'anybody?'],
    ['channels off chat', 'chat (off)'],
    ['kill ada', 'no place for a fight'],
  );
  await ada.play('chat again', ['wiz hello', /no command|Did you mean/], 'unalias hi', ['hi', 'To greet']);
  expect(await bob.heard()).toBe('> ');
  await ada.play('screen 40 6', ['help', '-- More'], ['', '-- More'], ['q', /^> $/], 'help', [
    'score',
    'Health',
  ]);
});

test("nothing that a player types steers another's terminal", async () => {
  const game = await startGame();
  const [ada, bob] = [await game.logIn('ada'), await game.logIn('bob')];
  await bob.play('colour on', 'screen 999 99');
  const piece = fc.constantFrom(
    '\x1b[2J',
    '\x9b',
    '\x07',
    '\u202e',
    '%^',
    'RED',
    '%',
    '^',
    '%%^^',
    'ä',
    '%s',
  );
  for (const pieces of fc.sample(fc.array(piece), { seed: 6, numRuns: 150 })) {
    await ada.type(`say <${pieces.join('')}>`);
    const shown = [...pieces.join('')].filter((char) => !'\x1b\x9b\x07\u202e'.includes(char)).join('');
    expect(await bob.heard()).toBe(`Ada says: <${shown}> > `);
  }
});

test('text fits the window, and colour follows the terminal', async () => {
  const game = await startGame();
  const ada = await game.logIn(
    'ada',
    `\xff\xfb\x1f${subnegotiation(31, '\0\x1e\0\x18')}${terminal('XTERM')}`,
  );
  expect(ada.welcome).toContain('\x1b[1;33mThe Old Quay');
  await ada.play('colour off', ['look', /^The Old Quay/]);
  expect(Math.max(...ada.raw.split('\r\n').map((line) => line.length))).toBeLessThan(30);
  expect((await game.logIn('bob', terminal('DUMB'))).welcome).toMatch(/^[^\x1b]*The Old Quay[^\x1b]*$/);
});

test('GMCP carries vitals, and rooms whose numbers join up', async () => {
  const ada = await (await startGame()).logIn('ada', '\xff\xfd\xc9');
  const last = (name: string) => JSON.parse(new RegExp(`.*${name} (.*?)\xff\xf0`, 's').exec(ada.raw)![1]);
  const quay = last('Room.Info');
  expect(quay).toMatchObject({ name: 'The Old Quay', area: 'Estuary', environment: 'town' });
  expect(last('Char.Vitals')).toMatchObject({ hp: 30, maxhp: 30, coins: 10 });
  await ada.type('n');
  expect(last('Room.Info')).toMatchObject({ num: quay.exits.n, exits: { s: quay.num } });
  await ada.play('w', 'buy knife');
  expect(last('Char.Vitals')).toMatchObject({ load: 1, coins: 6 });
});

test('a player flees, dies, wakes in the chapel and heals', async () => {
  const game = await startGame();
  const ada = await game.logInAdmin();
  await ada.play(
    'goto /domains/estuary/marsh/heron_pool',
    ['consider eel', 'probably kill you'],
    ['kill eel', 'You attack'],
  );
  while (!(await ada.type('flee')).includes('You flee west'));
  await ada.play(['e', 'conger'], ['quit', 'Not in the middle of a fight']);
  for (let news = ''; !news.includes('You die'); news = await ada.heard()) game.wait(2);
  await ada.play(['look', "St Orrin's Chapel"], ['score', /Health 15 of 30.*7 pence/]);
  game.wait(100);
  await ada.play(['score', 'Health 30 of 30']);
  expect(game.complaints()).toBe('');
});

test('rooms restock at a reset, and go away when nobody comes', async () => {
  const game = await startGame();
  const ada = await game.logInAdmin();
  await ada.play('n', ['e', 'Two wharf rats are here'], 'call rat hurt 99, me', [
    'look',
    /corpse.*A wharf rat is here/,
  ]);
  await ada.play('w', 's', 'e');
  game.wait(200);
  await ada.play('w', 'n', ['e', 'You see 2 pence'], ['get coins', 'You take 2 pence']);
  game.wait(1800);
  await ada.play(['look', 'Two wharf rats'], 'w', 's', 'e');
  game.wait(3 * 3600);
  expect(game.world.objects.find('/domains/estuary/town/smokehouse')).toBeUndefined();
  await ada.play(['look', 'Maud Tolliver is here'], 'w', 'n', ['e', 'Two wharf rats']);
  expect(game.complaints()).toBe('');
});
