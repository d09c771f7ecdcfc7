import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HOME, ITEMS, lpc, mobile, stage } from './stage.ts';

const thing = (name: string, ...lines: string[]) => ['>object', `short a ${name}`, ...lines].join('\n');
const scripted = (base: string, body: string) => lpc(base, body, 'inherit SCRIPTED;');

test('a thing hears what is done with it, and round it while it is carried', async () => {
  const { game, ada, bob, write, summon, wait } = await stage();
  const triggers = [
    'get',
    'drop',
    'give',
    'wear',
    'remove',
    'touch',
    'greet',
    'speech hello',
    'fight',
    'exall down',
  ];
  const lines = triggers.map((trigger) => `>${trigger}\nsay ${trigger} $n.`);
  write('hat.prog', thing('hat', 'wear head', ...lines));
  await ada.play('clone hat.prog', 'drop hat');
  await bob.play(['touch hat', 'The hat says: touch Bob.'], ['d', /exall down Bob. > $/], 'n', [
    's',
    'greet Bob.',
  ]);
  await bob.play(
    ['get hat', 'get Bob.'],
    ['wear hat', /put on the hat.*wear Bob/],
    ['say hello', 'hello Bob.'],
  );
  await ada.play(['say hello', 'speech hello Ada.']);
  await summon('dummy');
  await bob.play('kill dummy');
  expect(await wait(2)).toContain('fight dummy.');
  await bob.play(['remove hat', 'remove Bob.'], ['give hat to ada', 'give Bob.']);
  await ada.play(['drop hat', 'drop Ada.']);
  write('hat.prog', thing('felt hat', '>command doff', 'mob echo $n doffs $I to $t.'));
  await ada.play(['update hat.prog', 'Updated'], ['mpstat hat', 'command doff']);
  await bob.play(
    ['doff hat at ada', 'Bob doffs a felt hat to Ada.'],
    ['doff hat at zed', 'nothing like that'],
  );
  expect(game.complaints()).toBe('');
});

test('in an event the player acts, with the memory of the thing, and keeps it over a login', async () => {
  const { game, ada, bob, write, run } = await stage();
  write('conch.prog', readFileSync('mudlib/doc/examples/conch.prog', 'utf8'));
  const level = ['mob remember $i', 'mob counter $B', 'mob counter 1', 'mob advance $i $z'];
  write(
    'pill.prog',
    thing('pill', '>event crush', ...level, 'say $y $p $n $o', 'do shutdown', 'mob junk $p'),
  );
  await run(`bob->receive("${HOME}/conch.prog"); bob->receive("${HOME}/pill.prog")`);
  await bob.play(
    ['crush pill on conch', /now level 2.*You say: Bob pill someone shell/],
    ['i', /^(?!.*pill).*conch/],
  );
  await ada.play('clone pill.prog', ['crush pill', 'A player would now: say']);
  await bob.client.send('quit\r\n').closed();
  const again = await game.logIn('bob');
  await again.play(['blow conch', 'You blow a long'], ['blow shell', 'wheeze']);
  expect(await ada.heard()).toContain('Bob blows a long, low note.');
  game.wait(21);
  await again.play(['blow conch', 'You blow a long']);
  expect(game.complaints()).toBe('');
});

test('a room has triggers, and rests without players', async () => {
  const { game, ada, bob, write, run, wait } = await stage();
  write(
    'loft.c',
    scripted('ROOM', 'set(P_SHORT, "Loft"); add_exit("down", "hall"); set_script("loft.prog");'),
  );
  const script = [
    ...['>greet', 'mob echo Welcome to $I, $n.', '>random', 'mob counter 1', 'mob echo Drip.'],
    ...['>exit down', 'if carries $n pie', 'mob echoat $n Leave the pie.', 'else', 'mob exitpermit', 'endif'],
    ...['>drop pie', 'mob purge $o', 'mob mload 200', 'mob at hall mob echo Crumbs fall.', 'mob delay 1'],
    ...[
      '>delay',
      'say Thanks.',
      '>command pull rope',
      `mob oload ${ITEMS}/pie`,
      'mob damage $n 2 2 fire',
      'north',
    ],
    ...[
      '>get',
      'mob cast bless $n',
      '>kill',
      'mob peace',
      'mob echo Not here.',
      '>schedule all',
      'mob echo Dong.',
    ],
  ];
  write('loft.prog', script.join('\n'));
  await run(`bob->travel("${HOME}/loft", 0, 0)`);
  expect(await bob.heard()).toContain('Welcome to Loft, Bob.');
  await bob.play('pull the rope', ['get pie', 'Your hand is steadied'], ['d', 'Leave the pie.'], 'drop pie');
  expect(await ada.heard()).toMatch(/loft.prog:\d+: Only a mob can do that.*Crumbs fall/);
  await bob.play(['kill dummy', 'Not here.']);
  const minute = await wait(61);
  for (const line of ['A voice says: Thanks.', 'Drip.', 'Dong.']) expect(minute).toContain(line);
  await bob.play(['d', 'Hall']);
  const counter = `return "${HOME}/loft"->query_counter()`;
  const before = await run(counter);
  game.wait(20);
  expect(await run(counter)).toBe(before);
  await ada.play('goto loft', ['mpstat here', 'exit down'], ['mptrace here', 'tracing the room']);
});

test('any kind of thing can have a script, within the limits, and only with its own triggers', async () => {
  const { ada, bob, write, run } = await stage();
  write('box.c', scripted('CONTAINER', 'set(P_SHORT, "a box"); set(P_CAPACITY, 9); set_script("box.prog");'));
  write('box.prog', '>get\nmob oload 300\nmob call again\n>prog again\nmob call again');
  await run(`move_object(clone_object("${HOME}/box"), here)`);
  await bob.play('get box', ['put knife in box', 'You put']);
  expect(await ada.heard()).toContain('set each other off 5 deep');
  write('odd.prog', thing('cup', '>bribe 5'));
  write('imp.prog', `${mobile('imp')}>wear`);
  write('box.prog', '>hpcnt 5');
  await ada.play(
    ['update odd.prog', 'odd.prog:3: A thing has no trigger "bribe".'],
    ['update imp.prog', 'imp.prog:3: A mob has no trigger "wear".'],
    ['update box.prog', 'A thing has no trigger "hpcnt".'],
  );
});
