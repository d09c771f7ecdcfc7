/** Node's inspector lets any user of the machine run code in the driver. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../support/client.ts';
import { makeMudlib } from '../support/driver.ts';

/** Its boot goes on until there is a file `go`. */
const MASTER = `int valid_read(string path, string uid, string fun, object caller) { return 1; }
  void flag(string word) { debug_message("booting\\n", 1); while (file_size("/go") < 0); }
  int handle_external_signal(int signal) { debug_message("signal\\n", 1); return 1; }`;

function boot(...nodeFlags: string[]) {
  const mudlib = makeMudlib([], { 'master.c': MASTER });
  const options = ['-m', mudlib, '-Mmaster', '-u-1', '-E0', '-fwait', '127.0.0.1:0'];
  const child = spawn(process.execPath, [
    '--inspect-port=127.0.0.1:0',
    ...nodeFlags,
    'bin/mudlark',
    ...options,
  ]);
  const closed = once(child, 'close');
  onTestFinished(async () => void (child.kill('SIGKILL'), await closed));
  const driver = { child, output: '', goOn: () => writeFileSync(join(mudlib, 'go'), '') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (driver.output += data));
  return driver;
}

async function isListening(output: string) {
  const socket = connect(Number(/ws:\/\/127\.0\.0\.1:(\d+)/.exec(output)[1]), '127.0.0.1');
  return once(socket, 'connect').then(
    () => (socket.destroy(), true),
    () => false,
  );
}

test('SIGUSR1 during the boot opens no inspector, and reaches the master afterwards', async () => {
  const driver = boot();
  await eventually(() => expect(driver.output).toContain('booting'));
  driver.child.kill('SIGUSR1');
  driver.goOn();
  await eventually(() => expect(driver.output).toMatch(/^signal|Debugger/m));
  expect(driver.output).not.toContain('Debugger');
});

test("an inspector that a signal opened before the driver's first line is closed", async () => {
  const early = `process.kill(process.pid, 'SIGUSR1'); const { url } = await import('node:inspector');
    while (!url()) await new Promise((resolve) => setTimeout(resolve, 5));`;
  const driver = boot('--import', `data:text/javascript,${encodeURIComponent(early)}`);
  await eventually(() => expect(driver.output).toMatch(/booting.*ws:|ws:.*booting/s));
  expect(await isListening(driver.output)).toBe(false);
});

test('one that --inspect asked for stays', async () => {
  const driver = boot('--inspect=127.0.0.1:0');
  await eventually(() => expect(driver.output).toMatch(/booting.*ws:|ws:.*booting/s));
  expect(await isListening(driver.output)).toBe(true);
});
