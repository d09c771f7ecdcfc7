import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startWorld } from '../support/world.ts';

const KEEPER = `mapping kept = ([]);
  mixed put(string name, mixed value) { return kept[name] = value; } mixed get(string name) { return kept[name]; }`;
const PRELUDE =
  '#define KEEP(name, value) "/keeper"->put(name, value)\n#define KEPT(name) "/keeper"->get(name)';

function start(files) {
  const mud = startWorld({ 'keeper.c': KEEPER, ...files });
  const run = (code) => mud.evaluate(code, PRELUDE);
  const reload = (name, text) => {
    if (text) mud.write(`${name}.c`, text);
    return run(`map(recompile_object(load_object("/${name}")), #'object_name)`);
  };
  return { mud, run, reload };
}

test('blueprints, clones and heirs switch, and variables carry over by name', () => {
  const { run, reload } = start({
    'base.c':
      'int gone = 1, count = 10; private string secret = "s"; int bump() { secret += "!"; return ++count; }',
    'heir.c': 'inherit "/base"; string secret = "own"; string own() { return secret; }',
  });
  run('KEEP("clone", clone_object("/heir"))->bump()');
  const next = `int *fresh = ({ 7 }); private string secret = "new"; int count = 99;
    mixed bump() { return ({ fresh[0]++, secret, ++count }); }`;
  expect(reload('base', next)).toEqual(['/base', '/heir']);
  expect(
    run('({ KEPT("clone")->bump(), KEPT("clone")->own(), "/heir"->bump(), clone_object("/heir")->bump() })'),
  ).toEqual([[7, 's!', 12], 'own', [7, 's', 11], [7, 'new', 100]]);
});

test('a variable that moves to an inherited program keeps its value', () => {
  const { mud, run, reload } = start({
    'base.c': '',
    'heir.c': 'inherit "/base"; int n; int bump() { return ++n; }',
  });
  run('"/heir"->bump()');
  mud.write('heir.c', 'inherit "/base"; int bump() { return ++n; }');
  reload('base', 'int n = 50;');
  expect(run('"/heir"->bump()')).toBe(2);
});

test('a compile error anywhere leaves all the old code running', () => {
  const { run, reload } = start({
    'base.c': 'int version() { return 1; } int helper() { return 1; }',
    'heir.c': 'inherit "/base"; int uses() { return helper(); }',
  });
  run('"/heir"->uses()');
  expect(() => reload('base', 'int version() { return 2; }')).toThrow(
    "Error in recompiling 'heir.c'. Nothing was changed.",
  );
  expect(run('({ "/base"->version(), "/heir"->version(), "/heir"->uses() })')).toEqual([1, 1, 1]);
});

test('a running program switches when the evaluation ends', () => {
  const source = (version) => `int version() { return ${version}; }
    int update() { recompile_object(this_object()); return this_object()->version(); }`;
  const { mud, run } = start({ 'self.c': source(1) });
  run('load_object("/self")');
  mud.write('self.c', source(2));
  expect([run('"/self"->update()'), run('"/self"->version()')]).toEqual([1, 2]);
});

test('any other switches at once', () => {
  const { mud, run } = start({ 'other.c': 'int version() { return 1; }' });
  run('load_object("/other")');
  mud.write('other.c', 'int version() { return 2; }');
  const code =
    'int *seen = ({}); foreach (int i: 2) { seen += ({ find_object("/other")->version() }); recompile_object(find_object("/other")); } return seen;';
  expect(run(code)).toEqual([1, 2]);
});

test('inventories, actions, call_outs and heart beats go on in the new code', () => {
  const source = (word) => `#include <configuration.h>
    ${word === 'new' ? 'int padding;' : ''} string *log = ({}); string *seen() { return log; }
    void heart_beat() { log += ({ "${word} beat" }); configure_object(this_object(), OC_HEART_BEAT, 0); }
    private void later(string how) { log += ({ "${word} " + how }); } void named() { later("name"); }
    int act() { log += ({ "${word} action" }); return 1; } int obey() { return command("act"); }
    void begin() {
      configure_object(this_object(), OC_COMMANDS_ENABLED, 1); configure_object(this_object(), OC_HEART_BEAT, 1);
      set_this_player(this_object()); add_action(#'act, "act"); move_object(clone_object("/keeper"), this_object());
      call_out("named", 4); call_out(#'later, 6, "closure"); call_out(#'later, 6, "removed"); call_out((: later("inline") :), 8);
    }
    int drop_last() { return remove_call_out(#'named) == -1 && find_call_out(#'later) > 0; }`;
  const { mud, run, reload } = start({ 'npc.c': source('old') });
  run('KEEP("npc", clone_object("/npc"))->begin()');
  reload('npc', source('new'));
  expect(
    run('({ KEPT("npc")->drop_last(), !!KEPT("npc")->obey(), sizeof(all_inventory(KEPT("npc"))) })'),
  ).toEqual([1, 1, 1]);
  mud.clock.advance(12);
  expect(run('KEPT("npc")->seen()')).toEqual(
    ['action', 'beat', 'name', 'closure', 'removed', 'inline'].map((what) => `new ${what}`),
  );
});

test('closures and coroutines made before a reload reach the new variables and functions', () => {
  const { run, reload } = start({
    'maker.c': `int count; int step() { return 1; } int doomed() { return 1; }
      async int counter() { for (;;) yield(count += step()); }
      mixed *make() { return ({ #'step, #'count, (: count += step() :), lambda(0, ({ #'+=, #'count, ({ #'step }) })), counter(), #'doomed }); }`,
  });
  run('call_coroutine(KEEP("made", "/maker"->make())[4])');
  for (const [step, before] of [
    [10, 1],
    [100, 31],
  ]) {
    reload('maker', `mixed ${step === 10 ? 'a' : 'a, b'}; int count; int step() { return ${step}; }`);
    const code =
      'mixed *m = KEPT("made"); return ({ funcall(m[0]), funcall(m[2]), funcall(m[3]), call_coroutine(m[4]), funcall(m[1]) });';
    expect(run(code)).toEqual([step, before + step, before + 2 * step, before + 3 * step, before + 3 * step]);
  }
  expect(() => run('funcall(KEPT("made")[5])')).toThrow(/angling/);
});

test('a closure stays the same mapping key', () => {
  const source = "int f() { return 1; } closure it() { return #'f; }";
  const { run, reload } = start({ 'keys.c': source });
  run('KEEP("table", ([ "/keys"->it(): 5 ]))');
  reload('keys', `int pad; ${source}`);
  expect(run('KEPT("table")["/keys"->it()]')).toBe(5);
});

test('simul_efuns switch too', () => {
  const { run, reload } = start({
    'master.c': 'inherit "/std/master"; string get_simul_efun() { load_object("/sefun"); return "/sefun"; }',
    'sefun.c': 'int answer() { return 1; }',
    'user.c': 'int ask() { return answer(); }',
  });
  run('"/user"->ask()');
  reload('sefun', 'int pad; int answer() { return 2; }');
  expect(run('"/user"->ask()')).toBe(2);
});

test('a failing initialiser is reported and stops nothing else', () => {
  const { mud, run, reload } = start({ 'risky.c': 'int kept = 3;' });
  run('load_object("/risky")');
  reload('risky', 'int kept; int fresh = 1 / (kept - 3); int *both() { return ({ kept, fresh }); }');
  expect(run('"/risky"->both()')).toEqual([3, 0]);
  expect(mud.stdout).toContain('Division by zero');
});

test('the master must allow it', () => {
  const { reload } = start({
    'master.c':
      'inherit "/std/master"; int privilege_violation(string op, mixed a, mixed b, mixed c, mixed d) { return op == "recompile_object" ? -1 : 1; }',
  });
  expect(() => reload('keeper')).toThrow(/privilege violation/i);
});

test('programs are outdated by a change to their source or includes', () => {
  const { mud, run, reload } = start({ 'a.c': '#include "a.h"', 'a.h': '', 'b.c': 'inherit "/a";' });
  run('load_object("/b")');
  expect(run('outdated_programs()')).toEqual([]);
  utimesSync(join(mud.folder, 'a.h'), 5, 5);
  mud.write('b.c', 'inherit "/a"; int more;');
  expect(run('outdated_programs()')).toEqual(['/a.c', '/b.c']);
  reload('a');
  expect(run('outdated_programs()')).toEqual([]);
});

test('old programs are freed', async () => {
  const { mud, run, reload } = start({
    'thing.c': 'int f() { return funcall((: 1 :)); }',
    'user.c': 'int use(object o) { return o->f(); }',
  });
  const use = () => run('"/user"->use(KEPT("it") || KEEP("it", clone_object("/thing")))');
  use();
  const old = new WeakRef(mud.world.objects.find('/thing').program);
  reload('thing');
  use();
  for (let round = 0; round < 20 && old.deref(); round++) {
    await new Promise((resolve) => setTimeout(resolve));
    mud.world.memory.collect();
    await new Promise((resolve) => setTimeout(resolve));
  }
  expect(old.deref()).toBeUndefined();
});

const SET_UP = `recompile_object(find_object("/it"), (: $1->set_up() :), (: KEEP("outcome", ({ $2, sizeof($3), $4 })) :));
  return KEPT("outcome");`;

test('new code whose set-up fails is taken back, with its closures and what it has made', () => {
  const { mud, run } = start({
    'it.c': `int gone = 1, n = 2; mixed show() { return ({ gone, n }); } closure both() { return #'show; }
      closure inline() { return (: gone + n :); }`,
  });
  run('KEEP("function", "/it"->both()); KEEP("inline", "/it"->inline());');
  mud.write(
    'it.c',
    `${PRELUDE}\nint n; mixed show() { return "new"; }
    void set_up() { n = 9; funcall(KEPT("function")); funcall(KEPT("inline")); KEEP("made", clone_object("/it")); raise_error("No.\\n"); }`,
  );
  expect(run(SET_UP)).toEqual(['No.\n', 1, 1]);
  expect(
    run('({ "/it"->show(), funcall(KEPT("function")), funcall(KEPT("inline")), KEPT("made")->show() })'),
  ).toEqual([[1, 2], [1, 2], 3, [1, 0]]);
  expect(run('({ blueprint("/it"), outdated_programs() })')).toEqual([{ object: 'it' }, ['/it.c']]);
});

test('a set-up that fails in another object takes back only the variables of that one', () => {
  const { mud, run } = start({ 'it.c': 'int n = 1;' });
  run('KEEP("clone", clone_object("/it"));');
  mud.write('it.c', 'int n; int show() { return n; } void set_up() { n = 9; if (clonep()) while (1); }');
  expect(run(SET_UP)).toEqual(['Too long evaluation. Execution aborted.\n', 1, 0]);
  expect(run('({ "/it"->show(), KEPT("clone")->show() })')).toEqual([9, 1]);
});
