/** The built driver as a process of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './client.ts';

/** Node's arguments for a short run of `mudlark`, which ends before V8's optimiser has paid off. */
export const BRIEF_MUDLARK = ['--no-opt', resolve('bin/mudlark')];

/** A temporary mudlib with the driver's headers, the contents of some folders, and more files. */
export function makeMudlib(folders: string[], files: Record<string, string> = {}): string {
  const mudlib = mkdtempSync(join(tmpdir(), 'mudlark-'));
  onTestFinished(() => rmSync(mudlib, { recursive: true, force: true }));
  cpSync('sys', join(mudlib, 'sys'), { recursive: true });
  for (const folder of folders) cpSync(folder, mudlib, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(mudlib, name), text);
  return mudlib;
}

export function runDriver(...args: string[]) {
  const child = spawn(process.execPath, ['bin/mudlark', '--hostaddr', '127.0.0.1', '-u-1', ...args]);
  const driver = { child, stdout: '', stderr: '', exitCode: once(child, 'close').then(([code]) => code) };
  child.stdout.on('data', (data) => (driver.stdout += data));
  child.stderr.on('data', (data) => (driver.stderr += data));
  onTestFinished(async () => void (child.kill('SIGKILL') && (await driver.exitCode)));
  return driver;
}

/** Resolves once the driver listens, for telnet and for browsers, on free ports. */
export async function startDriver(mudlib: string, ...args: string[]) {
  const driver = runDriver('-m', mudlib, '--web-port', '0', '0', ...args);
  await eventually(() => expect(driver.stdout + driver.stderr).toContain('ready for users'));
  const port = Number(/telnet \S+ (\d+)/.exec(driver.stdout)?.[1]);
  return Object.assign(driver, { port, url: /http:\S+/.exec(driver.stdout)?.[0] ?? '' });
}
