/** What courses on LPC teach either works, or gets an answer with today's spelling. */
import { expect, test } from 'vitest';
import { SPELLINGS } from '../../driver/runtime/optional-efuns.ts';
import { startQuietGame } from '../mudlib/game.ts';
import { startWorld } from '../support/world.ts';

test('an efun that is gone gets its spelling, however it is used', () => {
  const mud = startWorld();
  expect(mud.compileErrors('int f() { return strlen("a"); }')).toEqual([
    "Undefined function 'strlen' (today's LPC has sizeof(value))",
  ]);
  expect(mud.compileErrors("closure f() { return #'member_array; }")[0]).toContain('member(array, item)');
  expect(mud.compileErrors('void f() { efun::log_file("a", "b"); }')[0]).toContain('write_file(file, text)');
  expect(() => mud.run('run() { return set_heart_beat(1); }')).toThrow('OC_HEART_BEAT');
  expect(mud.compileErrors('#undefine A\n#if 1\n#elseif 1\n#endif\n')).toEqual([
    'Unrecognised # directive (write #undef)',
    'Unrecognised # directive (write #elif)',
  ]);
  expect(mud.compileErrors('void f() { constructor(); }')).toEqual(["Undefined function 'constructor'"]);
});

test('each spelling is for a name that is no efun, and uses only efuns and constants that exist', () => {
  const mud = startWorld();
  for (const [names, spelling] of SPELLINGS) {
    expect(names.split(' ').filter((name) => mud.world.efuns.has(name))).toEqual([]);
    expect([...spelling.matchAll(/(\w+)\(/g)].filter(([, name]) => !mud.world.efuns.has(name))).toEqual([]);
    const [, constant, header] = /\b([A-Z]{2}_\w+).*(#include <.*>)/.exec(spelling) ?? [];
    if (constant) expect(mud.evaluate(`intp(${constant})`, header)).toBe(1);
  }
});

test('a mudlib that defines the old names gets its own', () => {
  const mud = startWorld({
    'master.c':
      'inherit "/std/master"; string get_simul_efun() { return object_name(load_object("/sefun")); }',
    'sefun.c': 'int strlen(string text) { return 99; }',
  });
  expect(mud.run('run() { return ({ strlen("a"), member_array() }); } member_array() { return 7; }')).toEqual(
    [99, 7],
  );
});

async function beginner() {
  const game = await startQuietGame();
  const ada = await game.logInWizard(await game.logInAdmin(), 'ada');
  await ada.play('screen 200 1000');
  let count = 0;
  const attempt = (verb: string, code: string) => {
    game.write(`players/ada/try${++count}.c`, code);
    return ada.type(`${verb} try${count}`);
  };
  return { game, ada, attempt };
}

const room = (body: string, head = '') =>
  `inherit "/std/room";\n${head}\nvoid create() {\n::create();\n${body}\n}`;

test("the shipped game explains a first room in another mudlib's words, and takes it when it is mended", async () => {
  const { ada, attempt } = await beginner();
  const title = 'set("short", "A Shed"); set("long", "It leans.\\n");';
  const refusal = await attempt(
    'goto',
    room(`set_property("light", 2);\n${title}\nset_exits(({ "a" }), ({ "out" }));`),
  );
  expect(refusal).toContain(
    "line 5, column 1: Undefined function 'set_property' (in this game: set(P_DARK, 1)",
  );
  expect(refusal).toContain("'set_exits' (in this game: add_exit(direction, file) for each exit)");
  expect(await attempt('goto', room(`${title} add_exit("out", "workroom");`))).toContain(
    'A Shed It leans. Exits: out',
  );

  const untyped = (body: string, head: string) =>
    `inherit "std/room";\n${head}\ncreate() { ::create(); ${body} }`;
  const properties = '#include <properties.h>';
  for (const [code, advice] of [
    [
      untyped('SetProp(P_INT_SHORT, "A Shed");', properties),
      'P_INT_SHORT not declared (in this game: P_SHORT)',
    ],
    [untyped('SetProp(P_SHORT, "A Shed");', properties), 'SetProp (in this game: set(P_SHORT, text)'],
    [untyped('AddExit("out", "a");', ''), 'AddExit (in this game: add_exit(direction, file))'],
    [
      untyped('', '#include <language.h>'),
      "'language.h' (in this game: leave it out, and #include <mudlib.h>)",
    ],
    [untyped('', '#include <mudlib.h>'), 'of function (in this game: give types, as in void create()'],
    [room('set(P_SHORT, "A Shed");'), '(in this game: #include <mudlib.h>'],
    [room('set_heart_beat(1);'), "(today's LPC has configure_object(this_object(), OC_HEART_BEAT, on)"],
    ['inherit "/std/thing"; void init() { ::init(); }', 'no standard object has an init()'],
    ['inherit "/std/object";', '(in this game: inherit "/std/thing")'],
  ])
    expect(await attempt('load', code)).toContain(advice);
  await ada.play(['man set_exits', 'add_exit(direction, file)'], ['man strlen', 'sizeof(value)']);
});

test("a call of another mudlib's function in a living still gives 0, and its wizard is told once", async () => {
  const { game, ada, attempt } = await beginner();
  const actions = `
    int pay(string what) { foreach (int n: 3) write(this_player()->add_money("tin", 1) + "\\n"); return 1; }
    int summon(string what) { clone_object("/std/monster")->move(this_object()); return 1; }
    void init() { add_action("pay", "pay"); add_action("summon", "summon"); }`;
  await attempt('goto', room('', actions));
  expect(await ada.type('pay')).toBe(
    'Warning: /players/ada/try1 calls add_money() in a living that has no such function ' +
      '(in this game: who->add_coins(amount)). 0 0 0 > ',
  );
  await ada.play(['summon', 'move_object(who, place)']);
  const bob = await game.logIn('bob');
  await ada.play('call bob travel here, "goes.", "comes."');
  await bob.heard();
  expect(await bob.type('pay')).toBe('0 0 0 > ');
});
