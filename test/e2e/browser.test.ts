import { chromium } from 'playwright-core';
import type { BrowserContextOptions } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startGame } from './game.ts';
import { findProgram } from './programs.ts';

const soon = (assertion: () => unknown) => vi.waitFor(assertion, { timeout: 20_000 });

async function openPage(options: BrowserContextOptions) {
  const driver = await startGame();
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(driver.url) || faults.push(request.url()));
  await page.goto(driver.url);
  const screen = async () => (await page.locator('.xterm-rows').innerText()).replaceAll('\xa0', ' ');
  const heard = () => page.getByRole('log').textContent();
  async function type(line: string, answer: string | RegExp) {
    await page.keyboard.type(line);
    await page.keyboard.press('Enter');
    await soon(async () => expect(await screen()).toMatch(answer));
  }
  await soon(async () => expect(await screen()).toContain('What is your name?'));
  await type('ada', 'Exits: down and north.');
  return { driver, page, faults, screen, heard, type };
}

test('on a desktop, by keyboard alone', async () => {
  const { page, faults, screen, heard, type } = await openPage({ viewport: { width: 1280, height: 800 } });
  const input = page.locator('#line');
  await type('say <img src=x> grüß', 'You say: <img src=x> grüß');
  expect(await heard()).toContain('You say: <img src=x> grüß');
  expect(await page.locator('img').count()).toBe(0);

  await type('get lantern', 'You pick up');
  await soon(async () =>
    expect(await page.getByRole('progressbar', { name: /Load/ }).getAttribute('value')).toBe('2'),
  );

  await type('password', 'Password:');
  expect(await page.getByLabel('Password').getAttribute('type')).toBe('password');
  await type('sesame', 'Again:');
  await type('sesame', 'Both have 6 letters.');
  expect((await screen()) + (await heard())).not.toContain('sesame');
  for (const [key, line] of [
    ['ArrowUp', 'password'],
    ['ArrowUp', 'get lantern'],
    ['ArrowDown', 'password'],
    ['ArrowDown', ''],
  ]) {
    await page.keyboard.press(key);
    expect(await input.inputValue()).toBe(line);
  }

  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('heading', { name: /The (Eel|Foreshore)/ }).waitFor();

  await type('client', /size=[89]\dx\d+ name=MUDLARK-WEB/);
  const rows = () => page.locator('.xterm-rows > div').count();
  const before = await rows();
  await page.setViewportSize({ width: 900, height: 600 });
  await soon(async () => expect(await rows()).toBeLessThan(before));
  await type('client', `x${await rows()} name=`);

  await type('quit', 'Disconnected.');
  await type('', /Disconnected[^]*What is your name/);
  expect(faults).toEqual([]);
});

test('on a phone, by touch', async () => {
  const viewport = { width: 375, height: 600 };
  const { page, faults, screen, type } = await openPage({ viewport, isMobile: true, hasTouch: true });
  await page.getByRole('button', { name: 'down' }).tap();
  await page.getByRole('button', { name: 'east', exact: true }).tap();
  await soon(async () => expect(await screen()).toContain('The Wreck'));
  await type('help', 'say TEXT');
  expect(await page.evaluate('[document.body.scrollWidth, document.body.scrollHeight]')).toEqual([375, 600]);

  const devTools = await page.context().newCDPSession(page);
  const touch = (type: string, ...ys: number[]) =>
    devTools.send('Input.dispatchTouchEvent', { type, touchPoints: ys.map((y) => ({ x: 150, y })) });
  await touch('touchStart', 80);
  for (let y = 100; y < 400; y += 20) await touch('touchMove', y);
  await touch('touchEnd');
  await soon(async () => expect(await screen()).not.toContain('say TEXT'));
  expect(faults).toEqual([]);
});

test('the page finds its way back after the driver has crashed', async () => {
  const { driver, page, screen } = await openPage({});
  driver.child.kill('SIGKILL');
  await page.getByRole('status').getByText('Retrying').waitFor();
  await startGame('--web-port', new URL(driver.url).port);
  await soon(async () => expect(await screen()).toMatch(/Disconnected[^]*What is your name/));
});
