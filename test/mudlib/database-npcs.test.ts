import { expect, test } from 'vitest';
import { PIE, stage } from './scripts.ts';

test('a script hears every event', async () => {
  const { game, admin, add } = await stage();
  const added = await add(
    'bob',
    `protected void setup() { me->set(P_HARMLESS, 0); me->set(P_LEVEL, 5); }
     void on_created() { tell_staff("created " + me->query_name() + " " + me->query_id()); }
     void on_initialized() { tell_staff("initialized"); }
     void on_enter(object who, string from) { tell_staff(format("%s enters from %s", who, from)); }
     void on_leave(object who, string way) { tell_staff(format("%s leaves %s", who, way)); }
     void on_touch(object who) { tell_staff(format("%s touches", who)); me->set_timer("egg", 10, ({ 3 })); }
     void on_say(object who, string text) { tell_staff(format("%s chats %s", who, text)); }
     void on_emote(object who, string text) { tell_staff("emote " + text); }
     void on_talk(object who) { tell_staff("talk"); }
     void on_ask(object who, string topic) { tell_staff("ask " + topic); }
     void on_give(object who, object item) { tell_staff(format("gets %s", item)); }
     void on_pay(object who, int amount) { tell_staff("paid " + amount); }
     void on_warp(object self, object from, string way) { tell_staff("warped from " + from->query(P_SHORT)); }
     void on_timer(object self, string name, int *data) { tell_staff("timeout " + name + data[0]); }
     void on_tick(object self) { me->set_flag("npc.ticks", me->query_flag("npc.ticks") + 1); }
     void on_attack(object who, object victim) { tell_staff("attacked"); }
     void on_death(object victim, object killer) { tell_staff(format("killed by %s", killer)); }`,
  );
  expect(added).toMatch(/^\[staff\] Bob: created bob 1001 Added bob, number 1001/);
  await admin.play(
    ['e', 'Maud leaves east'],
    ['w', 'Maud enters from east'],
    ['say hello', 'Maud chats hello'],
    ['emote hums.', 'emote hums.'],
    ['talk to bob', /Bob: talk > $/],
    ['ask bob about eels', /Bob: ask eels > $/],
    `clone ${PIE}`,
    ['give pie to bob', /gets .*pie/],
    ['give 3 coins to bob', 'paid 3'],
    ['touch bob', 'Maud touches'],
  );
  game.wait(12);
  expect(await admin.heard()).toContain('timeout egg3');
  await admin.play([
    'eval object bob = find_npc(1001); bob->warp(bob, "/players/maud/wings");',
    'warped from The stage',
  ]);
  const ticks = /npc.ticks = \d /.exec(await admin.type('npc vars bob'))![0];
  game.wait(12);
  await admin.play(['npc vars bob', ticks], ['npc update bob', 'initialized'], 'e', ['kill bob', 'attacked']);

  await admin.play(
    ['call bob hurt 999, me', 'killed by Maud'],
    ['look in corpse', /pie/],
    ['npc list bob', 'dead for 300 s more'],
    ['npc update bob', 'dead at present'],
    'w',
  );
  game.wait(304);
  expect(await admin.heard()).toMatch(/initialized.*Bob arrives/);
  await admin.play(['look bob', /^(?!.*(pie|hurt|scratched)).*nothing special/]);
  await admin.play(['npc vars bob', 'npc.ticks']);
  expect(game.complaints()).toBe('');
});

test('a script sleeps while the game goes on, and an update ends the sleep', async () => {
  const { game, admin, add } = await stage();
  await add(
    'bob',
    `async void on_touch(object who) { me->speak("one"); await(sleep(4)); me->speak("two"); await(sleep(4)); me->speak("three"); }
     async void on_talk(object who) { await(sleep(1));
       for (;;); }`,
  );
  await admin.play(['touch bob', /one > $/]);
  game.wait(6);
  await admin.play(['touch bob', /two.*one > $/]);
  game.wait(20);
  expect((await admin.heard()).match(/one|two|three/g)?.sort()).toEqual(['three', 'three', 'two']);
  await admin.play('touch bob', 'npc update bob');
  game.wait(20);
  expect(await admin.heard()).toBe('> ');
  await admin.play('talk bob');
  game.wait(4);
  expect(await admin.heard()).toContain('[staff] Bob: /players/maud/npcs/bob.c:5: Too long evaluation');
});

test('NPCs can answer each other, but not for ever', async () => {
  const { game, admin, add } = await stage();
  await add(
    'bob',
    `void on_say(object who, string text) {
       if (text == "again") me->speak(text);
       else if (to_int(text) % 2 == me->query_id() % 2 && to_int(text) < 6) me->speak("" + (to_int(text) + 1));
     }`,
  );
  await admin.play('npc add kit ~/npcs/bob', ['say 1', /2 .* 3 .* 4 .* 5 .* 6 > $/]);
  expect(game.complaints()).toBe('');
  await admin.play(['say again', 'sets itself off without end'], ['say 5', /6 > $/]);
});

test('the commands add, list, show, dump, reset and destroy', async () => {
  const { game, admin, add } = await stage();
  await admin.play(
    ['npc add Kit', 'Added kit, number 1001, with the script /players/maud/npcs/kit.c'],
    ['talk kit', 'Good day, Maud. That makes 1.'],
    ['npc add kit', 'already'],
    ['npc add class', 'A name has'],
    ['npc add npc7', 'A name has'],
    ['npc add ../x', 'A name has'],
    ['npc add lost ~/nothing', '/players/maud/nothing.c: there is no such file'],
    ['npc add room ~/stage', '/players/maud/stage.c:1: it must inherit SCRIPT'],
    ['npc add root /secure/mail', 'cannot be a script'],
    [`npc add pie ~/npcs/kit ${PIE}`, 'not the file of a room'],
    ['ls ~/npcs', /^\S+ \S+ \S+ kit.c\* > $/],
    ['npc add twin ~/npcs/kit ~/wings', 'number 1002'],
    [
      'npc list',
      /1000 anstey, in \S+sea_gate.* 1001 kit, in \S+stage.* 1002 twin, in \S+wings, script \S+kit.c/,
    ],
    ['npc show 1002', /kit.c 1 \/\/ The script.* 4 inherit SCRIPT;/],
    ['npc show nobody', 'no NPC of that name'],
    ['npc reset', 'Usage'],
    ['man set_flag', 'as a flag'],
    ['man join', 'Joins a class'],
  );
  await add(
    'bob',
    `private int touches;
     void on_created() { me->speak("new"); }
     void on_touch(object who) {
       touches++;
       me->set_flag("npc.list", ({ 1, "a" })); me->set_flag("room.dust", 2); me->set_flag("server.tide", "ebb");
       me->set(P_LONG, "Touched."); me->set_timer("t", 50); me->load_thing("${PIE}", me); me->walk("east");
     }`,
  );
  await admin.play(
    'touch bob',
    ['npc vars bob', /npc.list = \(\{ 1, "a" \}\).*long = "Touched.".*t = 50.*bob.c: touches = 1 > $/],
    ['npc vars', /room.dust = 2 Flags of kit/],
    ['npc vars server', 'server.tide = "ebb"'],
    ['npc vars @maud', 'player.talks = 1'],
    ['npc reset bob', 'Bob says: new Reset bob.'],
    ['npc vars bob', /bob: nothing Properties: nothing Seconds on timers: nothing.*touches = 0/],
    ['look bob', /nothing special about Bob. > $/],
    ['npc destroy bob', 'Destroyed bob'],
    ['npc vars 1003', 'no NPC'],
    ['npc add bob', 'number 1004'],
  );
  expect(game.complaints()).toBe('');
});

test('an error is reported as file:line, and the old script keeps running', async () => {
  const { game, admin, add, script } = await stage();
  expect(await add('bad', 'int x;\nvoid on_touch(object who) { nope(); }')).toMatch(
    /^\/players\/maud\/npcs\/bad.c:4: Undefined function 'nope'/,
  );
  expect(await add('slow', 'protected void create() { for (;;); }')).toMatch(
    /^Too long.*slow.c does not load/,
  );
  await admin.play(['npc list bad', 'no such NPC'], ['npc list slow', 'no such NPC']);
  const counting = (word: string) =>
    `int count; void on_touch(object who) { me->speak("${word} " + ++count); }`;
  await add('bob', counting('old'));
  script('npcs/bob', '\n// two\nvoid on_touch(object who) { me->speak("new") }');
  await admin.play(['npc update bob', /bob.c:4: .* The old script keeps running/], ['touch bob', 'old 1']);
  script('npcs/bob', `protected void setup() { me->set(P_LONG, "Improved."); }\n${counting('new')}`);
  await admin.play(['npc update bob', 'Updated bob.'], ['touch bob', 'new 2'], ['look bob', 'Improved.']);

  script(
    'other',
    'void on_created() { me->speak("first"); }\nvoid on_touch(object who) { words_of("a")[1]; }',
  );
  await admin.play(
    ['npc update bob ~/npcs/bad', 'bad.c:4:'],
    ['touch bob', 'new 3'],
    ['npc update bob ~/other', 'first'],
    ['look bob', 'nothing special'],
    ['touch bob', /\[staff\] Bob: \/players\/maud\/other.c:4: Index/],
  );
  const ada = await game.logIn('ada');
  await ada.play(['staff hello', 'no command']);
  expect(await ada.heard()).not.toContain('staff');
});

test('a script makes NPCs and destroys itself, and what is destructed comes back', async () => {
  const { game, admin, add, script } = await stage();
  script('npcs/chick', 'void on_touch(object who) { me->destroy(); }');
  await add('hen', 'void on_touch(object who) { me->speak(add_npc("chick")->query_name()); }');
  await admin.play(['touch hen', 'npc1002'], ['npc list npc', '1002 npc1002'], 'touch npc1002', [
    'npc list npc',
    'no such',
  ]);
  await admin.play(`clone ${PIE}`, 'give pie to hen', 'e', 'dest ~/stage');
  game.wait(4);
  await admin.play(['w', 'Hen is here'], ['look hen', 'pie'], 'e');
  await admin.play(['eval sizeof(clones("/players/maud/npcs/hen"))', 'Result: 1']);
  await admin.play('update /std/npc.c /std/script.c', 'w', ['touch hen', 'npc1003'], ['look hen', 'pie']);
  expect(game.complaints()).toBe('');
});

test("a script has only its owner's rights, and only the owner manages the NPC", async () => {
  const { game, admin, add } = await stage();
  const eve = await game.logInWizard(admin, 'eve');
  await add(
    'bob',
    `private string secret = "treasure";
     void on_touch(object who) {
       me->speak(format("%d %d %s", write_file("/players/maud/a", "x"), write_file("/secure/a", "x"), geteuid()));
     }
     void on_say(object who, string text) { me->run_command("say", text); }`,
  );
  await admin.play(['touch bob', '1 0 wizard:maud'], ['say ;shutdown', /Bob says: ;shutdown > $/]);
  game.write('players/eve/classes/spy.c', '#include <mudlib.h>\ninherit SCRIPT;');
  for (const line of ['reset bob', 'destroy bob', 'update bob', 'update bob ~/classes/spy', 'join bob spy'])
    await eve.play([`npc ${line}`, 'You may not write']);
  await eve.play(
    ['npc add thief /players/maud/npcs/bob', 'You may not write'],
    ['npc update class /players/maud/npcs/bob', 'You may not write'],
    ['npc vars bob', 'not yours to look into'],
    ['eval find_npc("bob")->join("spy")', 'Only its scripts'],
    ['eval find_npc("bob")->destroy()', 'Only its scripts'],
    ['eval NPCS->destroy("bob")', 'You may not write'],
    ['eval NPCS->forget()', 'Result: 0'],
    ['eval find_npc("bob")->query_record()', 'Result: 0'],
    ['eval find_npc("bob")->save_string("/players/maud/b", "x")', 'Result: 0'],
    ['eval store_get("npc/bob")', 'does not allow'],
    ['npc list bob', 'in /players/maud/stage'],
  );
});

test('Widow Anstey keeps her slate', async () => {
  const { game } = await stage();
  const ada = await game.logIn('ada');
  await ada.play('n', 'n', 'e', ['e', 'Widow Anstey'], ['talk to anstey', 'I am somebody']);
  await ada.play(
    ['ask anstey about fog', 'It will lift'],
    ['touch widow', 'looks at the hand'],
    ['e', 'chalks Ada up'],
  );
  game.wait(902);
  expect(await ada.heard()).toContain('a cow horn sounds');
  await ada.play(
    ['w', 'Back with both boots, stranger'],
    ['ask anstey about slate', 'The slate is clean, and I like it so. I have counted 1 home'],
    ['ask anstey about her husband', 'samphire'],
  );
  game.wait(12);
  expect(await ada.heard()).toMatch(/one name on the back.*four days/);
  await ada.play('w', 'w');
  game.wait(30_000);
  await ada.play('e', ['e', 'Widow Anstey']);
  expect(game.complaints()).toBe('');
});
