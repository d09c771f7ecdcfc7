/** Logging in over GMCP: with Char.Login, and with the browser's token. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../driver/store/backup.ts';
import { eventually } from '../support/client.ts';
import { PASSWORD, quietWorld, startGame, startQuietGame } from './game.ts';
import { gmcp, messages, supports } from './gmcp.ts';

const RESUME = supports('Mudlark.Resume');

/** Sends a message from a new connection, and gives the game's verdict and all that came with it. */
async function attempt(game, name, data, player?) {
  player ??= await game.connect(supports('Char.Login', 'Mudlark.Resume'));
  const { client } = player;
  client.send(gmcp(name, data));
  const raw = (await client.until('"success":')) + (await client.until('\xff\xf0'));
  const [result] = messages(raw, name.replace(/\w+$/, 'Result'));
  return { player, raw, ...result };
}

const tokenOf = (player) => messages(player.raw, 'Mudlark.Resume.Token').at(-1);

async function resume(game, ticket) {
  const outcome = await attempt(game, 'Mudlark.Resume.Login', ticket);
  if (outcome.success) outcome.text = await outcome.player.answer();
  return outcome;
}

test('Char.Login is offered to a client that asks, and logs in or falls back to typing', async () => {
  const game = await startQuietGame();
  await (await game.logIn('ada')).play('save');
  const credentials = (account, password, player?) =>
    attempt(game, 'Char.Login.Credentials', { account, password }, player);

  const right = await credentials('Ada', PASSWORD);
  expect(messages(right.raw, 'Char.Login.Default')).toEqual([{ type: ['password-credentials'] }]);
  expect(right.success).toBe(true);
  await right.player.play(['say in', /You wake.*You say: in > $/]);

  const wrong = await credentials('ada', 'high water');
  expect(wrong).toMatchObject({ success: false, message: 'Wrong password.' });
  await wrong.player.play(['ada', 'Password:']);
  // The question that was open does not swallow the first command, or leave it hidden.
  expect((await credentials('ada', PASSWORD, wrong.player)).success).toBe(true);
  await wrong.player.play(['say again', 'You say: again']);
  expect(wrong.player.raw).toContain('\xff\xfc\x01');

  expect((await credentials('nemo', PASSWORD)).message).toContain('no character of that name');
  expect((await credentials('ada', 5)).message).toContain('no name or no password');
  const typist = await game.connect(supports('Char.Login') + gmcp('Char.Login.Credentials', {}));
  await typist.play(['ada', 'Password:'], [PASSWORD, 'You wake']);
  expect(game.complaints()).toBe('');
});

test.each([
  ['Char.Login.Credentials', 'password'],
  ['Mudlark.Resume.Login', 'token'],
])('%s shares the limit on guessing', async (name, field) => {
  const game = await startQuietGame();
  const { token } = tokenOf(await game.logIn('ada', RESUME));
  const right = { account: 'ada', [field]: field === 'token' ? token : PASSWORD };
  for (let guess = 0; guess < 3; guess++)
    expect((await attempt(game, name, { account: 'ada', [field]: `wrong ${guess}` })).message).toMatch(
      /Wrong|ended/,
    );
  expect((await attempt(game, name, right)).message).toContain('Too many wrong guesses');
  game.wait(6);
  expect((await attempt(game, name, right)).success).toBe(true);
});

test('a token is stored as a hash, works once, outlasts the wait for a lost player, and ends after an hour', async () => {
  const game = await startQuietGame();
  const ada = await game.logIn('ada', RESUME);
  const first = tokenOf(ada);
  expect(first).toEqual({ account: 'ada', token: expect.stringMatching(/^[\da-f]{64}$/) });
  game.write('secure/peek.c', 'string peek() { return save_value(store_get("token/ada")); }');
  const admin = await game.logInAdmin();
  const stored = await admin.type('eval "/secure/peek"->peek()');
  expect(stored).toContain('hash');
  expect(stored).not.toContain(first.token);
  expect(await resume(game, { ...first, account: 'maud' })).toMatchObject({ success: false });

  const back = await resume(game, first);
  expect(back.text).toMatch(/You wake where you were.* > $/);
  const second = tokenOf(back.player);
  expect((await resume(game, first)).message).toContain('session has ended');

  game.wait(61);
  back.player.client.send(gmcp('Mudlark.Resume.Renew', {}));
  await back.player.heard();
  const third = tokenOf(back.player);
  expect((await resume(game, second)).message).toContain('session has ended');

  back.player.client.socket.destroy();
  await eventually(async () => expect(await admin.type('look')).toContain('asleep'));
  game.wait(400);
  const again = await resume(game, third);
  expect(again.text).toContain('Welcome back, Ada');
  again.player.client.socket.destroy();
  game.wait(3601);
  expect((await resume(game, tokenOf(again.player))).message).toContain('session has ended');
  expect(game.complaints()).toBe('');
  await admin.play(['eval "/secure/tokens"->issue(find_player("maud"))', 'Only /secure']);
});

test('quitting, a ban, a new password and another login each end the token', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const endings = {
    ann: (player) => player.client.send('quit\r\n').closed(),
    bea: () => admin.play(['ban bea rude', 'is banned'], 'unban bea'),
    cat: async (player) => {
      await player.play('password', PASSWORD, 'high water', ['high water', 'is changed']);
      game.wait(61);
      player.client.send(gmcp('Mudlark.Resume.Renew', {}));
      await player.play(['say hm', 'You say']);
      expect(tokenOf(player)).toBeUndefined();
    },
    eve: () => admin.play(['kick eve rude', 'thrown out']),
    dot: () => game.logIn('dot'),
  };
  for (const [name, end] of Object.entries(endings)) {
    const player = await game.logIn(name, RESUME);
    const ticket = tokenOf(player);
    await end(player);
    expect((await resume(game, ticket)).message, name).toContain('session has ended');
  }
  expect(game.complaints()).toBe('');
});

test('a token and a customised thing of version 1 open', async () => {
  const folder = quietWorld();
  await restoreBackup(join(folder, 'data/store'), 'test/fixtures/token-and-customs-1.jsonl', false);
  const token = '2433a9206ca34c8785523e3d3cba5c6cd94888483bf544fc3b33a238e2a96644';
  const { player } = await resume(await startGame(folder), { account: 'ada', token });
  await player.play(['i', 'a knife with a notch']);
});
