import fc from 'fast-check';
import { expect, test } from 'vitest';
import { definedWords, SYSTEM_TESTS, HOME, ITEMS, mobile, stage } from './stage.ts';

type Cases = [holds: string[], fails: string[]];

const BARE: Cases = [
  [
    ...[
      'rand 100',
      'hour == 0',
      'hour < 1',
      'day = 4',
      'exists $n',
      'not exists $q',
      'ishere $n',
      'isself $i',
    ],
    ...['people == 2', 'players >= 2', 'mobs <= 0', 'clones == 0', 'order == 0', 'ispc $n', 'isnpc $i'],
    ...['isimmort ada', 'isactive $n', 'isvisible $n', 'pos $n standing', 'name $n BOB', "name $i 'imp'"],
    ...['vnum $i == 201', 'vnum $i == imp.prog', 'vnum $n == 0', 'vnum $i != 200', 'vnum $i > 200'],
    ...[
      'room $i == 100',
      'room $n == hall',
      'room $i >= 100',
      `area $i == ${HOME}`,
      'area ada != /domains/estuary',
    ],
    ...['sector $i == 0', 'sector ada == indoors', 'roomflag indoors', 'level $i == 5', 'level $n < 2'],
    ...[
      'sex $i == 2',
      'sex $i == female',
      'sex $n == 4',
      'counter $i == 0',
      'money $n == 10',
      'hpchk $n == 30',
    ],
    ...['hpcnt $i == 100', 'recentdam $i == 0', 'mobexists imp', 'mobexists 201', 'counter $i == $z'],
  ],
  [
    ...[
      'rand 0',
      'hour > 0',
      'day != 4',
      'exists $q',
      'ishere $q',
      'ishere $t',
      'isself $n',
      'people > 2',
      'players < 2',
    ],
    ...[
      'mobs > 0',
      'ispc $i',
      'not ispc $n',
      'isnpc $n',
      'isimmort $n',
      'isfighting $n',
      'isdelay $i',
      'hastarget $i',
    ],
    ...['istarget $n', 'pos $n fighting', 'name $n ada', 'vnum $i == 0', 'vnum $i == 200', 'room $i > 100'],
    ...[
      'room $i == yard',
      'area $i == /domains/estuary',
      'sector $i == swamp',
      'roomflag dark',
      'roomflag safe',
    ],
    ...[
      'level $q < 5',
      'act $i sentinel',
      'act2 $i harmless',
      'quest $n errand',
      'carries $n knife',
      'wears $n 300',
    ],
    ...['has $n weapon', 'uses $n armor', 'mobhere imp', 'objhere knife', 'mobexists dummy', 'mobexists 200'],
    ...['objexists 300', 'objexists gaff', 'mobexists 2.201', 'isvisible maud', 'objtype $o weapon'],
  ],
];

const FURNISHED: Cases = [
  [
    ...[
      'mobhere dummy',
      'mobhere 200',
      'mobexists 2.200',
      'mobexists 2.dummy',
      'mobs == 2',
      'duplicates dummy == 2',
    ],
    ...['objhere bottle', `objhere ${ITEMS}/bottle`, 'objexists 300', 'objexists 2.bottle', 'wears $n knife'],
    ...[
      'wears $n 300',
      'carries $n pie',
      'carries $n creel',
      'has $n food',
      'has $n container',
      'has $n weapon',
    ],
    ...['uses $n weapon', 'objtype bottle treasure', 'objtype lantern light', 'objtype oilskin armour'],
    ...['objval0 gaff > 3', 'objcost bottle == 6', 'objweight bottle == 10', 'objextra lantern glow'],
    ...['level bottle == 0', 'isfighting $n', 'pos $n fighting', 'isdelay $i', 'hastarget $i', 'istarget $n'],
    ...[
      'ishere $q',
      'counter $i == 7',
      'level $n == $B',
      'act $i sentinel',
      'act2 $i nopurge',
      'quest $n errand',
    ],
    ...[
      'hpcnt $n == 50',
      'recentdam $i == 15',
      'hpchk $n == $a',
      'name $c dummy',
      'isnpc $d',
      'ispc $h',
      'exists $r',
    ],
    ...[
      'isself $y',
      'skill $n wisp',
      'skillchk $n wisp == 100',
      'skillchk $i wisp == 0',
      'roomflag peaceful',
      'sector $i == 1',
      'sector $i == town',
    ],
  ],
  [
    ...[
      'mobexists 3.200',
      'objexists 3.bottle',
      'objhere pie',
      'carries $n knife',
      'wears $n pie',
      'uses $n food',
    ],
    ...[
      'has $n light',
      'objtype bottle weapon',
      'objextra bottle glow',
      'objextra bottle notake',
      'istarget $i',
    ],
    ...[
      'quest $n other',
      'skill $i wisp',
      'quest $n /domains/estuary/quests/bell',
      'exists $u',
      'clones > 0',
      'roomflag indoors',
    ],
  ],
];

const asking = (checks: string[]) =>
  checks.map((check) => `if ${check}\nmob echo <${check.replaceAll('$', '$$$$')}>\nendif`);
const answers = (text: string) => [...text.matchAll(/<(.*?)>(?= <|$)/g)].map((match) => match[1]);

test('every if-check', async () => {
  const { game, run, perform, summon } = await stage();
  expect(answers(await perform(...asking(BARE.flat())))).toEqual(BARE[0]);

  await summon('dummy');
  await summon('dummy');
  await run(
    `bob->equip(bob->receive("${ITEMS}/knife")); object creel = bob->receive("${ITEMS}/creel");
    move_object(clone_object("${ITEMS}/pie"), creel); bob->add_enemy(present("dummy", here));
    here->set(P_PEACEFUL, 1); here->set(P_TERRAIN, "town")`.replaceAll('\n', ''),
  );
  const furnish = [
    ...['bottle 0 R', 'bottle 0 R', 'lantern', 'oilskin', 'gaff'].map((item) => `mob oload ${ITEMS}/${item}`),
    ...['oset lantern extra glow', 'delay 9', 'remember $n', 'counter 7', 'flag $i act sentinel +']
      .concat('flag self act2 nopurge +', 'quest $n + errand', 'set $n wisp 1', 'damage $n 15 15')
      .map((command) => `mob ${command}`),
  ];
  expect(answers(await perform(...furnish, ...asking(FURNISHED.flat())))).toEqual(FURNISHED[0]);
  expect(game.complaints()).toBe('');

  const tried = [...BARE, ...FURNISHED].flat().map((check) => check.split(' ')[0]);
  for (const name of definedWords(/^\w+ if_(\w+)/gm))
    if (!tried.includes(name)) expect(SYSTEM_TESTS).toMatch(new RegExp(`['"]${name} `));
});

test('order, clones, darkness and sleep', async () => {
  const { game, ada, bob, summon, perform, run } = await stage();
  const pack = `${mobile('rat')}>spawn\nmob counter 1\n>speech squeak\nif order == 0\nand clones == 2\nsay First.\nendif`;
  for (let rats = 0; rats < 3; rats++) await summon('rat', pack);
  await bob.play(['say squeak', /^You say: squeak The rat says: First. > $/]);
  await run('here->set(P_DARK, 1)');
  expect(await perform('if isvisible $n', 'or exists $r', 'else', 'say Dark.', 'endif')).toMatch('Dark.');
  await perform('if not isactive bob', 'and pos bob sleeping', 'say Asleep.', 'endif');
  bob.client.socket.destroy();
  await expect.poll(() => ada.type('say now'), { timeout: 20_000 }).toContain('Asleep.');
  expect(game.complaints()).toBe('');
});

test('"or" binds tighter than "and", and branches nest', async () => {
  const { perform } = await stage();
  const term = fc.record({ link: fc.constantFrom('and', 'or'), holds: fc.boolean() });
  const conditions = fc.sample(fc.array(term, { minLength: 1, maxLength: 6 }), { seed: 9, numRuns: 60 });
  const lines = conditions.flatMap((terms) => [
    ...terms.map(({ link, holds }, at) => `${at ? link : 'if'} rand ${holds ? 100 : 0}`),
    ...['mob echo Y', 'else', 'mob echo N', 'endif'],
  ]);
  const expected = conditions.map((terms) => {
    const text = terms.map(({ link, holds }, at) => `${at ? link : ''}${Number(holds)}`).join('');
    return text.split('and').every((clause) => clause.includes('1')) ? 'Y' : 'N';
  });
  expect(await perform(...lines)).toBe(expected.join(' '));
  expect(
    await perform(
      ...['IF ispc $n', 'if isnpc $n', 'else', '* a comment', 'mob echo A', 'if rand 100', 'BREAK', 'endif'],
      ...['endif', 'mob echo B', 'ELSE', 'mob echo C', 'ENDIF', 'mob echo D'],
    ),
  ).toBe('A');
});

test('variables, pronouns and colours', async () => {
  const { game, bob, summon, perform, run } = await stage();
  expect(await perform('mob echo $i/$I/$j/$k/$l $n/$N/$e/$m/$s $t $o $$5 $z')).toBe(
    'Imp/an imp/she/her/her Bob/Bob/they/them/their someone something $5 0',
  );
  await bob.play(['pronouns', '"they"'], ['pronouns x', 'Usage'], ['pronouns e', '"e"']);
  expect(await perform('mob echo $e $m $s')).toBe('E em eir');
  await bob.play('pronouns he/him');
  expect(await perform('mob remember $n', 'mob echo $q $Q $X $Y $Z $b $B $y')).toBe(
    'Bob Bob he him his human 1 imp',
  );
  await summon('dummy');
  await run('object dummy = present("dummy", here); dummy->remember(imp); dummy->add_enemy(bob)');
  expect(await perform('mob remember dummy', 'mob echo $b $u $U $c $C $D')).toBe(
    'A dummy imp an imp Bob Bob dummy',
  );
  const picks = (await perform(...Array(30).fill('mob echo $r/$R/$J/$K/$L.'))).split(/(?<=\.) /);
  expect(new Set(picks).size).toBe(1);
  expect(picks[0]).toMatch(
    /^(Bob\/Bob\/he\/him\/his|Ada\/Ada\/they\/them\/their|Dummy\/a dummy\/he\/him\/his)\.$/,
  );
  expect(await perform('mob echo $h')).toMatch(/^(Ada|Bob)$/);
  await bob.play('colour on');
  await perform('mob echo a {Rred{x {{r {q');
  expect(bob.raw).toContain('A \x1b[31mred\x1b[0m {r {q');
  expect(game.complaints()).toBe('');
});

test('a mob remembers the first player who comes, unless its script chooses', async () => {
  const { ada, bob, summon } = await stage();
  await summon('imp', `${mobile('imp')}>speech who\nsay $q.`);
  await summon('owl', `${mobile('owl')}>speech who\nsay $q.\n>speech me\nmob remember $n`);
  await bob.play('n', 's');
  await ada.play('n', 's', ['say who', 'The owl says: someone. The imp says: Bob.']);
  await bob.client.send('quit\r\n').closed();
  await ada.play(['mpstat imp', 'Remembers nobody']);
});
