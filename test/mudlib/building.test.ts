import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { quietWorld, spawnGame, startQuietGame } from './game.ts';

const source = (base: string, body: string, rest = '') =>
  `#include <mudlib.h>\ninherit ${base};\nprotected void create() { ::create(); ${body} }\n${rest}\n`;

async function workshop(...options: string[]) {
  const game = await startQuietGame(...options);
  const admin = await game.logInAdmin();
  return { game, admin, ada: await game.logInWizard(admin, 'ada') };
}

test('the file tools', async () => {
  const { game, ada } = await workshop();
  game.write(
    'players/ada/long.txt',
    Array.from({ length: 1500 }, (_, n) => `line ${n + 1} ${'x'.repeat(50)}\n`).join(''),
  );
  await ada.play(
    ['mkdir attic', 'Made /players/ada/attic'],
    ['cp /doc/examples/*.c attic', /Copied.*room.c.*Copied.*workroom.c/],
    ['cd attic', '/players/ada/attic'],
    ['mv room.c workroom.c', 'exists already'],
    ['mv room.c boathouse.c', 'Moved'],
    ['goto boathouse', /A Boathouse.*a green bottle/],
    ['bail', 'The river bails back'],
    ['ls', /boathouse.c\* .* workroom.c >/],
    ['cat here', 'add_supply'],
    ['grep -ir "a BOATHOUSE" ~', '/players/ada/attic/boathouse.c:7:'],
    ['grep -r add_door /domains', 'mill_yard.c'],
    ['tail ~/long.txt', /^line 1481 .*line 1500/],
    ['cat ~/long.txt', /^line 1 .*line 1500/],
    'screen 80 24',
    ['more ../long.txt', /line 23 x+ -- More/],
    'q',
    ['rm *.c', /Removed.*Removed/],
    ['cd', '/players/ada'],
    ['rm attic', 'Removed'],
    ['cat missing', 'no such file'],
  );
});

test('the object tools, and properties with methods', async () => {
  const { game, ada } = await workshop();
  const methods =
    'set_set_method("heat", (: min($1, 100) :)); set_query_method("heat", (: $1 + " degrees" :));';
  game.write('players/ada/kettle.c', source('THING', `set(P_SHORT, "a kettle"); ${methods}`));
  await ada.play(
    ['clone kettle', 'Cloned a kettle'],
    'call kettle set "heat", 250',
    ['call kettle query "heat"', 'Result: "100 degrees"'],
    ['stat kettle', /euid "wizard:ada".*heat "100 degrees"/],
    ['eval 6 * 7', 'Result: 42'],
    ['eval write("%^RED%^x\\n")', /^x Result: 0/],
    ['eval int n; foreach (int i: 5) n += i; return n;', 'Result: 10'],
    ['eval 1 +', 'syntax error'],
    ['dest kettle', 'Destructed /players/ada/kettle#'],
    'home',
    ['dest here', 'comes apart'],
    ['out', 'The Old Quay'],
  );
});

test('update reaches heirs and clones, keeps their state, and keeps the old code after an error', async () => {
  const { game, admin, ada } = await workshop();
  game.write('players/ada/base.c', source('LAMP', 'set(P_LONG, "Tin.");'));
  game.write('players/ada/torch.c', source('"/players/ada/base"', 'set(P_SHORT, "a torch");'));
  await ada.play('clone torch', 'light torch');
  game.write('players/ada/base.c', source('LAMP', 'set(P_LONG, "Brass.");'));
  await ada.play(['update base.c', 'and 1 that inherits it'], ['x torch', 'Brass.'], ['i', 'a torch (lit)']);
  game.write('players/ada/base.c', source('LAMP', 'set(P_LONG, gold);'));
  await ada.play(
    ['update base', /line 3.*gold.* protected void create.*old code is still running/],
    ['x torch', 'Brass.'],
  );
  await ada.play(['errors', 'gold'], ['update /std/room', 'only what you may write']);
  game.write('players/ada/base.c', source('LAMP', ''));
  for (const file of [
    '/std/base',
    '/secure/master',
    '/secure/simul_efun',
    '/secure/identity',
    '/secure/record',
    '/std/command',
  ])
    await admin.play([`update ${file}`, 'Updated']);
  game.wait(2);
  await ada.play(
    ['i', 'a torch (lit)'],
    ['e', 'Maud Tolliver is here'],
    ['eval 1', 'Result: 1'],
    ['save', 'Saved'],
  );
});

test('a runtime error shows a wizard the trace, and a player a polite line', async () => {
  const { game, ada } = await workshop();
  game.write(
    'players/ada/trap.c',
    source(
      'THING',
      'set(P_SHORT, "a trap");',
      'string describe(object v) { return to_string(1 / query(P_VALUE)); }',
    ),
  );
  const bob = await game.logIn('bob');
  await ada.play('clone trap', 'drop trap', [
    'x trap',
    /Error: Division.* in describe\(\), \/players\/ada\/trap.c line 4 in execute/,
  ]);
  await bob.play('', ['x trap', /^Something went wrong. The wizards have been told. > $/]);
});

test('an item whose file is broken waits for its repair', async () => {
  const { game, ada } = await workshop();
  const ring = source('THING', 'set(P_SHORT, "a ring");');
  game.write('players/ada/ring.c', ring);
  await ada.play('clone ring', 'dest ~/ring');
  rmSync(join(game.folder, 'mudlib/players/ada/ring.c'));
  await ada.client.send('quit\r\n').closed();
  const without = await game.logIn('ada');
  expect(without.welcome).toContain('cannot be loaded');
  await without.client.send('quit\r\n').closed();
  game.write('players/ada/ring.c', ring);
  await (await game.logIn('ada')).play(['i', 'a ring']);
});

test('with the option, files that change on disk are reloaded', async () => {
  const { game, ada } = await workshop('-DRELOAD_CHANGED_FILES');
  await ada.play('home');
  game.write('players/ada/workroom.c', source('WORKROOM', 'oops'));
  game.wait(10);
  expect((await ada.heard()).match(/workroom.c line 3/g)).toHaveLength(1);
  game.write('players/ada/workroom.c', source('WORKROOM', 'set(P_LONG, "Freshly painted.");'));
  game.wait(3);
  await ada.play(['look', /Reloaded \/players\/ada\/workroom.*Freshly painted/]);
});

test('events reach what is near', async () => {
  const { game, ada } = await workshop();
  const log =
    'void on_event(string event, object actor, varargs mixed *rest) { find_player("ada")->tell("<" + event + ">"); }';
  game.write('players/ada/spy.c', source('MONSTER', 'set(P_SHORT, "a spy");', log));
  await ada.play(
    'home',
    'goto /domains/estuary/town/market',
    'clone spy',
    'clone /domains/estuary/items/pie',
  );
  for (const step of [
    'say x:say',
    'emote x:emote',
    'poke spy:social',
    'drop pie:drop',
    'get pie:get',
    'ask spy:ask',
    'give pie to spy:give',
    'give 1 coin to spy:pay',
    'n:leave',
    's:enter',
    'kill spy:attack',
    'call spy hurt 99:death',
  ])
    await ada.play([step.split(':')[0], `<${step.split(':')[1]}>`]);
});

test('update takes an Athena-style script', async () => {
  const admin = await (await startQuietGame()).logInAdmin();
  await admin.play(
    'home',
    'cp /doc/examples/ferryman.npc ~',
    ['update ferryman.npc', 'Loaded /players/maud/ferryman.npc'],
    ['talk to ferryman', 'Pay twopence'],
    ['update nobody.npc', 'nobody.npc: there is no such file'],
  );
});

test("the console's update changes a room too, and the console knows players and sets passwords", async () => {
  const game = await spawnGame(quietWorld());
  const ada = await game.logIn('ada');
  const command = (line: string) =>
    execFileSync(process.execPath, [resolve('bin/mudlark'), 'console'], {
      cwd: game.folder,
      input: `${line}\n`,
    });
  game.write('domains/estuary/town/quay.c', source('ROOM', 'set(P_LONG, "Rebuilt.");'));
  command('update /domains/estuary/town/quay');
  await ada.play(['look', 'Rebuilt.']);
  expect(String(command('users'))).toMatch(/^ada +\/std\/player#/m);
  expect(String(command('inspect Ada'))).toContain('/domains/estuary/town/quay');
  expect(() => command('update /doc/examples/ferryman.npc')).toThrow('with "athena load"');
  command(/^ eval password_hash.*/m.exec(readFileSync('doc/mudlib.md', 'utf8'))![0]);
  // Hashes are made in turn, so the new one is there when this login is done.
  await game.logIn('bob');
  await (await game.connect()).play('ada', ['a new password', 'You wake']);
});

test('grep says where it stops', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  game.write('players/maud/many.txt', 'x\n'.repeat(600));
  await admin.play(['grep x many.txt', /:500: x The search stops at 500 lines/]);
});
