import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkMudlib } from '../../driver/cli/check.ts';
import { runTests } from '../../driver/cli/workshop/test.ts';
import { testEfuns } from '../../driver/efuns/testing.ts';
import { Efun } from '../../driver/runtime/efun.ts';
import { defaultConfig } from '../../driver/world/config.ts';
import { eventually } from '../support/client.ts';
import { BRIEF_MUDLARK } from '../support/driver.ts';
import { scratchFolder } from '../support/store.ts';
import { startWorld } from '../support/world.ts';
import { runFiles, runMudlib, SAME, smallMudlib } from './support.ts';

async function passes(code: string, files = {}, ...args: string[]) {
  const { output, exitCode } = await runFiles({ 'a_test.c': `${SAME}\n${code}`, ...files }, ...args);
  expect(output).toMatch(/passed, 0 failed/);
  expect(exitCode).toBe(0);
}

test('runs each test of each test file, and gives a failure its file and line', async () => {
  const { output, exitCode } = await runFiles(
    {
      'base.c': 'int test_dark() { raise_error("no test\\n"); return 1; }\nint half(int n) { return 2 / n; }',
      'area/a_test.c': `inherit "/base";
        int test_zero() { return 0; }
        private void test_deep() { write("before\\n"); half(0); }
        void helper() { raise_error("no test\\n"); }
        void test_caught() { catch(half(0)); }
        void test_thrown() { throw(1); }`,
      'b_test.c': 'void test_x() {\n  nothing(); }',
      'c_test.c': 'void create() {}',
    },
    '--time=5',
  );
  expect(output).toBe(`area/a_test.c
  ok   test_zero
  FAIL test_deep
       area/a_test.c:3: Division by zero
         at half base.c:2
         at test_deep area/a_test.c:3
       Output:
         before
  ok   test_caught
  FAIL test_thrown
       area/a_test.c:6: Throw with no catch.
b_test.c
  FAIL (loading)
       b_test.c:2: Undefined function 'nothing'
c_test.c has no function test_*().

5 tests: 2 passed, 3 failed. To repeat the first: --seed 1 --time 5
`);
  expect(exitCode).toBe(1);
});

test.each([
  ['void test_x() {\n  int a = ; }', /FAIL \(loading\)\n +a_test.c:2: /],
  ['void create() {\n raise_error("early\\n"); } void test_x() {}', /FAIL \(loading\)\n +a_test.c:2: early/],
  ['\nasync void test_x() {}', 'a_test.c:2: test_x() must not be async'],
  ['void set_up() { raise_error("set\\n"); } void test_x() { raise_error("no\\n"); }', /a_test.c:1: set\n\n/],
  ['void test_x() { while (1); }', 'Too long evaluation'],
  ['void test_x() { advance_clock(-1); }', 'the clock cannot go back'],
  ['void test_x() { advance_clock(1 << 50); }', 'taken more than 1 seconds. See --timeout'],
  ['void test_x() { scripted_type(3, "x"); }', 'there is no client 3'],
  [
    'void test_x() { int c = scripted_connect(); scripted_type(c, "quit"); scripted_type(c, ""); }',
    'connection is closed',
  ],
  [
    'void later() { advance_clock(1); } void test_x() { call_out("later", 1); advance_clock(4); }',
    'is for a test itself',
  ],
  [
    'void test_x() { shutdown(); scripted_hear(scripted_connect()); advance_clock(1); }',
    'the game has shut down',
  ],
  ['void test_x() { call_as(master(), "/user", "nothing"); }', '/user has no nothing()'],
  ['void test_x() { raise_error("\\e[2J\\n"); }', 'a_test.c:1: ?[2J'],
  [
    'void test_x() { scripted_type(scripted_connect(), "fail"); }',
    /user.c:4: The command fails[^]*1\| > fail/,
  ],
])('%s fails', async (code, reason) => {
  const { output, exitCode } = await runFiles({ 'a_test.c': code }, '--timeout=1');
  expect(output).toMatch(reason);
  expect(exitCode).toBe(1);
});

test('takes files, folders and names, and refuses what is no test', async () => {
  const mudlib = smallMudlib({
    'one/a_test.c': 'void test_a() {} void test_b() {}',
    'two/b_test.c': 'void test_c() {}',
    'empty/x.c': '',
  });
  const names = async (...args: string[]) => (await runMudlib(mudlib, ...args)).output.match(/test_\w/g);
  expect(await names('/one')).toEqual(['test_a', 'test_b']);
  expect(
    await names(join(mudlib, 'two/b_test.c'), 'one/a_test', '/two', '--only', '_a', '--only=_c'),
  ).toEqual(['test_c', 'test_a']);
  for (const [args, reason] of [
    [['user.c'], 'user.c is no test file'],
    [['lost'], 'lost is no file or folder of the mudlib'],
    [['empty'], 'There are no tests.'],
    [['--only', 'z'], 'No test has "z" in its name.'],
    [['--time', 'soon'], 'expected seconds since 1970'],
    [['-M', 'lost'], 'There is no lost.c in'],
    [['-M', 'empty/x', '--junit', join(mudlib, 'user.c/x')], 'Cannot write'],
  ] as const)
    expect(await runMudlib(mudlib, ...args)).toEqual({
      exitCode: 1,
      output: expect.stringContaining(reason),
    });
});

test('says why a mudlib does not start', async () => {
  const { output, exitCode } = await runFiles({
    'secure/master.c': '\nint a = ;',
    'a_test.c': 'void test_a() {}',
  });
  expect(output).toMatch(/does not load.\n\/secure\/master.c:2:9: /);
  expect(exitCode).toBe(1);
});

test('no test sees what another has done', () => {
  const body = `{ same(({ runs++, find_object("/user"), file_size("/mark"), store_get("mark"), time() }), ({ 0, 0, -1, 0, 77 }));
    load_object("/user"); write_file("/mark", "x"); store_set("mark", 1); advance_clock(9); }`;
  return passes(
    `int runs; void test_a() ${body} void test_b() ${body}`,
    {},
    '--store',
    scratchFolder(),
    '--time=77',
  );
});

test('random() and resets repeat with the seed', async () => {
  const mudlib = smallMudlib({
    'a_test.c': `void reset() { raise_error(random(1000000) + " at " + time() + "\\n"); }
      int wants_new_world() { return 1; } void test_a() { this_object()->touch(); advance_clock(1800); }`,
  });
  const draw = async (...args: string[]) => /\d+ at \d+/.exec((await runMudlib(mudlib, ...args)).output)![0];
  expect(await draw()).toBe(await draw('--seed', '1'));
  expect(await draw()).not.toBe(await draw('--seed', '2'));
});

test('the clock runs heart beats and call_outs, each as an evaluation of its own', () =>
  passes(`int beats; int *seen = ({});
    void heart_beat() { beats++; }
    void note() { seen += ({ time(), get_eval_cost() <= 1000000 }); }
    void test_a() {
      int start = time();
      configure_object(this_object(), 1, 1);
      call_out("note", 10);
      advance_clock(9);
      same(seen, ({}));
      same(catch(advance_clock(11), throw(7)), 7);
      same(({ seen, beats, time() - start }), ({ ({ start + 10, 1 }), 10, 20 }));
    }`));

test('a scripted client meets the game as a real one does', () =>
  passes(`void test_a() {
      int first = scripted_connect(), second = scripted_connect();
      same(scripted_hear(first), "Grüß dich.\\n> ");
      same(scripted_type(first, "ÿä"), "<ÿä>\\n> ");
      same(scripted_type(first, "who"), "0 1\\n> ");
      same(({ this_player(), this_interactive(), sizeof(users()) }), ({ 0, 0, 2 }));
      tell_object(scripted_user(second), "psst");
      same(scripted_hear(second), "Grüß dich.\\n> psst");
      configure_interactive(scripted_user(first), 0, 1);
      foreach (int i: 3) same(scripted_type(first, "" + i), "<" + i + ">\\n> ");
      scripted_disconnect(second);
      same(({ !!scripted_user(second), sizeof(users()) }), ({ 0, 1 }));
      scripted_type(first, "fail");
      same(take_errors(), ({ "The command fails.\\n" }));
    }`));

test('--ignore-errors lets the game fail, but not the test', async () => {
  const code =
    'void test_a() { scripted_type(scripted_connect(), "fail"); } void test_b() { "/user"->perform("fail"); }';
  const { output } = await runFiles({ 'a_test.c': code }, '--ignore-errors', '/user');
  expect(output).toMatch(/ok +test_a\n +FAIL test_b/);
});

test('nothing reaches the outside, and passwords need no waiting', () =>
  passes(
    `void test_a() {
      same(({ net_connect("127.0.0.1", 1), send_udp("127.0.0.1", 1, b"x"), send_erq(0, b"x") }), ({ 5, 0, 0 }));
      same(db_fetch(db_connect("mud")), 0);
      int *answers = ({});
      closure note = function void(int is_right) : int *into = &answers { into += ({ is_right }); };
      password_hash("secret", (: password_verify("secret", $1, note), password_verify("wrong", $1, note) :));
      advance_clock(0);
      same(answers, ({ 1, 0 }));
    }`,
    {},
    ...['--mysql', 'mysql://mud@127.0.0.1:1/mud', '--erq', 'builtin'],
  ));

test('a served game has none of the powers, and says where they are; "mudlark check" knows them', () => {
  const mud = startWorld({});
  const names = testEfuns(() => expect.fail()).map((declaration) => new Efun(declaration).name);
  expect(names).toContain('call_as');
  for (const name of names) {
    expect(mud.world.efuns.has(name)).toBe(false);
    expect(() => mud.evaluate(`${name}()`)).toThrow('exists only under "mudlark test"');
  }
  const mudlib = smallMudlib({ 'a_test.c': 'void test_a() { advance_clock(1); advance_clock(); }' });
  const { diagnostics } = checkMudlib({ ...defaultConfig(), mudlib }, ['a_test.c']);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/few arguments/i)]);
});

test('beforeTests() gets the world of each test before its file is loaded', async () => {
  const mudlib = smallMudlib({ 'a_test.c': 'void test_a() {} void test_b() {}' });
  const seen: unknown[] = [];
  const beforeTests = async (world) => void seen.push([world.config.mudlib, world.objects.find('a_test')]);
  expect(await runTests(['-m', mudlib, '--program-cache', 'none'], { output() {}, beforeTests })).toBe(0);
  expect(seen).toEqual([
    [mudlib, undefined],
    [mudlib, undefined],
  ]);
});

test('writes JUnit XML, in which any text stays text', async () => {
  const file = join(scratchFolder(), 'new/junit.xml');
  await runFiles(
    { 'a_test.c': 'void test_a() {}\nvoid test_b() { write("]]>"); raise_error("<&\\"\\e😀\\n"); }' },
    '--junit',
    file,
  );
  const xml = readFileSync(file, 'utf8');
  expect(xml).toMatch(
    /<testsuite name="a_test.c" tests="2" failures="1"[^]*<testcase name="test_a" classname="a_test".*\/>/,
  );
  const mud = startWorld({ 'junit.xml': xml });
  const failure = 'xml_parse(read_file("/junit.xml"))[2][0][2][1][2][0]';
  expect(mud.evaluate(`${failure}[1]["message"]`)).toBe('<&"?😀');
  expect(xml).toContain('a_test.c:2: ');
});

test('writes line coverage over all tests, also of objects that are gone or were never loaded', async () => {
  const file = join(scratchFolder(), 'lcov.info');
  const mudlib = smallMudlib({
    'area/used.c':
      'int sign(int n) {\n  if (n > 0)\n    return 1;\n  if (n < 0)\n    return -1;\n  return 0;\n}',
    'area/unused.c': 'int f() {\n  return 1;\n}',
    'area/a_test.c': `void test_a() { "area/used"->sign(1); destruct(find_object("area/used")); }
      void test_b() { "area/used"->sign(0); destruct(find_object("area/used")); }`,
  });
  const { output } = await runMudlib(mudlib, '--lcov', file, '--cover', '/area');
  expect(output).toContain('Coverage: 4 of 6 lines (66%), in 2 files.');
  expect(readFileSync(file, 'utf8').replaceAll(`${mudlib}/`, '').replaceAll('\n', ' ')).toBe(
    'TN: SF:area/unused.c DA:2,0 LF:1 LH:0 end_of_record ' +
      'TN: SF:area/used.c DA:2,2 DA:3,1 DA:4,1 DA:5,0 DA:6,1 LF:5 LH:4 end_of_record ',
  );
  await runMudlib(mudlib, '--lcov', file);
  expect(readFileSync(file, 'utf8').match(/\w+\.c$/gm)).toEqual(['used.c', 'master.c']);
});

test('--watch runs again when a file changes or a test appears', async () => {
  const mudlib = smallMudlib({
    'limit.h': '#define LIMIT 0',
    'a_test.c': '#include "limit.h"\nint test_a() { int n = LIMIT; return 1 / n; }',
  });
  const child = spawn(process.execPath, [...BRIEF_MUDLARK, 'test', '--watch', '--program-cache', 'none'], {
    cwd: mudlib,
  });
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  await eventually(() => expect(output).toMatch(/0 passed, 1 failed.*\nWaiting/));
  writeFileSync(join(mudlib, 'limit.h'), '#define LIMIT 10');
  await eventually(() => expect(output).toMatch(/limit.h has changed[^]*1 passed, 0 failed.*\nWaiting/));
  writeFileSync(join(mudlib, 'b_test.c'), 'void test_b() {}');
  await eventually(() => expect(output).toMatch(/b_test.c has changed[^]*2 passed, 0 failed/));
});
