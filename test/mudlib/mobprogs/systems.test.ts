/** The words that stand on classes, affects, groups, clans and the weather. */
import { expect, test } from 'vitest';
import { HOME, ITEMS, lpc, stage } from './stage.ts';

/** A stage on which the imp runs some lines, and then tries checks. */
async function trial() {
  const parts = await stage();
  await parts.perform('mob forget');
  async function verify(lines: string[], holding: string[], failing: string[] = []) {
    const asked = [...holding, ...failing].map(
      (check) => `if ${check}\nmob echo <${check.replaceAll('$', '$$$$')}>\nendif`,
    );
    const text = await parts.perform(...lines, ...asked);
    expect([...text.matchAll(/<(.*?)>(?= <|$)/g)].map((match) => match[1])).toEqual(holding);
    expect(parts.game.complaints()).toBe('');
    return text;
  }
  return { ...parts, verify };
}

test('what a living is', async () => {
  const { verify, run, summon } = await trial();
  await verify(
    [],
    ['isneutral $n', 'race $n human', 'str $n == 13', 'size $n == 2', 'remort $n == 1', 'mpcnt $n == 100'],
    [
      'isgood $n',
      'isevil $i',
      'class $n mage',
      'khcount $n > 0',
      'brief $n',
      'drunk $n > 0',
      'innate $n > 0',
    ],
  );
  await summon('dummy');
  await run(
    'bob->take_class("warrior"); bob->set(P_RACE, "giant"); bob->set(P_ALIGNMENT, 300); bob->add_affect("drunk", 99, 6); bob->set(P_PRACTICES, 0); present("dummy", here)->hurt(10000, bob)',
  );
  await verify(
    [
      ...['mob award $n align 60', 'mob award $n prac 2', 'mob award $n train 1', 'mob mana $n 5 5'],
      ...['mob mset $n remort 2', 'mob mset $n subclass 3', 'mob mset $n innate fire', 'mob mset $n int 25'],
      ...[
        'int 20',
        'wis 4',
        'dex 15',
        'con 16',
        'alignment -500',
        'maxmana 50',
        'mana 7',
        'move 9',
        'size tiny',
      ].map((change) => `mob mset $i ${change}`),
      ...['mob set $n haste 40', 'mob questalt $n + old'],
    ],
    [
      ...[
        'isgood $n',
        'isevil $i',
        'align $n == 360',
        'class $n fighter',
        'race $n giant',
        'size $n == large',
      ],
      ...['int $i == 20', 'wis $i == 4', 'dex $i == 15', 'con $i == 16', 'mpchk $i == 7', 'mvchk $i == 9'],
      ...[
        'size $i == 0',
        'mpcnt $n < 100',
        'drunk $n == 6',
        'khcount $n == 1',
        'khexists $n 200',
        'quest $n old',
      ],
      ...[
        'remort $n == 2',
        'subclass $n == 3',
        'innate $n == 7',
        'skill $n kick',
        "skillchk $n 'haste' == 40",
      ],
    ],
    ['int $n == 25', 'khexists $n 201', 'skill $n fireball', 'isbrief $i'],
  );
  expect(await run('return bob->query(P_PRACTICES)')).toContain('Result: 2');
  await verify(['mob advance $n 3'], ['level $n == 3']);
  expect(await run('return bob->query(P_PRACTICES)')).toContain('Result: 8');
});

test('affects, resistances, spells and skills', async () => {
  const { verify, perform, run, bob, game } = await trial();
  const flags = [
    'imm fire',
    'res cold',
    'vuln lightning',
    'aff2 frenzy',
    'shield charge',
    'off kick',
    'act2 adept',
  ];
  await verify(
    [...flags.map((flag) => `mob flag $i ${flag} +`), 'mob cast haste $n', 'mob cast bless $q'],
    [
      ...['imm $i fire', 'res $i cold', 'vuln $i electricity', 'affected2 $i frenzy', 'shielded $i charge'],
      ...['off $i kick', 'act2 $i adept', 'act $i npc', 'affected $n haste'],
    ],
    ['res $i fire', 'imm $n fire', 'off $i bash', 'affected $i haste', 'affected $i bless', 'act $n npc'],
  );
  await verify(
    [
      'mob flag $i imm fire +',
      'mob damage $i 50 50 fire',
      'mob flag $i imm fire -',
      'mob flag $n imm fire +',
    ],
    ['hpcnt $i == 100'],
    ['imm $i fire', 'imm $n fire'],
  );
  await verify(['mob flag $i vuln cold +', 'mob damage $i 50 50 cold'], ['recentdam $i == 75']);
  await verify(
    ['mob mset $i acslash -100', 'mob mset $i dicecount 2', 'mob mset $i dicetype 5'],
    ['res $i slash'],
  );
  expect(await run('return imp->query(P_DAMAGE)')).toContain('Result: 6');
  expect(await perform('mob flag $i act2 adept +', 'mob skill kick $n', 'mob peace')).toContain(
    "imp's kick hits you",
  );

  await perform(...Array(3).fill('mob addlag $n 999'), 'mob addlag ada 999');
  await bob.play(['n', 'cannot move just yet']);
  expect(await run('return ({ bob->query_lag(), me->query_lag() })')).toMatch(/250, 0/);
  game.wait(250);
  await bob.play(['n', 'Yard']);
});

test('pets, groups and clans', async () => {
  const { verify, perform, run, summon, bob, ada } = await trial();
  await verify([], ['grpsize $n == 0'], ['ischarm $i', 'isfollow $n', "clan $n 'tuna club'", 'exists $D']);
  await summon('dummy');
  await run('"/secure/clans"->create_clan("Tuna Club"); "/daemons/groups"->add_member(bob, me)');
  const text = await verify(
    [
      ...['mob petify $n dummy', 'mob force dummy mob petify $n', 'mob clan $n tuna club', 'mob remember $n'],
      ...['mob echo Pet $f/$F/$d.', 'mob remember dummy', 'mob echo Master $g/$G.', 'mob remember $n'],
      ...['mob pretitle $n Lord', 'mob mforce $n mob pretitle self Sir', 'mob gforce $n nod'],
    ],
    [
      'ischarm dummy',
      'isfollow $f',
      'act $D pet',
      'affected dummy charm',
      'grpsize $n == 2',
      "clan $n 'tuna club'",
    ],
    ['ischarm $i', 'exists $d', 'clan ada tuna'],
  );
  expect(text).toMatch(/Pet dummy\/a dummy\/dummy\. Master Bob\/Bob\./);
  expect(text).toMatch(/You nod/);
  expect(text).not.toMatch(/Ada nods/);
  expect(await run('return bob->query_titled_name()')).toContain('Sir Bob');
  const called = await perform('mob gcall each $n', '>prog each', 'mob echo [$n]');
  expect(called.split(' ').sort()).toEqual(['[Ada]', '[Bob]', '[dummy]']);
  await verify(['mob mforce $n mob damage all 5 5 safe'], ['hpcnt dummy == 100', 'hpchk $i == 995']);
  await perform('mob clan $n nowhere', 'mob gtransfer $n yard');
  expect(await ada.heard()).toMatch(/imp.prog:\d+: There is no clan nowhere/);
  await bob.play(['look', /Yard.*(Ada.*dummy|dummy.*Ada)/i]);
});

test('rooms and their weather', async () => {
  const { verify, perform, run, write, bob, game } = await trial();
  write('rain.c', `#include <society.h>\n${lpc('CLIMATE', 'set_cycle(({ SKY_STORM, 999 }));')}`);
  write('bench.c', `#include <society.h>\n${lpc('FURNITURE', 'set(P_SHORT, "a bench");')}`);
  await run(`here->set("climate", "${HOME}/rain"); here->set_room_flag("no_recall")`);
  await perform('mob oload bench');
  await bob.play('rest on bench');
  await verify(
    ['mob rset xpos 3', 'mob rset ypos -2', 'mob rset heal 300', 'mob rset darkness 2', 'mob rset grease 5'],
    [
      ...[
        'sky == lightning',
        'wind > 2',
        'localx $i == 3',
        'localy $n == -2',
        'roomflag no_recall',
        'roomflag dark',
      ],
      ...['roomaff grease', 'upon $n bench', 'pos $n resting', 'objtype bench furniture'],
    ],
    ['sky < 4', 'roomaff blizzard', 'upon $i bench', 'roomflag no_mob'],
  );
  game.wait(13);
  await verify([], ['roomaff grease'], ['roomflag dark', 'roomaff darkness']);

  write('shed.c', lpc('ROOM', `add_supply("${ITEMS}/pie");`));
  await perform('mob at shed mob purge pie', 'mob at shed mob rset reset area');
  const pies = `return sizeof(all_inventory(find_object("${HOME}/shed")))`;
  expect(await run(pies)).toContain('Result: 0');
  game.wait(4);
  expect(await run(pies)).toContain('Result: 1');
});

test('the figures of things, and pictures', async () => {
  const { verify, perform, write, bob, run, wait } = await trial();
  const changes = [
    ...[
      'condition -30',
      'condition 5',
      'v1 11',
      'value2 12',
      'v3 13',
      'v4 14',
      'extra2 unique',
      'extra3 owned',
    ],
    ...[
      'add hitroll 3',
      'add damroll 4',
      'add str 2',
      'apply aff haste',
      'ed rune "It reads KNIFE."',
      'timer 1',
    ],
  ];
  await verify(
    ['mob oload 300 0 W', ...changes.map((change) => `mob oset knife ${change}`)],
    [
      ...['objcond knife == 75', 'objval1 knife == 11', 'objval2 knife == 12', 'objval3 knife == 13'],
      ...['objval4 knife == 14', 'objextra2 knife unique', 'objextra3 knife owned', 'enchant knife == 7'],
      ...['str $i == 15', 'affected $i haste'],
    ],
    ['objextra knife hum'],
  );
  await verify(['mob oset knife delaffect 1', 'mob oset knife wear head', 'give knife $n'], ['has $n armor']);
  expect(await run('return present("knife", bob)->query(P_MODIFIERS)')).not.toContain('damage');
  await bob.play(['look rune', 'It reads KNIFE.']);
  expect(await wait(65)).toContain('knife crumbles to dust');

  write('fish.txt', '><> %^RED%^\r\n');
  expect(await perform('mob asset $n art fish.txt 8', 'mob asset $n sound splash.wav')).toBe('><> %^RED%^');
});

test('those who sneak or cannot be seen are not greeted, and some mobs take a surrender', async () => {
  const { summon, run, bob } = await stage();
  await summon('imp', '>mobile\nshort an imp\n>greet\nsay Seen.\n>grall\nsay Felt.\n>surrender\nsay Begone.');
  await bob.play('n', ['s', 'Seen.'], 'n', ['surrender', 'You are in no fight.']);
  await run('bob->add_affect("invisibility", 99)');
  await bob.play(['s', 'Felt.'], 'kill imp', ['surrender', 'Begone.'], ['surrender', 'no fight']);
  await summon('dummy');
  await bob.play('kill dummy', ['surrender', 'The dummy fights on.']);
});
