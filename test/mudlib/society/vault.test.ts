import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { crash } from '../restarts.ts';
import { AREA, gather, hand, heir, run, startVillage } from './village.ts';

test('money and things are in the bank or in the hands after a crash, and never in both', async () => {
  const { game, maud, ada } = await startVillage();
  await ada.play(['deposit 5', 'This is no bank']);
  await gather(maud, 'bank');
  for (const file of ['lamp', 'box', 'bone', 'bone', 'key']) await hand(maud, 'ada', file);
  await ada.play(
    ['deposit 11', 'You have only 10 pence'],
    ['deposit -3', 'Usage'],
    ['deposit 6 pence', 'You have 6 pence in the bank'],
    ['deposit 1 for nemo', 'no character of that name'],
    ['deposit 1 for bob', "into Bob's account"],
    ['withdraw 7', 'That is too much'],
    'light lamp',
    'put lamp in box',
    'close box',
    ['lock box', 'You lock the oak box'],
    ['store box', 'You store an oak box'],
    ['store bone', 'You store a bone'],
  );
  const second = await crash(game);
  await (await second.game.logIn('bob')).play(['balance', 'You have 1 penny'], ['storage', 'none of 100']);
  await (
    await second.game.logIn('ada')
  ).play(
    ['i', /^(?!.*(box|bones)).*a bone/],
    ['storage', /3 of 100.*1 an oak box.*with 1 inside 2 a bone/],
    ['retrieve 3', 'nothing like that'],
    ['retrieve all', /You retrieve an oak box.*You retrieve a bone/],
    ['withdraw all', 'You withdraw 6 pence'],
  );
  const third = await crash(second.game);
  await (
    await third.game.logIn('ada')
  ).play(
    ['storage', 'none of 100'],
    ['balance', 'You have 0 pence'],
    ['i', /(?=.*two bones)(?=.*9 pence)/],
    ['get lamp from box', 'is locked'],
    'unlock box',
    'open box',
    ['look box', 'a tin lamp (lit)'],
  );
  expect(third.game.complaints()).toBe('');
});

test('what does not load or would not keep is not lost', async () => {
  const { game, maud, ada } = await startVillage({
    spark: heir('THING', 'set(P_SHORT, "a spark"); set(P_TRANSIENT, 1);'),
  });
  await gather(maud, 'bank');
  for (const file of ['box', 'bone', 'key', 'spark']) await hand(maud, 'ada', file);
  await ada.play(['store spark', 'would not keep'], 'put bone in box', 'store box', 'store key');
  const source = (name: string) => readFileSync(`${game.folder}/mudlib${AREA}/${name}.c`, 'utf8');
  const sound = { bone: source('bone'), key: source('key') };
  const broken = await crash(game, 0, () =>
    ['bone', 'key'].forEach((name) => game.write(`${AREA}/${name}.c`, '?')),
  );
  const again = await broken.game.logIn('ada');
  await again.play(
    ['retrieve key', 'stays in storage'],
    ['retrieve box', 'Some of what it held cannot be loaded'],
  );
  for (const [name, text] of Object.entries(sound)) broken.game.write(`${AREA}/${name}.c`, text);
  await again.play(
    'retrieve all',
    ['i', /(?=.*a bone)(?=.*small key)(?=.*oak box)/],
    ['storage', 'none of 100'],
  );
});

test("a wizard's code cannot see or take what others have, nor raise anybody in a clan", async () => {
  const { game, maud, ada, bob } = await startVillage();
  await gather(maud, 'bank');
  await hand(maud, 'ada', 'bone');
  await run(maud, 'find_player("ada")->set(P_LEVEL, 3), find_player("ada")->add_coins(100)');
  await ada.play(
    ['clan found Mud Hens', 'found the clan Mud Hens'],
    'deposit 4',
    'deposit 6 for clan',
    'store bone for clan',
  );
  for (const call of [
    'withdraw(1, 0)',
    'show_balance(0)',
    'retrieve("all", 1)',
    'show_storage(0)',
    'store("all", 0)',
  ])
    expect(await run(maud, `"/secure/vault"->${call}`)).toContain('Only a player in person');
  for (const line of ['withdraw 4', 'retrieve bone from clan', 'clan leave']) {
    await run(maud, `command("${line}", find_player("ada"))`);
    expect(await ada.heard()).toContain('Only a player in person');
  }
  expect(await run(maud, 'store_get("bank/ada")')).toMatch(/Error.*bank\/ada/);
  expect(await run(maud, '"/secure/clans"->change_rank("ada", 0)')).toContain('Permission denied');
  expect(await run(maud, '"/secure/clans"->dismiss_recruit("ada")')).toContain('Only a recruit');

  await run(maud, '"/secure/clans"->enrol("bob", "mud hens")');
  await bob.play(
    ['withdraw 1 from clan', 'A recruit cannot take'],
    ['clan rank bob leader', 'Only an officer'],
  );
  await ada.play(
    ['balance', 'You have 4 pence'],
    ['clan disband Mud Hens', "Take out the clan's money"],
    'clan rank bob member',
  );
  await bob.play(
    ['withdraw 6 from clan', 'The clan has 0 pence'],
    ['retrieve bone from clan', 'You retrieve a bone'],
  );
  await ada.play(['clan disband Mud Hens', 'The clan is no more']);
  expect(game.store.keys('clan', '', 9)).toEqual(['clans']);
});

test('clans, marriages and the quest log outlast a crash', async () => {
  const { game, maud, ada, bob } = await startVillage();
  await ada.play(['clan found Eels', 'from level 3']);
  await run(maud, 'find_player("ada")->set(P_LEVEL, 3), find_player("ada")->add_coins(100)');
  await ada.play(
    ['clan found %^RED%^', '2 to 24 letters'],
    'clan found Eels',
    'clan motto Slip away',
    'clan invite bob',
  );
  await maud.play(['clan accept', 'No clan has invited you']);
  await bob.play(['clan accept', 'Bob joins the clan'], 'ctell hello', ['marry ada', 'You propose']);
  await ada.play(['clan leave', /\[Eels\] Bob: hello.*Name another leader/], 'clan rank bob leader', [
    'marry bob',
    'You say yes',
  ]);
  await maud.play(['marry ada', 'Ada is married already']);
  const log = '"/secure/quest_log"';
  await run(maud, `${log}->set_entry(me, "post", ([ "title": "The Post", "until": time() + 120 ]))`);
  expect(await run(maud, `${log}->set_entry(me, 1, ([ "colour": 1 ]))`)).toContain('only the fields');
  await maud.play(['quests', 'The Post: 2 minutes left']);

  const next = await crash(game, 200);
  await next.maud.play(['quests', 'The Post: The time is up'], ['clan list', 'Clans: Eels']);
  await (
    await next.game.logIn('ada')
  ).play(
    ['clan', 'Eels Slip away Leader: Bob Officer: Ada'],
    ['clan expel bob', 'Your rank does not allow'],
    ['marry', 'married to Bob'],
    ['divorce bob', 'no longer married'],
  );
  await (await next.game.logIn('bob')).play(['marry', 'not married']);
  expect(next.game.complaints()).toBe('');
});

test("an area's own bank keeps its verbs", async () => {
  const { maud, ada } = await startVillage({
    cave: heir(
      'ROOM',
      '',
      'int take(string sum) { write("The miser takes " + sum + ".\\n"); return 1; }\n' +
        'void init() { add_action("take", "deposit"); }',
    ),
  });
  await gather(maud, 'cave');
  await ada.play(['deposit 5', 'The miser takes 5']);
});
