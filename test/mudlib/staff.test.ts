/** The staff's powers: Maud is an admin, Eve a wizard, and Ada and Bob are players. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../driver/store/backup.ts';
import { quietWorld, startGame, startQuietGame } from './game.ts';

const LOWER = 'only to somebody of lower rank';

async function startStaffed() {
  const game = await startQuietGame();
  const maud = await game.logInAdmin();
  const eve = await game.logInWizard(maud, 'eve');
  return { game, maud, eve, ada: await game.logIn('ada'), bob: await game.logIn('bob') };
}

test('a mute holds everywhere, is saved, and runs out', async () => {
  const { game, eve, ada, bob } = await startStaffed();
  await eve.play(
    ['mute maud why', LOWER],
    ['mute ada', 'Usage'],
    ['mute ada 0 why', '1 to'],
    ['mute ada 5 Spam', '5 minutes'],
  );
  await eve.play(['mute bob Rude', 'Bob is muted: Rude'], ['unmute bob', 'may speak']);
  await bob.heard();
  for (const verb of [
    'say',
    'emote',
    'chat',
    'shout',
    'tell bob',
    'whisper bob',
    'board post',
    'describe',
    'mail bob',
  ])
    await ada.play([verb === 'mail bob' ? verb : `${verb} spam`, 'You are muted']);
  await ada.play('poke bob', 'ask bob about spam', ['tell eve sorry', 'You tell Eve']);
  expect(await bob.heard()).toBe('> ');
  await game.stop();

  const later = await startGame(game.folder);
  const back = await later.logIn('ada');
  await back.play(['chat spam', /muted for . minutes: Spam/]);
  later.wait(310);
  await back.play(['chat sorry', '[chat] Ada: sorry']);
  await (
    await later.logIn('maud')
  ).play(['stafflog eve', /Eve muted ada for 5 minutes: Spam.*Eve unmuted bob/]);
});

test("force lends nobody another's rights, and each power is logged", async () => {
  const { game, maud, eve, ada, bob } = await startStaffed();
  await eve.play(
    ['force maud say hi', LOWER],
    ['force eve say hi', LOWER],
    ['trans maud', LOWER],
    ['kick maud why', LOWER],
  );
  await eve.play(['force ada say hi; there', 'Ada says: hi; there']);
  expect(await ada.heard()).toContain('Eve forces you to: say hi; there');
  for (const line of ['quit', 'password', 'tell bob hi', 'mail', 'ignore bob', 'qui'])
    await eve.play([`force ada ${line}`, 'Nobody can be forced']);
  await maud.play(
    ['force eve rm workroom.c', 'Nobody can be forced'],
    ['force eve promote ada', 'Nobody can be forced'],
  );
  game.write(
    'cmds/player/scribble.c',
    `#include <mudlib.h>\ninherit COMMAND;
     protected string execute(object me, string file) { return "Wrote " + write_file(file, "x"); }`,
  );
  await maud.play('scribble /own', 'force eve scribble /secure/lent', 'force eve scribble /players/eve/lent');
  const written = ['own', 'secure/lent', 'players/eve/lent'].filter((name) =>
    existsSync(join(game.folder, 'mudlib', name)),
  );
  expect(written).toEqual(['own']);
  for (const call of ['mute("ada", 0, "x")', 'kick("ada", "x")', 'note("forged")', 'query_log("", 9)'])
    await eve.play([`eval "/secure/staff"->${call}`, 'Permission denied']);
  await ada.play(['wall hi', /no command|Did you mean/], ['typo "teh" quay; twice', 'Thank you']);
  await eve.play(
    'wall Mind the tide',
    'home',
    ['trans ada', 'Ada stumbles out'],
    ['kick bob Spam', 'thrown out'],
  );
  await eve.play(
    ['reports', /Typo from Ada.*quay "teh" quay; twice/],
    ['reports done 1', 'Closed'],
    ['reports', 'No report'],
  );
  await expect
    .poll(() => bob.client.received)
    .toMatch(/Eve announces: Mind the tide[^]*throws you out of the game: Spam/);
  await maud.play([
    'stafflog',
    /gave eve the rank.*Eve forced ada: say hi.*announced: Mind.*moved ada to \/players\/eve.*kicked bob: Spam/,
  ]);
});

test('an invisible wizard is hidden from players only', async () => {
  const { maud, eve, ada } = await startStaffed();
  await eve.play(['invis', 'You are invisible']);
  await ada.heard();
  await eve.play('n', 's', 'say boo');
  expect(await ada.heard()).toBe('Somebody says: boo > ');
  for (const line of ['look', 'who', 'where']) await ada.play([line, /^(?!.*Eve).*Bob/]);
  await ada.play(
    ['look eve', 'nothing like that'],
    ['tell eve hi', 'Nobody of that name'],
    ['finger eve', 'not in the game'],
  );
  await eve.play('tell ada here');
  await ada.play(['reply oh', 'You tell Eve']);
  await maud.play(['who', 'Eve (invisible)'], ['stafflog invis', 'Eve became invisible'], 'demote eve');
  await ada.play(['who', 'Eve']);
});

test('dig writes a room, and joins it to this one', async () => {
  const { game, maud, eve } = await startStaffed();
  const source = (name: string) => readFileSync(join(game.folder, `mudlib/players/eve/${name}.c`), 'utf8');
  await eve.play(['dig up ~/attic', 'permission denied'], 'home', ['dig n /std/hole', 'permission denied']);
  await eve.play(
    ['dig n loft The "Top" \\ Loft', 'Wrote /players/eve/loft.c'],
    ['dig n other', 'has an exit north already'],
  );
  await eve.play(
    ['n', /The "Top" \\ Loft.*Exits: south/],
    ['dig e no/where', 'no folder /players/eve/no'],
    ['dig e a"b', 'letters, digits'],
  );
  game.write(
    'players/eve/dos.c',
    '#include <mudlib.h>\r\ninherit ROOM;\r\nvoid create() {\r\n  ::create();\r\n}\r\n',
  );
  game.write('players/eve/terse.c', '#include <mudlib.h>\ninherit ROOM;\n');
  await eve.play(
    ['dig w terse', 'needs a line with only ::create()'],
    ['dig e dos', 'Joined'],
    ['e', 'Exits: west'],
    'w',
    ['s', 'north'],
  );
  expect(source('dos')).toContain('::create();\r\n    add_exit("west", "loft");\r\n}');
  expect(source('loft')).toContain('add_exit("south", "workroom");\n    add_exit("east", "dos");\n}');
  await maud.play(['stafflog dug', 'Eve dug north from /players/eve/workroom to /players/eve/loft']);
  expect(game.complaints()).toBe('');
});

test('a shutdown counts down with its reason, and can be cancelled', async () => {
  const { game, maud, ada } = await startStaffed();
  await maud.play(
    ['shutdown 5', 'Usage'],
    ['shutdown 1 Oops', 'closes in 1 minute: Oops'],
    ['shutdown cancel', 'stays open'],
  );
  game.wait(70);
  await maud.play(['shutdown cancel', 'No shutdown'], 'shutdown 3 New disk');
  game.wait(174);
  expect(await ada.heard()).toMatch(
    /3 minutes: New disk.*2 minutes.*1 minute.*30 seconds.*10 seconds: New disk/,
  );
  await maud.play(['stafflog', /cancelled the shutdown.*shut the game down, in 3 minutes: New disk/]);
  game.wait(8);
  expect(await game.world.finished).toBe(0);
});

test('the records of version 1 open', async () => {
  const folder = quietWorld();
  await restoreBackup(join(folder, 'data/store'), 'test/fixtures/staff-1.jsonl', false);
  const game = await startGame(folder);
  await (await game.logIn('rob')).play(['chat hi', 'You are muted: Spam']);
  const maud = await game.logInAdmin();
  await maud.play(['stafflog', 'Maud muted rob: Spam'], ['reports', /1\. Typo from Rob.*The quay has teh/]);
  await maud.play(
    ['man staff', 'string mute('],
    ['man vocabulary', 'query_synonyms'],
    ['help powers', 'stafflog'],
  );
});
