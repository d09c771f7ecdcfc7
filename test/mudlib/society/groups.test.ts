import { expect, test } from 'vitest';
import { crash } from '../restarts.ts';
import { AREA, gather, heir, place, run, spawn, startVillage } from './village.ts';

test('followers take the same exits, and a group fights and earns together', async () => {
  const { game, maud, ada, bob } = await startVillage();
  await bob.play(['follow ada', 'You now follow Ada'], ['gtell hello', 'You are in no group']);
  await ada.play(
    ['follow bob', 'round in circles'],
    ['group bob', 'Bob joins the group'],
    ['group maud', 'You invite'],
  );
  await maud.play(['group accept', "You join Ada's group"], ['group kick bob', 'Only the leader']);
  await bob.play('sit');
  await ada.play(['e', /The Lane(?!.*Bob arrives).*Maud arrives/], 'w');
  await bob.play('stand');
  await ada.play('e', ['group', /Ada: level 1.*Bob: level 1.*Maud: level 1/], 'gtell onward');
  await bob.play(['', /You follow Ada.*The Lane.*Ada tells the group: onward/]);
  await maud.play(['group leave', 'You leave the group']);

  await spawn(maud, 'boar');
  await run(
    maud,
    `"/secure/quest_log"->set_entry(find_player("bob"), 7, ([ "title": "Pork", "hunts": ([ "${AREA}/boar": 2 ]) ]))`,
  );
  await ada.play(['kill boar', 'Bob joins the fight']);
  await run(maud, 'present("boar", here)->hurt(999, find_player("ada"))');
  // Forty, and a quarter more for the second member.
  await ada.play(['', 'gain 25 experience'], ['split 5', 'keep 3 pence'], ['split 50', 'not have that much']);
  await bob.play(
    ['', /gain 25 experience.*Pork: 1 of 2.*Your share is 2 pence/],
    ['quests', 'Pork: A wild boar: 1 of 2'],
  );
  expect(await maud.heard()).not.toMatch(/gain \d+ experience/);

  bob.client.send('quit\r\n');
  await expect.poll(() => ada.heard()).toContain('Bob leaves the group');
  await ada.play(['group', 'You are in no group']);
  expect(game.complaints()).toBe('');
});

test('a charmed monster obeys and follows until the charm ends', async () => {
  const { game, maud, ada, bob } = await startVillage();
  await spawn(maud, 'boar');
  await ada.play(['order boar say oink', 'Do it yourself']);
  expect(await run(maud, '"/daemons/groups"->charm(find_player("bob"), me)')).toContain('cannot be charmed');
  await run(maud, '"/daemons/groups"->charm(present("boar", here), find_player("ada"), 30)');
  await ada.play(['order boar say oink', 'says: oink'], ['kill boar', 'on your side']);
  await ada.play('order boar kill bob', 'order boar north', ['look', 'wild boar']);
  await bob.play(['kill boar', /^(?!.*attacks you).*belongs to Ada/]);
  await ada.play(['e', 'boar arrives']);
  game.wait(31);
  await ada.play(['w', /no longer under your charm.*The Green(?!.*boar)/]);
  expect(game.complaints()).toBe('');
});

test('a pet comes back after a quit and a crash, and brings nothing new', async () => {
  const { game, maud, ada } = await startVillage();
  await gather(maud, 'kennels');
  await ada.play(
    ['list', /brown dog +5 pence/],
    ['buy dog named R2', '2 to 16 letters'],
    ['buy dog named Rex', 'You buy a brown dog for 5 pence'],
    ['buy dog', 'You have a pet already'],
    ['buy bone', 'You buy a bone'],
    'give bone to rex',
    ['e', 'named Rex arrives'],
    ['recall', 'named Rex arrives after Ada'],
  );
  ada.client.send('quit\r\n');
  await expect.poll(() => run(maud, 'find_player("ada")')).toContain('Result: 0');
  const back = await game.logIn('ada');
  await back.play(
    ['i', /(?=.*a bone)(?=.*a collar)/],
    ['look rex', /^(?!.*collar).*brown dog/],
    'give bone to rex',
  );

  const next = await crash(game);
  const again = await next.game.logIn('ada');
  await again.play(
    ['pet', 'a brown dog named Rex'],
    ['get bone', 'You take a bone'],
    ['look rex', /^(?!.* has ).*dog/],
  );
  await next.maud.play('eval present("rex", environment(find_player("ada")))->hurt(999)');
  await again.play(['pet', /Your pet is dead.*You have no pet/]);
  expect(next.game.store.keys('pet/', '', 9)).toEqual([]);
  expect(next.game.complaints()).toBe('');
});

test('flags and terrain keep people out, and a portal takes followers along', async () => {
  const { game, maud, ada, bob } = await startVillage({
    wood: place('The Wood', 'set(P_TERRAIN, "noswim"); add_exit("southwest", "lane");'),
    cave: place('The Cave', 'set_room_flag("solitary"); set_room_flag("no_recall"); add_exit("up", "lane");'),
    raft: heir('THING', 'set(P_SHORT, "a raft"); set("boat", 1);'),
    arch: heir(
      'PORTAL',
      'set(P_SHORT, "an arch"); set(P_DESTINATION, "bank"); set(P_PASSAGES, 1); set_lid();',
    ),
  });
  await gather(maud, 'lane');
  await ada.play(['ne', 'You need a boat'], ['d', 'The Cave'], ['recall', 'holds you here']);
  await bob.play(['d', 'no room for you']);
  await spawn(maud, 'raft');
  await spawn(maud, 'arch');
  await ada.play(
    'u',
    'get raft',
    ['ne', 'The Wood'],
    'sw',
    ['enter arch', 'The arch is closed'],
    ['open arch', 'You open'],
  );
  await bob.play('follow ada');
  await ada.play(['enter arch', /The Bank.*Bob arrives after Ada/]);
  await maud.play(['', 'The arch fades away']);
  expect(game.complaints()).toBe('');
});

test('a long file of followers arrives whole, and a pet that is lost comes when it is called', async () => {
  const { game, maud } = await startVillage();
  await run(
    maud,
    `object last = me; foreach (int n: 25) { object boar = clone_object("${AREA}/boar"); move_object(boar, here); ` +
      '"/daemons/groups"->follow(boar, last); last = boar; } return 1;',
  );
  expect((await maud.type('w')).match(/boar arrives/g)).toHaveLength(25);
  await maud.play('buy dog', 'order dog sit', ['e', /^(?!.*dog).*The Green/], ['pet call', 'comes running']);
  await maud.play(
    'dest dog',
    ['pet', 'a pet that is away'],
    ['pet call', 'trots in'],
    ['pet release', 'no longer'],
  );
  expect(game.complaints()).toBe('');
});

test('a muted player cannot speak through a pet or a group, and a kicked one takes the pet along', async () => {
  const { game, maud, ada, bob } = await startVillage();
  await gather(maud, 'kennels');
  await ada.play(['buy 2 dogs', 'You buy a brown dog'], ['i', /^(?!.*dog).*5 pence/]);
  await bob.play('ignore ada');
  await ada.play(['group bob', 'not listening'], ['marry bob', 'not listening']);
  await maud.play('mute ada 10 for noise');
  await ada.play(['order dog say woof', /^(?!.*woof).*muted/], ['group name Loud', 'muted']);
  await maud.play(['kick ada for noise', 'dog trots off']);
  await (await game.logIn('ada')).play(['pet', 'Your pet is a brown dog']);
  expect(game.complaints()).toBe('');
});
