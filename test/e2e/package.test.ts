/** Mudlark as an admin gets it: built from a fresh copy of the sources, and installed somewhere else. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Client } from '../support/client.ts';
import { findProgram } from './programs.ts';

const MINUTES = 60_000;
const scratch = mkdtempSync(join(tmpdir(), 'mudlark-package-'));
const sources = join(scratch, 'sources');

async function run(cwd: string, program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { cwd, timeout: 5 * MINUTES })).stdout;
}

beforeAll(async () => {
  const filter = (path: string) => !['node_modules', 'dist', 'run', '.git'].includes(basename(path));
  cpSync('.', sources, { recursive: true, filter });
  await run(sources, 'git', 'init', '-q');
  await run(sources, 'git', 'add', '.');
  await run(
    sources,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '-qnm',
    'Test',
    '--no-gpg-sign',
  );
}, MINUTES);

afterAll(() => rmSync(scratch, { recursive: true, force: true }), MINUTES);

test(
  'a clone by a git that wants CRLF has the same bytes',
  async () => {
    await run(scratch, 'git', '-c', 'core.autocrlf=true', 'clone', '-q', sources, 'crlf');
    const files = (await run(sources, 'git', 'ls-files', '-z')).split('\0').slice(0, -1);
    const differs = (file: string) => !readFileSync(join(scratch, 'crlf', file)).equals(readFileSync(file));
    expect(files).toContain('bin/mudlark');
    expect(files.filter(differs)).toEqual([]);
  },
  MINUTES,
);

async function tarball() {
  const [{ filename }] = JSON.parse(
    await run(sources, 'npm', 'pack', '--json', '--pack-destination', scratch),
  );
  return join(scratch, filename);
}

test.each([
  ['npm pack', tarball],
  ['a git URL', async () => `git+file://${sources}`],
])(
  'installed from %s, init and start give a game to play',
  { timeout: 10 * MINUTES },
  async (name, source) => {
    const home = join(scratch, name.replaceAll(' ', '-'));
    mkdirSync(home);
    const options = [
      '--global',
      '--install-links',
      '--prefix',
      home,
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
    ];
    await run(home, 'npm', 'install', ...options, await source());
    const mudlark = join(home, 'bin/mudlark');
    const world = join(home, 'my world');
    expect(await run(home, mudlark, '--version')).toMatch(/^Mudlark \d/);
    await run(home, mudlark, 'init', world);

    const { MUDLARK_TEST_MYSQL: mysql, MUDLARK_TEST_PGSQL: pgsql } = process.env;
    const env = {
      ...process.env,
      MUDLARK_MYSQL: mysql ?? `mysql:///?host=${scratch}/none`,
      MUDLARK_PGSQL: pgsql ?? `postgresql:///?host=${scratch}/none`,
    };
    const driver = spawn(mudlark, ['start', world, '--port', '0', '--metrics', '0'], { cwd: home, env });
    onTestFinished(() => void driver.kill('SIGKILL'));
    let log = '';
    for (const stream of [driver.stdout, driver.stderr]) stream.on('data', (data) => (log += data));
    await vi.waitFor(() => expect(log).toContain('ready for users'), MINUTES);

    const player = await Client.connect(Number(/telnet \S+ (\d+)/.exec(log)?.[1]));
    await player.until('name?');
    await player.send('ada\r\n').until('password:');
    await player.send('low tide at six\r\n').until('Again:');
    await player.send('low tide at six\r\n').until('Exits:');

    const executablePath =
      process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
    const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(/In a browser: +(\S+)/.exec(log)?.[1] ?? '');
    await vi.waitFor(
      async () => expect(await page.getByRole('log').textContent()).toContain('name?'),
      MINUTES,
    );

    expect(JSON.parse(await run(world, mudlark, 'console', '--json', '-e', 'status'))).toMatchObject({
      users: 2,
      errors: 0,
    });
    // Only these load the MySQL thread and the two client libraries.
    const evaluate = (code: string) => run(world, mudlark, 'console', '-e', `eval ${code}`);
    expect(await evaluate('catch(db_connect(""); nolog) || "connected"')).toContain(
      mysql ? 'connected' : 'ENOENT',
    );
    await evaluate('pg_connect("", (: debug_message("pg: " + $2) :))');
    await vi.waitFor(() => expect(log).toContain(pgsql ? 'pg: success' : 'pg: connect ENOENT'), MINUTES);
    expect(await run(world, mudlark, 'check', '--strict')).toBe('');
    const exit = once(driver, 'close');
    await run(world, mudlark, 'console', '-e', 'shutdown');
    expect(await exit).toEqual([0, null]);
  },
);
