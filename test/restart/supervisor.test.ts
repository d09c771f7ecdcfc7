import { cpSync, existsSync, readFileSync, renameSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { makeCertificate } from '../support/certificate.ts';
import { Client, eventually } from '../support/client.ts';
import { scratchFolder } from '../support/store.ts';
import { consoleAt, isRunning, launch, makePlace, startSupervised } from './support.ts';

function install() {
  const folder = scratchFolder();
  for (const name of ['bin', 'dist', 'package.json']) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  return folder;
}

test('a restart takes the driver and the options as they are now; if that fails, the game goes on', async () => {
  const [folder, place] = [install(), makePlace()];
  const [bundle, manifest, options] = [
    join(folder, 'dist/main.js'),
    join(folder, 'package.json'),
    join(place.data, 'options'),
  ];
  writeFileSync(options, '');
  const game = await startSupervised(['--args', options], place, { program: join(folder, 'bin/mudlark') });
  const client = await game.telnet();
  const world = await game.worldPid();
  const code = readFileSync(bundle, 'utf8');
  const failures = [
    [bundle, 'this is no driver', code, 'SyntaxError'],
    [options, '--max-array many', '', "Bad value 'many' for --max-array"],
    [options, `--store ${place.data}/store`, '', 'The store cannot be changed by a restart'],
    [options, `127.0.0.1:${game.port}`, '', 'it is already in use'],
    [
      bundle,
      code.replace('type: "resumed"', 'type: process.kill(process.pid, 9)'),
      code,
      'was ended by SIGKILL',
    ],
  ];
  for (const [index, [file, broken, sound, reason]] of failures.entries()) {
    writeFileSync(file, broken);
    await expect(game.restart()).rejects.toThrow(
      new RegExp(`^The restart has failed, and the game goes on.*${reason}`),
    );
    await client.exchange('count', `${index + 1}\r\n> `);
    expect((await game.events()).at(-1)).toContain(reason);
    writeFileSync(file, sound);
  }
  expect(await game.worldPid()).toBe(world);

  writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(/"version": "[^"]*"/, '"version": "9.9.9"'));
  writeFileSync(options, '--reset-time 99 --web-port 0');
  expect(await game.text('restart')).toMatch(
    /^Mudlark 9.9.9 has taken over 3 objects and 1 user, after a pause of \d+ ms/,
  );
  await client.exchange('count', '6\r\n> ');
  expect(await game.json('eval driver_info(DC_RESET_TIME)')).toBe(99);
  expect((await game.json('status')).ports).toEqual([game.port, expect.any(Number)]);
  await eventually(() => expect(isRunning(world)).toBe(false));
});

test('restart_driver() needs the privilege and a supervisor, and one restart runs at a time', async () => {
  const game = await startSupervised();
  const [admin, guest] = [await game.telnet(), await game.telnet()];
  await guest.exchange('guest\r\nrestart', '> *privilege violation: restart_driver');
  await admin.exchange('restart\r\nrestart', '> *A restart is under way.');
  await eventually(async () => expect(await game.events()).toEqual(['boot', 'before', 'after']));

  const alone = await startSupervised(['--no-supervise']);
  await expect(alone.restart()).rejects.toThrow('The driver runs without --supervise.');
  expect(await alone.worldPid()).toBe(alone.child.pid);
});

test('signals, the pid file and exit codes are those of the process that was started', async () => {
  const game = await startSupervised(['--pidfile', 'pid']);
  const client = await game.telnet();
  await game.restart();
  expect(readFileSync(join(game.mudlib, 'pid'), 'utf8')).toBe(`${game.child.pid}\n`);
  expect((await game.json('status')).pid).toBe(game.child.pid);
  game.child.kill('SIGHUP');
  await eventually(async () => expect((await game.events()).slice(3)).toEqual(['signal 1']));
  expect(await game.text('shutdown 7')).toBe('Shutting down.');
  expect(await game.ended).toBe(7);
  expect(await client.closed()).toBe('closing\r\n');
  expect(existsSync(game.socket)).toBe(false);

  const stopped = await startSupervised();
  const waiting = await stopped.telnet();
  await waiting.send('listen\r\nrestart\r\n').until('pause\r\n');
  stopped.child.kill('SIGTERM');
  expect(await stopped.ended).toBe(0);
  expect(await waiting.closed()).toBe('closing\r\n');

  const broken = launch([...makePlace().args, '--supervise', '-Mmissing']);
  expect(await broken.ended).toBe(1);
  expect(broken.printed).toContain('There is no master object');
});

test('kill -9 of the supervisor ends a world in an endless loop, and the next start follows at once', async () => {
  const place = makePlace();
  const store = ['--store', join(place.data, 'store')];
  const game = await startSupervised(store, place);
  const [world, client] = [await game.worldPid(), await game.telnet()];
  await client.exchange('add coins', '1\r\n> ');
  client.send('spin\r\n');
  await game.sees('spinning');
  game.child.kill('SIGKILL');
  const next = await startSupervised([...store, `127.0.0.1:${game.port}`], place);
  expect(isRunning(world)).toBe(false);
  await client.closed();
  await (await next.telnet()).exchange('add coins', '2\r\n> ');
});

test('a world that does not boot after a crash is tried again, and the console says so', async () => {
  const game = await startSupervised();
  const client = await game.telnet();
  const master = join(game.mudlib, 'master.c');
  renameSync(master, `${master}.away`);
  process.kill(await game.worldPid(), 'SIGABRT');
  await game.sees('The game exited with code 1. It boots again in 2 s.');
  await expect(game.text('status')).rejects.toThrow('"restart" boots it now');
  renameSync(`${master}.away`, master);
  expect(await game.text('restart')).toBe('Booting.');
  expect(await client.until('Welcome.')).toMatch(/^\r\nThe game has crashed[^\n]*\nWelcome.$/);
});

test("a key's password from stdin reaches every world", async () => {
  const place = makePlace();
  const { key, cert } = makeCertificate('localhost', 'tide');
  writeFileSync(join(place.mudlib, 'key.pem'), key);
  writeFileSync(join(place.mudlib, 'cert.pem'), cert);
  const game = await startSupervised(['--tls-port', '0', '--tls-password', 'stdin'], place, {
    input: 'tide\n',
  });
  await game.restart();
  await (await game.tls()).exchange('tls', 'TLSv1.3\r\n> ');
});

test('--resume goes on from a snapshot, unless the store has moved on', async () => {
  const place = makePlace();
  const [file, store] = [join(place.data, 'world'), ['--store', join(place.data, 'store')]];
  const game = await startSupervised(store, place);
  const client = await game.telnet();
  await client.exchange('add coins', '1\r\n> ');
  expect(await game.json(`suspend ${file}`)).toEqual({ file, objects: 3, bytes: statSync(file).size });
  expect(await game.ended).toBe(0);
  expect(await client.closed()).toBe('');

  const resumed = await startSupervised([...store, '--resume', file], place);
  const later = await resumed.telnet();
  expect(await resumed.events()).toEqual(['boot', 'after', 'disconnect']);
  await resumed.text(`snapshot ${file}`);
  await later.exchange('add coins', '2\r\n> ');
  await resumed.text('shutdown');
  await resumed.ended;

  for (const [options, reason] of [
    [store, 'the store has changed since it was taken, so items could exist twice. Give --force'],
    [[], 'it was taken with a store, and the driver has none'],
  ]) {
    const refused = launch([...place.args, '0', ...options, '--resume', file]);
    expect(await refused.ended).toBe(1);
    expect(refused.printed).toContain(`mudlark: Cannot resume ${file}: ${reason}`);
  }
  const forced = launch([...place.args, '0', ...store, '--resume', file, '--force']);
  await forced.sees('ready for users');
  const admin = await consoleAt(place.socket);
  expect(await admin.json('eval store_get("coins")')).toBe(2);
  await expect(admin.text(`snapshot ${place.data}/missing/world`)).rejects.toThrow(
    /^Cannot write .*: ENOENT/,
  );
  await (await Client.connect(Number(/telnet \S+ (\d+)/.exec(forced.printed)?.[1]))).expect('Welcome.');
});
