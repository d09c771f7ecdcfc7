import { execFile, execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quietWorld, startGame } from '../game.ts';

function runInWorld(name: string): Promise<string> {
  const file = join(quietWorld(), 'mudlib/domains/estuary', name);
  copyFileSync(join('test/mudlib/character', name), file);
  return new Promise((resolve) =>
    execFile(process.execPath, ['bin/mudlark', 'test', file], (_, out, errors) => resolve(out + errors)),
  );
}

test('races, classes, skills, affects and rest work for a player', { timeout: 120_000 }, async () => {
  expect(await runInWorld('character_test.c')).toMatch(/ [1-9]\d* passed, 0 failed/);
});

test('each class is a match for the monsters of its level', { timeout: 120_000 }, async () => {
  expect(await runInWorld('balance_test.c')).toMatch(/ [1-9]\d* passed, 0 failed/);
});

const AS_SAVED: [string, string | RegExp][] = [
  ['score', /the Damp, level 1 elf cleric.*Mana 5 of.*wis 17.*3 to practise.*You are resting/],
  ['affects', /haste \(1[0-9] minutes\)/],
  ['skills', /cure light 80%/],
  ['kills', '1 a wharf rat'],
];

test('a restart loses nothing of a character', async () => {
  const folder = quietWorld();
  const game = await startGame(folder);
  const maud = await game.logInAdmin();
  await maud.play(
    'choose elf',
    'choose cleric',
    'title the Damp',
    'eval this_player()->set_attribute("wis", 14)',
    'eval this_player()->add_affect("haste", 1000)',
    'eval clone_object("/domains/estuary/npcs/rat")->hurt(99, this_player())',
    'rest',
    'eval this_player()->set("mana", 5)',
    ...AS_SAVED,
  );
  await game.stop();
  const again = await startGame(folder);
  await (await again.logIn('maud')).play(...AS_SAVED);
  expect(again.complaints()).toBe('');
});

test('characters of version 3 are still read', async () => {
  const folder = quietWorld();
  const fixture = 'test/fixtures/character-records-3.jsonl';
  execFileSync(process.execPath, ['bin/mudlark', 'restore', '--world', folder, fixture]);
  await (await (await startGame(folder)).logIn('maud')).play(...AS_SAVED);
});
