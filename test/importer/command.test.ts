import { appendFileSync, cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importAreas } from '../../driver/cli/import/command.ts';
import { scratchFolder } from '../support/store.ts';
import { FERRY, importer, OSIERS } from './areas.ts';

/** Without mobprogs, for which the import starts the game's compiler. */
const PLAIN = FERRY.replace(/^M (speech|give|eclipse).*\n/gm, '').replace(/#MOBPROGS[^]*/, '');
const BEDS = OSIERS.replace(/>greet[^|]*\|/, '');

function bareImporter() {
  const world = scratchFolder();
  mkdirSync(join(world, 'mudlib/include'), { recursive: true });
  for (const name of ['mudlark.toml', 'mudlib/include/imported.h']) writeFileSync(join(world, name), '');
  cpSync('mudlib/daemons/rules', join(world, 'mudlib/daemons/rules'), { recursive: true });
  return importer(world);
}

test('takes a list, and reports what was made and what has no counterpart', async () => {
  const { run, read } = bareImporter();
  const printed = await run({
    'area.lst': 'FERRY.ARE\r\nosiers.are\r\n$\r\n',
    'ferry.are': PLAIN,
    'osiers.are': BEDS,
  });
  expect(printed).toContain('[2/2] Reading osiers.are');
  expect(printed).toContain(
    'Made 2 areas, 4 rooms, 3 mobiles, 6 objects, 2 helps, 1 social, 6 exits, 2 doors, 1 shop.',
  );
  expect(printed).toMatch(/Specials: mayor\n {2}Spells in objects: change sex\n {2}Weapons: two-handed/);
  expect(read('ferry/rooms/101.c')).toContain(
    'add_door("south", "hatch", DOOR_LOCKED, "#101"); // a tin key',
  );
  expect(read('vnums.txt')).toContain('room 100-102 ferry/rooms/*');
});

test('a broken file among others has nothing written', async () => {
  const { run, path } = bareImporter();
  const files = {
    'area.lst': 'ferry.are osiers.are',
    'ferry.are': PLAIN,
    'osiers.are': BEDS.replace(' S\n', ' X\n'),
  };
  await expect(run(files)).rejects.toThrow(
    /osiers.are:11: Expected "S" after the alignment.*\nNothing was written/,
  );
  await expect(run({ 'area.lst': 'ferry.are\ngone.are' })).rejects.toThrow(
    'area.lst:2: There is no file "gone.are"',
  );
  expect(await run({ 'ferry.are': PLAIN }, 'fen', '--dry-run')).toContain('Would write 14 files');
  expect(existsSync(path(''))).toBe(false);
});

test('a second import renews what is untouched, and keeps what is edited unless told', async () => {
  const { run, path, read } = bareImporter();
  await run({ 'ferry.are': PLAIN });
  expect(await run({ 'ferry.are': PLAIN })).toContain('Wrote 0 files');
  for (const name of ['rooms/100.c', 'rooms/102.c']) appendFileSync(path(`ferry/${name}`), '// Mine\n');
  writeFileSync(path('ferry/rooms/101.c'), read('ferry/rooms/101.c').replaceAll('\n', '\r\n'));
  const changed = { 'ferry.are': PLAIN.replace('eels', 'tar').replace(/#104\n[^#]*/, '') };
  expect(await run(changed)).toMatch(/and removed 1[^]*Kept 2 edited files.*\n {2}ferry\/rooms\/100.c/);
  expect(read('ferry/rooms/101.c')).toContain('It smells of tar');
  expect(existsSync(path('ferry/items/104.c'))).toBe(false);
  expect(await run(changed, 'fen', '--take', 'ferry/rooms/100.c')).toContain('Kept 1 edited file.');
  expect(['100', '102'].map((room) => read(`ferry/rooms/${room}.c`).includes('Mine'))).toEqual([false, true]);
  await run(changed, 'fen', '--force');
  expect(read('ferry/rooms/102.c')).not.toContain('Mine');
});

test('a record of version 1 is read, and a newer or damaged one refused', async () => {
  const { run, path, read } = bareImporter();
  cpSync('test/fixtures/import/version-1', path(''), { recursive: true });
  expect(await run({ 'osiers.are': BEDS })).toMatch(/Kept 1 edited file.*\n {2}osiers\/npcs\/200.c/);
  expect(read('osiers/rooms/200.c')).toContain('Rods stand in rows');
  for (const [text, message] of [
    ['{"format":"mudlark-import","version":2}', 'is from a newer Mudlark'],
    ['{"format":"mudlark-import","version":1,"files":{"../../secure/master.c":""}}', 'is damaged'],
    ['{', 'is damaged'],
  ]) {
    writeFileSync(path('imported.json'), text);
    await expect(run({ 'osiers.are': BEDS })).rejects.toThrow(message);
  }
});

test('refuses a number that the domain has, a bad name, and an old mudlib', async () => {
  const { run, world } = bareImporter();
  await run({ 'ferry.are': PLAIN });
  await expect(run({ 'copy.are': PLAIN })).rejects.toThrow('has a room 100 already, in ferry/rooms/100.c');
  await expect(run({ 'ferry.are': PLAIN }, '../secure')).rejects.toThrow(
    'A domain has up to 30 small letters',
  );
  await expect(run({ 'a.are': `${BEDS.replace('#$', '#MOBPROGS\nM 200 ../ferry.are\nS')}` })).rejects.toThrow(
    'No folder MOBProgs has the file',
  );
  await expect(importAreas(['a.are'])).rejects.toThrow('with --domain NAME');
  rmSync(join(world, 'mudlib/include/imported.h'));
  await expect(run({ 'ferry.are': PLAIN })).rejects.toThrow('Run "mudlark upgrade" first');
});
