import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runIn } from '../testing/support.ts';
import { quietWorld } from './game.ts';

async function run(file: string) {
  const folder = quietWorld();
  return (await runIn(folder, join(folder, 'mudlib/domains/estuary/tests', file), '--timeout', '0')).output;
}

test('a new player of each class finishes Wrackham by typing', { timeout: 240_000 }, async () => {
  expect(await run('game_test.c')).toContain('4 passed, 0 failed');
});

test("Wrackham's map is right, and its doors and comforts work", async () => {
  expect(await run('places_test.c')).toContain('8 passed, 0 failed');
});
