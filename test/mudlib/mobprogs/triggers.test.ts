import { expect, test } from 'vitest';
import { HOME, ITEMS, mobile, stage } from './stage.ts';

const count = (text: string, word: string) => text.split(word).length - 1;

test('greet, grall, entry and spawn', async () => {
  const { game, ada, bob, summon, wait } = await stage();
  await summon(
    'imp',
    `${mobile('imp')}>spawn\nsay Born.\n>greet 0\nsay Never.\n>greet 100\nsay Greet $n.\n>grall 100\nsay Grall $n.
     >entry 100\nsay Entry $n.\n>speech down\ndown\n>speech warp\nmob goto hall\n>surrender 100\nsay Never.`,
  );
  expect(await wait(2)).toBe('The imp says: Born. > ');
  await bob.play('n', ['s', /Exits: down and north. The imp says: Greet Bob. > $/]);
  await summon('pup', `${mobile('pup')}>speech heel\nnorth\nsouth\nmob purge self`);
  await bob.play(['say heel', 'Greet pup.'], ['say down', 'The imp leaves down. > ']);
  await bob.play(['d', /too dark.*up. The imp says: Grall Bob. > $/]);
  await ada.heard();
  await bob.play('say warp');
  expect(await ada.heard()).not.toContain('Entry');
  await ada.play('say down');
  expect(await bob.heard()).toBe('The imp arrives from above. The imp says: Entry someone. > ');
  expect(game.complaints()).toBe('');
});

test('spawn fires once, and before any other trigger', async () => {
  const { ada, bob, summon, wait } = await stage();
  await summon('imp', `${mobile('imp')}>spawn 100\nmob counter 1\n>speech count\nsay $z`);
  await bob.play(['say count', 'says: 1']);
  await ada.play('update imp.prog');
  await wait(4);
  await bob.play(['say count', 'says: 1']);
});

test('speech and act', async () => {
  const { game, bob, run, summon, wait } = await stage();
  await summon('dummy');
  await summon(
    'imp',
    `${mobile('imp')}>speech "Low Tide"\nsay Speech $n.\n>speech hello\nsay Well met.\n>act "pokes you"\nsay Poked by $N.
     >act "bows to"\nsay $N to $T, $E $M $S.\n>act puts\nsay $O in $P.\n>act "gives a"\nsay $O for $t.
     >act secret\nsay Act $n $o.\n>speech whisper\ntell $n Hush.\n>speech relay\ntell pup low tide`,
  );
  await summon('pup', `${mobile('pup')}>speech tide\nif isnpc $n\nsay Told by $N.\nendif`);
  await run(`bob->receive("${ITEMS}/creel"); bob->receive("${ITEMS}/knife")`);
  await bob.heard();
  await bob.play(
    ['say is it LOW tide?', 'You say: is it LOW tide? The imp says: Speech Bob. > '],
    ['say low', /^You say: low > $/],
    ['ask imp about low tide', /Speech Bob. > $/],
    ['ask imp about cheese', 'does not answer'],
    ['talk to imp', /Well met. > $/],
    ['say whisper', 'The imp tells you: Hush.'],
    ['say relay', 'The pup says: Told by an imp'],
    ['poke imp', 'You poke the imp. The imp says: Poked by Bob.'],
    ['bow dummy', 'Bob to a dummy, he him his.'],
    ['say a secret gutting knife', 'Act Bob something.'],
    ['emote pokes you.', /^Bob pokes you. > $/],
  );
  expect(await wait(2)).toBe('> ');
  const after = async (line: string) => (await bob.type(line)) + (game.wait(2), await bob.heard());
  expect(await after('put knife in creel')).toMatch(/says: a gutting knife in a \w+ creel/);
  expect(await after('give creel to dummy')).toMatch(/creel for dummy/);
  expect(game.complaints()).toBe('');
});

test('give and bribe', async () => {
  const { game, bob, run, summon } = await stage();
  await summon(
    'imp',
    `${mobile('imp')}>give pie\neat $o\n>give 300\nsay Sharp, $O.\n>give all\nsay No $o.\ngive $o $n
     >bribe 5\nif objval0 $o == 6\nsay Six.\nendif\ngive 2 silver $n\n>bribe 2\nsay Mean.`,
  );
  await run(`foreach (string name: ({ "pie", "knife", "bottle" })) bob->receive("${ITEMS}/" + name)`);
  await bob.heard();
  await bob.play(
    ['give pie to imp', /The imp \w+ (an|the) eel pie/],
    ['give knife to imp', 'Sharp, a gutting knife.'],
    ['give bottle to imp', 'No bottle. The imp gives you a green bottle.'],
    ['give 1 coin to imp', /imp. > $/],
    ['give 2 coins to imp', 'Mean.'],
    ['give 6 coins to imp', 'Six. The imp gives you 2 pence.'],
  );
  expect(game.complaints()).toBe('');
});

test('exit and exall', async () => {
  const { game, ada, bob, run, summon, write } = await stage();
  write('permit.prog', 'mob exitpermit');
  await summon(
    'imp',
    `${mobile('imp')}>exit 0\nif uses $n weapon\nmob call permit.prog\nelse\nsay Not $n.\nendif\n>exit d\nmob transfer $n vault`,
  );
  await summon('pup', `${mobile('pup')}>speech heel\nnorth`);
  await bob.play(['n', /^The imp says: Not Bob. > $/], ['say heel', 'Not pup.']);
  await run(`bob->equip(bob->receive("${ITEMS}/knife"))`);
  await bob.play(['n', 'Yard'], 's', ['d', /^It is too dark[^>]*up. > $/]);
  await ada.play('goto vault');
  await summon('bat', `${mobile('bat')}>exit all\nsay Seen.`);
  await bob.play(['u', 'Hall'], 'd');
  await summon('owl', `${mobile('owl')}>exall all\nsay Heard.`);
  await bob.play(['u', /^The owl says: Heard. > $/]);
  expect(game.complaints()).toBe('');
});

test('kill, fight, hpcnt, damtype and death', async () => {
  const { game, ada, bob, run, summon, wait } = await stage();
  await run('bob->set(P_LEVEL, 20); me->set(P_LEVEL, 20)');
  await summon(
    'imp',
    `${mobile('imp', 'maxhp 100000')}>kill 100\nsay Kill $n.\n>fight 100\nsay Fight $n.\n>hpcnt 25\nsay Quarter.
     >hpcnt 50\nsay Half.\n>damtype 2\nsay Pierced by $n.\n>damtype fire\nsay Burnt.\n>damtype all\nsay Other.
     >death 100\nsay Death by $n.\n>random 100\nsay Random.\n>speech burn\nmob damage self 1 1 fire`,
  );
  await bob.play(['say burn', 'Burnt.'], ['kill imp', 'Kill Bob.']);
  await ada.heard();
  await ada.play(['kill imp', /^You attack(?!.*Kill)/]);
  await run('me->make_peace()');
  const calm = await wait(20);
  expect(count(calm, 'Fight Bob.')).toBeGreaterThanOrEqual(10);
  expect(count(calm, 'Fight Bob.')).toBe(count(calm, 'The imp hits') + count(calm, 'The imp misses'));
  expect(count(calm, 'Other.')).toBe(count(calm, 'You hit'));
  expect(calm).not.toMatch(/Half|Quarter|Random|Pierced/);
  await run(`imp->set(P_HP, 49000); bob->equip(bob->receive("${ITEMS}/knife"))`);
  expect(await wait(20)).toMatch(/^(?=.*Fight Bob. The imp says: Half.)(?=.*Pierced by Bob)(?!.*Quarter)/);
  await run('imp->set(P_HP, 24000)');
  expect(await wait(2)).toMatch(/^(?=.*Quarter)(?!.*Half)/);
  await run('imp->set(P_HP, 1)');
  expect(await wait(30)).toMatch(/The imp dies. The imp says: Death by Bob. You have killed/);
  expect(game.complaints()).toBe('');
});

test('random rests without a player, unless update_always says otherwise', async () => {
  const { game, ada, bob, summon, wait } = await stage();
  const script = '>random 100\nmob counter 1\n>speech count\nsay $z.';
  await summon('imp', mobile('imp') + script);
  await summon('owl', mobile('owl', 'flags update_always') + script);
  await summon('bat', `${mobile('bat')}>random 0\nsay Never.`);
  expect(await wait(40)).toBe('> ');
  await bob.play('n');
  await ada.play('n', ['mpstat imp', 'random 100 (resting)']);
  await wait(40);
  await bob.play('s', ['say count', /owl says: 20. The imp says: 10./]);
  await wait(40);
  await bob.play(['say count', /owl says: 30. The imp says: 20./]);
  expect(game.complaints()).toBe('');
});

test('delay and schedule, which a fight only puts off', async () => {
  const { game, ada, bob, run, summon, wait } = await stage();
  await summon(
    'imp',
    `${mobile('imp', 'maxhp 10000')}>speech wait\nmob delay 3\n>speech cancel\nmob cancel\n>delay 100\nsay Time.
     >schedule 2\nsay Two.\n>schedule all\nsay Hour.`,
  );
  await bob.play('say wait');
  await ada.play(['mpstat imp', /Delay 3 pulses.*Hour 0/]);
  expect([await wait(10), await wait(4)]).toEqual(['> ', 'The imp says: Time. > ']);
  await bob.play('say wait', 'say cancel');
  expect(await wait(170)).toBe('The imp says: Hour. The imp says: Two. The imp says: Hour. > ');
  await run('bob->set(P_LEVEL, 20)');
  await bob.play('say wait', 'kill imp');
  expect(await wait(70)).toMatch(/^(?!.*(Time|Hour)).*The imp (hits|misses)/);
  await run('imp->make_peace()');
  expect(await wait(6)).toMatch(/^(?=.*Time)(?=.*Hour)/);
  expect(game.complaints()).toBe('');
});

test('addmprog shares a program between mobs', async () => {
  const { bob, summon, write } = await stage();
  write('shared.prog', `if vnum $i == 201\n say Imp.\n break\nendif\nsay Other.\n`);
  await summon('imp', mobile('imp', 'addmprog shared.prog speech "who is"'));
  await summon(
    'owl',
    `${mobile('owl', `addmprog ${HOME}/shared.prog speech who`, 'addmprog own speech why')}>prog own\nnod`,
  );
  await bob.play(
    ['say who is it', 'The owl says: Other. The imp says: Imp. > '],
    ['say why', 'The owl nods.'],
  );
});
