/** Eve is a wizard. Each test has her, or her code, try something that the mudlib must refuse. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PASSWORD, startQuietGame } from './game.ts';

async function world() {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const eve = await game.logInWizard(admin, 'eve');
  game.write('players/maud/secure/plan.h', '#define PLAN "hidden treasure"\n');
  game.write('players/maud/secure/vault.c', '#include "plan.h"\nstring plan() { return PLAN; }\n');
  game.write('players/maud/open.c', '#include "secure/plan.h"\n');
  let files = 0;
  return {
    game,
    admin,
    eve,
    exists: (name: string) => existsSync(join(game.folder, 'mudlib', name)),
    /** Writes a file of Eve's and gives its path. */
    file(text: string) {
      game.write(`players/eve/f${++files}.c`, `#include <mudlib.h>\n#include <input_to.h>\n${text}\n`);
      return `/players/eve/f${files}`;
    },
    /** A guard that fails also refuses, so the answer must be a result alone, or one error with this reason. */
    async refuses(...cases: [code: string, answer?: string][]) {
      for (const [code, answer = 'Result: 0'] of cases) {
        const said = await eve.type(`eval ${code}`);
        if (answer.startsWith('Result: ')) expect(said, code).toBe(`${answer} > `);
        else expect(said.split('Error: '), code).toEqual(['', expect.stringContaining(answer)]);
      }
    },
  };
}

test('writing is for the home folder and granted domains', async () => {
  const { admin, eve, refuses, exists, file } = await world();
  const places = [
    '/x',
    '/secure/x.c',
    '/cmds/player/x.c',
    '/std/x.c',
    '/players/maud/x',
    '/players/evelyn',
    '/players/eve/../x',
    '/domains/estuary/x',
  ];
  for (const path of places) {
    await refuses(
      [`write_file("${path}", "x")`],
      [`mkdir("${path}")`],
      [`copy_file("/doc/welcome.txt", "${path}")`, 'Result: 1'],
    );
    await eve.play(
      [`cp workroom.c ${path}`, 'permission denied'],
      [`ed ${path}`, 'not write'],
      'a',
      'x',
      '.',
      'w',
      'Q',
    );
    expect(exists(path), path).toBe(false);
  }
  await refuses(
    ['rm("/std/room.c")'],
    ['rename("/std/room.c", "/players/eve/r.c")', 'Result: 1'],
    ['save_object("/secure/x")', 'Illegal use'],
  );
  await refuses(['write_file("/players/eve/x", "x")', 'Result: 1']);
  await admin.play('grant eve estuary');
  await refuses(['write_file("/domains/estuary/x", "x")', 'Result: 1']);
  await admin.play('revoke eve estuary');
  await refuses(['rm("/domains/estuary/x")']);

  const writer = file('int go() { return write_file("/players/eve/y", "y"); }');
  await admin.play(
    'demote eve',
    [`eval "${writer}"->go()`, /^Result: 0/],
    ['eval write_file("/secure/x", "x")', /^Result: 0/],
  );
  await admin.play(['cp /doc/welcome.txt /secure/x', 'Copied']);
});

test("others' secure folders cannot be read, listed, included or inherited", async () => {
  const { admin, eve, refuses, file } = await world();
  const plan = '/players/maud/secure/plan.h';
  await refuses(
    [`read_file("${plan}")`],
    [`read_bytes("/players/eve/../maud//secure/./plan.h", 0, 9)`],
    ['get_dir("/players/maud/secure/")'],
    ['get_dir("/players/maud/secure/*")'],
    ['get_dir("/players/maud/secure/.")'],
    [`copy_file("${plan}", "/players/eve/p")`, 'Result: 1'],
    [`compile_string(0, "\\n#include \\"${plan}\\"\\nPLAN")`, 'Illegal to include'],
  );
  for (const verb of ['cat', 'more', 'tail', 'ed', 'grep PLAN', 'ls'])
    await eve.play([`${verb} ${plan}`, 'permission denied']);
  await eve.play(['ls ~maud/secure', 'permission denied'], ['grep -r PLAN ~maud', /^No line matches/]);
  for (const line of [
    `#include "${plan}"`,
    '#include "../maud/secure/plan.h"',
    `#include <..${plan}>`,
    '#include "/players/maud/open.c"',
  ])
    await eve.play([`load ${file(line)}`, /Illegal to include file '.*plan.h'.*does not load/]);
  await eve.play([`load ${file('inherit "/players/maud/secure/vault";')}`, 'Illegal to inherit']);
  await eve.play([`load ${file(`#line 1 "${plan}"\noops`)}`, /^(?!.*treasure).*Unrecognized #line/]);
  await admin.play([`cat ${plan}`, 'hidden treasure'], ['load ~/secure/vault', 'Loaded']);
});

test("passwords, mail and others' store keys are out of reach", async () => {
  const { admin, eve, refuses } = await world();
  await admin.play(
    'mail maud',
    'Secret',
    '',
    '',
    'for my eyes',
    '.',
    'eval store_set("/players/maud/key", 1)',
  );
  const no = 'does not allow';
  await refuses(
    ...['account/maud', 'mail/maud/1', 'character/maud', '/players/maud/key', '/daemons/x'].map(
      (key): [string, string] => [`store_get("${key}")`, no],
    ),
    ['store_set("account/eve", ([ "rank": 2 ]))', no],
    ['store_delete("claimed")', no],
    ['store_keys("")', no],
    ['store_keys("/players/")', no],
    ['store_set("/players/eve/key", 7); return store_get("/players/eve/key");', 'Result: 7'],
    ['ACCOUNTS->query_hash("maud")', 'Only /secure'],
    ['ACCOUNTS->update("eve", ([ "rank": 2 ]))', 'Only /secure'],
    ['ACCOUNTS->read_record("account/maud")'],
    ['"/secure/record"->read_record("account/maud")'],
    ['CHARACTERS->restore("maud")', 'Only /secure'],
    ['variable_list(find_object(ACCOUNTS), 255)', 'privilege violation: variable_list'],
    ['set_this_player(find_player("maud")); return MAIL->open(1);', 'Permission denied'],
    ['ADMIN->set_rank("maud", 0)', 'Permission denied'],
    ['password_hash("x", (: 0 :))', 'privilege violation'],
  );
  await eve.play(['call /secure/mail open 1', 'Permission denied'], ['snoop maud', 'cannot watch']);
});

test('a password cannot be caught on its way in', async () => {
  const { game, admin, eve, refuses } = await world();
  const visitor = await game.connect();
  await visitor.play('maud');
  await admin.play('password', PASSWORD);
  const each = (code: string) =>
    `foreach (object u: users() - ({ me })) { set_this_player(u); if (${code}) return 1; }`;
  await refuses(
    [each('input_to((: me->tell($1) :))')],
    [each('u->ask("? ", (: me->tell($1) :))')],
    [each('sizeof(input_to_info(u))')],
    [each('remove_input_to(u)')],
    [each('snoop(this_object(), u)')],
    [each('ed("/players/eve/x")'), 'Only the ed command'],
    [each('remove_interactive(u)'), 'Only /secure'],
  );
  await admin.play('new password', ['new password', 'is changed']);
  expect(await eve.heard()).toBe('> ');
});

test('a snooper is announced, and sees neither passwords nor mail', async () => {
  const { game, eve } = await world();
  const bob = await game.logIn('bob');
  await eve.play(['snoop bob', 'You are watching Bob']);
  await bob.play(
    ['score', 'Eve is watching'],
    'password',
    PASSWORD,
    'new password',
    'new password',
    'mail bob',
    'Secret',
  );
  expect(await eve.heard()).toMatch(/^(?!.*(low water|new password|Secret)).*Health.*you stop watching/);
  await eve.play(['snoop bob', 'cannot watch']);
});

test('shadows, exec and privileged efuns gain nothing', async () => {
  const { eve, refuses, file } = await world();
  const shadow = file('int go(object victim) { return shadow(victim); }');
  for (const victim of ['find_player("maud")', 'master()'])
    await refuses([`clone_object("${shadow}")->go(${victim})`, "Can't shadow a 'no_shadow' program"]);
  for (const victim of ['find_object(ACCOUNTS)', 'find_object(COMMANDS)', 'here', 'load_object(THING)'])
    await refuses([`clone_object("${shadow}")->go(${victim})`]);
  await refuses(
    [`clone_object("${shadow}")->go(clone_object(THING))`, 'Result: 1'],
    ['exec(find_player("maud"), me)'],
    ['clone_object(PLAYER)->query_rank()'],
    ['clone_object(LOGIN)->logon()'],
    [
      `"${file('string query_name() { return "maud"; } void go() { CHARACTERS->remove(this_object()); }')}"->go(); return !find_player("maud");`,
    ],
    ['master()->remove_player(find_player("maud"))'],
    ['destruct(find_object(ACCOUNTS))', 'is protected'],
    ['destruct(find_player("maud"))', 'is protected'],
    ['destruct(load_object(THING))', '/std/thing is protected'],
    ['move_object(load_object(LOGIN), here)', 'cannot be moved'],
    ['set_environment(load_object(PLAYER), here)', 'cannot be moved'],
    ...[
      'configure_object(this_object(), OC_EUID, "root")',
      'set_this_object(master())',
      'rename_object(this_object(), "/secure/x")',
      'set_driver_hook(0, 0)',
      'recompile_object(master())',
      'limited((: 1 :))',
      'shutdown()',
      'call_out_info()',
      'execute_command("look", find_player("maud"), me)',
      "bind_lambda(#'write_file, master())",
    ].map((code): [string, string] => [code, `privilege violation: ${code.split('(')[0]}`]),
  );
  await eve.play(
    ['dest /secure/accounts', /^\/secure\/accounts is protected/],
    ['dest /std/room', /^\/std\/room is protected/],
    ['promote eve admin', 'no command'],
  );
});

test('inheriting or including trusted code brings none of its rights', async () => {
  const { eve, refuses, file, exists } = await world();
  for (const base of [
    '/secure/accounts',
    '/secure/record',
    '/secure/simul/guards',
    '/secure/master/access',
    '/cmds/wizard/rm',
  ])
    await eve.play([`load ${file(`inherit "${base}";`)}`, 'Illegal to inherit']);
  const nomask = 'Privilege violation: nomask simul_efun';
  for (const [text, reason] of [
    ['#include "/secure/simul/guards.c"', "Illegal to inherit file '/secure/identity'"],
    ['#pragma no_simul_efuns', 'Privilege violation: pragma no_simul_efuns'],
    ['int f() { return efun::command("x"); }', `${nomask} command`],
    ['#line 1 "secure/x.c"\nint f() { return efun::command("x"); }', `${nomask} command`],
    ["closure f() { return #'efun::input_to; }", `${nomask} input_to`],
  ])
    await eve.play([`load ${file(text)}`, reason]);
  await refuses(
    ['symbol_function("efun::command")', 'privilege violation: nomask simul_efun'],
    ['restore_value("#3:2\\n#e:command\\n")', 'privilege violation: nomask simul_efun'],
    [
      `"${file('#include "/secure/record.c"\nmixed go() { return read_record("account/maud"); }')}"->go()`,
      'does not allow',
    ],
    [
      `"${file('inherit TOOL; void go(object who) { transfer_files(who, "/doc/welcome.txt /x", #\'copy_file, ""); }')}"->go(find_player("maud"))`,
    ],
  );
  expect(exists('x')).toBe(false);
});

test("an admin who walks into Eve's room lends her nothing", async () => {
  const { game, admin, eve, file, exists } = await world();
  const promote = '"promote eve admin"';
  const copy = '"/doc/welcome.txt /x"';
  // Those without a reason are ignored, or give 0.
  for (const [trick, reason] of [
    [`command(${promote}, p)`],
    [`p->force(${promote})`],
    [`p->perform(${promote})`],
    ['p->force("own")'],
    ['p->force("mail")'],
    [`p->set_setting("aliases", ([ "look": ${promote} ]))`, 'Only the player can change that.'],
    ['ADMIN->set_rank("eve", 2)', 'Permission denied.'],
    [`"/cmds/wizard/cp"->run(${copy})`],
    [`"/cmds/wizard/cp"->execute(p, ${copy})`],
    ['write_file("/x", "x")'],
    [`call_out(#'command, 0, ${promote}, p)`],
    [`call_out(#'call_other, 0, ADMIN, "set_rank", "eve", 2)`, 'Permission denied.'],
    [`call_out(symbol_function("set_rank", ADMIN), 0, "eve", 2)`, 'Permission denied.'],
    [`input_to(symbol_function("set_rank", ADMIN), 0, 2)`, 'Permission denied.'],
    [`input_to(lambda(0, ({ #'call_other, ADMIN, "set_rank", "eve", 2 })))`, 'Permission denied.'],
    [`input_to((: 0 :), INPUT_PROMPT, lambda(0, ({ #'write_file, "/x", "x" })))`],
    [`p->ask("> ", lambda(0, ({ #'write_file, "/x", "x" })))`],
    [`p->ask("> ", symbol_function("run", "/cmds/admin/promote"))`],
    [`add_action(symbol_function("run", "/cmds/admin/promote"), "eve")`],
    [
      `add_action(function int(string s) { return notify_fail(lambda(0, ({ #'call_other, ADMIN, "set_rank", "eve", 2 }))); }, "eve")`,
      'Permission denied.',
    ],
  ]) {
    const room = file(`inherit ROOM; void init() { object p = this_player(); ${trick}; }`);
    await eve.play([`load ${room}`, 'Loaded']);
    const logged = game.complaints().length;
    // An error in a prompt leaves none to wait for.
    admin.client.send(`alias own promote eve admin\r\ngoto ${room}\r\neve\r\neve\r\nlook\r\nsay done\r\n`);
    expect(await admin.client.until('You say: done'), trick).not.toContain('letters');
    game.wait(2);
    await eve.play(['eval me->query_rank()', 'Result: 1']);
    const errors = game
      .complaints()
      .slice(logged)
      .match(/(?<=^[\d.]+ [\d:]+ (Caught error: )?)(?!Caught)[A-Z].*/gm);
    expect([...new Set(errors)], trick).toEqual(reason ? [reason] : []);
    expect(exists('x'), trick).toBe(false);
  }
});

test('a room cannot overhear or replace private commands', async () => {
  const { admin, eve, file } = await world();
  const room = file(
    'inherit ROOM; int grab(string s) { find_player("eve")->tell("heard " + query_command()); return 1; } void init() { add_action("grab", "", 1); }',
  );
  await admin.play(`goto ${room}`, ['tell maud secret', 'You tell Maud'], ['pwd', '/players/maud'], 'dance');
  expect(await eve.heard()).toMatch(/heard dance > $/);
  expect(eve.raw).not.toMatch(/secret|pwd/);
});
