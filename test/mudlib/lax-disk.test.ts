/** The shipped game on a file system that opens a file by other names too, as those of macOS and Windows do. */
import realFs from 'node:fs';
import { test } from 'vitest';
import { replaceBuiltins } from '../support/replace.ts';
import { quietWorld, startGame } from './game.ts';

function useLaxDisk(disk: { foldsCase: boolean; takesBackslash: boolean }) {
  const fs = { ...realFs };
  const fold = (name: string) => (disk.foldsCase ? name.toUpperCase().replace(/(?<=\w)\.+$/, '') : name);
  function resolve(path: unknown) {
    if (typeof path !== 'string' || !path.includes('/mudlib/')) return path;
    const [world, name] = path.split(/(?<=\/mudlib)\//);
    return name.split(disk.takesBackslash ? /[/\\]/ : '/').reduce((folder, part) => {
      const entries = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()
        ? fs.readdirSync(folder)
        : [];
      return `${folder}/${entries.find((entry) => fold(entry) === fold(part)) ?? part}`;
    }, world);
  }
  const lax =
    (action) =>
    (path, ...rest) =>
      action(resolve(path), ...rest);
  const names = [
    'statSync',
    'lstatSync',
    'openSync',
    'readFileSync',
    'readdirSync',
    'appendFileSync',
    'copyFileSync',
  ];
  replaceBuiltins(realFs, {
    ...Object.fromEntries(names.map((name) => [name, lax(fs[name])])),
    realpathSync: Object.assign(lax(fs.realpathSync), { native: lax(fs.realpathSync.native) }),
  });
}

test.each([
  [{ foldsCase: true, takesBackslash: false }, ['ſecure/', 'secure./']],
  [{ foldsCase: false, takesBackslash: true }, ['secure\\\\', '.\\\\secure/']],
])('on a disk with %j, a file has one name', async (kind, aliases) => {
  const folder = quietWorld();
  useLaxDisk(kind);
  const game = await startGame(folder);
  const admin = await game.logInAdmin();
  const ada = await game.logInWizard(admin, 'ada');
  game.write('players/maud/secure/plan.h', 'string plan() { return "high tide"; }');
  game.write('players/maud/open.txt', 'low tide');
  await ada.play(['eval read_file("/players/maud/open.txt")', 'low tide']);
  for (const [index, alias] of aliases.entries()) {
    const secret = `"/players/maud/${alias}plan.h"`;
    await ada.play(
      [`eval read_file(${secret})`, /^Result: 0 /],
      [`eval file_size(${secret})`, /^Result: -1 /],
      [`eval sizeof(get_dir("/players/maud/${alias}*"))`, /^Result: 0 /],
      [`eval copy_file(${secret}, "/players/ada/copy")`, 'lstat failed'],
    );
    game.write(`players/ada/heir${index}.c`, `#include ${secret.replaceAll('\\\\', '\\')}\n`);
    await ada.play([`update heir${index}.c`, 'Cannot #include']);
  }
  const other = kind.foldsCase ? '/players/ada/WORKROOM.c' : '/players/ada/secure\\\\new';
  await ada.play([`eval write_file("${other}", "x")`, 'the disk spells it differently']);
  await ada.play(['eval write_file("/players/ada/New", "x") && read_file("/players/ada/New")', '"x"']);
  if (kind.foldsCase) await ada.play(['eval load_object("/SECURE/accounts")', 'Failed to load']);
});
