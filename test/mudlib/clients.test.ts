/** The shipped game as clients other than a modern one meet it: prompts and encodings. */
import { expect, test } from 'vitest';
import { subnegotiation } from '../../driver/net/telnet-parser.ts';
import { PASSWORD, startGame, startQuietGame } from './game.ts';
import type { Player } from './game.ts';

const [GA, EOR] = ['\xff\xf9', '\xff\xef'];
const AGREES_TO_UTF8 = `\xff\xfd\x2a${subnegotiation(42, '\x02UTF-8')}`;
const GERMAN = 'grüße-aus-köln';

/** Types each character as one byte, and gives the bytes of the answer. */
async function typeBytes(player: Player, ...lines: string[]) {
  for (const line of lines) {
    player.client.send(line);
    await player.type('');
  }
  return player.raw.replace(/\s+/g, ' ');
}

test('unasked text is followed by the prompt that was there, with its mark', async () => {
  const game = await startQuietGame();
  const [ada, bob] = [await game.logIn('ada'), await game.logIn('bob')];
  await ada.heard();
  await bob.play('tell ada hello');
  await ada.client.expect(`\r\nBob tells you: hello\r\n> ${GA}`);
  await ada.play('mail bob');
  await bob.play('say hm');
  await ada.client.expect(`\r\nBob says: hm\r\nSubject: ${GA}`);
  await ada.client.exchange('\xff\xfd\x19Tides', `Cc: ${EOR}`);
  await bob.play('nod');
  await ada.client.expect(`\r\nBob nods.\r\nCc: ${EOR}`);
});

test('a Latin-1 client is noticed, keeps its letters, and may turn out to be none', async () => {
  const game = await startQuietGame();
  const [ada, bob] = [await game.logIn('ada'), await game.logIn('bob')];
  expect(await typeBytes(ada, 'say caf\xe9 \x80')).toMatch(/seems to use Latin-1.*You say: caf\xe9 EUR/);
  await bob.play(['say thé ›', 'Ada says: café €']);
  expect(await typeBytes(ada, 'say \xe0')).toMatch(/^ Bob says: th\xe9 > [^L]*You say: \xe0/);
  await ada.play(['say café', 'You say: café'], ['encoding', 'UTF-8 (auto)']);
  expect(game.complaints()).toBe('');
});

test('a chosen encoding is remembered, but not over one that a client agrees to', async () => {
  let game = await startQuietGame();
  let ada = await game.logIn('ada');
  await ada.play(['encoding utf-16', 'Choose auto, ascii,'], ['encoding KOI8R', 'is KOI8-R.'], 'save');
  await game.stop();
  game = await startGame(game.folder);
  ada = await game.logIn('ada');
  const bob = await game.logIn('bob');
  // These two bytes would also be UTF-8.
  expect(await typeBytes(ada, 'say \xc5\xa3')).toContain('You say: \xc5\xa3');
  await bob.play(['', 'Ada says: её']);
  await (await game.logIn('ada', AGREES_TO_UTF8)).play(['encoding', 'is UTF-8']);
  ada = await game.logIn('ada');
  await ada.play(['encoding', 'is KOI8-R'], ['encoding auto', /UTF-8 \(auto\).*äöü/]);
  expect(game.complaints()).toBe('');
});

test('a password has all its letters in either encoding, whatever its owner has chosen', async () => {
  const game = await startQuietGame();
  const ada = await game.connect();
  expect(await typeBytes(ada, 'ada', GERMAN, GERMAN)).toMatch(/seems to use Latin-1.*Welcome, Ada/);
  await (await game.connect()).play('ada', ['gre-aus-kln', 'Wrong password'], [GERMAN, 'You wake']);
  const again = await game.connect();
  await typeBytes(again, 'ada', GERMAN, 'encoding koi8-r', 'password');
  expect(await typeBytes(again, GERMAN, `${PASSWORD}\xe4`, `${PASSWORD}\xe4`)).toContain('is changed');
  await again.play(['encoding', 'KOI8-R']);
  const last = await game.connect();
  expect(await typeBytes(last, 'ada', `${PASSWORD}\xe4\xe4`)).toContain('Wrong password');
  expect(await typeBytes(last, `${PASSWORD}\xe4`)).toContain('You wake');
  await game.logIn('bob');
  expect(await typeBytes(await game.connect(), 'bob', `${PASSWORD}\xe4`)).toContain('Wrong password');
});

test('a password that was stored without its letters still opens, until it is set again', async () => {
  let game = await startQuietGame();
  await (await game.connect()).play('ada', 'gre-aus-kln', 'gre-aus-kln');
  const admin = await game.logInAdmin();
  game.write(
    'secure/age.c',
    'void age() { store_set("account/ada", store_get("account/ada") - ([ "has_all_letters" ])); }',
  );
  await admin.play('eval "/secure/age"->age()');
  await game.stop();
  game = await startGame(game.folder);
  const hasty = await game.connect();
  await hasty.play('ada');
  hasty.client.send('grüße-aus-bonn\r\n').socket.destroy();
  const ada = await game.connect();
  expect(await typeBytes(ada, 'ada', GERMAN)).toMatch(/Welcome back.*stored without its accented letters/);
  expect(await typeBytes(ada, 'password', GERMAN, GERMAN, GERMAN)).toContain('is changed');
  const other = await game.connect();
  await other.play('ada', ['gre-aus-kln', 'Wrong password'], [GERMAN, /^(?!.*accented).*You wake/]);
  expect(game.complaints()).toBe('');
});
