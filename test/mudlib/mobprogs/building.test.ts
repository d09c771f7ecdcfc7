import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { update } from '../../../driver/admin/commands/update.ts';
import { startGame, startQuietGame } from '../game.ts';
import { HOME, lpc, mobile, stage } from './stage.ts';

test('a builder makes, places, traces and reloads a mob without LPC', async () => {
  const { game, ada, bob, write } = await stage();
  await ada.play(
    ['cp /doc/examples/parrot.prog ~', 'Copied'],
    ['place', 'Nothing has been placed'],
    ['place parrot.prog', 'Placed /players/ada/parrot.prog.'],
    ['place', '/players/ada/parrot.prog 1'],
    ['look parrot', 'round the Horn'],
    [
      'mpstat parrot',
      /Script \/players\/ada\/parrot.prog Flags harmless.*Line 9 greet 100 Line 14 speech biscuit/,
    ],
    ['mpstat', '1 mob /players/ada/parrot.prog'],
    ['mpstat bob', 'no mobprog'],
    ['mptrace parrot', 'You are tracing the grey parrot.'],
    [
      'say biscuit',
      />speech biscuit, by Ada.*parrot.prog:16: if counter \$i < 3 -> true \(1\).*:17: say Biscuit/,
    ],
  );
  write('parrot.prog', `${mobile('parrot')}>speech count\nsay $z.\nmob echoat $q Hello.\nget pie\n`);
  await ada.play(
    ['update parrot.prog', 'Updated /players/ada/parrot.prog.'],
    ['say count', /says: 1\..*:5: mob echoat \$q Hello. -> \$q is not there.*nothing like that to take/],
    ['mptrace parrot', 'You stop tracing'],
    ['say count', /^You say: count The parrot says: 1. > $/],
    ['update /std/mobprog', 'only what you may write'],
  );
  await bob.play(['look', 'A parrot and Ada are here']);
  await game.stop();
  await game.store.close();

  const again = await startGame(game.folder);
  const back = await again.logIn('ada');
  expect(back.welcome).toContain('A parrot is here');
  await back.play(['dest parrot', 'Destructed']);
  again.wait(1900);
  await back.play(
    ['look', 'A parrot is here'],
    ['place parrot.prog 2', 'Placed'],
    ['look', /two[ \w]* parrots/i],
    ['place parrot.prog 0', 'Removed'],
    ['look', /^(?!.*parrot).*Exits:/],
    ['place missing.prog', 'missing.prog:1: There is no such file.'],
    'goto /domains/estuary/town/quay',
    ['place parrot.prog', 'permission denied'],
  );
  expect(again.complaints()).toBe('');
});

test('the old script runs until the new one is sound, and every mob gets it', async () => {
  const { game, admin, ada, bob, run, summon, write } = await stage();
  await summon('imp', `${mobile('imp')}>speech count\nmob counter 1\nsay Old $z.`);
  await bob.play('say count');
  write('imp.prog', `${mobile('imp')}>speech count\nsay New $z.\nmob juggle`);
  await ada.play([
    'update imp.prog',
    /imp.prog:5: There is no mob command "juggle".*old script is still running/,
  ]);
  await bob.play(['say count', 'Old 2.']);
  await run(
    'foreach (int each: 250) move_object(clone_object("/players/ada/imp.prog"), load_object("/players/ada/yard"))',
  );
  write('imp.prog', `${mobile('big imp')}>speech count\nsay New $z.`);
  await ada.play('update imp.prog');
  game.wait(6);
  await admin.play(['update /std/mobprog /std/mobprog/types', /Updated.*Updated/]);
  await bob.play(['say count', 'The big imp says: New 2.'], ['n', '250 big imps are here']);
  expect(game.complaints()).toBe('');
});

test('the console updates a script', async () => {
  const { game, bob, summon, write } = await stage();
  const typed = () => update(game.world).run(`${HOME}/imp.prog`, '.');
  await summon('imp', `${mobile('imp')}>speech now\nsay Old.`);
  write('imp.prog', `${mobile('imp')}>speech now\nendif`);
  expect(typed).toThrow('imp.prog:4: This endif has no if.');
  write('imp.prog', `${mobile('imp')}>speech now\nsay New.`);
  expect(typed()).toMatchObject({ text: 'Updated /players/ada/imp.prog.' });
  await bob.play(['say now', 'New.']);
});

test('a changed file is reloaded if the world says so', async () => {
  const { game, ada, bob, summon, write } = await stage('-DRELOAD_CHANGED_FILES');
  await summon('imp', `${mobile('imp')}>speech now\nsay Old.`);
  write('imp.prog', `${mobile('imp')}>speech now\nendif`);
  game.wait(10);
  expect((await ada.heard()).match(/imp.prog:4: This endif has no if/g)).toHaveLength(1);
  write('imp.prog', `${mobile('imp')}>speech now\nsay Brand new.`);
  game.wait(4);
  await bob.play(['say now', 'Brand new.']);
});

test('wizards add checks and commands, and mix scripts with LPC', async () => {
  const { game, ada, bob, summon, write } = await stage();
  await ada.play('cp /doc/examples/dice.c ~');
  const spells =
    'void mob_cast(struct run run, string spell) { run.self->speak(spell + " as " + geteuid()); }';
  write('magic.c', lpc('MOBPROG_WORDS', 'add_command("cast", "fog|rain");', spells));
  await summon(
    'imp',
    `>use dice\n>use magic\n${mobile('imp')}>speech now\nif roll 6 <= 6\nmob fine $n 3\nendif\nmob cast FOG`,
  );
  await bob.play(['say now', 'You are fined 3 pence. The imp says: fog as wizard:ada']);
  await ada.play('dest magic');
  await bob.play(['say now', 'fog as']);
  write('other.prog', '>speech now\nmob fine $n 3');
  await ada.play(['update other.prog', 'no mob command "fine"']);

  write('voice.prog', '>speech sing\nsay La.');
  write(
    'owl.c',
    lpc('MOBPROG', 'set(P_SHORT, "an owl"); set_script("voice.prog"); add_answer("*", "Who?");'),
  );
  await ada.play('clone owl', ['clone voice.prog', 'needs a ">mobile"']);
  await bob.play(['ask owl about singing', /La. > $/], ['ask owl about mice', 'Who?']);
  expect(game.complaints()).toBe('');
});

test('the description of a mob', async () => {
  const { game, ada, bob, summon, wait } = await stage();
  const fields = [
    'name Foe fiend',
    'long One.',
    'long Two.',
    'level 3',
    'maxhp 9',
    'damroll 2',
    'armor 1',
    'coins 4',
  ];
  await summon(
    'imp',
    mobile('imp', ...fields, 'sex 1', 'attack nips', 'damtype acid', 'gear 300', 'flags wimpy harmless'),
  );
  await bob.play(['look fiend', 'One. Two. The imp has a gutting knife.']);
  await ada.play([
    'stat imp',
    /"wizard:ada".*armour 1 attack "nips".*coins 4 damage 2 damage_type "acid".*"male" harmless 1.*level 3.*max_hp 9.*wimpy 20/,
  ]);
  await summon('owl', mobile('owl', 'range hall yard', 'flags sentinel'));
  await summon('bat', mobile('bat', 'range hall yard'));
  await bob.play('n', 's');
  expect(await wait(900)).toMatch(/^(?!.*owl).*The bat leaves north/);
  expect(game.complaints()).toBe('');
});

test('a script has no more rights than its owner, and speech stays text', async () => {
  const { game, admin, ada, bob, summon, perform, write } = await stage();
  const exists = (file: string) => existsSync(join(game.folder, 'mudlib', file));
  await summon(
    'owl',
    `${mobile('owl')}>speech go\nmob force $n do promote bob\ndo shutdown\ndo rm /std/room.c\ndo eval 1`,
  );
  await admin.play(`goto ${HOME}/hall`, ['say go', /^You say: go > $/]);
  await bob.play('say go', ['ls', 'no command']);
  expect(exists('std/room.c')).toBe(true);

  game.write('players/maud/secure/plan.prog', 'say Hidden treasure.');
  game.write('players/maud/open.prog', 'say Open.');
  game.write('daemons/root.prog', mobile('daemon'));
  write('spy.prog', 'mob call /players/maud/secure/plan.prog');
  await ada.play(
    ['update spy.prog', 'There is no file'],
    ['update /players/maud/open.prog', 'only what you may write'],
    ['eval MOBPROGS->update("/players/ada/owl.prog")', 'only what you may write'],
    ['eval catch(present("owl", here)->write_log("x"); nolog)', 'mob addlog'],
  );
  await admin.play(
    ['clone /players/maud/secure/plan.prog', 'cannot be in'],
    ['clone /daemons/root.prog', 'cannot be in'],
  );

  await perform('say Heard $n.', '>act says', 'mob purge $o', 'mob transfer $t yard');
  await ada.play('clone /domains/estuary/items/pie', 'drop pie');
  await bob.heard();
  for (const text of [
    'now $i $$ {R %^RED%^ eel pie Ada',
    'now"); mob purge; write_file("x',
    'now\\nmob purge',
  ])
    await bob.play([`say ${text}`, `You say: ${text} The imp says: Heard Bob. > `]);
  await bob.play(['look', /eel pie.*Ada/]);
  expect(game.complaints()).toBe('');
});

test('the sexton and the gander', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const ada = await game.logIn('ada');
  await admin.play('eval find_player("ada")->hurt(20)');
  await ada.play(
    'n',
    'n',
    ['n', /Mr Lovibond.*Twopence for a poultice, Ada/],
    ['ask sexton about the bell', 'grey mud'],
    ['give 2 pence to sexton', 'warm and green'],
    ['score', /Health (2[2-9]|30) of/],
    ['bow to lovibond', 'bows back'],
    ['u', /ninth rung.*The Belfry/],
  );
  await admin.play('eval "/domains/estuary/quests/bell"->complete(find_player("ada"))');
  await ada.play(
    ['d', 'presses an eel pie'],
    's',
    ['n', /^(?!.*pie).*Exits:/],
    ['give pie to sexton', 'gives you an eel pie'],
  );
  await admin.play('eval find_player("ada")->travel("/domains/estuary/marsh/mill_yard", 0, 0)');
  await ada.play(
    ['poke gander', 'commits it to memory'],
    'poke gander',
    ['poke gander', 'attacks you'],
    ['give pie to gander', 'one swallow'],
    ['flee', 'Nothing is after you'],
    ['kill gander', 'mostly wings'],
  );
  game.wait(120);
  await admin.play(['eval "/domains/estuary/words"->if_sky(0)', 'Result: 3']);
  expect(game.complaints()).toBe('');
});

test('the manual names every word, and its example is the one to copy', async () => {
  const page = readFileSync('doc/mobprogs.md', 'utf8');
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  await admin.play(['help mobprogs', '>greet']);
  const listed = await admin.type('mpstat words');
  const supported = listed.replace(/If-checks:|Mob commands:| > $/g, '').match(/\w+/g) ?? [];
  const unsupported = [
    ...readFileSync('mudlib/languages/mobprog/unsupported.h', 'utf8').matchAll(/"(\w+)":/g),
  ];
  const help = readFileSync('mudlib/doc/help/mobprog-words.txt', 'utf8').match(/\w+/g);
  expect(help).toEqual(expect.arrayContaining(supported));
  expect(supported.length).toBeGreaterThan(80);
  for (const word of [...supported, ...unsupported.flatMap((match) => match[1].split(' '))])
    expect(page).toMatch(new RegExp(`\`${word}\\b`));
  expect(page).toContain(readFileSync('mudlib/doc/examples/parrot.prog', 'utf8').replace(/^.*\n/, ''));
});
