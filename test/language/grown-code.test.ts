/** What real mudlibs rely on. Each value is the one that LDMud 3.6.8 gives. */
import { describe, expect, test } from 'vitest';
import { makeWorld, startWorld } from '../support/world.ts';

const mud = startWorld({
  'opens.h': '#if 1\n',
  'closes.h': '#endif\n',
  'skips.h': '#if 0\n',
  'loose.c': 'int f(int a) { return 2; } varargs old(a) { return 2; }',
  'saved.c': '#pragma save_types\nint f(int a) { return 2; } int none() { return 2; }',
  'counter.c': 'int count;',
  'counting.c': 'inherit "/counter";',
  'middle.c': 'inherit "/saved";',
  'saved_middle.c': '#pragma save_types\ninherit "/saved";',
});

describe('macros', () => {
  test.each([
    ['#define A(x, y) x + y', 'A(([ 1: 2; 3 ])[1, 1], 4)', 7],
    ['#define A(x, y) "x|y"', 'A(a], b)', 'a]|b'],
    ['#define A(x) "x"', 'A(  a   b/* c */d )', 'a   bd'],
    ['#define A(x) x', 'A(size)of("abc")', 3],
    ['#define A(x) x', 'A(1)2', 12],
    ['#define A <', '1 A= 1', 1],
    ['#define A 1', 'A.5', { float: 1.5 }],
    ['#define A 1', '"abc"[A..A]', 'b'],
    ['#define A "/loose"-', 'A>f(1)', 2],
    ['#define A(x,) x', 'A(1, 2)', 1],
    ['#define A(1) 1', 'A(2)', 2],
    ['#define A(x,,y) x + y', 'A(1, 2, 3)', 4],
    ['#define LPC3', '1', 1],
  ])('%s gives %s', (definition, code, value) => expect(mud.evaluate(code, definition)).toEqual(value));

  test('a keyword at the end of one stays a word of its own', () => {
    expect(mud.evaluate('A(int)i = 3; return i;', '#define A(x) x')).toBe(3);
  });
});

describe('conditions', () => {
  test.each([
    ['"a" "b" == "ab"', 1],
    ['"a"', 0],
    ['010 == 8', 1],
    ['(2 && 3) == 1 && (0 || 5) == 1', 1],
    ['--1 == 1--0 && ++1', 1],
    ['__INT_MAX__ + 1 < 0', 1],
  ])('#if %s', (condition, value) =>
    expect(mud.run(`#if ${condition}\nint run() { return 1; }\n#endif`)).toBe(value),
  );

  test.each([
    '#if 1\nint run() { return 1; }\n#else\na\n#else\nb\n#elif 1\nc\n#endif',
    '#include "/opens.h"\nint run() { return 1; }\n#endif',
    '#if 1\n#include "/closes.h"\nint run() { return 1; }',
  ])('%j', (program) => expect(mud.run(program)).toBe(1));

  test.each([
    ['#include "/opens.h"', 'Missing #endif'],
    ['#include "/skips.h"\n#endif', 'Missing #endif'],
    ['#if 0\n#else\n#else\n#endif', 'Unexpected #else'],
  ])('refuses %j', (program, message) => expect(mud.compileErrors(program)).toContain(message));
});

test.each([
  ["'\n'", 10],
  ['0x + 0b + 0o', 0],
  ["'\\400'", 144],
  ['"\\u12 \\x \\0x"', '\x12 x 0x'],
])('the literal %j', (code, value) => expect(mud.evaluate(code)).toBe(value));

describe('under strict_types, the result of ->', () => {
  const strict = (code) =>
    `#pragma strict_types\ninherit "/loose"; int one() { return 1; } int own(mixed a) { return 2; }
    varargs int few() { return 2; } mixed run() { object o = this_object(); mapping m = ([ 1: 2 ]); return ${code}; }`;

  test.each([
    'm[o->one()]',
    'm[o->one(), 0]',
    'f(o->one())',
    '::f(o->one())',
    'few(o->one())',
    'own(o->one()...)',
  ])('needs no cast in %s', (code) => expect(mud.run(strict(code))).toBe(2));

  test.each(['own(o->one())', '"ab"[o->one()]', 'intp(o->one())'])('needs a cast in %s', (code) =>
    expect(mud.compileErrors(strict(code))).toEqual([expect.stringContaining('must be casted')]),
  );
});

describe('declarations', () => {
  test.each([
    'inherit "/middle"; int run() { return f("a", 2); }',
    'inherit "/saved"; int run() { return none(1); }',
    'inherit "/loose"; int f(int a); int f(string a, int b) { return 2; } int run() { return f(); }',
    '#pragma rtt_checks\ninherit "/loose"; int f(int a) { return 2; } int run() { return f("a"); }',
    'inherit "/counter"; inherit "/counting"; int count = 2; int run() { return count; }',
    'inherit "/loose"; int f(int a) { return 1; } inherit "/loose"; int run() { return f(1); }',
    'inherit "/loose"; f(a) { return 1; } inherit "/saved"; f(a) { return a; } run() { return f(2); }',
    'inherit "/loose"; f(a) { return a; } inherit "/counter"; run() { count = 2; return f(count); }',
    'int f(string a); inherit "/loose"; int run() { return f(1); }',
    'first() { return 0; } int two = later(); later() { return 2; } run() { return two; }',
  ])('%s', (program) => expect(mud.run(program)).toBe(2));

  test.each([
    ['inherit "/saved_middle"; int run() { return f(); }', 'Wrong number of arguments to f'],
    ['inherit "/saved"; int f(int a) { return 1; } int run() { return f("a"); }', 'Bad type for argument 1'],
    [
      'inherit "/loose"; own() { return 1; } inherit "/saved";',
      'illegal to inherit after defining functions',
    ],
    ['int f(int a); int f(string a) { return 1; }', 'argument type mismatch'],
    ['int first() { return 0; } int two = later(); later() { return 2; }', "Undefined function 'later'"],
  ])('refuses %s', (program, message) => expect(mud.compileErrors(program).join()).toContain(message));
});

test.each([
  ['#pragma', undefined],
  ['#pragma strong_types,', undefined],
  ['#pragma strong_types save_types', 'Missing comma between #pragma options'],
  ['inherit "/counter"; nosave int count;', "non-nosave variable 'count' with a nosave variable"],
  ['inherit "/counter"; private nosave int count;', undefined],
  ['private int f();', "Private prototype of 'f' has no definition"],
  ['int f(int a); inherit "/loose";', 'Misplaced prototype for f'],
  ['g() { return f(1); } int f(int a) { return 1; }', "Multiple inconsistent declarations of 'f'"],
  ['inherit "/loose"; int old(int a) { return 1; }', "Redefinition of 'old' loses 'varargs' modifier"],
  ['inherit "/loose"; int f(int a); public int f(int a) { return 1; }', undefined],
  ['int f(int *all) { foreach (int one in all) return one in all; return 0; }', undefined],
  ['#pragma warn_unused_values\nvoid f(int i) { for (; i < 0; i); }', undefined],
  [
    '#pragma warn_applied_functions\nprivate init() { return 1; } int drop(int silently) { return 0; }',
    undefined,
  ],
  [
    '#pragma warn_applied_functions\nint get(int a) { return 0; }',
    "Too many arguments for applied lfun 'get'",
  ],
])('the warning for %j is %s', (program, warning) => {
  expect(mud.compileErrors(program)).toEqual([]);
  expect(mud.compileWarnings(program)).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

describe('a mapping with more keys than the limit', () => {
  const big = `mapping big() {
    return limited((: mapping m = ([]); foreach (int i: 5100) m[i] = i; return m; :));
  }`;

  test.each([
    'restore_value(save_value(big()))',
    'copy(big())',
    'deep_copy(big())',
    'big() - ([])',
    'filter(big(), (: 1 :))',
    'm_reallocate(big(), 1)',
  ])('comes whole from %s', (code) => expect(mud.evaluate(`sizeof(${code})`, big)).toBe(5100));

  test('takes no further key', () => {
    expect(() => mud.evaluate('restore_value(save_value(big()))[-1] = 1', big)).toThrow(
      'Illegal mapping size',
    );
  });
});

test('the copies of a mapping share a reference that was assigned to it', () => {
  const code = `int x = 1; mapping m = ([ 1: &x ]);
    mapping *all = ({ copy(m), m + ([]), ([]) + m, m - ([]), m_reallocate(m, 2), m & m, deep_copy(m) });
    x = 2; return map(all, (: $1[1] :));`;
  expect(mud.evaluate(code)).toEqual([2, 2, 2, 2, 2, 2, 1]);
});

test('a value that was once passed by reference is copied', () => {
  expect(
    mud.evaluate('mapping m = ([ 1: 1 ]); funcall((: $1++ :), &(m[1])); m[1]; copy(m)[1] = 9; return m[1];'),
  ).toBe(2);
});

test('last_instructions() gives the running calls', () => {
  expect(mud.evaluate('last_instructions(1)')).toEqual([
    expect.stringMatching(/^case\d+ case\d+\.c line 1$/),
  ]);
  expect(mud.evaluate('last_instructions(5, 0)')).toEqual([]);
  expect(mud.evaluate('__EFUN_DEFINED__(last_instructions)')).toBe(0);
});

describe('a master that answers 0 to a privilege', () => {
  const guarded = startWorld({
    'sefun.c': 'nomask int own() { return 7; } nomask string ctime(int when) { return "sefun"; }',
    'master.c': `inherit "/std/master";
      int privilege_violation(string op, mixed who, mixed a, mixed b, mixed c) { return 0; }
      string get_simul_efun() { return object_name(load_object("/sefun")); }`,
  });

  test.each([
    ['efun::own()', '', 7],
    ['funcall(symbol_function("efun::own"))', '', 7],
    ['funcall(restore_value("#3:2\\n#e:ctime\\n"), 1)', '', 'sefun'],
    ['ctime(1)', '#pragma no_simul_efuns', 'sefun'],
  ])('keeps %s to the simul_efun', (code, prelude, value) =>
    expect(guarded.evaluate(code, prelude)).toBe(value),
  );
});

test('a shutdown while preloading tells the master once, after the last file', async () => {
  const closing = makeWorld({
    'master.c': `inherit "/std/master"; string *epilog() { shutdown(3); return ({ "a", "b" }); }
      void preload(string file) { debug_message(file, 1); shutdown(3); }
      void notify_shutdown() { debug_message("!", 1); }`,
  });
  closing.world.boot();
  expect([closing.stdout.slice(-3), await closing.world.finished]).toEqual(['ab!', 3]);
});

test('this_player() carries over from one preloaded file to the next', () => {
  const preloading = startWorld({
    'npc.c': 'void wake() { set_this_player(this_object()); }',
    'master.c': `inherit "/std/master"; object seen; string *epilog() { return ({ "/npc", "/npc" }); }
      void preload(string file) { seen = this_player(); file->wake(); }
      object query_seen() { return seen; }`,
  });
  expect(preloading.call('master', 'query_seen')).toEqual({ object: 'npc' });
  expect(preloading.evaluate('this_player()')).toBe(0);
});

test.each([
  ["map(({ 1 }), #'one)", [0]],
  ['filter(({ 1 }), (: 1 :))', []],
  ["walk_mapping(([]), #'one)", 0],
  ["remove_call_out(#'one)", -1],
  ["find_call_out(#'one)", -1],
  ["call_out(#'one, 1)", 0],
  ["limited(#'one)", 0],
])('an object that has destructed itself can still run %s', (code, value) => {
  expect(mud.evaluate(`destruct(this_object()); return ${code};`, 'int one() { return 1; }')).toEqual(value);
});

test('call_resolved() of an object that has gone finds nothing', () => {
  expect(mud.evaluate('object gone; int got = 5; return ({ call_resolved(&got, gone, "f"), got });')).toEqual(
    [0, 5],
  );
});

test.each([
  'string *f() { return ({ "a", -1 }); }',
  'int *f() { return ({ "a" + "b", 1 }); }',
  'struct s { int a; }; void f(mixed any, int i) { i = any = (<s>); }',
])('%s compiles', (program) => expect(mud.compileErrors(program)).toEqual([]));

test.each(['\x1a', '\r\n\0'])('a file may end in %j', (ending) => {
  expect(mud.run(`int run() { return 1; }${ending}`)).toBe(1);
});
