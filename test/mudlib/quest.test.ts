import { expect, test } from 'vitest';
import type { Player } from './game.ts';
import { quietWorld, spawnGame, startGame } from './game.ts';

const walk = (player: Player, way: string) =>
  player.play(...way.split(' ').map((step): [string, string] => [step, 'Exits:']));

test('a new player finishes the quest', async () => {
  const game = await startGame();
  const ada = await game.logIn('ada');
  expect(ada.welcome).toMatch(/Welcome, Ada.*The Old Quay.*Exits: down, east and north/);
  await ada.play(
    ['quests', 'Ask Maud'],
    ['e', 'ask me about the bell'],
    ['ask maud about the bell', 'Start with old Sedge'],
  );

  // Nine finds are worth at least 27 pence, which with her own 10 buys a lantern and a gaff.
  await walk(ada, 'w');
  for (const step of ['d', 'e', 'e'])
    await ada.play(step, 'search', 'search', ['search mud', 'come out with']);
  await ada.play(['search', 'picked this patch clean']);
  await walk(ada, 'w w u n w');
  await ada.play(
    ['sell all', 'You sell'],
    ['list', /horn lantern 6 pence/],
    ['buy lantern', 'You buy'],
    ['buy gaff', 'You buy'],
  );
  await ada.play(['wield gaff', 'You wield'], ['buy gaff', /That costs 24 pence/]);

  await walk(ada, 'e n e e e e n n');
  await ada.play(
    ['ask sedge about bell', 'dropped my pipe'],
    ['give lantern to sedge', 'hands the horn lantern back'],
  );
  await walk(ada, 's s w s e');
  await ada.play(['search', 'you find a briar pipe']);
  await walk(ada, 'w n e e e');
  await ada.play(
    ['e', 'The mill door is closed'],
    ['open door', 'is locked'],
    ['unlock door', 'You have no key'],
  );
  await walk(ada, 'w w n n');
  await ada.play(['give pipe to sedge', 'gives you a rusty mill key'], ['quests', 'Unlock the mill']);
  await walk(ada, 's s e e');
  await ada.play(
    ['unlock door', 'You unlock the mill door'],
    ['open east', 'You open'],
    ['e', 'Exits: down, up and west.'],
  );
  await ada.play(
    ['d', 'too dark'],
    ['light lantern', 'The Wheel Pit'],
    'n',
    ['n', 'black water'],
    ['d', 'flooded'],
  );
  await ada.play('s', 'w', ['turn windlass', 'groans upwards'], 'e', 'n', ['d', 'The Cistern'], 'e');

  await ada.play(
    ['n', 'Silas Gannet attacks you'],
    ['search', 'Not while Gannet'],
    ['s', 'You are in a fight'],
  );
  // He rarely wins, and she then comes back for more.
  for (let news = ''; !news.includes('You have killed Silas Gannet'); news = await ada.heard()) {
    if (news.includes('You die')) {
      game.wait(200);
      await walk(ada, 's e e e e e e e d n n d e n');
    }
    game.wait(2);
  }
  await ada.play(
    ['get all from corpse', /cutlass.*40 pence|40 pence.*cutlass/],
    ['search heap', "Old Clement's clapper"],
  );
  await walk(ada, 's w u s s u w w w w w w w s s e');
  await ada.play(
    ['give clapper to maud', /completed the quest "The Silent Bell".*level 2/],
    ['quests', 'Completed'],
  );
  await walk(ada, 'w n n n u');
  await ada.play(['ring bell', 'booms out']);
  expect(game.complaints()).toBe('');
});

test.each(['SIGTERM', 'SIGKILL'] as const)('belongings and places survive a %s', async (signal) => {
  const folder = quietWorld();
  const first = await spawnGame(folder);
  const [ada, bob] = [await first.logIn('ada'), await first.logIn('bob')];
  await ada.play('n', 'w', 'buy creel', 'buy lantern', 'light lantern', ['put lantern in creel', 'You put']);
  await bob.play(
    'n',
    'w',
    'buy knife',
    'buy knife',
    'wield knife',
    'alias k9 say nine',
    'e',
    ['save', 'Saved.'],
    'w',
  );
  await bob.play(
    ['give 2 coins to ada', 'You give 2 pence'],
    ['give 1.knife to ada', 'You give a gutting knife'],
  );
  await ada.heard();
  const before = [await ada.type('i'), await bob.type('i')];
  expect(before[0]).toMatch(/knife.*creel.*2 pence/);
  await ada.play('e');
  expect(await first.kill(signal)).toBe(signal === 'SIGTERM' ? 0 : null);

  const second = await spawnGame(folder);
  const [adaAgain, bobAgain] = [await second.logIn('ada'), await second.logIn('bob')];
  expect(adaAgain.welcome).toContain('The houses lean together');
  await adaAgain.heard();
  expect([await adaAgain.type('i'), await bobAgain.type('i')]).toEqual(before);
  await adaAgain.play(['look in creel', 'It holds a horn lantern (lit).']);
  await bobAgain.play(['k9', 'You say: nine']);
});
