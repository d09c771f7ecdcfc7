import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { STANDARD_LIMITS } from '../../driver/values/meter.ts';
import { readSnapshot, replaceFile, withFile } from '../../driver/world/snapshot/file.ts';
import { scratchFolder } from '../support/store.ts';
import { makeWorld, startWorld } from '../support/world.ts';
import { restarted, resume, snapshotOf } from './support.ts';

const KEEPER = 'mixed kept; void keep(mixed value) { kept = value; } mixed query() { return kept; }';

describe('programs', () => {
  test('come back as they were compiled, in all their versions, and nothing is created again', () => {
    const mud = startWorld({
      'keeper.c': KEEPER,
      'value.h': '#define VALUE "old"',
      'base.c':
        '#include "value.h"\nint made; void create() { made++; } mixed *query() { return ({ VALUE, made, __LINE__ }); }',
      'heir.c': 'inherit "/base";',
    });
    mud.evaluate(
      '"/keeper"->keep(({ clone_object("/heir") })); destruct(find_object("/base")); destruct(find_object("/heir"));',
    );
    mud.write('value.h', '#define VALUE "new"');
    mud.evaluate('"/keeper"->keep("/keeper"->query() + ({ clone_object("/heir") }));');
    const resumed = restarted(restarted(mud));
    expect(resumed.evaluate('"/keeper"->query()->query()')).toEqual([
      ['old', 1, 2],
      ['new', 1, 2],
    ]);
    expect(resumed.evaluate('object_name(clone_object("/heir"))')).toBe('/heir#2');
    expect(resumed.world.reloader.outdated()).toContain('base.c');
  });

  test('keep the simul_efuns, hooks and macros of their time', () => {
    const mud = startWorld(
      {
        'master.c':
          'inherit "/std/master"; string get_simul_efun() { return object_name(load_object("/simul")); }',
        'simul.c': 'struct pair { int a; }; int twice(int n) { return 2 * n; }',
        'user.c':
          'mixed *query() { return ({ funcall(#\'twice, 2), (<pair> 3)->a, AUTOMATIC, GIVEN, __RESET_TIME__, strlen("ab") }); }',
      },
      { defines: new Map([['GIVEN', '7']]), resetTime: 100 },
    );
    mud.evaluate(
      'set_driver_hook(H_AUTO_INCLUDE, "#define AUTOMATIC 5\\n#define strlen sizeof\\n");',
      '#include <driver_hook.h>',
    );
    expect(mud.call('user', 'query')).toEqual([4, 3, 5, 7, 100, 2]);
    mud.write('simul.c', 'string twice(string a, string b) { return "new " + a; }');
    mud.evaluate('destruct(find_object("/simul"));');
    mud.evaluate('1');
    expect(restarted(mud).call('user', 'query')).toEqual(['new 2', 3, 5, 7, 100, 2]);
  });

  test('closures and coroutines from before a live reload find the new code afterwards', () => {
    const code = (version, variables) => `${variables} int named() { return ${version} * 100 + count; }
      async int routine() { yield(); return named() + count++; }
      mixed *make() { count = 1; coroutine c = routine(); call_coroutine(c); return ({ #'named, (: named() + count++ :), #'count, c }); }`;
    const useAll = 'map("/keeper"->query(), (: coroutinep($1) ? call_coroutine($1) : funcall($1) :))';
    for (const isUsedBefore of [false, true]) {
      const mud = startWorld({ 'keeper.c': KEEPER, 'thing.c': code(1, 'int count;') });
      mud.evaluate('"/keeper"->keep("/thing"->make());');
      mud.write('thing.c', code(2, 'string added; int count;'));
      mud.attempt(() => mud.world.reloader.recompile(mud.world.objects.find('thing')));
      if (isUsedBefore) mud.evaluate('map("/keeper"->query()[0..2], #\'funcall)');
      const resumed = restarted(mud);
      expect(resumed.evaluate(useAll)).toEqual(isUsedBefore ? [202, 204, 3, 206] : [201, 202, 2, 204]);
    }
  });

  test('a struct outlives its program, and a replaced program stays replaced', () => {
    const mud = startWorld({
      'keeper.c': KEEPER,
      'maker.c':
        'struct base { int a; }; struct more (base) { string b; }; mixed make() { return (<more> 1, "x"); }',
      'short.c': 'inherit "/keeper"; void create() { keep(#\'query); replace_program(); }',
    });
    mud.evaluate(
      '"/keeper"->keep("/maker"->make()); destruct(find_object("/maker")); load_object("/short");',
    );
    const shown =
      '({ sprintf("%Q", "/keeper"->query()), program_name(find_object("/short")), closurep(funcall("/short"->query())) })';
    expect(restarted(mud).evaluate(shown)).toEqual(mud.evaluate(shown));
  });

  test('one that this driver cannot compile is named', () => {
    const mud = startWorld({ 'user.c': 'int f() { return abs(1); }' });
    mud.call('user', 'f');
    const lacking = makeWorld();
    lacking.world.efuns.delete('abs');
    expect(() => lacking.world.snapshots.restore(withFile(snapshotOf(mud), 'r', readSnapshot))).toThrow(
      /user.c does not compile with this driver: user.c line 1.*Undefined function 'abs'/,
    );
  });
});

describe('values', () => {
  test('a lambda is as it was made, though its array has changed and its maker has gone', () => {
    const mud = startWorld({
      'keeper.c': KEEPER,
      'maker.c': `closure make() { mixed *code = ({ #'+, 1, 2 }); closure made = unbound_lambda(0, code); code[1] = 50; return made; }`,
    });
    mud.evaluate('"/keeper"->keep("/maker"->make()); destruct(find_object("/maker"));');
    expect(restarted(mud).evaluate('funcall(bind_lambda("/keeper"->query()))')).toBe(3);
  });

  test('nesting has no limit', () => {
    const config = { limits: { ...STANDARD_LIMITS, evalCost: Infinity } };
    const mud = startWorld({ 'keeper.c': KEEPER }, config);
    mud.evaluate(
      `mixed a; foreach (int i: 12000) a = ({ ([ 1: lambda(0, (: a :)) ]) }); "/keeper"->keep(a);`,
    );
    const depth =
      'int n; for (mixed a = "/keeper"->query(); a; a = funcall(funcall(a[0][1]))) n++; return n;';
    expect(restarted(mud, { config }).evaluate(depth)).toBe(12000);
  });

  test('what was made under wider limits comes back', () => {
    const mud = startWorld(
      { 'keeper.c': KEEPER },
      { limits: { ...STANDARD_LIMITS, mappingKeys: 1e5, mappingSize: 1e6 } },
    );
    mud.evaluate('mapping m = ([]); foreach (int i: 9000) m[i] = i; "/keeper"->keep(m);');
    expect(restarted(mud).evaluate('sizeof("/keeper"->query())')).toBe(9000);
  });

  test('text in a snapshot stays text', () => {
    const attack = '\'"`;globalThis.hasRun=1;//${globalThis.hasRun=1}\u2028*/';
    const mud = startWorld({
      'keeper.c': `${KEEPER} void build(string s) { keep(({ s, lambda(({ quote(s) }), quote(s)), compile_string(({ quote(s) }), sprintf("%Q", s)) })); }`,
    });
    mud.call('keeper', 'build', attack);
    expect(restarted(mud).evaluate('map("/keeper"->query(), #\'funcall, 4)')).toEqual([attack, 4, attack]);
    expect(globalThis.hasRun).toBeUndefined();
  });
});

describe('the driver', () => {
  const TIMERS = `#include <configuration.h>
    string *events = ({});
    void note(string event) { events += ({ event }); }
    string *query() { return events; }
    void heart_beat() { note("beat"); }
    void reset() { note("reset"); }
    void create() {
      call_out("note", 30, "second"); call_out("note", 10, "first"); call_out("note", 500, "late");
      configure_object(this_object(), OC_HEART_BEAT, 1);
      set_next_reset(50);
    }`;

  test('timers keep their times: what fell due in the gap runs once, in order', () => {
    const mud = startWorld({ 'timers.c': TIMERS });
    mud.call('timers', 'query');
    const resumed = restarted(mud, { gap: 100 });
    resumed.clock.advance(0);
    expect(resumed.call('timers', 'query')).toEqual(['beat', 'first', 'second', 'reset']);
    expect(resumed.evaluate('call_out_info()[0][2]')).toBe(400);
  });

  test("what the mudlib has configured stays, and all else is the new driver's", () => {
    const mud = startWorld({}, { cleanUpTime: 10, randomSeed: 4 });
    const prelude = '#include <configuration.h>\n#include <wizlist.h>';
    mud.evaluate(
      'configure_driver(DC_RESET_TIME, 77); set_extra_wizinfo("root", ({ "extra" })); random(100);',
      prelude,
    );
    const resumed = restarted(mud, { config: { resetTime: 5, cleanUpTime: 20, randomSeed: 4 } });
    expect(
      resumed.evaluate(
        '({ driver_info(DC_RESET_TIME), driver_info(DC_CLEANUP_TIME), get_extra_wizinfo("root") })',
        prelude,
      ),
    ).toEqual([77, 20, ['extra']]);
    expect(resumed.evaluate('random(1000000)')).toBe(mud.evaluate('random(1000000)'));
  });

  test('a master that was destructed is loaded when it is needed', () => {
    const mud = startWorld();
    mud.attempt(() => mud.world.objects.remove(mud.world.master.object));
    expect(restarted(mud).evaluate('object_name(master())')).toBe('/master');
  });

  test('SQLite opens again with its settings, and a database in memory with its rows', () => {
    const database = (file) =>
      `void create() { sl_open("${file}"); } mixed run(string sql) { return sl_exec(sql); } int id() { return sl_insert_id(); }`;
    const mud = startWorld({ 'memory.c': database(':memory:'), 'disk.c': database('/db') });
    for (const sql of ['create table t (a)', 'pragma foreign_keys = on', "insert into t values ('kept')"])
      for (const name of ['memory', 'disk']) mud.call(name, 'run', sql);
    for (const sql of ['begin', "insert into t values ('lost')"]) mud.call('disk', 'run', sql);
    const path = snapshotOf(mud);
    mud.evaluate('destruct(find_object("/disk"));');
    const resumed = resume(path, mud.clock.now(), { mudlib: mud.folder });
    expect(() => resumed.call('disk', 'run', 'select 1')).toThrow('a restart has ended the open transaction');
    expect(resumed.call('memory', 'id')).toBe(1);
    for (const name of ['memory', 'disk']) {
      resumed.call(name, 'run', 'insert into t values (zeroblob(100000))');
      expect(resumed.call(name, 'run', 'select a from t where length(a) < 9')).toEqual([['kept']]);
      expect(resumed.call(name, 'run', 'pragma foreign_keys')).toEqual([[1]]);
    }
  });
});

describe('the file', () => {
  const reading = (data) => {
    const path = join(scratchFolder(), 'changed');
    writeFileSync(path, data);
    return () => withFile(path, 'r', readSnapshot);
  };

  test("is its owner's alone, and appears only when whole", () => {
    const path = snapshotOf(startWorld());
    const before = readFileSync(path);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    const fail = () => expect.fail('The disk is full.');
    expect(() => replaceFile(path, fail)).toThrow('The disk is full.');
    expect(readFileSync(path).equals(before)).toBe(true);
    const folder = scratchFolder();
    expect(() => replaceFile(join(folder, 'new'), fail)).toThrow('The disk is full.');
    expect(readdirSync(folder)).toEqual([]);
  });

  test('replaces no other kind of file', () => {
    const mud = startWorld();
    expect(() => replaceFile(join(mud.folder, 'master.c'), () => {})).toThrow(
      'it exists, and is no snapshot',
    );
    expect(existsSync(join(mud.folder, 'master.c'))).toBe(true);
  });

  test('is refused if it is cut off, damaged or newer', () => {
    const whole = readFileSync(snapshotOf(startWorld()));
    for (let at = 28; at < whole.length; at += 397) {
      expect(reading(whole.subarray(0, at))).toThrow('cut off');
      expect(reading(whole.map((byte, index) => (index === at ? byte ^ 4 : byte)))).toThrow('damaged');
    }
    expect(reading(Buffer.concat([whole, Buffer.of(10)]))).toThrow('damaged');
    expect(reading('')).toThrow('it is empty');
    expect(reading('#3:2\nname "ada"\n')).toThrow('it is no snapshot of Mudlark');
    expect(reading(Buffer.from(whole.toString('latin1').replace('format 1', 'format 2'), 'latin1'))).toThrow(
      "it has format 2, which is newer than this Mudlark's (1)",
    );
  });

  test('is refused by a driver in another mode, or with another master', () => {
    const path = snapshotOf(startWorld());
    expect(() => resume(path, 0, { isCompat: true })).toThrow('it was taken without --compat');
    expect(() => resume(path, 0, { master: 'other' })).toThrow('its master is master, not other');
  });
});
