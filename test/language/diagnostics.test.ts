import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProgram } from '../../driver/compiler/compile.ts';
import { startWorld } from '../support/world.ts';

const mud = startWorld({
  'master.c': `inherit "/std/master"; string *logged = ({});
    void log_error(string file, string text, int is_warning) { logged += ({ text }); }
    string *take() { string *all = logged; logged = ({}); return all; }`,
});

test('the master gets each error with file, line, column and source line', () => {
  mud.call('master', 'take');
  mud.write('bad.c', 'int f() {\n  return 1 +;\n}\nint g() {\n\treturn missing;\n}\n');
  expect(() => mud.call('bad', 'f')).toThrow('Error in loading object');
  expect(mud.call('master', 'take')).toEqual([
    "bad.c line 2, column 13: syntax error: expected an expression, found ';'\n  return 1 +;\n            ^\n",
    'bad.c line 5, column 9: Variable missing not declared\n\treturn missing;\n\t       ^\n',
  ]);
});

test.each(
  [
    ['int f() { return "a"; }', 'Return type not matching: got string, expected int'],
    ['void f() { int *a = ({ 1, "b" }); }', 'Bad assignment (int* vs <int|string>*)'],
    ['void f(int i, string s) { i == s; }', '== always false because of different types (int vs string)'],
    ['void f(object o) { o + 1; }', 'Bad argument 1 to +: got object'],
    ['void f(int i) { i += "x"; }', 'Bad argument 2 to +=: got string, expected int'],
    ['void f(int i) { i[0]; }', 'Bad type to index: "int"'],
    ['void f(int i) { f(); }', 'Wrong number of arguments to f: expected 1, got 0'],
    ['void f(int i) { f("a"); }', 'Bad type for argument 1 of f (int vs string)'],
    ['void f() { explode(1, "a"); }', 'Bad arg 1 type to explode()'],
    ['void f() { g(); } void g() {}', "Undefined function 'g'"],
    ['void f() { int a, a; }', "Illegal to redeclare local name 'a'"],
    ['void f() { 1 = 2; }', 'illegal lhs'],
    ['void f() { break; }', 'break statement outside loop'],
    ['void f() { switch (1) { case 1: case 1: ; } }', 'Duplicate case'],
    ['void f() { yield(); }', 'yield statement outside coroutine'],
    ['void f(string s) { (mapping)s; }', 'Illegal cast'],
    ['int f(int a); int f(string a) { return 1; }', "Inconsistent declaration of 'f'"],
    ['#pragma strong_types\nf() { return 1; }', 'requires type of function'],
    ['#pragma strict_types\nint f() { return this_object()->g(); }', 'must be casted'],
    [`int x = ${'('.repeat(5000)}1${')'.repeat(5000)};`, 'Nested too deeply'],
    [`void f() ${'{'.repeat(5000)}`, 'Nested too deeply'],
    [`int x = ${'!'.repeat(5000)}1;`, 'Nested too deeply'],
    [`int x = 1${' + 1'.repeat(5000)};`, 'Nested too deeply'],
  ].map(([program, message]) => [message, program]),
)('%s', (message, program) => expect(mud.compileErrors(program)[0]).toContain(message));

test.each([
  ['int f() {}', "Missing 'return <value>' statement"],
  ['void f(mixed m) { (int)m; }', 'has no effect'],
  ['#pragma warn_dead_code\nint f() { return 1; f(); }', 'Unreachable code'],
  ['#pragma warn_unused_variables\nvoid f() { int a; }', 'Local variable a was never used'],
  ['#pragma warn_unused_values\nvoid f() { 1; }', 'Unused value'],
  ['#pragma warn_applied_functions\nstring id(string word) { return word; }', "applied lfun 'id'"],
  ['deprecated void f() {} void g() { f(); }', "deprecated function 'f'"],
])('%j gives a warning', (program, message) => {
  expect(mud.compileErrors(program)).toEqual([]);
  expect(mud.compileWarnings(program).join()).toContain(message);
});

test('a function without a type is not checked', () => {
  expect(mud.run('run() { int x = "a"; return later(x, 2); } later(a) { return a; }')).toBe('a');
});

test('code at the limits of nesting still runs', () => {
  expect(mud.evaluate(`int i = 1; return ${'(i + '.repeat(150)}1${')'.repeat(150)};`)).toBe(151);
  expect(mud.evaluate(`int i = 1; return i${' + i'.repeat(1000)};`)).toBe(1001);
  expect(mud.evaluate(`int i; ${'if (i) return 1; else '.repeat(500)}return 2;`)).toBe(2);
});

const SAMPLE = `#define TWICE(x) ((x) * 2)
struct s { int a; mixed b; }; private int *list = ({ 1, 2 }); mapping m = ([ "a": 1; 2 ]);
async int count(int n = 2) { foreach (int i: 0 .. n) catch(yield(i)); return await(count()); }
varargs mixed f(string text, varargs mixed *rest) {
  float x = 1.5; struct s v = (<s> a: 1); closure c = function int(int n) : int k = 2 { return n + k; };
  for (int i = 0; i < 3; i++) { x *= TWICE(i); text[<1..] = "a" + i; if (!x || m["a", 1]) continue; else break; }
  switch (v.a++) { case 1 .. 3: list[0] -= 1; case 4: f(&text, rest...); break; default: v->b ||= #'f; }
  do x--; while (x > 0 && sscanf(text, "%d", list[1]));
  return x ? (: $1 + text :) : ({ 'a, '({ 1 }), (int)x, c, [int|string], this_object()->f(-x) });
}`;

test('mutated source gives errors or code, never a crash', () => {
  const pieces = SAMPLE.split(/(\w+|\s+|.)/).filter(Boolean);
  const position = fc.nat(pieces.length - 1);
  let compiled = 0;
  fc.assert(
    fc.property(fc.array(fc.tuple(position, fc.option(position, { freq: 3 })), { maxLength: 3 }), (edits) => {
      const mutated = [...pieces];
      for (const [at, from] of edits) mutated[at] = from === null ? '' : pieces[from];
      let errors = 0;
      const host = {
        ...mud.world.compilation.host('m.c'),
        report: ({ isWarning }) => (errors += Number(!isWarning)),
      };
      const program = mud.attempt(() => compileProgram({ name: 'm.c', text: mutated.join('') }, host));
      expect(program === undefined).toBe(errors > 0);
      for (const { definition } of program?.ownFunctions.values() ?? []) {
        expect([definition.code, definition.codeForRefs]).toEqual([
          expect.any(Function),
          expect.any(Function),
        ]);
      }
      compiled += Number(errors === 0);
    }),
    { seed: 7, numRuns: 1500 },
  );
  expect(compiled).toBeGreaterThan(100);
});
