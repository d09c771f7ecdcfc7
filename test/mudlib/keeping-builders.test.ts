/** Builders' rooms are kept without a line for it, however they are written, edited or broken. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startGame, startQuietGame } from './game.ts';
import { crash, ITEMS, lpc, room } from './restarts.ts';

const HOME = 'players/maud';
const put = (name: string, place = 'this_object()') => `move_object(clone_object("${name}"), ${place});`;

async function build(files: Record<string, string>) {
  const game = await startQuietGame();
  const maud = await game.logInAdmin();
  for (const [name, text] of Object.entries(files)) game.write(`${HOME}/${name}`, text);
  await maud.play('goto ~/cave');
  return { game, maud };
}

test('what a room, a box, a mob or a start_up.c clones by hand exists once', async () => {
  let { game, maud } = await build({
    'cave.c': lpc(
      'ROOM',
      `void reset() { ::reset(); if (!present("knife")) ${put(`${ITEMS}/knife`)} }
       void create() { ${put(`${ITEMS}/gaff`)} ${put(`/${HOME}/box`)} add_supply("imp.prog"); reset(); }`,
    ),
    'box.c': lpc(
      'CONTAINER',
      `void create() { set(P_SHORT, "a box"); set(P_CAPACITY, 9); if (clonep()) ${put(`${ITEMS}/ale`)} }`,
    ),
    'imp.prog': `>mobile\nshort an imp\n>spawn 100\nmob oload ${ITEMS}/token\n`,
  });
  game.write('domains/art/start_up.c', `void start_up() { ${put(`${ITEMS}/chest`, `"/${HOME}/cave"`)} }`);
  game.wait(4);
  await maud.play(
    'get gaff',
    'get ale from box',
    'clone ~/box',
    'get ale from box',
    'get knife',
    'drop knife',
  );
  for (let round = 0; round < 2; round++) {
    ({ game, maud } = await crash(game));
    game.wait(4);
    const seen = /You see (.*?)\. An imp is here/.exec(await maud.type('look'))![1];
    expect(seen.split(/, | and /).sort()).toEqual(['a box', 'a gutting knife', 'a stove-in sea chest']);
    await maud.play(
      ['look box', 'holds nothing'],
      ['look 2.box', 'holds nothing'],
      ['look imp', 'has a brass token.'],
    );
    await maud.play(round ? ['look chest', 'holds an ash gaff.'] : 'put gaff in chest', [
      'i',
      /two \w+ of.* ale/,
    ]);
  }
  await maud.play('get knife');
  game.wait(1800);
  ({ game, maud } = await crash(game));
  await maud.play(
    ['look', /^(?!.*two (ash|gutting))(?=.*gaff)(?=.*knife)/],
    ['look 2.box', 'ale'],
    ['look box', 'nothing'],
  );
  expect(game.complaints()).toBe('');
});

test('nothing is lost while files are broken, gone or edited', async () => {
  const safe = lpc(
    'CONTAINER',
    'void create() { set(P_SHORT, "a safe"); set(P_CAPACITY, 9); set(P_FIXED, 1); }',
  );
  const hat = lpc(
    'THING',
    `struct band { string colour; };
     void create() { set(P_SHORT, "a hat"); keep("band"); }
     void dye() { set("band", (<band> "red")); }
     string band() { return query("band").colour; }`,
  );
  const whole = room('keep("notes"); set("notes", ([])); add_supply("safe");');
  let { game, maud } = await build({ 'cave.c': whole, 'safe.c': safe, 'hat.c': hat });
  const edit = (files: Record<string, string>) => () =>
    Object.entries(files).forEach(([name, text]) => game.write(`${HOME}/${name}`, text));
  await maud.play(
    'clone ~/hat',
    'call hat dye',
    'drop hat',
    'clone ~/hat',
    'call hat dye',
    `clone ${ITEMS}/pie`,
  );
  await maud.play('put pie in safe', 'eval here->query("notes")["tide"] = 4');

  ({ game, maud } = await crash(game, 0, () => rmSync(join(game.folder, 'mudlib', HOME, 'cave.c'))));
  expect(maud.welcome).toContain('The Old Quay');
  ({ game, maud } = await crash(
    game,
    0,
    edit({ 'cave.c': room('raise_error("Oops.\\n");'), 'hat.c': 'oops' }),
  ));
  expect(maud.welcome).toContain('Some of your things cannot be loaded');
  await maud.play(['goto ~/cave', 'Oops'], 'goto ~/cave', `clone ${ITEMS}/knife`, 'drop knife');
  ({ game, maud } = await crash(game, 0, edit({ 'cave.c': whole, 'safe.c': 'oops' })));
  await maud.play(['look', 'You see a gutting knife.'], ['eval here->query("notes")["tide"]', 'Result: 4']);
  edit({ 'safe.c': safe, 'hat.c': hat })();
  await maud.play('update here', ['look safe', 'eel pie'], ['call hat band', 'red']);

  ({ game, maud } = await crash(game, 0, edit({ 'cave.c': room(`add_supply("${ITEMS}/chest");`) })));
  await maud.play(['look', /^(?!.*safe)(?=.*pie)(?=.*chest)/], ['i', 'a hat.'], ['call hat band', 'red']);
  await maud.play('put hat in chest');
  edit({ 'cave.c': room('') })();
  await maud.play('update here', ['look', /^(?!.*chest).*two hats/]);
  await maud.play(['wipe here', /^(?!.*You see).*A test room.*Wiped/], ['wipe here', 'Nothing is saved']);
});

test('a change is saved although its evaluation runs away, and a newer record is left alone', async () => {
  let { game, maud } = await build({ 'cave.c': room('') });
  await maud.play(
    `clone ${ITEMS}/pie`,
    'eval call_out((: move_object($1, $2); while (1); :), 0, first_inventory(me), here)',
  );
  game.wait(2);
  ({ game, maud } = await crash(game));
  await maud.play(['look', 'You see an eel pie.'], ['i', 'You carry nothing'], 'home', 'dest ~/cave');
  const key = `room/${HOME}/cave`;
  const newer = game.store.get(key)!.replace('"version":1', '"version":2');
  game.store.set(key, newer);
  await maud.play(['goto ~/cave', /has format 2.*does not load/]);
  expect(game.store.get(key)).toBe(newer);
  const eve = await game.logInWizard(maud, 'eve');
  await eve.play(
    ['wipe ~maud/cave', 'permission denied'],
    [`eval "/secure/rooms"->forget("/${HOME}/cave")`, 'Permission denied'],
  );
});

test('a long row of open doors and wandering monsters loads', async () => {
  const files: Record<string, string> = { 'cave.c': room('') };
  for (let at = 0; at < 40; at++)
    files[`r${at}.c`] = room(
      `add_exit("east", "r${(at + 1) % 40}"); add_exit("west", "r${(at + 39) % 40}");
       add_door("east", "door"); add_door("west", "door"); add_supply("/domains/estuary/npcs/rat");`,
    );
  const first = await build(files);
  for (let at = 0; at < 40; at++)
    await first.maud.play(`goto ~/r${at}`, 'open east', 'eval all_inventory(here)[<1]->walk("east")');
  const { game, maud } = await crash(first.game, 3600);
  await maud.play(['look', 'east (closed) and west (closed)']);
  await maud.play(['eval sizeof(clones("/domains/estuary/npcs/rat"))', 'Result: 40']);
  expect(game.printed()).not.toMatch(/error|deep/i);
});

test("a builder's own names, previous_object() and query_state() work as they did", async () => {
  const { game, maud } = await build({
    'cave.c': lpc(
      'ROOM',
      `#define ROOMS "/${HOME}/"
       private object loader;
       static void create() { loader = previous_object(); add_exit("up", ROOMS "workroom"); }
       string *query_furniture() { return ({ object_name(loader) }); }
       int unpack(string what) { return 0; }`,
    ),
    'clock.c': lpc(
      'THING',
      `int turns;
       void create() { set(P_SHORT, "a clock"); }
       int wind() { return ++turns; }
       mapping query_state() { return ([ "turns": turns, "manual": allocate(4000, "wind it " * 9) ]); }
       void restore_state(mapping state) { turns = state["turns"]; }`,
    ),
  });
  await maud.play(
    ['call here query_furniture', '/cmds/wizard/goto'],
    'clone ~/clock',
    'drop clock',
    'call clock wind',
  );
  await game.stop();
  await (await (await startGame(game.folder)).logIn('maud')).play(['call clock wind', 'Result: 2']);
  expect(game.complaints()).toBe('');
});
