import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ConsoleClient } from '../../driver/admin/console/client.ts';
import { Client } from '../support/client.ts';
import { BRIEF_MUDLARK, makeMudlib, startDriver } from '../support/driver.ts';

export const WORLD = 'test/admin/world';

/** Runs a command of the built `mudlark` to its end. */
export async function mudlark(args: string[], { cwd = '.', input = '' } = {}) {
  const child = spawn(process.execPath, [...BRIEF_MUDLARK, ...args], { cwd, timeout: 55_000 });
  const result = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => (result.stdout += data));
  child.stderr.on('data', (data) => (result.stderr += data));
  child.stdin.end(input);
  const [code] = await once(child, 'close');
  return { ...result, code };
}

/** A driver process, and a connection to its console. */
export async function startAdministered(args: string[] = [], files: Record<string, string> = {}) {
  const mudlib = makeMudlib([WORLD], files);
  const socket = join(mudlib, 'console.sock');
  const given = args.map((word) => word.replace('MUDLIB', mudlib));
  const driver = await startDriver(mudlib, '-Mmaster', '-E0', '--console', socket, ...given);
  const client = await ConsoleClient.connect(socket);
  onTestFinished(() => client.close());
  return {
    mudlib,
    socket,
    driver,
    client,
    text: (line: string) => client.run(line, false),
    json: async (line: string) => JSON.parse(await client.run(line, true)),
    async logIn(name = 'ada') {
      const user = await Client.connect(driver.port);
      await user.until('Hello.');
      await user.send(`name ${name}\r\n`).until('Done.');
      return user;
    },
  };
}
