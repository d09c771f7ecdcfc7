import { expect, test } from 'vitest';
import { PASSWORD, startQuietGame } from '../mudlib/game.ts';
import { newKey, REFUSED, serveSftp } from './support.ts';

const password = PASSWORD;

async function start() {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  return { game, admin, ada: await game.logInWizard(admin, 'ada'), ...(await serveSftp(game.world)) };
}

test('a wizard has the rights that she has in the game, and a player has none', async () => {
  const { game, admin, ada, logIn, onDisk, port } = await start();
  await game.logIn('bob');
  for (const name of ['bob', 'nobody']) await expect(logIn(name, { password })).rejects.toThrow(REFUSED);
  await ada.play([
    'sftp',
    new RegExp(`sftp -P ${port} ada@HOST .* The host key is SHA256:\\S{43} You have no keys`),
  ]);

  game.write('players/maud/secure/plan.txt', 'secret');
  const { ask, names } = await logIn('Ada', { password });
  expect(await ask('realpath', '.')).toBe('/players/ada');
  await ask('writeFile', 'hut.c', 'inherit "/std/room";');
  await ada.play(['load hut', 'Loaded /players/ada/hut.']);
  expect(await names('/players/maud')).toEqual(['secure', 'workroom.c']);
  for (const [message, ...request] of [
    ['read /players/maud/secure/plan.txt', 'readFile', '../maud/secure/plan.txt'],
    ['read /players/maud/secure/', 'readdir', '/players/maud/secure'],
    ['write /secure/master.c', 'writeFile', '/secure/master.c', ''],
    ['write /secure/hut.c', 'rename', 'hut.c', '/secure/hut.c'],
    ['write /players/maud/secure', 'rename', '/players/maud/secure', 'loot'],
    ['write /players/ada', 'rename', '.', '/players/eve'],
    ['write /std/room.c', 'unlink', '/std/room.c'],
    ['write /std/room.c', 'utimes', '/std/room.c', 1, 1],
    ['write /domains/marsh/a.c', 'writeFile', '/domains/marsh/a.c', ''],
  ])
    await expect(ask(...request)).rejects.toThrow(`You may not ${message}.`);

  await admin.play(['grant ada marsh', 'can now write']);
  await ask('writeFile', '/domains/marsh/a.c', 'a');
  const handle = await ask('open', '/domains/marsh/a.c', 'w');
  await admin.play(['revoke ada marsh', 'can no longer']);
  await expect(ask('close', handle)).rejects.toThrow('You may not write');
  expect(onDisk('domains/marsh/a.c')).toBe('a');
  await (await logIn('maud', { password })).ask('writeFile', '/doc/news.txt', 'news');
  expect(onDisk('doc/news.txt')).toBe('news');
  await ada.play(['eval "/secure/sftp"->judge("session", "maud", 0, "")', 'Only /secure may call this']);
});

test('wrong passwords count together with those at the login', async () => {
  const { game, logIn } = await start();
  for (let count = 0; count < 3; count++)
    await expect(logIn('ada', { password: 'guess' })).rejects.toThrow(REFUSED);
  await expect(logIn('ada', { password })).rejects.toThrow(REFUSED);
  const door = await game.connect();
  await door.type('ada');
  door.client.send(`${PASSWORD}\r\n`);
  await expect.poll(() => door.client.received).toContain('Too many wrong guesses');
  game.wait(6);
  expect(await (await logIn('ada', { password })).names('.')).toContain('workroom.c');
});

test('keys are added and removed in the game', async () => {
  const { admin, ada, logIn } = await start();
  const [key, other] = [newKey(), newKey()];
  await expect(logIn('ada', { privateKey: key.private })).rejects.toThrow(REFUSED);
  await ada.play(
    ['sftp add -----BEGIN OPENSSH PRIVATE KEY-----', 'That is your private key'],
    ['sftp add id_ed25519.pub', 'A key begins with ssh-rsa, ssh-ed25519'],
    [`sftp add ${key.public.slice(0, 60)}`, 'damaged or too short'],
    [`sftp add ${key.public}`, 'The key is added'],
    [`sftp add ${key.public}`, 'The key is added'],
    ['sftp', /Your keys: 1\. ssh-ed25519 \S+ laptop >/],
    ['sftp remove 2', 'no key of that number'],
    [`eval ACCOUNTS->add_key("${other.public}")`, 'Permission denied'],
  );
  await expect(logIn('ada', { privateKey: other.private })).rejects.toThrow(REFUSED);
  await expect(logIn('maud', { privateKey: key.private })).rejects.toThrow(REFUSED);
  const session = await logIn('ada', { privateKey: key.private });
  expect(await session.names('.')).toContain('workroom.c');
  await ada.play(['sftp remove 1', 'The key is removed']);
  await expect(session.names('.')).rejects.toThrow('No response from server');

  await ada.play([`sftp add ${key.public}`, 'The key is added']);
  await admin.play('resetpassword ada');
  await expect.poll(() => ada.type('sftp')).toContain('You have no keys');
});

test('keys are read from an account as it is stored', async () => {
  const { game, admin, logIn } = await start();
  const key = newKey();
  const letters = key.public.split(' ').slice(0, 2).join(' ');
  const record = `([ "version": 1, "rank": 1, "domains": ({}), "hash": "", "keys": ({ ({ "${letters}", "old" }) }) ])`;
  game.write('secure/seed.c', `void create() { store_set("account/eve", ${record}); }`);
  await admin.play(['load /secure/seed', 'Loaded']);
  expect(await (await logIn('eve', { privateKey: key.private })).ask('realpath', '')).toBe('/players/eve');
});

test.each([
  ['demote ada', 'rank of player'],
  ['ban ada for now', 'is banned'],
])('"%s" ends her sessions, and what she was uploading is lost', async (line, answer) => {
  const { admin, logIn, onDisk } = await start();
  const { ask, put, closed } = await logIn('ada', { password });
  const handle = await ask('open', 'late.c', 'w');
  await put(handle, 0, 'late');
  await admin.play([line, answer]);
  await expect(ask('close', handle)).rejects.toThrow('No response from server');
  await closed;
  expect(onDisk('players/ada/late.c')).toBeUndefined();
  await expect(logIn('ada', { password })).rejects.toThrow(REFUSED);
});

test('an idle session ends too, when its password is reset', async () => {
  const { admin, logIn } = await start();
  const { closed } = await logIn('ada', { password });
  await admin.play('resetpassword ada');
  await closed;
  await expect(logIn('ada', { password })).rejects.toThrow(REFUSED);
});
