/** The script languages live in /languages. The first release had them in /std. */
import { expect, test } from 'vitest';
import { firstRelease } from '../../driver/cli/upgrade/release.ts';
import { startGame } from './game.ts';

const released = (extension: string) =>
  [...firstRelease().files.keys()]
    .filter((name) => /^mudlib\/std\/(athena|mobprog)/.test(name) && name.endsWith(extension))
    .map((name) => name.slice('mudlib'.length));

async function world() {
  const game = await startGame();
  const admin = await game.logInAdmin();
  return { game, admin, eve: await game.logInWizard(admin, 'eve') };
}

test('each of their files can be inherited or included by the name that it had', async () => {
  const { game, eve } = await world();
  const lines = [
    ...released('.c').map((file) => `inherit "${file.slice(0, -2)}";`),
    ...released('.h').map((file) => `#include "${file}"`),
    'inherit "std/athena/model.c";',
    '#include "../../std/athena/limits.h"',
  ];
  expect(lines.length).toBeGreaterThan(50);
  for (const [index, line] of lines.entries()) {
    game.write(`players/eve/heir${index}.c`, `${line}\nvoid create() {}\n`);
    expect(await eve.type(`load heir${index}.c`), line).toMatch(/^Loaded/);
  }
  expect(game.complaints()).toBe('');
});

test('the former names can be called and cloned, and a file that is there comes first', async () => {
  const { game, eve } = await world();
  game.write('std/athena/limits.h', '#define OWN "my own"\n');
  game.write('players/eve/own.c', '#include "/std/athena/limits.h"\nstring own() { return OWN; }\n');
  await eve.play(
    ['eval "mes" in "/std/athena/engine"->query_commands()', 'Result: 1'],
    ['eval map(clones(load_object("/std/athena/engine")), #\'geteuid)', 'domain:estuary'],
    ['eval "/std/mobprog/compiler"->compile("/x.prog", "endif", ({}))', 'This endif has no if.'],
    ['eval program_name(clone_object("/std/athena/figure"))', '/languages/athena/figure.c'],
    ['eval PACKER->file_of(clone_object("/std/athena/warp"))', '"/std/athena/warp"'],
    ['eval "/players/eve/own"->own()', 'my own'],
    ['eval load_object("/std/athena/nothing")', 'Failed to load file'],
    ['man mobprog', /void set_delay\(int pulses\).*void set_script\(string file\)/],
  );
});

test('under either name they have no rights, and are guarded like /std', async () => {
  const { game, admin, eve } = await world();
  game.write('players/eve/shadow.c', 'int go(object victim) { return !!shadow(victim); }\n');
  for (const file of ['/languages/athena/figure', '/languages/mobprog/compiler', '/std/mobprog/compiler']) {
    const blueprint = `load_object("${file}")`;
    await eve.play(
      [`eval geteuid(${blueprint})`, 'Result: "nobody"'],
      [`eval destruct(${blueprint})`, `${file} is protected`],
      [`eval move_object(${blueprint}, here)`, 'cannot be moved'],
      [`eval clone_object("/players/eve/shadow")->go(${blueprint})`, 'Result: 0'],
    );
  }
  game.write(
    'daemons/cloner.c',
    '#include <mudlib.h>\nobject go(string file) { return SCRIPTS->clone_for("/players/eve/x", file); }\n',
  );
  await eve.play(
    ['eval write_file("/languages/mobprog/runner.c", "x")', 'Result: 0'],
    ['update /languages/mobprog/compiler', 'only what you may write'],
  );
  await admin.play(
    ['eval geteuid("/daemons/cloner"->go("/languages/athena/engine"))', 'wizard:eve'],
    ['eval geteuid("/daemons/cloner"->go("/std/athena/engine"))', 'wizard:eve'],
    ['eval "/daemons/cloner"->go("/languages/../players/eve/shadow")', 'is not in /std or /languages'],
  );
  expect(game.printed()).not.toContain('Driver bug');
});
