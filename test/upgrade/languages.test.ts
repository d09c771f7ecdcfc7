/** A world of the first release, whose owner has changed the script languages, follows them from /std to /languages. */
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { firstRelease, shippedRelease } from '../../driver/cli/upgrade/release.ts';
import { startGame } from '../mudlib/game.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';
import { Site } from './worlds.ts';

const ATHENA_COMMAND = `#include <mudlib.h>
#include "../limits.h"
virtual inherit "/std/athena/events";
protected void define_tide() { define("tide", "", (: "ebb" :)); }
`;
const MOBPROG_CHECK = `#include "../mobprog.h"
inherit MOBPROG_WORDS;
protected void create() { add_check("ebb", ""); }
int if_ebb(struct run run) { return 1; }
`;

test("edits move along, and the owner's own files at the old places still work", async () => {
  const world = new Site(scratchFolder(), shippedRelease());
  const released = firstRelease().files;
  writeFiles(world.folder, released);
  const edited = [...world.next.files.keys()].flatMap((name) => {
    const [, file] = /^mudlib\/languages\/(.*)/.exec(name) ?? [];
    return released.has(`mudlib/std/${file}`) && file !== 'athena/engine.c' ? file : [];
  });
  expect(edited).toHaveLength(37);
  // It has been written anew, so no edit of it can be merged.
  edited.splice(edited.indexOf('mobprog/unsupported.h'), 1);
  for (const file of edited) world.write({ [`std/${file}`]: `${world.read(`std/${file}`)}// ${file}\n` });
  world.write({
    'std/athena/engine.c': world
      .read('std/athena/engine.c')
      .replace('commands/world";\n', '$&virtual inherit "/std/athena/commands/tide";\n')
      .replace('    define_world();\n', '$&    define_tide();\n'),
    'std/athena/commands/tide.c': ATHENA_COMMAND,
    'std/mobprog/words/tide.c': MOBPROG_CHECK,
    'domains/estuary/gull.prog': '>mobile\nshort a gull\n>speech tide\nif ebb\nsay It is out.\nendif\n',
  });

  // The owner's inherit stands next to those that the move changes.
  const { code, said } = await world.upgrade();
  expect([code, said.match(/^conflict .*/gm)]).toEqual([1, [expect.stringContaining('athena/engine.c')]]);
  expect(await world.upgrade('--keep', 'mudlib')).toEqual({
    code: 0,
    said: expect.stringContaining(' 0 new errors.'),
  });
  for (const file of edited) {
    const shipped = world.next.files.get(`mudlib/languages/${file}`);
    expect(world.read(`languages/${file}`)).toBe(`${shipped}// ${file}\n`);
    expect(existsSync(world.path(`std/${file}`)), file).toBe(false);
  }
  expect(readdirSync(world.path('std/athena'))).toEqual(['commands']);

  const game = await startGame(world.folder);
  const admin = await game.logInAdmin();
  await admin.play(
    ['eval "tide" in clones("/languages/athena/engine")[0]->query_commands()', 'Result: 1'],
    'clone /domains/estuary/gull.prog',
    ['say tide', 'It is out.'],
  );
  expect(game.printed()).not.toMatch(/error|line \d+/i);
});
