/** Database NPCs across restarts. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { quietWorld, spawnGame, startGame } from './game.ts';
import { furnish, PIE, stage } from './scripts.ts';

test('after kill -9 an NPC is back with its place, flags, things, classes and timers', async () => {
  const folder = quietWorld();
  const { game, admin, add, script } = await furnish(await spawnGame(folder));
  script('classes/polite', 'void on_talk(object who) { me->speak("Charmed."); }');
  await add(
    'bob',
    `void on_created() { me->set_flag("npc.created", me->query_flag("npc.created") + 1); }
     void on_initialized() { me->set_flag("npc.initialized", me->query_flag("npc.initialized") + 1); }
     void on_touch(object who) {
       me->join("polite"); me->set(P_LONG, "Weathered."); me->walk("east");
       me->set_flag("room.a", 1); me->set_flag("server.a", 2); who->set_flag("player.a", 3);
       me->set_timer("late", 5000);
     }
     void on_emote(object who, string text) { me->set_timer("soon", 1, "egg"); }
     void on_timer(object self, string name, mixed data) { me->set_flag("npc." + name, data); }`,
  );
  await admin.play('clone /domains/estuary/items/lantern', 'light lantern', 'touch bob', 'e');
  await admin.play('give lantern to bob', 'give 4 coins to bob', 'emote waits.');
  await game.kill('SIGKILL');

  const again = await (await spawnGame(folder)).logIn('maud');
  await again.play(
    ['goto ~/wings', 'Bob is here'],
    ['look bob', 'Weathered. Bob has a horn lantern (lit).'],
    ['i', /^(?!.*lantern).*6 pence/],
    ['talk bob', 'Charmed.'],
    ['npc vars bob', /npc.created = 1 npc.initialized = 1 .*coins = 4.*late = (49\d\d|5000)/],
    ['eval me->query_flag("room.a") + me->query_flag("server.a") + me->query_flag("player.a")', 'Result: 6'],
    ['npc list', /^1000 anstey, [^,]*, \S+ \S+ 1001 bob, [^,]*, \S+ \S+ > $/],
  );
  await expect
    .poll(() => again.type('npc vars bob'), { timeout: 20_000, interval: 300 })
    .toContain('npc.soon = "egg"');
});

test('restarts neither double nor revive an NPC, and end its sleep', async () => {
  const { game, admin, add } = await stage();
  await add('bob', 'async void on_touch(object who) { await(sleep(10)); me->set_flag("npc.woke", 1); }');
  await add('kit', '');
  await admin.play('touch bob', 'call kit hurt 999', ['npc destroy anstey', 'Destroyed']);
  await game.stop();

  const next = await startGame(game.folder);
  const maud = await next.logIn('maud');
  next.wait(20);
  await maud.play(
    ['npc list', /^1001 bob, in .* 1002 kit, dead for/],
    ['npc vars bob', 'Flags of bob: nothing'],
    ['goto /domains/estuary/town/sea_gate', /^(?!.*Anstey).*Exits:/],
  );
  next.wait(300);
  await maud.play(['goto ~/stage', /(Kit and Bob|Bob and Kit) are here/]);
});

test('an NPC whose files are broken at a restart loses nothing', async () => {
  const { game, admin, add, script } = await stage();
  const code = 'void on_timer(object self, string name, mixed data) { me->speak("rang"); }';
  await add('bob', code);
  game.write(
    'players/maud/hat.c',
    '#include <mudlib.h>\ninherit THING;\nprotected void create() { set(P_SHORT, "a hat"); }',
  );
  await admin.play(
    'clone ~/hat',
    `clone ${PIE}`,
    'give all to bob',
    'call bob set_timer "t", 10',
    'call bob walk "east"',
  );
  await game.stop();
  script('npcs/bob', 'oops');
  for (const name of ['hat', 'wings']) game.write(`players/maud/${name}.c`, 'oops');

  const next = await startGame(game.folder);
  const maud = await next.logIn('maud');
  next.wait(20);
  await maud.play(
    ['staff', /Bob: \/players\/maud\/npcs\/bob.c:\d: /],
    ['npc list bob', /in \/players\/maud\/stage.*a script does not load/],
    'goto ~/stage',
    ['look bob', 'pie'],
  );
  script('npcs/bob', code);
  await maud.play(['npc update bob', 'Updated bob']);
  next.wait(62);
  expect(await maud.heard()).toContain('rang');
  expect(next.store.get('npc/bob')).toContain('/players/maud/hat');
});

test('records of version 1 are still read', async () => {
  const folder = quietWorld();
  execFileSync(process.execPath, [
    'bin/mudlark',
    'restore',
    '--world',
    folder,
    'test/fixtures/npc-records-1.jsonl',
  ]);
  const maud = await (await spawnGame(folder)).logIn('maud');
  await maud.play(
    ['npc list', /^1000 anstey, in \S+ropewalk, \S+ \S+ > $/],
    ['look anstey', /Widow Anstey has .*pie/],
    ['npc vars', /room.chalk = 1.5 .*npc.slate = \(\{ "ada" \}\).*coins = 3.*timers: ada = \d+.*townsfolk/],
    ['npc vars server', 'server.tide = "ebb"'],
    ['npc vars @maud', /client.hat = "felt" player.marsh_returns = 1 .*townsfolk/],
    ['npc add bob /doc/examples/script', 'number 1001'],
  );
});

test('a record of a newer version is left as it is, and the other NPCs come', async () => {
  const { game, add } = await stage();
  await add('bob', '');
  const newer = game.store.get('npc/anstey')!.replace('"version":2', '"version":3');
  game.store.set('npc/anstey', newer);
  await game.stop();
  const next = await startGame(game.folder);
  expect(next.printed()).toContain('npc/anstey has format 3');
  const maud = await next.logIn('maud');
  await maud.play(
    ['npc list', /anstey has a record that cannot be read. 1001 bob, in/],
    ['npc destroy anstey', 'format 3'],
  );
  expect(next.store.get('npc/anstey')).toBe(newer);
});

test('a closure in a record does not come back with the rights of /secure', async () => {
  const { game, admin } = await stage();
  const closure = '([ "a": restore_value("#3:2\\n#e:this_object\\n"), "b": 2 ])';
  await admin.play(`eval me->set(P_QUESTS, ${closure})`, `eval find_npc("anstey")->set("x", ${closure})`);
  await game.stop();
  const maud = await (await startGame(game.folder)).logIn('maud');
  for (const kept of ['me->query(P_QUESTS)', 'find_npc("anstey")->query("x")'])
    await maud.play([`eval funcall(${kept}["a"]) || ${kept}["b"]`, 'Result: 2']);
});
