import { expect, test } from 'vitest';
import { HOME, ITEMS, lpc, mobile, stage } from './stage.ts';

const TABLE = `syntax rom\nroom 1-99 room*\nmob 7 dummy.prog\nmob 8 imp.prog\nobj 7 ${ITEMS}/knife\nprog 1-99 p*.prog\n`;

async function romStage() {
  const parts = await stage();
  parts.write('vnums.txt', TABLE);
  parts.write('room7.c', lpc('ROOM', 'set(P_SHORT, "Seventh"); add_exit("up", "hall");'));
  parts.write('p7.prog', 'say Seven, $n.');
  return parts;
}

test('a room, a mob, a thing and a program can have the same number', async () => {
  const { game, perform } = await romStage();
  const text = await perform(
    ...['mob mload 7', 'mob oload 7 0 room', 'mob call 7 $n', 'mob remember dummy', 'mob transfer $q 7'],
    ...['if objhere 7', 'and mobexists 7', 'and vnum $q == 7', 'and room $q == 7', 'and room $q < 8'],
    ...['and vnum $i != 7', 'say All seven.', 'endif', 'mob transfer $n 7'],
  );
  expect(text).toMatch(/Seven, Bob.*All seven.*Seventh/);
  expect(game.complaints()).toBe('');
});

test('ROM reads conditions from the top down, and forgives much', async () => {
  const { ada, perform } = await romStage();
  expect(await perform('if rand 0', 'and rand 0', 'or rand 100', 'say Yes.')).toContain('Yes.');
  expect(
    await perform(
      'endif',
      'if ispc($n)',
      "'Hi %^RED%^",
      'mpecho A',
      'mob echoar $i B',
      'end',
      'endif',
      'say No',
    ),
  ).toBe('The imp says: Hi %^RED%^ A B');
  expect(await perform('mob damage $n 1 1 kill', "mob cast 'cure l' $n", 'mob peace now')).toContain(
    'feel better',
  );
  await ada.heard();
  const mistakes = [
    'frobnicate $n',
    'mob juggles',
    'if tall $n',
    'say No',
    'endif',
    'mob mload 500',
    'mob goto 50',
  ];
  expect(await perform(...mistakes, 'mob call 9', 'say Still here.')).toBe('The imp says: Still here.');
  expect(await ada.heard()).toMatch(
    /prog:8: There is no mob command "juggles".*prog:9: There is no if-check "tall".*no file \/vnum\/500.*p9.prog/,
  );
});

test('only players set off greet there, and a gift may have one of several names', async () => {
  const { bob, run, summon } = await romStage();
  await summon(
    'imp',
    mobile('imp', 'addmprog 7 greet 101', 'addmprog 7 greet 50', 'addmprog 7 give sword knife'),
  );
  await summon('dummy');
  await run(
    `object dummy = present("dummy", here); dummy->walk("north"); dummy->walk("south"); bob->receive("${ITEMS}/knife")`,
  );
  expect(await bob.heard()).toMatch(/^(?!.*Seven).*dummy arrives/);
  await bob.play('n', ['s', 'Seven, Bob.'], ['give knife to imp', 'Seven, Bob.']);
});

test('a faulty table names its line', async () => {
  const { ada, write } = await stage();
  write('vnums.txt', 'room 5-3 r*\nroom 1-2 r\nsyntax smaug\nmob 1 a\nmob 1 b\ndoor 1 a');
  const answer = await ada.type('update dummy.prog');
  for (const part of [
    ':1: A range goes upwards',
    ':2: A range',
    ':3: The syntax is',
    `:5: 1 is ${HOME}/a`,
    ':6: Expected',
  ])
    expect(answer).toContain(`vnums.txt${part}`);
});
