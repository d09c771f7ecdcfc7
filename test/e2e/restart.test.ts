/** The shipped game through a restart and a crash, with real clients connected. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { II_WINDOW_SIZE } from '../../driver/constants/protocols.ts';
import { newWorld, PASSWORD } from '../mudlib/game.ts';
import { consoleAt, launch } from '../restart/support.ts';
import { makeCertificate } from '../support/certificate.ts';
import { findProgram } from './programs.ts';
import { openTerminal } from './terminal.ts';

async function openBrowser(url: string) {
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.goto(url);
  const screen = async () => (await page.locator('.xterm-rows').innerText()).replaceAll('\xa0', ' ');
  const shows = (text) => vi.waitFor(async () => expect(await screen()).toMatch(text), { timeout: 20_000 });
  const type = (line, answer) => page.keyboard.type(`${line}\n`).then(() => shows(answer));
  return { screen, shows, type };
}

test('TinyFugue, a TLS client and Chromium stay connected', async () => {
  const folder = newWorld();
  const { key, cert } = makeCertificate('localhost');
  writeFileSync(join(folder, 'data/key.pem'), key);
  writeFileSync(join(folder, 'data/cert.pem'), cert);
  const driver = launch(['start', folder, '--port', '0', '--tls-port', '0']);
  await driver.sees('ready for users');
  const printed = (pattern) => pattern.exec(driver.printed)[1];
  const admin = await consoleAt(join(folder, 'data/console.sock'));
  const tinyFugue = (command) => openTerminal(findProgram('tf5'), '-n', '-f', `-c/connect ${command}`);
  const players = new Map([
    ['ada', tinyFugue(`127.0.0.1 ${printed(/telnet \S+ (\d+)/)}`)],
    [
      'bob',
      openTerminal(findProgram('openssl'), 's_client', '-quiet', '-connect', printed(/-connect (\S+)/)),
    ],
    ['cyn', await openBrowser(printed(/(http:\S+)/))],
  ]);
  const everyone = async (step) => {
    for (const [name, player] of players) await step(player, name);
  };

  await everyone((player) => player.shows('What is your name?'));
  await everyone((player, name) => player.type(name, 'Choose a password'));
  await everyone((player) => player.type(PASSWORD, 'Again'));
  await admin.restart();
  await everyone((player) => player.type(PASSWORD, 'The Old Quay'));
  for (const name of ['ada', 'cyn']) expect(await players.get(name).screen()).not.toContain(PASSWORD);
  expect(await admin.restart()).toMatchObject({ users: 3 });
  await everyone((player, name) => player.type(`say ${name} is still here`, 'You say'));
  await everyone((player) => player.shows('cyn is still here'));

  process.kill(await admin.worldPid(), 'SIGKILL');
  await everyone((player) => player.shows(/The game has crashed[^]*What is your name/));
  // The browser has a token, and needs no password.
  await players.get('cyn').shows(/crashed[^]*Welcome back, Cyn/);
  players.delete('cyn');
  await everyone((player, name) => player.type(name, /crashed[^]*Password/));
  await everyone((player) => player.type(PASSWORD, /crashed[^]*The Old Quay/));
  // The clients have agreed to their options again.
  const sizes = `map(({ "ada", "cyn" }), (: sizeof(interactive_info(find_object("/secure/simul_efun")->find_player($1), ${II_WINDOW_SIZE})) :))`;
  expect(await admin.json(`eval ${sizes}`)).toEqual([2, 2]);
  expect(await players.get('ada').screen()).not.toMatch(/inflate|error|closed/i);
}, 120_000);
