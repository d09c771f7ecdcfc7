/** The browser client with the shipped game: its panels, its links, and coming back without a password. */
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PASSWORD, quietWorld, spawnGame } from '../mudlib/game.ts';
import { findProgram } from './programs.ts';

const soon = (assertion: () => unknown) => vi.waitFor(assertion, { timeout: 20_000 });

async function play(options) {
  const game = await spawnGame(quietWorld());
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  page.setDefaultTimeout(20_000);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  await page.addInitScript(`
    window.WebSocket = class extends WebSocket { constructor(...args) { super(...args); window.socket = this; } };`);
  await page.goto(/http:\S+/.exec(game.printed())[0]);
  const sees = (text) => soon(async () => expect(await page.getByRole('log').textContent()).toMatch(text));
  async function type(line, answer) {
    await page.locator('#line').fill(line);
    await page.keyboard.press('Enter');
    await sees(answer);
  }
  await sees('What is your name?');
  await type('ada', 'Choose a password');
  await type(PASSWORD, 'Again');
  await type(PASSWORD, 'Exits:');
  const shoot = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
  /** The middle of the last place where the terminal shows the word. */
  async function pointAt(word) {
    const spans = page.locator('.xterm-rows span', { hasText: new RegExp(`^${word}$`) });
    await spans.last().waitFor();
    const { x, y, width, height } = await spans.last().boundingBox();
    return [x + width / 2, y + height / 2] as const;
  }
  return { game, page, faults, sees, type, shoot, pointAt };
}

test.each([
  ['desktop', { viewport: { width: 1280, height: 800 } }],
  ['phone', { viewport: { width: 360, height: 680 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 }],
])('on a %s the map grows, the buttons stay, and the panels follow the game', async (name, options) => {
  const { game, page, faults, sees, type, shoot, pointAt } = await play(options);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const rooms = (count) => soon(async () => expect(await page.locator('#drawing g').count()).toBe(count));
  await rooms(1);
  const place = await button('north').boundingBox();
  const point = await pointAt('north');
  if (options.hasTouch) await page.touchscreen.tap(...point);
  else await page.mouse.click(...point, { delay: 50 });
  await rooms(2);
  await button('west').click();
  await rooms(3);
  await type('buy lantern', 'You buy');
  await page.locator('#drawing .next').click();
  await soon(async () => expect(await page.locator('#drawing .next').count()).toBe(2));
  await type('choose warrior', /warrior/);
  await type('colour test', '16 million');
  expect(await button('north').boundingBox()).toEqual(place);
  await shoot(`${name}-map`);

  const boxes = await page.locator('#gauges span').evaluateAll((spans) =>
    spans.map((span) => {
      const range = document.createRange();
      range.selectNodeContents(span);
      return range.getBoundingClientRect().toJSON();
    }),
  );
  expect(boxes.length).toBeGreaterThanOrEqual(6);
  for (const one of boxes)
    expect(
      boxes.filter((other) => other.top === one.top && other.left >= one.left && other.left < one.right + 8),
    ).toEqual([one]);

  await button('Items').click();
  await soon(async () => expect(await page.getByLabel('Inventory').textContent()).toContain('lantern'));
  await shoot(`${name}-items`);
  await (await game.logIn('bob')).play('chat <img src=x> hello', 'tell ada psst');
  await page.locator('#chat-tab.unread').click();
  await soon(async () =>
    expect(await page.locator('#chat li').allTextContents()).toEqual([
      '[chat] Bob: <img src=x> hello',
      'Bob tells you: psst',
    ]),
  );
  await sees('psst');
  await shoot(`${name}-chat`);
  expect(await page.evaluate('[document.body.scrollWidth, document.body.scrollHeight]')).toEqual([
    Math.min(1180, options.viewport.width),
    options.viewport.height,
  ]);
  expect(faults).toEqual([]);
});

test('the page comes back without a password after a break, a sleep or a reload, but not after "quit"', async () => {
  const { page, faults, sees, type } = await play({});
  await page.evaluate('socket.close(4000)');
  await sees('You wake where you were');
  // A connection that has died in a sleep looks open, and carries nothing.
  await page.evaluate(
    `socket.send = () => {}; socket.onmessage = null; document.dispatchEvent(new Event('visibilitychange'))`,
  );
  await sees(/You wake[^]*You wake[^]*Exits/);
  await type('north', /Exits[^]*Exits[^]*Exits[^]*Exits/);
  await page.reload();
  await sees('You wake');
  await soon(async () => expect(await page.locator('#drawing g').count()).toBe(2));
  await type('quit', 'Goodbye');
  await page.getByRole('status').getByText('Disconnected').waitFor();
  await page.reload();
  await sees('What is your name?');
  await type('ada', 'Password:');
  expect(faults).toEqual([]);
});
