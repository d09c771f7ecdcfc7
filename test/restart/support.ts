/** A supervised driver as a process, on a small mudlib, with each kind of client. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { expect, onTestFinished } from 'vitest';
import { createWebSocketStream, WebSocket } from 'ws';
import { ConsoleClient } from '../../driver/admin/console/client.ts';
import { Client, eventually } from '../support/client.ts';
import { makeMudlib } from '../support/driver.ts';
import { scratchFolder } from '../support/store.ts';

/** A zombie has ended, and only waits for a parent that may never come. */
export function isRunning(pid: number): boolean {
  try {
    return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

export function launch(args: string[], { program = 'bin/mudlark', input = '' } = {}) {
  const child = spawn(process.execPath, [program, ...args]);
  const ended = once(child, 'close').then(([code, signal]) => code ?? signal);
  const driver = {
    child,
    printed: '',
    ended,
    sees: (text) => eventually(() => expect(driver.printed).toContain(text)),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (driver.printed += data));
  child.stdin.on('error', () => {}).end(input);
  onTestFinished(async () => void (child.kill('SIGKILL'), await ended));
  return driver;
}

export async function consoleAt(path: string) {
  const client = await ConsoleClient.connect(path);
  onTestFinished(() => client.close());
  const json = async (line) => JSON.parse(await client.run(line, true));
  return {
    json,
    text: (line) => client.run(line, false),
    restart: () => json('restart'),
    worldPid: async () => (await json('status')).world_pid,
  };
}

export function makePlace() {
  const [mudlib, data] = [makeMudlib(['test/restart/mudlib']), scratchFolder()];
  const socket = join(data, 'console');
  const args = ['-m', mudlib, '-Mmaster', '--hostaddr', '127.0.0.1', '-u-1', '--console', socket];
  return { mudlib, data, socket, args: [...args, '--program-cache', 'none'] };
}

async function greeted(client: Client): Promise<Client> {
  await client.expect('Welcome.\r\n> ');
  return client;
}

export async function startSupervised(options: string[] = [], place = makePlace(), how = {}) {
  const driver = launch([...place.args, '--supervise', '0', ...options], how);
  await driver.sees('ready for users');
  const portAfter = (words) => Number(new RegExp(`${words}\\S*[: ](\\d+)`).exec(driver.printed)?.[1]);
  const admin = await consoleAt(place.socket);
  return Object.assign(driver, place, admin, {
    port: portAfter('telnet '),
    webPort: portAfter('http:'),
    events: () => admin.json('eval master()->query_events()'),
    telnet: async () => greeted(await Client.connect(portAfter('telnet '))),
    tls: () =>
      greeted(
        new Client(
          connectTls({ port: portAfter('-connect '), host: '127.0.0.1', rejectUnauthorized: false }),
        ),
      ),
    async browser() {
      const socket = new WebSocket(`ws://127.0.0.1:${portAfter('http:')}/`);
      const stream: Duplex = createWebSocketStream(socket, { allowHalfOpen: false });
      return Object.assign(await greeted(new Client(stream)), { webSocket: socket });
    },
  });
}
