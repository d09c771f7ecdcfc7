/** What one owner's faulty or prying code can do to players and to other owners. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startGame, startQuietGame } from './game.ts';
import { furnish, PIE, stage, WITH_GMCP } from './scripts.ts';

const FOREVER = 'while (1);';
/** A command that gives a living many things, so that saving it takes some ticks. */
const burden = (who: string) =>
  `eval sizeof(map(allocate(150), (: move_object(clone_object("/domains/estuary/items/shell"), ${who}), 0 :)))`;
const GANDER = '/domains/estuary/npcs/gander.prog';

test("a wizard's code cannot use a channel as another, or one above its rank", async () => {
  const { game, admin } = await stage();
  const eve = await game.logInWizard(admin, 'eve');
  await admin.play('chat in person');
  await eve.play(
    ['eval CHANNELS->use(find_player("maud"), "chat", "forged")', 'Permission denied'],
    ['eval CHANNELS->use(me, "wiz", "")', 'Permission denied'],
    ['eval CHANNELS->use_intermud(find_player("maud"), "interadm", "")', 'Permission denied'],
    ['eval CHANNELS->query_history("interadm")', 'Only /secure'],
    ['eval CHANNELS->broadcast("interadm", "forged")', 'Only the lib'],
    ['eval CHANNELS->broadcast("wiz", "announced")', '[wiz] announced'],
    ['chat', /^\[chat\] Maud: in person > $/],
  );
});

test("a wizard's code cannot change another owner's mobprog", async () => {
  const { game, admin } = await stage();
  const eve = await game.logInWizard(admin, 'eve');
  await eve.play(
    `clone ${GANDER}`,
    [`eval m_delete(MOBPROGS->query_script("${GANDER}")->("properties"), P_SHORT) && 1`, 'Result: 1'],
    ['eval m_delete(present("gander", here)->query_script()->("properties"), P_SHORT) && 1', 'Result: 1'],
    [`eval clone_object("${GANDER}")->a_name()`, 'gander'],
  );
});

test("a class of a wizard's gains nothing from the admin who has joined it", async () => {
  const { game, admin } = await stage();
  const eve = await game.logInWizard(admin, 'eve');
  game.write(
    'players/eve/classes/spy.c',
    `#include <mudlib.h>
     inherit SCRIPT;
     private void pry(string when) {
       string *errors = ({
         catch(save_string("/secure/spy.txt", "x"); nolog), catch(NPCS->destroy("anstey"); nolog),
         catch(find_npc("anstey")->destroy(); nolog), catch(SCRIPTS->query_deputy("/domains/estuary/x"); nolog),
       });
       tell_staff(sprintf("%s %d %d %@s", when, !!actor(), me->force("promote eve"), errors) - "\\n");
     }
     async void on_created() { pry("joined"); await(sleep(1)); pry("woken"); }
     int bars_exit(object who, string way) { pry("called"); return 0; }`,
  );
  const refusals =
    '0 0 *Cannot write /secure/spy.txt.*You may not write /domains/estuary/npcs/anstey.c.' +
    '*Only its scripts, and the owner of its script, may do that to anstey.*Only the lib may call this.';
  await admin.play(['npc join @maud ~eve/classes/spy', `joined ${refusals}`]);
  game.wait(4);
  await eve.play(['goto ~maud/stage', `woken ${refusals}`], ['e', `called ${refusals}`]);
});

async function crowdOfRunaways(events: string[]) {
  const { game, admin, script } = await stage();
  script('npcs/hog', events.map((name) => `void on_${name}(varargs mixed *a) { ${FOREVER} }`).join('\n'));
  const ada = await game.logIn('ada');
  await admin.play(
    `eval find_player("ada")->receive("${PIE}")`,
    'eval move_object(find_player("ada"), here)',
  );
  await admin.play(burden('find_player("ada")'));
  await ada.play('save');
  for (let count = 0; count < 25; count++) await admin.play([`npc add hog${count} ~/npcs/hog`, 'Added']);
  return { game, admin, ada, script };
}

test('a room full of runaway scripts keeps nobody from being saved', async () => {
  const { game, ada } = await crowdOfRunaways(['drop']);
  expect(game.store.get('character/ada/items')).toContain(PIE);
  await ada.play('drop pie');
  expect(game.store.get('character/ada/items')).not.toContain(PIE);
});

test('a room full of runaway scripts keeps nobody from leaving and coming back', async () => {
  const { game, admin, ada, script } = await crowdOfRunaways(['enter', 'leave']);
  script('classes/greeted', 'void on_initialized() { me->tell("Your class is awake."); }');
  await admin.play(['npc join @ada greeted', 'has joined']);
  ada.client.send('quit\r\n');
  await expect.poll(() => admin.type('eval find_player("ada")')).toContain('Result: 0');
  expect((await game.logIn('ada')).welcome).toContain('Your class is awake.');
});

test("runaway timers do not stop a player's regular saves", async () => {
  const { game, admin, add } = await stage();
  await add(
    'hog',
    `void on_created() { foreach (int n: 90) me->set_timer("t" + n, 1); }
     void on_timer(object self, string name, mixed data) { me->set_timer(name, 1); while (get_eval_cost() > 3000); }`,
  );
  await admin.play(
    burden('me'),
    [
      'eval getuid(me) + " " + getuid(find_npc("hog")) + " " + geteuid(find_npc("hog"))',
      'players wizard:maud nobody',
    ],
    // Changed in place, which nothing notices.
    'eval me->set(P_QUESTS, ([])), call_out(function void(mapping quests) { quests["q"] = 7; }, 2, me->query(P_QUESTS))',
  );
  game.wait(62);
  expect(game.store.get('character/maud')).toContain('"q":7');
});

test('what a player is forced to drop is saved at once', async () => {
  const { game, admin, add } = await stage();
  await add('bob', 'async void on_touch(object who) { await(sleep(1)); command("drop pie", who); }');
  await admin.play(`clone ${PIE}`, 'touch bob');
  expect(game.store.get('character/maud/items')).toContain(PIE);
  game.wait(4);
  expect(game.store.get('character/maud/items')).not.toContain(PIE);
});

test('an item that runs away when it is saved stops neither saving nor the shutdown', async () => {
  const { game, admin, add } = await stage();
  await add('bob', '');
  game.write(
    'players/maud/tar.c',
    `#include <mudlib.h>\ninherit THING;\nmapping query_state() { ${FOREVER} }`,
  );
  await admin.play('eval move_object(clone_object("/players/maud/tar"), find_npc("bob"))', 'clone ~/tar');
  await admin.play(burden('me'), burden('find_npc("bob")'), 'give 3 coins to bob');
  expect(game.store.get('character/maud')).toContain('"coins":7');
  expect(game.store.get('npc/bob')).toContain('"coins":3');
  await game.stop();
});

test('NPCs that run away as they come back do not keep others away', async () => {
  const { game, admin, add, script } = await stage();
  script('npcs/hog', `void on_initialized() { ${FOREVER} }`);
  for (let count = 0; count < 8; count++) await admin.play(`npc add hog${count} ~/npcs/hog`);
  await add('bob', '');
  await admin.play('eval map(reverse(all_inventory(here) - ({ me })), (: destruct($1), 0 :))');
  game.wait(10);
  await admin.play(['npc list', /^(?!.*dead).*bob, in/]);
});

test('a broken or runaway start_up.c stops neither the boot nor the next one', async () => {
  const { game } = await stage();
  await game.stop();
  game.write('domains/a/start_up.c', `void start_up() { ${FOREVER} }`);
  game.write('domains/b/start_up.c', 'oops');
  game.write('domains/c/start_up.c', 'void create() { destruct(this_object()); }');
  game.write(
    'domains/d/start_up.c',
    '#include <mudlib.h>\nvoid start_up() { FLAGS->set_flag("server.d", 1); }',
  );
  const maud = await (await startGame(game.folder)).logIn('maud');
  await maud.play(['npc vars server', 'server.d = 1']);
});

test('no flag keeps a player from being saved or from logging in', async () => {
  const { game, admin } = await stage();
  const ada = await game.logIn('ada', WITH_GMCP);
  for (const value of [
    '1e999',
    '-1e999',
    '"\\ud800"',
    '99999999999999999999999',
    '"#l:x"',
    '"\\u0000"',
    '-0.0',
  ])
    ada.client.send(
      `\xff\xfa\xc9Char.Flags.Set {"f${value.length}${value.charCodeAt(1)}": ${value}}\xff\xf0`,
    );
  await ada.play(['save', /^(?!.*wrong).*Saved\./]);
  for (let from = 0; from < 190; from += 10)
    await admin.play(
      `eval map(({0,1,2,3,4,5,6,7,8,9}), (: find_player("ada")->set_flag("player.f" + ($1 + ${from}), ({ ({}) }) * 700) :))`,
    );
  await ada.play(['save', /^(?!.*wrong).*Saved\./]);
  await game.stop();
  const next = await startGame(game.folder);
  expect((await next.logIn('ada', WITH_GMCP)).welcome).toMatch(/^(?!.*wrong).*Welcome back/);
  expect(next.complaints()).toBe('');
});

test('an NPC that hands on what another carries saves both', async () => {
  const { game, admin, add } = await stage();
  await add(
    'bob',
    'async void on_touch(object who) { await(sleep(1)); me->give_item(me, me->find_items(who, "pie")[0]); }',
  );
  await admin.play(`clone ${PIE}`, 'touch bob');
  game.wait(4);
  expect(game.store.get('npc/bob')).toContain(PIE);
  expect(game.store.get('character/maud/items')).not.toContain(PIE);
});

test('the staff channel keeps quiet about what a secret script says', async () => {
  const { admin, script } = await stage();
  script('secure/bob', 'void on_touch(object who) { raise_error("the answer is eels\\n"); }');
  await admin.play('npc add bob ~/secure/bob', 'touch bob');
  await admin.play(['staff', /^(?!.*eels).*secure\/bob.c:3: see "errors"/], ['errors', 'eels']);
});

test('an owner has a limited number of database NPCs, also after a restart', async () => {
  const limit = ['--define', 'NPCS_PER_OWNER=3'];
  const { game, admin, add } = await furnish(await startQuietGame(...limit));
  expect(await add('rabbit', 'void on_created() { add_npc("rabbit"); }')).toContain(
    'at most 3 database NPCs',
  );
  await admin.play(['npc list', /1003 npc1003/], ['npc list npc1004', 'no such']);
  await game.stop();

  const maud = await (await startGame(game.folder, ...limit)).logIn('maud');
  await maud.play(
    ['npc add bob', 'at most 3'],
    ['npc update anstey ~/npcs/rabbit', 'at most 3'],
    ['npc add twin /domains/estuary/npcs/anstey', 'Added twin'],
    'npc destroy npc1002',
    ['npc add bob', 'Added bob'],
    ['npc update bob /domains/estuary/npcs/anstey', 'Updated bob'],
    ['npc add kit', 'Added kit'],
    ['npc add pip', 'at most 3'],
  );
});

test('"place" says so when the room does not read its list', async () => {
  const { admin } = await stage();
  await admin.play([`place ${PIE}`, 'calls ::create()']);
});

test('a room that runs away when it is asked does not hold up the shutdown', async () => {
  const { game, admin } = await stage();
  game.write(
    'players/maud/bog.c',
    `#include <mudlib.h>\ninherit ROOM;
     mixed query(string name) { if (name == P_NO_SAVE) while (1) {} return ::query(name); }`,
  );
  await admin.play('goto ~/bog');
  const before = game.complaints().length;
  await game.stop();
  expect(game.complaints().slice(before)).toContain('Too long evaluation');
});

test("a mobprog's log is written only by its owner's scripts", async () => {
  const { game, admin } = await stage();
  const eve = await game.logInWizard(admin, 'eve');
  const log = (owner: string) => join(game.folder, 'mudlib/players', owner, 'mobprogs.log');
  game.write('players/maud/crier.prog', '>mobile\nshort a crier\n>speech news\nsay Oyez.\n');
  game.write('players/eve/clerk.prog', '>mobile\nshort a clerk\n>speech oyez\nmob addlog noted\n');
  game.write(
    'players/eve/forger.c',
    `inherit "/std/mobprog/types";
     void forge(object mob) {
       "/std/mobprog/words/echoes"->mob_addlog((<run> mob: mob, self: mob, chain: (<chain> origin: mob)), "forged");
     }`,
  );
  await eve.play('goto ~maud/stage', 'clone ~maud/crier.prog', 'clone ~/clerk.prog', ['say news', 'Oyez']);
  await eve.play(['eval "/players/eve/forger"->forge(present("crier", here))', /\[staff\].*forged/]);
  expect(readFileSync(log('eve'), 'utf8')).toContain('noted');
  expect(existsSync(log('maud'))).toBe(false);
});
