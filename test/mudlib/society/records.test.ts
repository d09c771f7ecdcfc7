import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../../driver/store/backup.ts';
import { eventually } from '../../support/client.ts';
import { quietWorld, spawnGame, startGame } from '../game.ts';
import { ITEMS } from '../restarts.ts';

const OPEN_BANK = 'eval "/secure/vault"->open_for(me)';

test('the records of version 1 open, and a newer one is left as it is', async () => {
  const folder = quietWorld();
  await restoreBackup(join(folder, 'data/store'), 'test/fixtures/society-1.jsonl', false);
  const game = await startGame(folder);
  const [maud, bob] = [await game.logInAdmin(), await game.logIn('bob')];
  await maud.play('eval map(players(), (: "/secure/vault"->open_for($1) :))');
  await bob.play(
    ['pet', 'named Rex'],
    ['marry', 'married to Cy'],
    ['clan', 'Mud Hens Leader: Bob Recruit: Cy'],
    ['quests', /Rats: Try the wharf.*0 of 2/],
    ['balance', '100 pence'],
    ['balance clan', '5 pence'],
    ['retrieve key from clan', 'You retrieve a rusty mill key'],
    'retrieve basket',
    ['look in creel', 'lantern (lit)'],
  );
  await maud.play(['eval "/daemons/atlas"->query_coordinates(load_object("/std/limbo"))[2]', 'Result: 1']);
  expect(game.complaints()).toBe('');

  const newer = game.store.get('bank/bob')!.replace('"version":1', '"version":2');
  game.store.set('bank/maud', newer);
  await maud.play(['deposit 5', 'has format 2'], ['i', '10 pence']);
  expect(game.store.get('bank/maud')).toBe(newer);
});

test('kill -9 amid deposits and withdrawals loses and doubles nothing', { timeout: 120_000 }, async () => {
  const folder = quietWorld();
  let game = await spawnGame(folder);
  let maud = await game.logInAdmin();
  await maud.play(`clone ${ITEMS}/knife`, OPEN_BANK);
  for (const answers of [7, 22]) {
    maud.client.received = '';
    maud.client.send('deposit 3\r\nstore knife\r\nwithdraw 2\r\nretrieve knife\r\nwithdraw 1\r\n'.repeat(40));
    await eventually(() =>
      expect(maud.client.received.split(/You (?!have)/).length).toBeGreaterThan(answers),
    );
    await game.kill('SIGKILL');
    game = await spawnGame(folder);
    maud = await game.logIn('maud');
    await maud.play(OPEN_BANK, 'withdraw all');
    const seen = (await maud.type('i')) + (await maud.type('storage'));
    expect(seen).toContain('You have 10 pence');
    expect(seen.match(/a gutting knife/g)).toHaveLength(1);
  }
});
