import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readInvocation } from '../../driver/cli/options.ts';
import { readWorld } from '../../driver/cli/world-settings.ts';
import { Shelf } from '../../driver/world/loading/cache/shelf.ts';
import { newWorld } from '../mudlib/game.ts';
import { makeMudlib, startDriver } from '../support/driver.ts';
import { scratchFolder } from '../support/store.ts';
import { loadMain, newCache, withRun } from './runs.ts';

const FILES = { 'main.c': 'int run() { return 7; }' };
const MEBIBYTE = 2 ** 20;

const entriesIn = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => fs.statSync(path).isFile());

function openShelf(folder: string, mudlib = scratchFolder()) {
  const notices: string[] = [];
  return { shelf: Shelf.open(folder, MEBIBYTE, mudlib, (text) => notices.push(text)), notices };
}

test.each([
  ['is empty', (path) => fs.truncateSync(path, 0)],
  ['is cut short', (path) => fs.truncateSync(path, fs.statSync(path).size - 1)],
  ['has another byte', (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(255, 40, 41))],
  ['is that of another program', (path, other) => fs.writeFileSync(path, other)],
  ['can be written by others', (path) => fs.chmodSync(path, 0o666)],
])('an entry that %s is made again', (_, spoil) => {
  const [programCache, otherCache] = [newCache(), newCache()];
  loadMain(FILES, { programCache });
  loadMain(FILES, { programCache: otherCache, isCompat: true });
  for (const path of entriesIn(programCache)) spoil(path, fs.readFileSync(entriesIn(otherCache)[0]));
  expect(loadMain(FILES, { programCache })).toMatchObject({ result: 7, compiled: 1 });
  expect(loadMain(FILES, { programCache })).toMatchObject({ result: 7, compiled: 0 });
});

test('the folder can be removed while the game runs', () => {
  const programCache = newCache();
  withRun({ ...FILES, 'other.c': FILES['main.c'] }, { programCache }, (run) => {
    fs.rmSync(programCache, { recursive: true });
    expect([run.load('main').result, run.load('other').result]).toEqual([7, 7]);
    expect(run.stdout + run.stderr).not.toContain('cache');
  });
});

test('a folder that others or LPC could write to is not used', () => {
  const [mudlib, outside, open] = [scratchFolder(), scratchFolder(), scratchFolder()];
  fs.symlinkSync(mudlib, join(outside, 'link'));
  fs.writeFileSync(join(outside, 'file'), '');
  fs.chmodSync(open, 0o777);
  for (const [folder, reason] of [
    [join(mudlib, 'cache'), 'it is inside the mudlib'],
    [join(outside, 'link/cache'), 'it is inside the mudlib'],
    [open, 'another user owns it or may write to it'],
    [join(outside, 'file/cache'), 'ENOTDIR'],
  ]) {
    const { shelf, notices } = openShelf(folder, mudlib);
    expect(shelf).toBeUndefined();
    expect(notices).toEqual([expect.stringContaining(`${folder} is not used: ${reason}`)]);
  }
  expect(fs.readdirSync(mudlib)).toEqual([]);
});

test('a folder that cannot be written is reported once, and still read', () => {
  const folder = newCache();
  const { shelf, notices } = openShelf(folder);
  const entry = { text: 'kept', bytes: new Uint8Array([1]) };
  shelf.write('a'.repeat(32), entry);
  fs.writeFileSync(join(folder, 'b'), 'in the way');
  for (const digit of '01') shelf.write('b' + digit.repeat(31), entry);
  expect(notices).toEqual([expect.stringContaining('Cannot write to the program cache: EEXIST')]);
  expect(shelf.read('a'.repeat(32))).toEqual(entry);
});

test('the cache stays within its size, keeps the newest entry, and removes no file of others', () => {
  const folder = newCache();
  const { shelf } = openShelf(folder);
  fs.mkdirSync(join(folder, '0'));
  fs.writeFileSync(join(folder, '0/notes'), 'mine');
  const keyOf = (n: number) => (n % 16).toString(16) + String(n).padStart(31, '0');
  for (let n = 0; n < 400; n++) shelf.write(keyOf(n), { text: 'x'.repeat(10_000), bytes: new Uint8Array() });
  const size = entriesIn(folder).reduce((sum, path) => sum + fs.statSync(path).size, 0);
  expect(size).toBeLessThanOrEqual(MEBIBYTE);
  expect(size).toBeGreaterThan(MEBIBYTE / 3);
  expect(shelf.read(keyOf(399))?.text).toHaveLength(10_000);
  expect(fs.readFileSync(join(folder, '0/notes'), 'utf8')).toBe('mine');
});

test('two drivers fill one folder at once, and a third finds all of it', async () => {
  const folder = newCache();
  const rooms = Array.from({ length: 60 }, (_, n) => [`room${n}.c`, `int number() { return ${n}; }`]);
  const master = `
    string get_master_uid() { return "root"; }
    void inaugurate_master(int reason) { set_driver_hook(2, unbound_lambda(0, "root")); }
    string *epilog(int flag) { int sum; foreach (int n: 60) sum += ("/room" + n)->number(); debug_message("sum " + sum + "\\n"); return 0; }`;
  const start = () =>
    startDriver(
      makeMudlib([], Object.fromEntries([...rooms, ['master.c', master]])),
      '-Mmaster',
      '--program-cache',
      folder,
    );
  const written = () => entriesIn(folder).map((path) => [path, fs.statSync(path).ino]);
  const drivers = await Promise.all([start(), start()]);
  const before = written();
  drivers.push(await start());
  for (const { stdout } of drivers) expect(stdout).toContain('sum 1770');
  expect(before).toHaveLength(61);
  expect(written()).toEqual(before);
});

test('the folder is in data/ for a world, and else under XDG_CACHE_HOME', () => {
  const world = newWorld();
  expect(readWorld(world).config.programCache).toBe(join(world, 'data/programs'));
  vi.stubEnv('XDG_CACHE_HOME', '/var/tmp/caches');
  const folderFor = (...args: string[]) => readInvocation(args).config.programCache;
  expect(folderFor()).toBe('/var/tmp/caches/mudlark/programs');
  expect(folderFor('--program-cache', '/srv/programs')).toBe('/srv/programs');
  expect(folderFor('--program-cache', 'none')).toBeUndefined();
  vi.unstubAllEnvs();
});
