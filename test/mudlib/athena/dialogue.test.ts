import { expect, test } from 'vitest';
import { eventually } from '../../support/client.ts';
import { stage } from './stage.ts';

test('mes, next, select, prompt, menu and close', async () => {
  const { run, maud } = await stage();
  expect(
    await run(`mes "One"; next; mes "Two";
      mes "Chose " + select("a::b", "", "c") + "/" + @menu;
      mes "Then " + prompt("x");
      menu "left:port", L_Left, "on", -;
      mes "Went on"; close; mes "never";
      L_Left: mes "Left " + @menu; close2; mes "After"; end;`),
  ).toBe('One [Enter]');
  await maud.play(
    ['look', 'The stage'],
    ['1', /^That does not answer it\. \[Enter\]/],
    ['', /^Two 1\. a 2\. b 3\. c \[Type a number/],
    ['4', /^That does not answer it\. 1\. a 2\. b/],
    ['3', /^Chose 5\/5 1\. x .*0 for none/],
    ['0', 'Then 255 1. left 2. port 3. on'],
    ['answer 2', /^Left 2 After > $/],
    ['answer 1', 'Nobody is waiting'],
    ['1', 'no command'],
    'talk to actor',
    '',
    '1',
    '1',
    ['3', /^Went on > $/],
  );
});

test('a question in the middle of an expression keeps its order', async () => {
  const { run, maud } = await stage();
  await run(
    '.@a = 10; mes .@a++ + select("x:y") * .@a + (0 && select("never")) + (1 ? select("p:q") : select("never"));',
  );
  await maud.play(['2', '1. p 2. q'], ['1', /^33 /]);
});

test('input', async () => {
  const { run, maud } = await stage();
  await run(
    'while (1) { .@r = input(.@n, 2, 5); mes .@n + "/" + .@r; if (!.@r) break; } mes input(.@s$, 0, 3) + .@s$;',
  );
  await maud.play(
    ['-7', '2/-1'],
    ['99999999999999999999', '5/1'],
    ['answer many', /^That does not answer it\. \[Type a number/],
    ['3', /3\/0 Your answer: $/],
    ['x'.repeat(100), new RegExp(`^Only the first 70 characters count. 1x{70} `)],
  );
});

test('what a player types stays text', async () => {
  const { run, maud, guest, game } = await stage();
  const ada = await guest('ada');
  await maud.play('colour on');
  await run('while (1) { input .@s$; mes "^FF0000<" + .@s$ + ">"; npctalk .@s$; }');
  expect(maud.raw).not.toContain('\x1b[31m');
  for (const text of [
    'quit',
    'rm ~/stage.c',
    '"; Zeny = 999; //',
    '%^BLUE%^ ^0000FF %s $n',
    "({ #'shutdown })",
  ]) {
    expect(await maud.type(text)).toContain(`\x1b[31m<${text}>`);
    expect(maud.raw).not.toContain('34m');
    expect(await ada.heard()).toContain(`Actor says: ${text}`);
  }
  await maud.play(['!bye', 'take your leave'], ['quit', 'Nobody is waiting'], ['i', '10 pence']);
  await run('mes select("pay");');
  await maud.play(['eval command("1", me) + command("answer 1", me)', 'Result: 0'], ['1', /^1 /]);
  expect(game.complaints()).toBe('');
});

test('a waiting player blocks nobody', async () => {
  const { run, maud, guest } = await stage();
  const ada = await guest('ada');
  await run('.@me$ = strcharinfo(PC_NAME); .@n = ++.visitors; mes .@me$ + .@n + select("a:b");');
  await ada.play('talk to actor', ['2', 'Ada22']);
  await maud.play(['1', 'Maud11']);
});

test('leaving, bye, another talk, a reload, quitting and a lost connection end a dialogue', async () => {
  const { run, load, maud, guest, game } = await stage();
  const code = 'select("go"); $finished++;';
  await run(code);
  await maud.play(['e', 'You break off the conversation'], 'w', ['1', 'no command']);
  await maud.play('talk to actor', ['bye', 'take your leave'], ['1', 'no command'], ['bye', 'not talking']);
  await maud.play(
    'talk to actor',
    'eval move_object(me, "/players/maud/wings")',
    ['1', 'Nobody is waiting'],
    'w',
  );
  await maud.play('talk to actor');
  expect(await load(`stage\tscript\tActor\t1,{ ${code} }`)).toContain('The conversation breaks off');

  let ada = await guest('ada');
  await ada.play('talk to actor');
  ada.client.socket.destroy();
  await eventually(() => expect(maud.client.received).toContain('falls asleep'));
  ada = await game.logIn('ada');
  await ada.play(['1', 'no command'], 'talk to actor');
  await ada.client.send('quit\r\n').closed();
  await maud.play(['athena vars', 'No variables'], 'talk to actor', 'talk to actor', '1', [
    '1',
    'no command',
  ]);
  await maud.play(['athena vars', '$finished = 1']);
  expect(game.complaints()).toBe('');
});

test('scripts take turns with a player, also those of different owners', async () => {
  const { load, maud, game } = await stage();
  const asker = (name: string) =>
    `-\tscript\t${name}\t-1,{ OnPCBaseLvUpEvent: mes "${name} asks"; mes "${name} got " + select("a:b"); }\n`;
  await load(asker('First') + asker('Second'));
  game.write('domains/other/x.npc', asker('Third'));
  await maud.play(
    'athena load /domains/other/x.npc',
    ['eval me->add_xp(100)', /First asks 1\. a(?!.*Second)(?!.*Third)/],
    ['2', /^First got 2 Second asks 1\. a(?!.*Third)/],
    ['1', /^Second got 1 Third asks/],
    ['2', /^Third got 2 > $/],
    'eval me->add_xp(400)',
    ['e', /^You break off the conversation. The wings(?!.*asks)/],
    ['1', 'no command'],
  );
});

test('a script that asks for text after a pause waits for "answer"', async () => {
  const { run, maud, game } = await stage();
  await run('sleep2 1000; input .@s$; mes "Got " + .@s$;');
  game.wait(2);
  await maud.play(['say private', /Type "answer".*You say: private/], ['answer the tide', 'Got the tide']);
});
