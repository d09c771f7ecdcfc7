import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ssh2 from 'ssh2';
import { expect, onTestFinished, test } from 'vitest';
import { hostKeyAt } from '../../driver/sftp/host-key.ts';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/store.ts';
import { startWorld } from '../support/world.ts';
import { newKey, REFUSED, serveSftp } from './support.ts';

const password = 'sesame';
const KEY = newKey();
const MASTER = `inherit "/std/master";
mixed valid_sftp(string question, string name, mixed detail, string address) {
    if (name == "faulty") raise_error("Broken.\\n");
    if (name == "negative") return -1;
    switch (question) {
    case "password": return detail == "${password}" && address == "127.0.0.1";
    case "key": return detail == "${KEY.public.replace(' laptop', '')}";
    case "session": return "/home";
    case "read": return detail == "/alias" ? "home/old.c" : detail == "/out" ? "../x" : !("hidden" in detail);
    case "write": return strstr(detail, "/home/") == 0;
    }
    return 0;
}`;

async function start(settings = {}) {
  const mud = startWorld({
    'home/old.c': 'old text',
    'home/hidden.log': 'hidden',
    'fixed.c': 'fixed',
    'master.c': MASTER,
  });
  onTestFinished(
    async () => void (mud.world.isShuttingDown || mud.world.terminate(0), await mud.world.finished),
  );
  const server = await serveSftp(mud.world, settings);
  const home = join(mud.world.config.mudlib, 'home');
  return { mud, home, ...server, ...(await server.logIn('ada', { password })) };
}

test('paths begin at home and stay in the mudlib', async () => {
  const { ask, home, names } = await start();
  for (const [path, real] of Object.entries({
    '': '/home',
    '~/a/../b/': '/home/b',
    '../../..': '/',
    '//x//y': '/x/y',
  }))
    expect(await ask('realpath', path)).toBe(real);
  const outside = scratchFolder();
  writeFileSync(join(outside, 'x.c'), 'outside');
  symlinkSync(outside, join(home, 'link'));
  expect(await names('.')).toEqual(['old.c']);
  expect(String(await ask('readFile', '/alias'))).toBe('old text');
  for (const [message, ...request] of [
    ['no such file', 'readFile', 'link/x.c'],
    ['no such file', 'writeFile', 'link/y.c', ''],
    ['a link leads out', 'unlink', 'link/x.c'],
    ['a link leads out', 'rename', 'old.c', 'link/x.c'],
    ['may not read /out', 'stat', '/out'],
    ['may not read /home/hidden.log', 'rename', 'hidden.log', 'seen.log'],
    ['with a blank', 'writeFile', 'a b.c', ''],
    ['control characters', 'mkdir', 'a\nb'],
    ['at most 1024', 'stat', 'a/'.repeat(600)],
    ['no links', 'symlink', '/fixed.c', 'mine.c'],
    ['The file exists', 'open', 'old.c', 'wx'],
    ['That is a folder', 'open', '.', 'r'],
    ['not open', 'close', Buffer.from('99')],
  ])
    await expect(ask(...request), String(request)).rejects.toThrow(message);
  expect(readdirSync(outside)).toEqual(['x.c']);
  await expect(ask('read', await ask('open', 'hidden.log', 'r+'), Buffer.alloc(9), 0, 9, 0)).rejects.toThrow(
    'may not read',
  );
});

test('an upload replaces its file only when it is closed', async () => {
  const { ask, put, onDisk, home, logIn } = await start();
  chmodSync(join(home, 'old.c'), 0o600);
  const [reader, handle] = [await ask('open', 'old.c', 'r'), await ask('open', 'old.c', 'w')];
  await put(handle, 5, 'last');
  await put(handle, 0, 'new');
  await ask('fsetstat', handle, { mode: 0o777, atime: 1e9, mtime: 1e9 });
  expect(await ask('stat', 'old.c')).toMatchObject({ size: 9, mtime: 1e9 });
  expect(String(await (await logIn('bob', { password })).ask('readFile', 'old.c'))).toBe('old text');
  await ask('close', handle);
  expect(onDisk('home/old.c')).toBe('new\0\0last');
  expect(statSync(join(home, 'old.c')).mode & 0o777).toBe(0o600);
  expect(await ask('fstat', reader)).toMatchObject({ size: 9, mtime: 1e9, mode: 0o100644 });
  expect((await ask('stat', '/fixed.c')).mode).toBe(0o100444);
});

test('an upload that breaks off leaves nothing', async () => {
  const { ask, put, client, onDisk, home, logIn } = await start({ largestFile: 10 });
  for (const name of ['old.c', 'a', 'b', 'c']) await put(await ask('open', name, 'w'), 0, 'ten bytes.');
  await expect(ask('writeFile', 'd', 'x')).rejects.toThrow('Too much is being uploaded');
  const other = await logIn('ada', { password });
  client.destroy();
  await eventually(() => other.ask('writeFile', 'e', 'ten bytes.'));
  expect(readdirSync(home)).toEqual(['e', 'hidden.log', 'old.c']);
  expect(onDisk('home/old.c')).toBe('old text');
});

test('a file that grows too large is not saved in part', async () => {
  const { ask, put, onDisk } = await start({ largestFile: 10 });
  const handle = await ask('open', 'old.c', 'w');
  await put(handle, 0, 'fits');
  await expect(put(handle, 2 ** 40, 'x')).rejects.toThrow('at most 10 bytes');
  await expect(ask('close', handle)).rejects.toThrow('at most 10 bytes');
  await expect(ask('setstat', 'old.c', { size: 11 })).rejects.toThrow('at most 10 bytes');
  expect(onDisk('home/old.c')).toBe('old text');
});

test('files are patched, appended to, cut and synced', async () => {
  const { ask, put, onDisk } = await start();
  const handle = await ask('open', 'old.c', 'r+');
  await put(handle, 1, 'LD');
  await ask('ext_openssh_fsync', handle);
  expect(onDisk('home/old.c')).toBe('oLD text');
  await ask('close', handle);
  await ask('appendFile', 'old.c', '!');
  expect(onDisk('home/old.c')).toBe('oLD text!');
  await ask('setstat', 'old.c', { size: 3 });
  expect(onDisk('home/old.c')).toBe('oLD');
  expect((await ask('ext_openssh_statvfs', '/')).f_blocks).toBeGreaterThan(0);
});

test.each(['rename', 'ext_openssh_rename'])(
  '%s puts a temporary file over the old, even before its close',
  async (rename) => {
    const { ask, put, onDisk, names } = await start();
    const handle = await ask('open', '.tmp', 'wx');
    await put(handle, 0, 'new');
    expect(await names('.')).toEqual(['.tmp', 'old.c']);
    await ask(rename, '.tmp', 'old.c');
    expect(onDisk('home/old.c')).toBe('new');
    await put(handle, 3, 'er');
    await ask('close', handle);
    expect([onDisk('home/old.c'), onDisk('home/.tmp')]).toEqual(['newer', undefined]);
  },
);

test('an open file follows its folder, and stays away once it is removed', async () => {
  const { ask, put, onDisk, home } = await start();
  await ask('mkdir', 'a');
  const handles = [await ask('open', 'a/kept', 'w'), await ask('open', 'a/gone', 'w')];
  await expect(ask('rmdir', 'a')).rejects.toThrow('not empty');
  await ask('unlink', 'a/gone');
  await ask('rename', 'a', 'b');
  for (const handle of handles) await put(handle, 0, 'text').then(() => ask('close', handle));
  expect([readdirSync(join(home, 'b')), onDisk('home/b/kept')]).toEqual([['kept'], 'text']);
});

test('the compiler sees a save that keeps the size and the second', async () => {
  const { ask, put, mud } = await start();
  for (const number of [1, 2]) {
    const handle = await ask('open', 'n.c', 'w');
    await put(handle, 0, `int n() { return ${number}; }`);
    await ask('futimes', handle, 1e9, 1e9);
    await ask('close', handle);
    if (number === 1) expect(mud.call('home/n', 'n')).toBe(1);
  }
  expect(mud.world.reloader.outdated()).toEqual(['home/n.c']);
});

test('large files and folders arrive whole', async () => {
  const { ask, home, names } = await start();
  const data = Buffer.alloc(5_000_000, 'a period of 19 here');
  const local = join(scratchFolder(), 'data');
  writeFileSync(local, data);
  await ask('fastPut', local, 'data');
  await ask('fastGet', 'data', `${local}.back`);
  expect(readFileSync(`${local}.back`).equals(data)).toBe(true);
  for (let count = 0; count < 120; count++) writeFileSync(join(home, `f${count}`), '');
  expect(await names('.')).toHaveLength(122);
});

test('there is no shell and no forwarding', async () => {
  const { client, port } = await start();
  const channel = await promisify(client.exec.bind(client))('ls');
  const [[said], [code]] = await Promise.all([once(channel.stderr, 'data'), once(channel.resume(), 'close')]);
  expect([String(said), code]).toEqual([expect.stringContaining('This port has no shell'), 1]);
  await expect(promisify(client.forwardOut.bind(client))('127.0.0.1', 1, '127.0.0.1', port)).rejects.toThrow(
    'open failure',
  );
  await expect(promisify(client.forwardIn.bind(client))('127.0.0.1', 0)).rejects.toThrow('Unable to bind');
  await expect(promisify(client.subsys.bind(client))('other')).rejects.toThrow('Unable to start subsystem');
});

test('only a yes of the master and a true signature let a client in', async () => {
  const { logIn } = await start();
  for (const name of ['faulty', 'negative', '../ada'])
    await expect(logIn(name, { password })).rejects.toThrow(REFUSED);
  await expect(logIn('ada', { password: 'wrong' })).rejects.toThrow(REFUSED);
  const [own, other] = [KEY, newKey()].map((key) => ssh2.utils.parseKey(key.private));
  const withKey = (key) => logIn('ada', { authHandler: [{ type: 'publickey', username: 'ada', key }] });
  expect(await (await withKey(own)).ask('realpath', '.')).toBe('/home');
  await expect(withKey(Object.assign(own, { sign: other.sign.bind(other) }))).rejects.toThrow(REFUSED);
  const tries = ['a', 'b', 'c', password].map((word) => ({
    type: 'password',
    username: 'ada',
    password: word,
  }));
  await expect(logIn('ada', { authHandler: tries })).rejects.toThrow('hung up');
});

test('sessions and open files are limited, and all end with the world', async () => {
  const { ask, logIn, mud, closed } = await start({ mostSessions: 2 });
  const second = await logIn('bob', { password });
  await expect(logIn('eve', { password })).rejects.toThrow('hung up');
  second.client.end();
  await eventually(() => logIn('eve', { password }));
  const [first] = await Promise.all(Array.from({ length: 200 }, () => ask('opendir', '.')));
  await expect(ask('open', 'old.c', 'r')).rejects.toThrow('200 files open');
  await ask('close', first);
  expect(String(await ask('readFile', 'old.c'))).toBe('old text');
  mud.world.terminate(0);
  await closed;
  await expect(logIn('ada', { password })).rejects.toThrow('ECONNREFUSED');
});

test('the host key is made once, in private, outside the mudlib', () => {
  const [mudlib, file] = [scratchFolder(), join(scratchFolder(), 'key')];
  expect(hostKeyAt(file, mudlib)).toEqual(hostKeyAt(file, mudlib));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(() => hostKeyAt(undefined, mudlib)).toThrow('SFTP needs --sftp-key');
  expect(() => hostKeyAt(join(mudlib, 'key'), mudlib)).toThrow('must lie outside the mudlib');
  writeFileSync(file, KEY.public);
  expect(() => hostKeyAt(file, mudlib)).toThrow('must be a private key');
});
