import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { definedWords, SYSTEM_TESTS, HOME, ITEMS, lpc, mobile, stage } from './stage.ts';

test('echoes', async () => {
  const { game, admin, ada, perform } = await stage();
  const heard = async () => (await ada.heard()).replace(/^.*Bob says: now | ?> $/g, '');
  const echoes = ['mob echo one', 'mob echoat $n two', 'mob echoaround $n three', 'mob decho four'];
  expect([await perform(...echoes), await heard()]).toEqual(['One Two Four', 'One Three Four']);
  expect([await perform('mob mforce $n mob decho five'), await heard()]).toEqual(['', 'Five']);

  await admin.heard();
  expect([await perform('mob zecho six', 'mob gecho seven'), await heard(), await admin.heard()]).toEqual([
    'Six Seven',
    'mob echo> Six mob echo> Seven',
    'mob echo> Seven > ',
  ]);
  await admin.play(`goto ${HOME}/yard`);
  expect([await perform('mob asound eight'), await admin.heard()]).toEqual(['', 'Eight > ']);

  await perform('mob addlog {Rmet{x $n');
  expect(readFileSync(join(game.folder, 'mudlib', HOME, 'mobprogs.log'), 'utf8')).toMatch(
    /^2024-\S+ \S+ an imp \(\/players\/ada\/imp.prog\): met Bob\n$/,
  );
  expect(game.complaints()).toBe('');
});

test('moving', async () => {
  const { game, ada, bob, summon, perform, write } = await stage();
  const where = (who: string) => [`if room ${who} == 101`, 'mob gecho Yard.', 'endif'];
  expect(await perform('mob goto 101', ...where('$i'), 'mob goto bob', ...where('$i'), 'say Back.')).toBe(
    'Yard. The imp says: Back.',
  );
  await summon('dummy');
  expect(await perform('mob remember dummy', 'mob transfer dummy ./yard', ...where('$q'))).toBe('Yard.');
  expect(await perform('mob at dummy mob force dummy south', 'say Here.')).toBe(
    'The dummy arrives from the north. The imp says: Here.',
  );
  write('rock.c', lpc('THING', 'set(P_SHORT, "a rock");'));
  expect(await perform('mob at yard mob oload rock R', 'mob goto rock', ...where('$i'), 'mob goto $n')).toBe(
    'Yard.',
  );
  expect(await perform('mob transfer all yard')).toMatch(/^Yard/);
  await ada.play(['look', /Yard.*Bob/], 's');
  write(
    'imp.prog',
    `${mobile('imp')}>speech fetch\nmob transfer bob\n>speech flee\nmob flee\n>exit all\nmob exitpermit`,
  );
  await ada.play('update imp.prog', 'say fetch');
  await bob.play(['look', 'Hall'], ['n', 'Yard'], 's', ['say flee', /The imp leaves (north|down)\./]);
  expect(game.complaints()).toBe('');
});

test('making and destroying', async () => {
  const { game, ada, bob, run, perform, write } = await stage();
  const look = (what = '') => bob.type(`look ${what}`);
  write('pup.prog', `${mobile('pup', 'flags nopurge')}>spawn 100\nsay Woof.`);
  expect(await perform('mob mload 200', 'mob mload pup.prog', 'say Done.')).toBe(
    'The pup says: Woof. The imp says: Done.',
  );
  await perform(
    'mob oload 300 0 W',
    `mob oload ${ITEMS}/pie`,
    `mob oload ${ITEMS}/ale R`,
    `mob oload ${ITEMS}/chest`,
  );
  expect(await look()).toMatch(/You see .*chest and a mug of brown ale/);
  expect(await look('imp')).toContain('has an eel pie and a gutting knife.');

  await perform(
    'mob oset pie short a stale pie',
    'mob oclone pie',
    'mob oclone pie I',
    'mob otransfer ale yard',
  );
  expect(await look()).toMatch(/You see a stale pie and [^.]*chest\./);
  expect(await look('imp')).toContain('two stale pies');
  expect(
    await perform('mob mclone $n', 'mob face short a twin', 'mob mclone self', 'mob face short an imp'),
  ).toBe('');
  expect(await look('twin')).toContain('two stale pies and a gutting knife');
  expect(await run('return present("twin", here)->query_equipped("weapon")')).toContain('knife#');

  await ada.play('dest twin');
  await perform('mob mload 200', 'mob purge dummy', 'mob purge $n', 'mob purge $o', 'mob junk pie');
  expect(await look()).toMatch(/chest.*A pup, a dummy, an imp and Ada/);
  expect(await look('imp')).toContain('has a stale pie and a gutting knife.');
  await perform(`mob oload ${ITEMS}/pie`, 'mob junk all pie');
  expect(await look('imp')).toContain('has a gutting knife.');
  await perform('mob junk all', 'mob purge');
  expect(await look()).toMatch(/yet\. A pup, an imp and Ada are here/);
  expect(await look('imp')).toMatch(/^(?!.*has).*nothing special/);
  await ada.play(['n', 'brown ale'], 's');

  await perform(
    ...[300, 300, `${ITEMS}/pie`, `${ITEMS}/ale`].map((item) => `mob mforce $n mob oload ${item}`),
  );
  await perform('mob remove $n 300', 'mob remove bob pie');
  await bob.play(['i', /^(?!.*(pie|x2)).*ale.*knife/]);
  await perform('mob remove $n all');
  await bob.play(['i', 'nothing']);
  expect(await perform('mob purge self', 'say Never.')).toBe('');
  expect(await look()).toMatch(/^Hall(?!.*imp)/);
  expect(game.complaints()).toBe('');
});

test('fighting', async () => {
  const { game, bob, run, summon, perform, wait } = await stage();
  const health = async () => Number(/Health (\d+)/.exec(await bob.type('score'))?.[1]);
  await summon('dummy');
  await run('here->set(P_PEACEFUL, 1)');
  expect([await perform('mob damage $n 7 7', 'say $a'), await health()]).toEqual(['The imp says: 7', 23]);
  expect([await perform('mob damage all 10 10 percent safe'), await health()]).toEqual(['', 20]);
  expect([await perform('mob damage $n -99 -50'), await health()]).toEqual(['', 30]);
  expect([await perform('mob damage $n 99 99 fire'), await health()]).toEqual(['', 1]);
  await bob.play(['flee', 'Nothing is after you']);
  expect(await perform('mob damage $n 99 99 lethal cold')).toContain('You die.');
  await run('bob->travel(here, 0, 0); bob->set(P_LEVEL, 40); bob->heal(1000)');

  expect(await perform('mob kill self', 'mob kill $n')).toBe('The imp attacks you!');
  expect(await wait(2)).toMatch(/The imp (hits|misses) you/);
  expect(await perform('mob hit $n', 'mob peace')).toMatch(/^The imp (hits|misses) you[^.]*\.$/);
  await bob.play(['flee', 'Nothing is after you']);
  expect(await perform('mob damecho "$I stings you." "$I stings $$N." dummy 3 3', 'mob peace')).toBe(
    'An imp stings the dummy. (3) The imp attacks the dummy!',
  );
  expect(await perform(`mob damecho 'it burns' "x" $n 2 2 fire`, 'mob peace')).toBe(
    'It burns (2) The imp attacks you!',
  );

  expect(await perform('mob assist $n')).toBe('');
  expect(await perform('mob force dummy mob kill $n', 'mob assist $n')).toBe(
    'The dummy attacks you! The imp attacks the dummy!',
  );
  expect(await perform('mob rescue $n')).toBe('The imp rescues you!');
  expect(await wait(6)).toMatch(/^(?!.*[yY]ou).*The dummy (hits|misses) the imp/);
  await summon('owl', `${mobile('owl', 'flags harmless')}>damtype all\nsay Ouch.`);
  expect(await perform('mob peace', 'mob kill owl', 'mob damage owl 99 99 lethal')).toBe('');
  expect(game.complaints()).toBe('');
});

test('a fight program can strike again', async () => {
  const { game, bob, run, summon, wait } = await stage();
  await run('bob->set(P_LEVEL, 40)');
  await summon('imp', `${mobile('imp', 'maxhp 10000')}>fight 100\nmob hit $n\nmob echo |`);
  await bob.play('kill imp');
  expect((await wait(2)).split('|')[0].match(/The imp (hits|misses)/g)).toHaveLength(2);
  expect(game.complaints()).toBe('');
});

test('rewards, which last', async () => {
  const { game, ada, bob, perform } = await stage();
  const awards = ['silver 5', 'gold 1', 'pence -15', 'exp 50 scaled'].map((award) => `mob award $n ${award}`);
  expect(
    await perform(...awards, 'say $a', 'mob award ada silver 5', 'mob quest $n = one', 'mob quest bob + two'),
  ).toBe('The imp says: 70');
  await bob.play(['score', /Experience 70 of 100 Purse 100 pence/]);
  await ada.play(['score', 'Purse 10 pence']);
  await perform(
    'mob remember $n',
    'mob counter $B',
    'mob counter 2',
    'mob advance $n $z',
    'mob quest $n - two',
  );
  expect(await perform('mob quest $n + /domains/estuary/quests/bell')).toContain('completed the quest');

  await bob.client.send('quit\r\n').closed();
  const back = await game.logIn('bob');
  await back.play(['score', 'level 3'], ['quests', 'Completed']);
  await ada.play(['eval find_player("bob")->query_flags()', /^(?!.*two).*"player.one": 1/]);
  expect(game.complaints()).toBe('');
});

test('spells, and where a player wakes', async () => {
  const { game, bob, perform } = await stage();
  expect(await perform('mob cast wisp', 'mob set $n wisp 1')).toMatch(
    /The imp whistles.*You have learnt a spell/,
  );
  await bob.play(['cast', 'wisp']);
  await perform('mob set $n /domains/estuary/spells/wisp 0');
  await bob.play(['cast', 'You know no spells']);
  expect(await perform('mob spawn $n 101', 'mob damage $n 99 99 lethal')).toMatch(/You die.*Yard/);
  expect(game.complaints()).toBe('');
});

test('memory, calls and force', async () => {
  const { game, ada, bob, summon, perform, write } = await stage();
  await perform('mob counter 5', 'mob counter -2', 'mob remember maud', 'mob delay 2');
  await ada.play(['mpstat imp', 'Counter 3 Delay 2 pulses Remembers Maud']);
  await perform('mob counter zero', 'mob forget', 'mob cancel');
  await ada.play(['mpstat imp', 'Counter 0 Delay none Remembers nobody']);

  write('show.prog', 'mob echo $n/$o/$p\nbreak\nsay Never.');
  const load = [`mob oload ${ITEMS}/pie`, 'mob oload 300'];
  expect(
    await perform(
      ...load,
      'mob call show.prog $n pie knife',
      'mob call show.prog null null pie',
      'mob call own',
      '>prog own',
      'mob echo $n',
    ),
  ).toBe('Bob/pie/knife Someone/something/pie Someone');
  write('own.prog', 'say I am $i, after $y.');
  expect(await perform('mob mforce $n mob call own.prog')).toBe('You say: I am Bob, after imp.');

  await summon('dummy');
  expect(await perform('mob force all bow $i')).toMatch(
    /^(?!.*Ada)(?=.*The dummy bows to the imp)(?=.*You bow to the imp)/,
  );
  expect(await perform('mob force all mob echo x', 'mob force self nod', 'mob mforce ada mob echo y')).toBe(
    'X',
  );
  expect(await perform('mob mload 200', 'mob transfer dummy yard', 'mob vforce 200 mob gecho z')).toBe('Z Z');
  await bob.play('alias nod quit', ['alias', /nod.*quit/]);
  expect(await perform('mob force $n nod', 'mob force $n do quit', 'mob force $n do password')).toBe(
    'You nod.',
  );
  expect(game.complaints()).toBe('');
});

test('changing mobs, things and rooms', async () => {
  const { game, ada, bob, perform, wait } = await stage();
  await perform('mob face short a sprite', 'mob face long It glitters at $n.', 'mob face name imp Pixie');
  await bob.play(['look pixie', 'It glitters at Bob.'], ['look', 'A sprite']);
  const fields = ['level 9', 'maxhp 50', 'hp 20', 'damroll 3', 'armor 2', 'sex 1', 'damtype fire'];
  await perform(...fields.map((field) => `mob mset self ${field}`), 'mob mset $n level 9', 'mob face name x');
  await ada.play(
    ['stat x', /armour 2.*damage 3 damage_type "fire".*gender "male" hp 20.*level 9.*max_hp 50/],
    ['stat bob', 'level 1 '],
  );
  const changes = ['name tool', 'long Shiny.', 'cost 77', 'weight 30', 'v0 9', 'level 2', 'extra notake'];
  await perform('mob oload 300 R', ...changes.map((change) => `mob oset knife ${change}`));
  await ada.play(['stat tool', /damage 9 .*fixed 1 .*level 2 long "Shiny.".*value 77 weight 3/]);
  await perform('mob rset name Ballroom', 'mob rset desc It is grand.', 'mob flag $i act harmless +');
  await bob.play(['look', 'Ballroom It is grand.'], ['kill imp', 'no harm']);
  await perform('mob flag $i act update_always +', '>random 100', 'mob gecho Tick.');
  await ada.play('n');
  await bob.play('n');
  expect(await wait(4)).toBe('Tick. > ');
  expect(game.complaints()).toBe('');
});

test('ordinary commands reach exactly what a variable means', async () => {
  const { game, bob, run, summon, perform } = await stage();
  const gifts = `mob oload 300\nmob oset knife short a blunt knife\ngive $o $n`;
  await summon('bob', `${mobile('bob')}>speech turn\ndo turn windlass`);
  await summon('owl', `${mobile('owl')}>give all\n${gifts}\nemote hoots at $m.\nwave at $n`);
  await run(`bob->receive("${ITEMS}/knife")`);
  await bob.play([
    'give knife to owl',
    'The owl gives you a gutting knife. The owl hoots at them. The owl waves to you.',
  ]);
  expect(await perform(`mob oload ${ITEMS}/creel`, 'mob oload 300', 'put knife creel', 'drop creel')).toMatch(
    /puts a gutting knife in.*drops/,
  );
  expect(await perform(`say ${'long '.repeat(400)}end.`)).toMatch(/long end\.$/);
  const lamp = [`mob oload ${ITEMS}/lantern`, 'mob oset lantern extra glow'];
  expect(await perform(...lamp, 'mob at /domains/estuary/cellars/sluice do turn windlass')).toBe('');
  expect(await run('return "/domains/estuary/cellars/sluice"->is_open()')).toContain('Result: 1');
  expect(game.complaints()).toBe('');
});

test('these tests use every mob command', () => {
  const tests = readFileSync(import.meta.filename, 'utf8') + SYSTEM_TESTS;
  for (const name of definedWords(/^void mob_(\w+)/gm)) expect(tests).toContain(`mob ${name}`);
});
