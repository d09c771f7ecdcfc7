import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Client, eventually } from '../support/client.ts';
import { makeMudlib, runDriver, startDriver } from '../support/driver.ts';
import { mudlark, startAdministered, WORLD } from './support.ts';

test('connecting, cloning, a call_out and an error move the figures that "mudlark console" prints', async () => {
  const { socket, logIn } = await startAdministered();
  async function figures() {
    const keys = ['OBJECTS', 'CALLOUTS', 'HEARTBEATS', 'ACTIONS', 'PACKETS_IN'];
    const lines = [...keys.map((key) => `driver_info DI_NUM_${key}`), 'status'];
    const { stdout } = await mudlark([
      'console',
      '--socket',
      socket,
      '--json',
      ...lines.flatMap((line) => ['-e', line]),
    ]);
    const values = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const { users, errors } = values.pop();
    return [...values, users, errors];
  }
  expect(await figures()).toEqual([1, 0, 0, 0, 0, 0, 0]);
  const user = await logIn();
  expect(await figures()).toEqual([3, 0, 0, 1, 1, 1, 0]);
  await user.send('clone\r\n').until('Done.');
  await user.send('fail\r\nclone\r\n').until('Done.');
  expect(await figures()).toEqual([6, 2, 2, 1, 3, 1, 1]);
});

test('the lists show what is in the world', async () => {
  const { json, text, logIn } = await startAdministered();
  const user = await logIn();
  await user.send('fail\r\nfail\r\nclone\r\n').until('Done.');
  expect(await json('users')).toMatchObject([
    { name: 'ada', object: '/user#0', address: '127.0.0.1', via: 'telnet' },
  ]);
  expect(await text('users')).toMatch(/^NAME +OBJECT +ADDRESS.*\nada +\/user#0 +127.0.0.1/);
  expect(await json('objects /thing*')).toMatchObject([{ object: '/thing#1' }, { object: '/thing' }]);
  expect(await text('objects 2')).toContain('and 3 more');
  expect(await json('programs thing')).toMatchObject([{ program: '/thing.c', objects: 2 }]);
  expect(await json('call_outs')).toMatchObject([{ object: '/thing#1', function: 'rust', arguments: ['7'] }]);
  expect(await json('heart_beats')).toMatchObject([{ object: '/thing#1' }]);
  expect(await json('inspect /thing#1')).toMatchObject({
    heart_beat: true,
    variables: [
      { name: 'weight', value: 3 },
      { name: 'tags', value: { colour: 'red' } },
    ],
  });
  expect(await text('inspect Ada name')).toBe('"ada"');
  expect(await json('errors')).toMatchObject([{ message: 'Division by zero', count: 2 }]);
  expect(await text('errors')).toContain('at fail /thing.c:15 in /thing\n  at obey /user.c:10 in /user#0');
  const top = json('top');
  const traffic = setInterval(() => user.send('work 1\r\n'), 100);
  const { busiest } = await top.finally(() => clearInterval(traffic));
  expect(busiest[0].object).toBe('/user#0');
});

test('eval takes expressions and statements, and tells what went wrong', async () => {
  const { client, json, text } = await startAdministered();
  expect(await json('eval driver_info(DI_NUM_OBJECTS)')).toBe(1);
  expect(await json('eval int n = 6; return n * 7')).toBe(42);
  expect(await text('eval write("hi")')).toBe('hi\n0');
  expect(await client.run('eval ({ __INT_MAX__, this_object(), ([ 1: 2; 3 ]) })', true)).toBe(
    '[9223372036854775807,"/master",[[1,2,3]]]',
  );
  await expect(text('eval 1 +')).rejects.toThrow(/^eval line 1, column \d+: /);
  await expect(text('eval "/thing"->fail()')).rejects.toThrow('Division by zero\n  at fail /thing.c:15');
  expect(await json('driver_info TRACE_LAST_ERROR_AS_STRING')).toContain('thing.c');
  await expect(text('eval limited((: while (1); :), LIMIT_EVAL, 9999)')).rejects.toThrow(
    'Too long evaluation',
  );
});

test('update reloads in place, and an error changes nothing', async () => {
  const { json, text, mudlib } = await startAdministered();
  expect(await text('update /thing')).toBe('Loaded /thing.');
  const clone = await json('eval clone_object("/thing")');
  writeFileSync(join(mudlib, 'thing.c'), 'string version() { return new; }');
  await expect(text('update /thing')).rejects.toThrow(/thing.c line 1, column 27[^]*Nothing was changed/);
  expect(await json(`eval "${clone}"->version()`)).toBe('old');
  writeFileSync(join(mudlib, 'thing.c'), 'string version() { return "new"; }');
  expect(await json('update thing.c')).toEqual(['/thing']);
  expect(await json(`eval "${clone}"->version()`)).toBe('new');
});

test('broadcast, kick and shutdown reach users and the master', async () => {
  const { json, text, logIn, driver, socket } = await startAdministered();
  const [ada, bob] = [await logIn('ada'), await logIn('bob')];
  expect(await json('broadcast Back soon.')).toBe(2);
  await bob.until('Back soon.\r\n');
  expect(await json('kick ada')).toBe('/user#0');
  expect(await ada.closed()).toContain('Back soon.');
  await expect(text('kick ada')).rejects.toThrow('no loaded object and no user');
  expect(await json('users')).toMatchObject([{ name: 'bob' }]);
  expect(await text('shutdown 3')).toBe('Shutting down.');
  expect(await driver.exitCode).toBe(3);
  expect(driver.stdout).toMatch(/lost \/user#0\nclosing\n/);
  expect(existsSync(socket)).toBe(false);
});

test("backup copies the store, whose figures are among driver_info's", async () => {
  const { json, text, mudlib } = await startAdministered(['--store', 'MUDLIB/store']);
  await text('eval store_set("gold", 1234)');
  expect(await json('driver_info store')).toMatchObject({
    DI_NUM_STORE_KEYS: 1,
    DI_NUM_STORE_WRITES: 1,
    DI_NUM_STORE_SYNCS: 1,
    DI_SIZE_STORE_UNSYNCED: 0,
  });
  const file = join(mudlib, 'copy of today');
  expect(await json(`backup ${file}`)).toEqual({ file, keys: 1 });
  expect(readFileSync(file, 'utf8')).toContain('1234');
  await expect(text(`backup ${file}`)).rejects.toThrow('exists already');
});

test('it works on a mudlib whose master fails at everything', async () => {
  const applies =
    'inaugurate_master privilege_violation runtime_error log_error printf_obj_name valid_read connect';
  const master = applies.split(' ').map((name) => `mixed ${name}() { raise_error("broken\\n"); return 0; }`);
  const { json, text, driver } = await startAdministered([], { 'master.c': master.join('\n') });
  await (await Client.connect(driver.port)).closed();
  expect(await text('eval this_object()')).toBe('/master');
  expect(await text('errors')).toMatch(/at inaugurate_master[^]*at connect/);
  expect(await json('driver_info')).toMatchObject({ DI_NUM_OBJECTS: 1 });
  await expect(text('update /thing')).rejects.toThrow("Error in loading object: 'thing'");
  await text('shutdown');
  expect(await driver.exitCode).toBe(0);
});

test("a player's text cannot steer the admin's terminal", async () => {
  const { text, client } = await startAdministered();
  const evil = String.raw`"\e]0;x\a\u009b2J"`;
  const outputs = [
    await text(`eval write(${evil}), ${evil}`),
    await client.run(`eval ${evil}`, true),
    await text(`eval raise_error(${evil})`).catch((error) => error.message),
    await text('errors'),
  ];
  for (const output of outputs) expect(output).toMatch(/^[^\x07\x1b\x9b]*2J[^\x07\x1b\x9b]*$/);
});

test('commands, keys and objects complete, and each command has its help', async () => {
  const { client, text, json } = await startAdministered();
  await text('eval clone_object("/thing")');
  expect(await client.complete('pro')).toEqual(['profile', 'programs']);
  expect(await client.complete('driver_info DI_NUM_CALL')).toEqual(['DI_NUM_CALLOUTS']);
  expect(await client.complete('inspect /th')).toEqual(['/thing', '/thing#']);
  expect(await client.complete('eval sizeof(all_inv')).toEqual(['sizeof(all_inventory']);
  const manual = readFileSync('doc/console.md', 'utf8').replaceAll('\\|', '|');
  for (const { usage } of await json('help')) expect(manual).toContain(`\`${usage}\``);
  await expect(text('kick')).rejects.toThrow('Usage: kick USER');
  await expect(text('shutdown now')).rejects.toThrow('no whole number');
});

test('a script stops at its first failure, with the exit code 1', async () => {
  const { socket } = await startAdministered();
  const input = '\ufeff# A comment\r\neval 1\r\n\r\ndriver_info NOTHING\r\neval 2\r\n';
  expect(await mudlark(['console', '--socket', socket], { input })).toEqual({
    stdout: '1\n',
    stderr: "mudlark: No key of driver_info() fits 'NOTHING'.\n",
    code: 1,
  });
  const missing = await mudlark(['console', '--socket', `${socket}2`, '-e', 'status']);
  expect(missing).toMatchObject({ code: 1, stderr: `mudlark: No driver is listening on ${socket}2.\n` });
});

test('the socket is private, is not taken from a running driver, and is taken from a killed one', async () => {
  const { socket, mudlib, driver, json } = await startAdministered();
  expect(statSync(socket).mode & 0o777).toBe(0o600);
  const second = runDriver('-m', mudlib, '-Mmaster', '--console', socket, '0');
  expect(await second.exitCode).toBe(1);
  expect(second.stderr).toContain('another driver is using it');
  expect(await json('update thing')).toEqual(['/thing']);
  driver.child.kill('SIGKILL');
  await driver.exitCode;
  await startDriver(mudlib, '-Mmaster', '--console', socket);
  expect(await mudlark(['console', '-s', socket, '-e', 'eval 1'])).toMatchObject({ stdout: '1\n' });
});

test.each([
  ['thing.c', 'that is a file'],
  ['missing/c.sock', 'there is no such folder'],
  ['thing.c/c.sock', 'ENOTDIR'],
  ['x'.repeat(200), 'its name is too long'],
])('a socket that cannot be made at %s is a warning', async (name, reason) => {
  const mudlib = makeMudlib([WORLD]);
  const driver = await startDriver(mudlib, '-Mmaster', '--console', join(mudlib, name));
  expect(driver.stdout + driver.stderr).toMatch(new RegExp(`runs without a console.*${reason}`));
  driver.child.kill('SIGTERM');
  expect(await driver.exitCode).toBe(0);
  expect(statSync(join(mudlib, 'thing.c')).isFile()).toBe(true);
});

test('a path that is too long for a socket address works', async () => {
  const mudlib = makeMudlib([WORLD]);
  const folder = join(mudlib, 'deep'.repeat(40));
  mkdirSync(folder);
  const driver = await startDriver(mudlib, '-Mmaster', '--console', join(folder, 'c.sock'));
  expect(await mudlark(['console', '-s', join(folder, 'c.sock'), '-e', 'shutdown'])).toMatchObject({
    code: 0,
  });
  expect(await driver.exitCode).toBe(0);
  expect(existsSync(join(folder, 'c.sock'))).toBe(false);
});

test('bytes that are no request get an error, and an endless one is cut off', async () => {
  const { socket, json } = await startAdministered();
  const raw = new Client(connect(socket));
  await once(raw.socket, 'connect');
  await raw.send('status\nnull\n').until('mudlark console');
  raw.send('x'.repeat(2 << 20));
  await eventually(() => expect(raw.isClosed).toBe(true));
  expect(await json('eval 1')).toBe(1);
});
