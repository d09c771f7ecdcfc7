import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newWorld, quietWorld, startGame } from '../mudlib/game.ts';
import { writeFiles } from '../support/files.ts';
import { runIn, stateOf } from './support.ts';

const HEAD = '#include <mudlib.h>\ninherit TEST;\n';

function run(folder: string, code: string, ...args: string[]) {
  writeFiles(folder, [['mudlib/players/bob/a_test.c', code]]);
  return runIn(folder, join(folder, 'mudlib/players/bob'), ...args);
}

test("the game's own tests pass: Wrackham's quest and the example", async () => {
  const folder = newWorld();
  // test/mudlib/wrackham.test.ts runs these.
  for (const name of ['game', 'places']) rmSync(join(folder, `mudlib/domains/estuary/tests/${name}_test.c`));
  const before = stateOf(folder);
  const { output, exitCode } = await runIn(folder, folder);
  expect(output).toMatch(
    /room_test.c\n[^]*bell_test.c\n +ok +test_a_new_player_can_finish_it[^]*7 passed, 0 failed/,
  );
  expect(exitCode).toBe(0);
  expect(stateOf(folder)).toEqual(before);
});

test('a test has a copy of the store, whether the game runs or not', async () => {
  const folder = quietWorld();
  const game = await startGame(folder);
  const ada = await game.logIn('ada');
  await ada.play('n', 'w', ['buy lantern', 'You buy']);
  const code = `${HEAD}void test_a() { object ada = join("ada"); ada->type("i", "lantern"); ada->type("drop lantern", "You drop"); }`;
  expect((await run(folder, code)).output).toContain('1 passed');
  await ada.play(['i', 'lantern']);
  await game.stop();

  const before = stateOf(join(folder, 'data'));
  expect((await run(folder, code)).output).toContain('1 passed');
  expect((await run(folder, code, '--new-world')).output).toMatch(
    /a_test.c:3: Expected "lantern" after "i", but heard "/,
  );
  expect(stateOf(join(folder, 'data'))).toEqual(before);
});

test('each assertion passes what it should, and says what is wrong', async () => {
  const failing = [
    ['assert(0)', 'The assertion is false.'],
    ['assert_equal(({ 1, "a" }), ({ 1, "b" }))', 'Expected ({ 1, "b" }), but got ({ 1, "a" }).'],
    ['assert_equal(([ 1: 2 ]), ([ 1: 2; 3 ]))', 'Expected '],
    ['assert_equal(([ 1: 0 ]), ([ 2: 0 ]))', 'Expected ([ 2: 0 ]), but got ([ 1: 0 ]).'],
    ['assert_equal((<pair> 1, 2), (<pair> 1, 3))', 'Expected '],
    ['assert_equal("1", 1)', 'Expected 1, but got "1".'],
    ['assert_contains("abc", "d")', 'Expected "d" in "abc".'],
    ['assert_lacks(0, "d")', 'Expected no "d" in 0.'],
    ['assert_matches("abc", "^b")', 'Expected a match of "^b" in "abc".'],
    ['assert_error((: 1 :), "x")', 'but there was none'],
    ['assert_error((: fail("y") :), "x")', 'but got "y"'],
    ['wait_until((: 0 :), 5)', 'It has not happened in 5 seconds.'],
    ['ada->type("say a b", "b", "a b")', 'Expected "a b" after "say a b"'],
    ['ada->type("look", " ")', 'An empty text is in every answer.'],
    ['ada->wait_for("dragon", 4)', 'Expected "dragon" within 4 seconds'],
    ['ada->walk("n up")', '"up" does not lead out of /domains/estuary/town/fish_street'],
    ['ada->expekt("x")', 'A scripted player has no expekt().'],
  ];
  const checks = failing.map(([code, reason]) => `assert_error((: ${code} :), ${JSON.stringify(reason)});`);
  const { output } = await run(
    quietWorld(),
    `${HEAD}struct pair { int a; int b; };
    void test_fails() { assert_equal(1, 2); }
    void test_passes() {
      object ada = join("Ada"), bob = join("bob", RANK_WIZARD), guest = connect();
      ada->expect("Welcome, Ada");
      guest->type("cid", "Cid is new here");
      assert_equal(({ ([ "a": ({ 1.5 }) ]), (<pair> 1, 2) }), ({ ([ "a": ({ 1.5 }) ]), (<pair> 1, 2) }));
      assert_equal(bob->type("eval 6 * 7"), "Result: 42");
      bob->type("home", "Exits");
      ${checks.join('\n')}
      ada->disconnect();
      assert_equal(ada->query_body(), 0);
      join("ada")->expect("You wake where you were");
    }`,
  );
  expect(output).toMatch(
    /FAIL test_fails\n +mudlib\/players\/bob\/a_test.c:4: Expected 2, but got 1.[^]*ok +test_passes/,
  );
});

test('in a served game a test compiles, and has no powers', async () => {
  const game = await startGame(quietWorld());
  const admin = await game.logInAdmin();
  await admin.play(['eval "/doc/examples/room_test"->set_up()', 'A test runs only under "mudlark test"']);
  await admin.play(['man test', 'assert_equal('], ['man scripted_player', 'wait_for(']);
});

test("the manual's example passes", async () => {
  const [, code] = /```c\n(#include <mudlib.h>[^]*?)```/.exec(readFileSync('doc/testing.md', 'utf8'))!;
  expect((await run(quietWorld(), code)).output).toContain('2 passed, 0 failed');
});
