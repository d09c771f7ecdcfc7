import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createWebSocketStream, WebSocket } from 'ws';
import { Client } from '../support/client.ts';
import { PASSWORD, Player, startGame, startQuietGame } from './game.ts';

const [ECHO_ON, ECHO_OFF] = ['\xff\xfb\x01', '\xff\xfc\x01'];

/** A game behind a proxy, so that players can come from any address. */
async function startProxiedGame() {
  const game = await startQuietGame('--web-port', '0', '--trusted-proxy', '127.0.0.1');
  async function connectFrom(address: string) {
    const headers = { 'x-forwarded-for': address };
    const socket = new WebSocket(`ws://127.0.0.1:${game.world.users.ports[1]}/`, { headers });
    const player = new Player(new Client(createWebSocketStream(socket)));
    await once(socket, 'open');
    await player.answer();
    return player;
  }
  return { ...game, connectFrom };
}

test('signing up checks the name and the password, with echo off throughout', async () => {
  const game = await startQuietGame();
  const ada = await game.connect();
  await ada.play(['!quit', '2 to 16 letters'], ['all', 'reserved'], ['ADA', 'Choose a password']);
  expect(ada.raw).toContain(ECHO_ON);
  ada.client.send('\xff\xfd\x01');
  for (const [line, answer] of [
    ['short', '8 to 200'],
    ['!' + PASSWORD, 'Again'],
    ['other', 'differ'],
    [PASSWORD, 'Again'],
  ]) {
    await ada.play([line, answer]);
    expect(ada.raw).not.toContain('\x01');
  }
  await ada.play([PASSWORD, /Welcome, Ada.*Exits:/]);
  expect(ada.raw).toContain(ECHO_OFF);
  expect(game.store.get('account/ada')).toMatch(/\$scrypt\$ln=15,r=8,p=3\$/);
  expect(game.store.get('account/ada')).not.toContain(PASSWORD);
});

test('an empty password returns to the name, and the way back is told', async () => {
  const game = await startQuietGame();
  await game.logIn('ada');
  const ada = await game.connect();
  await ada.play(
    ['adaa', /Adaa is new here.*press Enter to go back. Choose a password: $/],
    ['', 'What is your name?'],
  );
  expect(ada.raw).toContain(ECHO_OFF);
  await ada.play('adaa', [PASSWORD, 'Again'], ['', 'What is your name?']);
  await ada.play('ada', ['guess', 'If you are not Ada, just press Enter'], ['', 'What is your name?']);
  await ada.play('ada', [PASSWORD, 'You wake']);
  expect(game.store.get('account/adaa')).toBeUndefined();
});

test('wrong passwords switch echo no more often than the right one', async () => {
  const game = await startQuietGame();
  await game.logIn('ada');
  const ada = await game.connect();
  const switches = [];
  for (const line of ['ada', 'guess', 'guess', PASSWORD]) {
    await ada.type(line);
    switches.push(ada.raw.match(/\xff[\xfb\xfc]\x01/g));
    if (line === 'ada') ada.client.send('\xff\xfd\x01');
  }
  expect(switches).toEqual([[ECHO_ON], null, null, [ECHO_OFF]]);
});

test('lines typed ahead wait for the hash', async () => {
  const game = await startQuietGame();
  const ada = await Client.connect(game.world.users.ports[0]);
  await ada.send(`ada\r\n${PASSWORD}\r\n${PASSWORD}\r\nsay at last\r\n`).until('Again');
  expect(await ada.until('You say: at last')).toMatch(/^[^>]*Exits/);
});

test('of two who choose one name at once, the second is refused', async () => {
  const game = await startQuietGame();
  const [first, second] = [await game.connect(), await game.connect()];
  for (const player of [first, second]) await player.play('ada', PASSWORD);
  await first.play([PASSWORD, 'Welcome']);
  expect(await second.client.send(`${PASSWORD}\r\n`).closed()).toContain('just taken');
});

test('the claim code works once, and being first grants nothing', async () => {
  const game = await startQuietGame();
  const first = await game.logIn('first');
  await first.play(
    ['promote first', 'no command'],
    ['claim', 'not the code'],
    ['claim guess', 'not the code'],
  );
  await game.logInAdmin();
  await first.play([`claim ${game.claimCode()}`, 'not the code']);
  await game.stop();
  expect((await startGame(game.folder)).claimCode()).toBeUndefined();
});

test('wrong guesses are slowed, across connections', async () => {
  const game = await startQuietGame();
  await game.logIn('ada');
  const guesser = await game.connect();
  await guesser.play('ada', ['guess', 'Wrong password'], ['guess', 'Wrong password']);
  await guesser.client.send('guess\r\n').closed();
  const again = await game.connect();
  await again.play('ada');
  expect(await again.client.send(`${PASSWORD}\r\n`).closed()).toContain('Try again in 5 seconds');
  game.wait(6);
  expect((await game.logIn('ada')).welcome).toContain('The Old Quay');
});

test('wrong guesses from one IPv6 /64 count together, however it is spelled', async () => {
  const game = await startProxiedGame();
  await game.logIn('ada');
  for (const address of ['2001:db8::1', '2001:0DB8:0:0:1:2:3:4', '2001:db8::5:6:192.0.2.7'])
    await (await game.connectFrom(address)).play('ada', ['guess', 'Wrong password']);
  const again = await game.connectFrom('2001:db8::');
  await again.play('ada');
  await again.client.send(`${PASSWORD}\r\n`).until('Try again in 5 seconds');
  await (await game.connectFrom('2001:db8::1:2:3:4:5')).play('ada', [PASSWORD, 'You wake']);
  expect(game.complaints()).toBe('');
});

test('an address makes 30 characters an hour, and loopback any number', async () => {
  const game = await startProxiedGame();
  const names = [...'abcdef'].flatMap((first) => [...'abcde'].map((second) => first + second));
  async function signUp(address: string, name: string, answer = 'Welcome') {
    const player = await game.connectFrom(address);
    await player.play(name, PASSWORD);
    await player.client.send(`${PASSWORD}\r\n`).until(answer);
  }
  for (const name of names) await signUp('203.0.113.9', `far${name}`);
  game.wait(600);
  await signUp('203.0.113.9', 'ada', 'Try again in 50 minutes.');
  expect(game.store.get('account/ada')).toBeUndefined();
  await (await game.connectFrom('203.0.113.9')).play('faraa', [PASSWORD, 'You wake']);
  await signUp('203.0.113.10', 'bob');
  for (const name of [...names, 'last']) await signUp('127.0.0.1', `near${name}`);
  game.wait(3000);
  await signUp('203.0.113.9', 'ada');
  expect(game.complaints()).toBe('');
});

test('a lost connection leaves the player asleep, to be resumed or sent home', async () => {
  const game = await startQuietGame();
  const [ada, bob] = [await game.logIn('ada'), await game.logIn('bob')];
  ada.client.socket.destroy();
  await bob.client.until('Ada falls asleep');
  await bob.play(['look', 'Ada (asleep) is here'], ['tell ada hello', 'asleep']);
  const second = await game.logIn('ada');
  expect(second.welcome).toContain('You wake where you were');
  game.wait(400);
  const third = await game.logIn('ada');
  expect(await second.client.closed()).toContain('logged in as you from elsewhere');
  await bob.play(['look', 'Ada is here']);
  third.client.socket.destroy();
  await bob.client.until('Ada falls asleep');
  game.wait(301);
  await bob.play(['', 'Ada goes home'], ['who', /^(?!.*Ada).*Bob/]);
  expect(await bob.client.send('quit\r\n').closed()).toContain('Goodbye');
  expect(game.complaints()).toBe('');
});

test('players change passwords; admins reset them, ban and demote', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const ada = await game.logInWizard(admin, 'ada');
  await ada.play('password', 'wrong', 'high water', ['high water', 'Wrong password']);
  await ada.play('password', PASSWORD, 'high water', ['high water', 'is changed']);
  await (await game.connect()).play('ada', [PASSWORD, 'Wrong'], ['high water', 'You wake']);
  const password = /password is (\w+)/.exec(await admin.type('resetpassword ada'))![1];
  await admin.play(
    ['demote maud', 'Another admin'],
    ['demote ada', 'rank of player'],
    ['ban ada wrecking', 'is banned'],
  );
  const banned = await game.connect();
  await banned.play('ada');
  expect(await banned.client.send(`${password}\r\n`).closed()).toContain('banned: wrecking');
  await admin.play('unban ada');
  await (await game.connect()).play('ada', [password, 'Welcome back'], ['pwd', 'no command']);
  expect(await admin.client.send('shutdown now\r\n').closed()).toContain('closing down');
  expect(await game.world.finished).toBe(0);
});
