/** The events, actions, limits and rights that all kinds of scripted NPC share. */
import { expect, test } from 'vitest';
import { startQuietGame } from './game.ts';

const QUAY = '/domains/estuary/town/quay';
const PIE = '/domains/estuary/items/pie';

async function stage(code: string) {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const room = (name: string, way: string, to: string) =>
    game.write(
      `players/maud/${name}.c`,
      `#include <mudlib.h>\ninherit ROOM;
       protected void create() { set(P_SHORT, "The ${name}"); add_exit("${way}", "${to}"); }`,
    );
  room('stage', 'east', 'wings');
  room('wings', 'west', 'stage');
  game.write(
    'players/maud/puppet.c',
    `#include <mudlib.h>\ninherit NPC;
     protected void create() { ::create(); set(P_SHORT, "a puppet"); set(P_LEVEL, 5); }\n${code}`,
  );
  await admin.play('goto ~/stage', 'eval move_object(clone_object("/players/maud/puppet"), here)');
  const puppet = (call: string) => admin.type(`eval present("puppet", here)->${call}`);
  return { game, admin, puppet };
}

test('a script language hears every event', async () => {
  const { game, admin, puppet } = await stage(`
    protected int react(string event, object actor, mixed *details) {
      tell_staff(implode(({ event, actor->a_name() }) + map(details, (: objectp($1) ? $1->query(P_SHORT) : "" + $1 :)), "|"));
      return 1;
    }`);
  await admin.play(
    ['e', 'leave|Maud|east'],
    ['w', 'enter|Maud|east'],
    ['say hello', '[staff] A puppet: say|Maud|hello'],
    ['emote hums.', 'emote|Maud|hums.'],
    ['touch puppet', /You touch the puppet.*social\|Maud\|touch\|a puppet.*touch\|Maud/],
    ['talk to puppet', /talk\|Maud (?!.*does not answer)/],
    ['ask puppet about strings', 'ask|Maud|strings'],
    `clone ${PIE}`,
    ['drop pie', /drop\|Maud\|.*pie/],
    ['get pie', /get\|Maud\|.*pie/],
    ['give pie to puppet', /give\|Maud\|.*pie/],
    ['give 2 coins to puppet', 'pay|Maud|2'],
  );
  expect(await puppet('hurt(1, me)')).toContain('hurt|Maud|1');
  expect(await puppet('walk("east")')).toContain('warp|a puppet|The stage|east');
  await admin.play('e');
  await puppet('set_timer("egg", 10, "soft")');
  game.wait(6);
  expect(await admin.heard()).not.toContain('timer');
  game.wait(6);
  expect(await admin.heard()).toContain('timer|a puppet|egg|soft');
  await admin.play(['kill puppet', 'attack|Maud|a puppet']);
  game.wait(2);
  expect(await admin.heard()).toContain('round|Maud');
  expect(await puppet('hurt(1000, me)')).toContain('death|a puppet|Maud');
  expect(game.complaints()).toBe('');
});

test('the tick rests where no player is near', async () => {
  const { game, admin, puppet } = await stage('void on_tick(object self) { tell_staff("tick"); }');
  const ticks = async () => (game.wait(6), (await admin.heard()).split('tick').length - 1);
  expect(await ticks()).toBe(0);
  await puppet('set_ticking(TICK_NEAR_PLAYERS)');
  expect(await ticks()).toBe(3);
  await admin.play('e');
  expect(await ticks()).toBe(0);
  await admin.play(['eval sizeof(filter(heart_beat_info(), (: $1->id("puppet") :)))', 'Result: 0'], 'w');
  expect(await ticks()).toBe(3);
  await puppet('set_ticking(TICK_ALWAYS)');
  await admin.play('e');
  expect(await ticks()).toBe(3);
});

test('the actions', async () => {
  const { game, puppet } = await stage('');
  for (const [call, answer] of [
    ['emote("creaks.")', 'The puppet creaks.'],
    ['echo("A draught.")', 'A draught.'],
    ['echo("A draught.", me)', /^Result/],
    ['echo_to(me, "Psst.")', 'Psst.'],
    [`give_item(me, "${PIE}")`, /The puppet gives you .*pie/],
    ['take_items(me, "pie", 2)', 'Result: 0'],
    [`take_items(me, "${PIE}.c")`, 'Result: 1'],
    ['find_items(me, "pie")', 'Result: ({ })'],
    ['give_coins(me, 5)', 'Result'],
    ['take_coins(me, 16)', 'Result: 0'],
    ['take_coins(me, 15)', 'Result: 1'],
    [`load_thing("${PIE}")`, 'items/pie#'],
    ['run_command("get", "pie")', /The puppet .* pie/],
    ['run_command("say", "one\\nsmile")', 'says: one smile'],
    ['run_command("shutdown")', 'Result: 0'],
    ['run_command("say hello")', 'A verb is one word'],
    [`warp(me, "${PIE}")`, 'is no room'],
    [`warp(me, "${QUAY}")`, 'Exits:'],
  ] as const)
    expect(await puppet(call), call).toMatch(answer);
  expect(game.complaints()).toContain('is no room');
});

test('a script that runs away or recurses is stopped, and the command goes on', async () => {
  const { admin } = await stage(`
    void on_touch(object actor) { for (;;); }
    private int dive() { return 1 + dive(); }
    void on_talk(object actor) { dive(); }
    void on_say(object actor, string text) { speak("echo"); }`);
  await admin.play(
    ['touch puppet', /\[staff\] A puppet: \/players\/maud\/puppet.c:5: Too long evaluation/],
    ['talk puppet', /\[staff\] A puppet: \/players\/maud\/puppet.c:6: Too deep recursion/],
    ['say hello', 'says: echo'],
    'eval foreach (int n: 4) move_object(clone_object("/players/maud/puppet"), here);',
  );
  const din = await admin.type('say hello');
  expect(din).toMatch(/without end|Too deep/);
  expect(din.split('says: echo').length).toBeLessThan(40);
  await admin.play(['say again', 'says: echo']);
});

test('timers that are due together all come', async () => {
  const { game, admin } = await stage(`
    int rung; void count() { rung++; } int query_rung() { return rung; }
    void on_timer(object self, string name, mixed data) { foreach (int n: 20000); blueprint()->count(); }`);
  await admin.play('eval foreach (int n: 300) clone_object("/players/maud/puppet")->set_timer("t", 2);');
  game.wait(8);
  await admin.play(['call /players/maud/puppet query_rung', 'Result: 300']);
  expect(game.complaints()).toBe('');
});

test("a deputy has its owner's rights, and obeys only the lib", async () => {
  const { game, admin } = await stage('');
  game.write(
    'daemons/language.c',
    `#include <mudlib.h>
     mixed run(string script, string code) { return funcall(SCRIPTS->query_deputy(script)->compile(({}), code)); }
     mixed note(string script) {
       object deputy = SCRIPTS->query_deputy(script);
       deputy->put("language/a", 7);
       return deputy->list("language/")[0] + deputy->fetch("language/a");
     }
     string read(string script) { return SCRIPTS->query_deputy(script)->read_script(script); }`,
  );
  const run = (script: string, code: string) =>
    `eval "/daemons/language"->run("${script}", ${JSON.stringify(code)})`;
  await admin.play(
    [run('/domains/estuary/a.x', 'write_file("/domains/estuary/made", "x")'), 'Result: 1'],
    [run('/domains/estuary/a.x', 'write_file("/players/maud/made", "x")'), 'Result: 0'],
    [run('/secure/a.x', 'geteuid()'), '"nobody"'],
    [run('/daemons/a.x', 'geteuid()'), '"nobody"'],
    ['eval "/daemons/language"->note("/players/maud/a.x")', '"language/a7"'],
    ['eval store_get("/players/maud/language/a")', 'Result: 7'],
    [`eval implode(map(clones("/std/npc/deputy"), #'getuid), " ")`, 'wizard:maud'],
    ['eval SCRIPTS->query_deputy("/domains/estuary/a.x")', 'Only the lib'],
    ['eval clones("/std/npc/deputy")[0]->compile(({}), "1")', 'Only the lib'],
    ['eval limited((: 1 :), ({ 100000000, -1, -1, -1, -1, -1, -1, -2 }))', 'privilege violation'],
    ['eval limited((: 1 :), ({ 1000, 0, -1, -1, -1, -1, -1, -2 }))', 'privilege violation'],
    ['eval limited((: 1 :), ({ 1000, -1, -1, -1, -1, -1, -1, 1 }))', 'privilege violation'],
  );
  const text = 'café\r\nb';
  for (const saved of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, 'latin1'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ]) {
    game.write('players/maud/a.x', saved);
    await admin.play(['eval "/daemons/language"->read("/players/maud/a.x") == "café\\nb"', 'Result: 1']);
  }
});
