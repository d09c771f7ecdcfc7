import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mirror } from '../../driver/world/files/mirror.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';
import { startWorld } from '../support/world.ts';
import { runMudlib, SAME, smallMudlib, stateOf } from './support.ts';

const ACTOR = `
mixed act(int kind, string a, string b) {
  mixed result;
  return catch(result = funcall(({
    (: read_file(a) :), (: file_size(a) :), (: get_dir(a + "/", 3) :), (: get_dir(a + "/*") :), (: write_file(a, b) :),
    (: write_file(a, b, 1) :), (: write_bytes(a, 0, b"!") :), (: rm(a) :), (: mkdir(a) :), (: rmdir(a) :),
    (: rename(a, b) :), (: copy_file(a, b) :),
  })[kind]); nolog) || result;
}`;
const FILES = { 'actor.c': ACTOR, 'a/x': '1', 'a/b/x': '22', 'a/b/y': '333', 'b/y': '4444', x: '55555' };
const PATHS = 'a b c x a/x a/y a/b a/b/x a/b/y b/y b/b b/b/x c/x c/b/y link link/x link/y'.split(' ');

test('LPC cannot tell the mirror from the mudlib, which stays as it is', () => {
  const path = fc.constantFrom(...PATHS);
  const steps = fc.array(fc.tuple(fc.nat(11), path, path), { minLength: 8, maxLength: 25 });
  fc.assert(
    fc.property(steps, (actions) => {
      const real = startWorld(FILES);
      const { config } = real.world;
      const original = scratchFolder();
      cpSync(config.mudlib, original, { recursive: true });
      for (const folder of [config.mudlib, original]) symlinkSync(join(folder, 'a/b'), join(folder, 'link'));
      const before = stateOf(original);
      const copy = startWorld(
        {},
        { mudlib: original, mirror: new Mirror(original, scratchFolder(), 'sources') },
      );
      for (const action of [
        ...actions,
        ...PATHS.flatMap((each) => [
          [0, each, ''],
          [2, each, ''],
        ]),
      ])
        expect(copy.call('actor', 'act', ...action), String(action)).toEqual(
          real.call('actor', 'act', ...action),
        );
      expect(stateOf(original)).toEqual(before);
    }),
    { seed: 18, numRuns: 40 },
  );
});

test.each([
  ['sources', 'same(!!catch(write_file("/out/data", "x")), 1); same(read_file("/out/data"), 0);'],
  ['all', 'write_file("/out/data", "x"); same(read_file("/out/data"), "oldx"); same(rm("/out/lib.c"), 1);'],
])('with --outside-links %s, nothing is written through a link', async (policy, code) => {
  const outside = scratchFolder();
  writeFiles(outside, Object.entries({ data: 'old', 'lib.c': 'int f() { return 7; }' }));
  const mudlib = smallMudlib({ 'a_test.c': `${SAME} void test_a() { same("/out/lib"->f(), 7); ${code} }` });
  symlinkSync(outside, join(mudlib, 'out'));
  const before = stateOf(outside);
  expect((await runMudlib(mudlib, '--outside-links', policy)).output).toContain('1 passed, 0 failed');
  expect(stateOf(outside)).toEqual(before);
});

test('save files, SQLite, dumps and the debug log stay out of the mudlib', async () => {
  const mudlib = smallMudlib({
    'kept.o': '#3:2\nvalue 5\n',
    'a_test.c': `${SAME} int value;
      void test_a() {
        restore_object("/kept"); same(value++, 5); save_object("/kept");
        sl_open("/db"); sl_exec("CREATE TABLE t (a)"); same(file_size("/db") > 0, 1);
        same(dump_driver_info(0, "/dump"), 1);
        debug_message("x"); catch(raise_error("logged\\n"));
      }
      void test_b() { test_a(); }`,
  });
  const before = stateOf(mudlib);
  expect((await runMudlib(mudlib)).output).toContain('2 passed, 0 failed');
  expect(stateOf(mudlib)).toEqual(before);
});
