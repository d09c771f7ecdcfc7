import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newWorld, PASSWORD, spawnGame, startGame, startGameAt } from './game.ts';

function worldOf(fixture: string): string {
  const folder = newWorld();
  execFileSync(process.execPath, ['bin/mudlark', 'restore', '--world', folder, `test/fixtures/${fixture}`]);
  return folder;
}

test('records of version 1 are still read, and are converted', async () => {
  const folder = worldOf('mudlib-records-1.jsonl');
  const game = await spawnGame(folder);
  expect(game.claimCode()).toBeUndefined();
  const ada = await game.logIn('ada');
  expect(ada.welcome).toMatch(/Welcome back, Ada.*Pell's Chandlery.*unread mail/);
  await ada.play(
    ['i', 'You wield a gutting knife. You carry a wicker creel. You have 0 pence.'],
    ['look in creel', 'a horn lantern (lit)'],
    ['hi', 'You say: hello'],
    ['quests', 'Ask Old Sedge'],
    ['mail read', /From: Maud.*Welcome Grüß dich/],
    ['board guild', '1 Maud Rules 2 new Maud More rules'],
    ['board guild read', 'No eels.'],
    ['mkdir /domains/estuary/more', 'Made'],
  );
  await game.kill('SIGKILL');
  const again = await (await spawnGame(folder)).logIn('ada');
  await again.play(
    ['look', "Pell's"],
    ['i', 'You wield a gutting knife.'],
    ['look creel', '(lit)'],
    ['hi', 'hello'],
  );
});

test('records of version 2 are still read', async () => {
  const { created } = JSON.parse(readFileSync('test/fixtures/mudlib-records-2.jsonl', 'utf8').split('\n')[0]);
  const game = await startGameAt(Date.parse(created), worldOf('mudlib-records-2.jsonl'));
  const ada = await game.logIn('ada');
  const go = (place: string) => `goto /domains/estuary/${place}`;
  await ada.play(
    ['look', /The Sea Gate.*east \(closed\)/],
    ['look anstey', 'has an eel pie'],
    ['i', 'You wield a gutting knife.'],
    ['hi', 'You say: hello'],
    ['npc vars @ada', 'player.a = 3'],
    [go('town/ropewalk'), /^(?!.*A fat).*corpse/],
    [go('town/smokehouse'), 'the corpse of a wharf rat. A wharf rat is here'],
    go('town/quay'),
    ['look cat', 'has a brass token'],
    go('marsh/wreck'),
    ['look chest', 'a horn lantern (lit)'],
  );
  expect(game.complaints()).toBe('');
});

test('a character of a newer version is refused, and left as it is', async () => {
  const game = await startGame();
  await (await game.logIn('ada')).client.send('quit\r\n').closed();
  const newer = game.store.get('character/ada')!.replace('"version":3', '"version":4');
  game.store.set('character/ada', newer);
  const ada = await game.connect();
  await ada.play('ada');
  expect(await ada.client.send(`${PASSWORD}\r\n`).closed()).toContain('cannot be loaded');
  await game.store.settled();
  expect(game.store.get('character/ada')).toBe(newer);
  expect(game.complaints()).toContain('character/ada has format 4');
});
