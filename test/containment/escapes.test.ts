import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { apply } from '../../driver/runtime/calls.ts';
import { startWorld } from '../support/world.ts';

function startBesideSecrets(config = {}) {
  const outside = mkdtempSync(join(tmpdir(), 'mudlark-outside-'));
  onTestFinished(() => rmSync(outside, { recursive: true }));
  writeFileSync(join(outside, 'secret'), 'hidden');
  writeFileSync(join(outside, 'shared.h'), '#define SHARED 1');
  const mud = startWorld({ 'inside/file': 'open' }, config);
  mkdirSync(join(mud.folder, 'data'));
  symlinkSync(outside, join(mud.folder, 'out'));
  symlinkSync(join(outside, 'secret'), join(mud.folder, 'data/player.o'));
  symlinkSync(join(outside, 'new'), join(mud.folder, 'dangling'));
  symlinkSync('inside', join(mud.folder, 'alias'));
  return { mud, outside };
}

test.each([
  'read_file("/out/secret")',
  'read_bytes("/out/secret", 0, 6)',
  'read_file("/inside/../../secret")',
  'get_dir("/out/") - ({ "shared.h" })',
  'file_size("/out/secret") + 1',
  'restore_object("/data/player")',
  'write_file("/out/secret", "x")',
  'write_file("/dangling", "x")',
  'write_bytes("/out/secret", 0, b"x")',
  'mkdir("/out/new")',
  'rm("/out/secret")',
  '!rename("/out/secret", "/stolen")',
  '!copy_file("/out/secret", "/stolen")',
  '!save_object("/out/new")',
  'sl_open("/out/new")',
])('%s reaches nothing outside the mudlib', (code) => {
  const { mud, outside } = startBesideSecrets();
  expect(
    mud.evaluate(
      `mixed result; catch(result = ${code}; nolog); return pointerp(result) ? sizeof(result) : result;`,
      'int saved;',
    ),
  ).toBe(0);
  expect(readFileSync(join(outside, 'secret'), 'utf8')).toBe('hidden');
  expect(
    [join(outside, 'new'), join(outside, 'new.o'), join(mud.folder, 'stolen')].filter(existsSync),
  ).toEqual([]);
});

test('links within the mudlib work', () => {
  expect(startBesideSecrets().mud.evaluate('read_file("/alias/file")')).toBe('open');
});

test('a folder that was used leads nowhere once a link has taken its place', () => {
  const { mud, outside } = startBesideSecrets();
  mud.write('inside/deep/secret', 'harmless');
  const reader = mud.world.evaluate(() => mud.world.files.exists('inside/deep/secret'));
  expect(reader).toBe(true);
  renameSync(join(mud.folder, 'inside/deep'), join(mud.folder, 'former'));
  symlinkSync(outside, join(mud.folder, 'inside/deep'));
  expect(mud.world.files.exists('inside/deep/secret')).toBe(false);
  expect(mud.evaluate('read_file("/inside/deep/secret")')).toBe(0);
  expect(() => mud.evaluate('write_file("/inside/deep/new", "x")')).toThrow('a link leads out');
});

test('a link that appears during a long evaluation is seen', () => {
  const { mud, outside } = startBesideSecrets();
  const { files } = mud.world;
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  const answers = mud.world.evaluate(() => {
    const before = files.exists('inside/file');
    renameSync(join(mud.folder, 'inside'), join(mud.folder, 'former'));
    symlinkSync(outside, join(mud.folder, 'inside'));
    now.mockReturnValue(11);
    return [before, files.exists('inside/secret')];
  });
  expect(answers).toEqual([true, false]);
});

test('LPC cannot move a link to where it has just seen a folder', () => {
  const { mud, outside } = startBesideSecrets();
  mud.write('inside/deep/secret', 'harmless');
  symlinkSync(outside, join(mud.folder, 'data/deep'));
  const swap = 'rename("/inside", "/former"), rename("/data", "/inside")';
  const read = 'read_file("/inside/deep/secret")';
  expect(mud.evaluate(`({ ${read}, ${swap}, ${read} })`)).toEqual(['harmless', 0, 0, 0]);
});

test('nor can the hook that read_file() asks for the encoding', () => {
  const { mud, outside } = startBesideSecrets();
  mud.write('inside/secret', 'harmless');
  symlinkSync(join(outside, 'secret'), join(mud.folder, 'data/secret'));
  const program = `#include "/sys/driver_hook.h"
    string swap() { rename("/inside", "/former"); rename("/data", "/inside"); return "UTF-8"; }
    mixed run() {
      set_driver_hook(H_FILE_ENCODING, #'swap);
      return ({ read_file("/inside/secret"), file_size("/former/secret") });
    }`;
  expect(mud.run(program)).toEqual([0, 8]);
});

test('the compiler follows links to sources alone, unless told otherwise', () => {
  const { mud } = startBesideSecrets();
  expect(mud.compileErrors('#include "/out/shared.h"')).toEqual([]);
  expect(mud.compileErrors('#include "/out/secret"')).toEqual(["Cannot #include '/out/secret'"]);
  expect(
    startBesideSecrets({ outsideLinks: 'none' }).mud.compileErrors('#include "/out/shared.h"'),
  ).toHaveLength(1);
  expect(startBesideSecrets({ outsideLinks: 'all' }).mud.evaluate('read_file("/out/secret")')).toBe('hidden');
});

test('names and strings of LPC stay data', () => {
  const text = '"; globalThis.escaped = 1; `${1}` */ \\ \u2028';
  const mud = startWorld();
  const program = `struct s { int __proto__, constructor; }; int process = 1, M = 2;
    int eval(int o, int I) { return o + I; }
    mixed run() {
      int k0 = 3, r = 4, arguments = 5; struct s v = (<s> __proto__: 6);
      return ({ eval(process, M), k0 + r + arguments, v.__proto__, this_object()->toString(), ${JSON.stringify(text).replace('\u2028', '\\u2028')},
        funcall(lambda(({ quote("a){throw 1}//") }), quote("a){throw 1}//")), 7) });
    }`;
  expect(mud.run(program)).toEqual([3, 12, 6, 0, text, 7]);
  expect(globalThis.escaped).toBeUndefined();
});

test('an exception in an efun is logged as a driver bug and ends only that evaluation', () => {
  const mud = startWorld({
    'victim.c': 'int calls; int run() { calls++; return broken(); } int count() { return calls; }',
  });
  mud.world.defineEfuns([{ signature: 'int broken()', doc: 'Fails.', run: () => undefined.field }]);
  expect(mud.world.evaluate(() => apply(mud.world.loader.load('victim'), 'run'))).toBeUndefined();
  expect(mud.stdout + mud.stderr).toMatch(/Driver bug: .*reading 'field'/);
  expect(mud.call('victim', 'count')).toBe(1);
});
