import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { apply } from '../../driver/runtime/calls.ts';
import type { Mapping } from '../../driver/values/mapping.ts';
import { startGame } from './game.ts';

const files = (readdirSync('mudlib', { recursive: true }) as string[]).filter((name) => name.endsWith('.c'));

test('every file loads without a warning, and every exit has a way back', async () => {
  const { world, printed } = await startGame();
  for (const file of files) world.evaluate(() => world.loader.load(file));
  expect(printed()).toMatch(/^\s*This world has no admin yet.*\s*$/);

  const exitsOf = (room: string) => {
    const exits = world.evaluate(() => apply(world.loader.load(room), 'query_exits')) as Mapping;
    return exits.keys().map((direction) => exits.get(direction) as string);
  };
  const rooms = new Set(['/domains/estuary/town/quay']);
  for (const room of rooms) {
    for (const next of exitsOf(room)) expect(exitsOf((rooms.add(next), next))).toContain(room);
  }
  expect(rooms.size).toBe(100);
});

test('every command has help, and survives odd arguments', async () => {
  const game = await startGame();
  const admin = await game.logInAdmin();
  const verbs = files.flatMap((file) => /^cmds\/\w+\/(\w+)/.exec(file)?.[1] ?? []);
  expect(verbs).toEqual(expect.arrayContaining(['look', 'update', 'promote']));
  for (const verb of verbs) expect(await admin.type(`help ${verb}`)).toMatch(new RegExp(`^${verb}\\b.{20}`));
  for (const verb of verbs.filter((name) => !['quit', 'password', 'ed', 'eval'].includes(name))) {
    for (const argument of [
      '',
      'all',
      'me',
      '0.',
      '%s %^ ä',
      '99999999999999999999',
      'x to y in z from w',
      '/',
      '(*',
    ])
      expect(await admin.type(`${verb} ${argument}`), `${verb} ${argument}`).not.toMatch(/Error:/);
  }
  expect(game.complaints()).toBe('');
});

test('help lists the topics on building only to wizards', async () => {
  const game = await startGame();
  const [admin, ada] = [await game.logInAdmin(), await game.logIn('ada')];
  await admin.play(['help', /Topics:.* building,/]);
  await ada.play(['help', /Topics:(?!.*building).* combat,.* things/], ['help enter', 'go DIRECTION']);
});

test('man covers every efun and standard object', async () => {
  const game = await startGame();
  const admin = await game.logInAdmin();
  for (const name of game.world.efuns.keys()) expect(await admin.type(`man ${name}`)).toContain(`${name}(`);
  for (const name of files.flatMap((file) => /^std\/(\w+)\.c/.exec(file)?.[1] ?? []))
    expect(await admin.type(`man ${name}`)).toMatch(new RegExp(`/std/${name}.c [A-Z].{20}`));
  await admin.play(
    ['man room', /add_exit\(string direction.*`guard` gets the living.*also has all of: base/],
    ['man add_supply', 'again at each reset'],
    ['man living', 'void speak(string text) Says something aloud.'],
    ['man list_of()', '/secure/simul/text.c'],
    ['man properties', 'P_WEIGHT int: in pounds'],
    ['man simul_efuns', 'select_objects'],
    ['man add_once', 'start_up.c'],
    ['man db_exec', 'a server under [mysql] in mudlark.toml'],
    ['man nothing', 'no such page'],
  );
});
