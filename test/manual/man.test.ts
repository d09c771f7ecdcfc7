import { expect, test } from 'vitest';
import { firstRelease } from '../../driver/cli/upgrade/release.ts';
import { allPages } from '../../driver/manual/index.ts';
import { startGame, startQuietGame } from '../mudlib/game.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';
import { startWorld } from '../support/world.ts';

test('man shows the reference, within 80 columns', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  await admin.play(
    'screen 80 1000',
    ['man', 'language, concepts, applies, master, hooks'],
    ['man mapping', /^mapping \(language\) A table from keys to values/],
    ['man Foreach', 'Runs its body for each'],
    ['man inherit', '"It says woof..."'],
    ['man include', '#include (language)'],
    ['man closures', 'closure (language)'],
    ['man ->', 'Call a function in another object'],
    ['man ({', 'A list of values'],
    ['man h_reset', 'H_RESET (hook)'],
    ['man finish_restart()', 'is the last code to run before a restart'],
    ['man reset', /reset \(apply\).*\/std\/room\.c/],
    ['man explode', /Splits the text.*explode\("a,b,,c", ","\)/],
    ['man regexp', /Those of the texts.*inn\.c.*regexp \(concept\)/],
    ['man terminals', '"%^RED%^Stop"'],
    ['man master', /Gives the master object.*Rights: privilege_violation .*valid_read valid_write/],
    ['man language', 'Statements: if switch while for foreach'],
    ['man advance_clock', 'Only under "mudlark test"'],
    ['man clock', 'no such page'],
    ['man P_WEIGHT', 'int: in pounds'],
    ['man ../../package.json', 'no such page'],
  );
  for (const { name } of allPages().filter(({ kind }) => kind === 'language')) {
    expect(await admin.type(`man ${name}`)).toMatch(/^\S+ .{30}/);
    expect(admin.raw).not.toMatch(/no such page|[ -~]{80}/);
  }
  await admin.type('man foreach');
  expect(admin.raw).toContain('\r\n    int *prices = ({ 1, 2 });\r\n');
  expect(game.complaints()).toBe('');
});

test("the man of the first release's mudlib shows it too", async () => {
  const folder = scratchFolder();
  writeFiles(folder, firstRelease().files);
  const admin = await (await startGame(folder)).logInAdmin();
  await admin.play(
    ['man mapping', 'A table from keys to values'],
    ['man include', 'Reads another file'],
    ['man hooks', 'H_CREATE_OB H_CREATE_CLONE'],
    ['man explode', /Splits the text.*explode\("a,b,,c", ","\)/],
  );
});

test('efun_manual() gives a heading, a text and a privilege', () => {
  const mud = startWorld();
  expect(mud.evaluate('efun_manual("foreach")')).toEqual([
    'foreach (language)',
    expect.stringMatching(/^Runs its body/),
    0,
  ]);
  expect(mud.evaluate('efun_manual("reference")[1]')).toContain('- `hooks`:');
  expect(mud.evaluate('explode(efun_manual("random", 10)[1], "\\n")[0]')).toMatch(
    /^Gives a random.*secrets\.$/,
  );
  expect(mud.evaluate('efun_manual("rtfm", 20)[1]')).toMatch(/^`man NAME` shows all\nthat has this name:\n/);
  expect(mud.evaluate('({ efun_manual(""), efun_manual("x" * 40000), efun_manual("README") })')).toEqual([
    0, 0, 0,
  ]);
  expect(() => mud.evaluate('efun_manual("if", 9)')).toThrow('the width must be at least 10');
});
