import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import type { BrowserContextOptions } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PASSWORD, quietWorld, spawnGame } from '../mudlib/game.ts';
import { findProgram } from './programs.ts';

const soon = (assertion: () => unknown) => vi.waitFor(assertion, { timeout: 20_000 });

async function openPage(options: BrowserContextOptions) {
  const game = await spawnGame(quietWorld());
  await game.logInWizard(await game.logInAdmin(), 'ada');
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const [faults, requests] = [[], []];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => requests.push(new URL(request.url()).pathname));
  await page.goto(/http:\S+/.exec(game.printed())[0]);

  const shows = (selector: string, text: string | RegExp) =>
    soon(async () => expect(await page.locator(selector).innerText()).toMatch(text));
  async function type(line: string) {
    await page.locator('#line').fill(line);
    await page.keyboard.press('Enter');
  }
  async function logIn() {
    await shows('#transcript', /What is your name\?\s*$/);
    await type('ada');
    await page.getByLabel('Password').waitFor();
    await type(PASSWORD);
    await soon(async () => expect(await page.locator('#room').textContent()).toBe('The Old Quay'));
  }
  async function edit(name: string) {
    await type(`edit ${name}`);
    await shows('#editor-file', name);
    await page.locator('.cm-focused').waitFor();
  }
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const onDisk = (name: string) => readFileSync(join(game.folder, 'mudlib/players/ada', name), 'latin1');
  await logIn();
  return { game, page, faults, requests, shows, type, logIn, edit, press, onDisk };
}

test('a file is written, mended and loaded, and keeps its encoding', async () => {
  const { game, page, faults, requests, shows, type, edit, press, onDisk } = await openPage({});
  const { keyboard } = page;
  expect(requests).not.toContain('/editor.js');
  game.write('players/ada/hut.c', Buffer.from('// Gr\xfc\xdf <img src=x>\r\n', 'latin1'));
  await edit('hut.c');
  await shows('#editor-format', 'Latin-1, CRLF');
  await keyboard.press('Control+End');
  await keyboard.type('string name() {\nreturn hut;\n}');
  await keyboard.press('Control+Enter');
  await shows('#editor-problems', 'Line 3: Variable hut not declared');
  await shows('.cm-lintRange-error', /^hut$/);
  expect(await page.locator('.cm-lint-marker-error').count()).toBe(1);
  const colourOf = (text: string) =>
    page
      .locator('.cm-line')
      .getByText(text, { exact: true })
      .evaluate((it) => getComputedStyle(it).color);
  expect(await colourOf('return')).not.toBe(await colourOf('string'));

  for (let count = 0; count < 3; count++) await keyboard.press('Delete');
  await keyboard.type('"Hütte"');
  await press('Update');
  await shows('#editor-status', 'Saved. Loaded /players/ada/hut.');
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
  expect(onDisk('hut.c')).toBe('// Gr\xfc\xdf <img src=x>\r\nstring name() {\r\n    return "H\xfctte";\r\n}');
  await type('eval "/players/ada/hut"->name()');
  await shows('#transcript', 'Result: "Hütte"');

  await page.getByRole('textbox', { name: /The text of/ }).press('Control+End');
  await keyboard.type(' // λ');
  await keyboard.press('Control+s');
  await shows('#editor-question', 'has no “λ” for line 4');
  await press('Save as UTF-8');
  await shows('#editor-format', 'UTF-8, CRLF');
  expect(Buffer.from(onDisk('hut.c'), 'latin1').toString()).toMatch(/Grüß[^]*λ$/);

  await edit('/std/room.c');
  await shows('#editor-state', 'read only');
  expect([faults, await page.locator('img').count()]).toEqual([[], 0]);
});

test('no text is lost to another writer, a lost connection or a reload', async () => {
  const { game, page, faults, shows, logIn, edit, press, onDisk } = await openPage({});
  const text = page.getByRole('textbox', { name: /The text of/ });
  game.write('players/ada/a.txt', 'first');
  await edit('a.txt');
  game.write('players/ada/a.txt', 'second');
  await shows('.cm-content', 'second');

  await text.fill('mine');
  game.write('players/ada/a.txt', 'third');
  await press('Save');
  await shows('#editor-status', 'Nothing was saved');
  await press('Take the new one');
  await shows('.cm-content', 'third');
  await text.press('Control+z');
  await shows('.cm-content', 'mine');

  await game.logIn('ada');
  await shows('#editor-status', 'The connection is lost');
  await press('Save');
  await shows('#editor-status', 'There is no connection');
  await press('Reconnect');
  await logIn();
  await press('Save');
  await shows('#editor-status', 'Saved.');
  expect(onDisk('a.txt')).toBe('mine');

  await text.fill('unsaved');
  await page.reload();
  game.write('players/ada/a.txt', 'fourth');
  await shows('#transcript', 'You wake where you were');
  await edit('a.txt');
  await shows('.cm-content', 'unsaved');
  await press('Save mine over it');
  await soon(() => expect(onDisk('a.txt')).toBe('unsaved'));
  await soon(async () => expect(await page.evaluate('localStorage.length')).toBe(0));
  expect(faults).toEqual([]);
});

test('on a phone, a new file is saved or discarded on closing', async () => {
  const viewport = { width: 375, height: 600 };
  const { page, faults, shows, edit, press, onDisk } = await openPage({
    viewport,
    isMobile: true,
    hasTouch: true,
  });
  for (const [text, choice] of [
    ['long '.repeat(40), 'Save and close'],
    ['a slip', 'Discard'],
  ]) {
    await edit('new.c');
    await page.keyboard.insertText(text);
    await shows('#editor-state', 'unsaved');
    expect(await page.evaluate('[document.body.scrollWidth, document.body.scrollHeight]')).toEqual([
      375, 600,
    ]);
    await press('Close');
    await press(choice);
    await page.locator('#editor').waitFor({ state: 'hidden' });
    expect(onDisk('new.c')).toBe('long '.repeat(40));
  }
  expect([faults, await page.evaluate('localStorage.length')]).toEqual([[], 0]);
});
