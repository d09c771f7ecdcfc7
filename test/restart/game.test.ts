import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { newWorld, PASSWORD, quietWorld, spawnGame } from '../mudlib/game.ts';
import { openMovingGame } from './moving-game.ts';

const [ADA, BOB] = [1, 2];
const as = (id, ...inputs) => inputs.map((input) => [id, input]);

/** A sign-up, a dialogue, a fight, a script that sleeps, the editor, a snoop, a letter and a reload. */
const SESSION = [
  ...as(ADA, 'ada', PASSWORD, PASSWORD, 'claim CODE'),
  ...as(BOB, 'bob', PASSWORD, PASSWORD),
  ...as(ADA, 'snoop bob'),
  ...as(
    BOB,
    'n',
    'n',
    'talk to stall',
    '1',
    '2',
    'e',
    'talk to tansy',
    '',
    '3',
    'a net',
    'bye',
    'kill gull',
    4,
    4,
  ),
  ...as(ADA, 'goto /domains/estuary/town/sea_gate', 'ask anstey about tom', 5, 5, 'home'),
  ...as(
    ADA,
    'ed note.c',
    'a',
    'int answer() { return 42; }',
    '.',
    'x',
    'update note.c',
    'call note.c answer',
  ),
  ...as(ADA, 'update /std/thing', 'mail bob', 'Gulls', '', '', 'Leave them be.', '.'),
  ...as(BOB, 'score', 'quit'),
];

async function play(isRestarted: boolean) {
  const game = await openMovingGame(newWorld());
  game.boot();
  const code = /claim (\w+)/.exec(game.printed)[1];
  const transcript = [];
  for (const [id, input] of SESSION) {
    transcript.push([input, await game.step(id, input.replace?.('CODE', code) ?? input)]);
    if (isRestarted) await game.restart();
  }
  expect(game.printed).not.toMatch(/Driver bug|program: |has ended/);
  return transcript;
}

test('a session with a restart after every command reads as it does without', async () => {
  const expected = await play(false);
  expect(JSON.stringify(expected)).toMatch(
    /You get two turnips.*twist of cockles.*You (hit|miss).*four days.*42.*\(closed\)/,
  );
  expect(await play(true)).toEqual(expected);
}, 180_000);

test('a snapshot of format 1 goes on, in the middle of a dialogue and of the editor', async () => {
  const folder = newWorld();
  const path = join(folder, 'data/snapshot');
  writeFileSync(path, gunzipSync(readFileSync('test/fixtures/snapshot-1.gz')));
  const game = await openMovingGame(folder);
  game.resume(path);
  // The words are those of the mudlib in the snapshot.
  expect((await game.step(BOB, '2')).join()).toContain('You get a turnip (x2).');
  expect((await game.step(ADA, '.')).join()).toContain(':');
  expect((await game.step(ADA, '1p')).join()).toContain('kept in the editor');
  await game.step(BOB, 20);
  expect(game.printed).toBe('');
});

test('"mudlark start" is supervised, and an admin restarts it from the game', async () => {
  const game = await spawnGame(quietWorld());
  const [admin, player] = [await game.logInAdmin(), await game.logIn('bob')];
  await player.play(['restart now', /^(?!.*Restarting).*\w/], 'n', 'w', 'buy knife', [
    'drop knife',
    'You drop',
  ]);
  admin.client.send('restart now\r\n');
  await admin.client.until('The new driver has taken over.');
  await player.play(['get knife', 'You take']);
  expect(await game.kill('SIGTERM')).toBe(0);
});
