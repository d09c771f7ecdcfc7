import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { Client, eventually } from '../support/client.ts';
import { makeMudlib, startDriver } from '../support/driver.ts';
import { openStore, scratchFolder } from '../support/store.ts';
import { Bank } from './bank.js';

async function node(args: string[], cwd?: string) {
  return (await promisify(execFile)(process.execPath, args, { cwd })).stdout;
}

const mudlark = (args: string[], cwd?: string) => node([resolve('bin/mudlark'), ...args], cwd);

function openBank() {
  const bank = new Bank();
  onTestFinished(() => bank.close());
  return bank;
}

test(
  'SIGKILL during transfers loses nothing that was seen, and tears nothing',
  { tags: 'soak' },
  async () => {
    expect(await node(['test/store/crash.js', '4'])).toMatch(
      /^4 rounds, [1-9]\d* transfers and [1-9]\d* SQLite commits seen: none lost/,
    );
  },
);

test('a write that the system refuses stops the game and loses nothing that was seen', async () => {
  const bank = openBank();
  const driver = await bank.start(['sh', '-c', 'ulimit -f 2000 && exec "$@"', 'sh']);
  await bank.trade(driver);
  expect(await driver.exitCode).toBe(1);
  expect(driver.output).toMatch(/Cannot write to the store .*File too large\. The game stops/);
  expect(driver.output).toContain('closing: The store cannot be written.');
  expect(bank.totalSeen).toBeGreaterThan(0);
  await bank.audit(await bank.start());
});

test('a second driver is refused, and a backup amid transfers is consistent', async () => {
  const [bank, copy] = [openBank(), openBank()];
  const driver = await bank.start();
  const second = bank.launch();
  expect(await second.exitCode).toBe(1);
  expect(second.output).toBe(`mudlark: The store ${bank.store} is in use by another Mudlark process.\n`);

  void bank.trade(driver);
  await eventually(() => expect(Math.min(...bank.seen)).toBeGreaterThan(0));
  const seen = [...bank.seen];
  const file = join(copy.folder, 'backup.jsonl');
  expect(await mudlark(['backup', '--store', bank.store, file])).toBe(`Wrote 12 entries to ${file}.\n`);
  driver.child.kill('SIGKILL');
  await mudlark(['restore', '--store', copy.store, file]);
  await copy.audit(await copy.start(), seen);
});

test.each([
  ['SIGINT', 2],
  ['SIGTERM', 15],
])('%s tells the master, saves its last writes and exits with 0', async (signal, number) => {
  const bank = openBank();
  const driver = await bank.start();
  const client = await Client.connect(driver.port);
  await client.exchange('look 0', 'seen 0 0\r\ndone\r\n');
  driver.child.kill(signal);
  expect(await client.closed()).toBe('goodbye\r\n');
  expect(await driver.exitCode).toBe(0);
  expect(driver.output).toContain(`signal ${number}\nclosing: 0\n`);
  expect(readdirSync(bank.store)).toEqual(['FORMAT', 'data']);
  expect((await openStore(bank.store)).keys('', '', 9)).toEqual(['closed', 'removed']);
});

test('without a store, a SIGINT that the master does not handle kills the driver', async () => {
  const master = 'void notify_shutdown() { debug_message("closing"); }';
  const driver = await startDriver(makeMudlib([], { 'master.c': master }), '-Mmaster');
  driver.child.kill('SIGINT');
  await driver.exitCode;
  expect(driver.child.signalCode).toBe('SIGINT');
  expect(driver.stdout).not.toContain('closing');
});

test('restore and backup find the store of the world around them', async () => {
  const world = scratchFolder();
  const fixture = resolve('test/fixtures/backup-1.jsonl');
  await expect(mudlark(['backup'], world)).rejects.toThrow("Run this in a world's folder");
  await mudlark(['init', world]);
  expect(await mudlark(['restore', fixture], join(world, 'mudlib'))).toMatch(/2 entries to .*data.store/);
  await expect(mudlark(['restore', fixture], world)).rejects.toThrow('Give --force');
  const [file] = /backup-\w+\.jsonl/.exec(await mudlark(['backup'], world)) ?? [''];
  const body = (path: string) => readFileSync(path, 'utf8').replace(/.*/, '');
  expect(body(join(world, file))).toBe(body(fixture));
  expect(await mudlark(['restore', '--world', world, '--force', fixture])).toContain('What it held before');
});
