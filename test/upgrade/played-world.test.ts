/**
 * A world that was made and played with the first release, under today's driver and mudlib. If a change of the
 * mudlib fails here, it breaks existing worlds: never make the fixture anew.
 *
 * The game is asked for facts of the fixture only, so that its own wording and prompts are free to change.
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { namesBelow, readIfFile } from '../../driver/cli/upgrade/disk.ts';
import { fingerprintOf, firstRelease, shippedRelease } from '../../driver/cli/upgrade/release.ts';
import { isSameText } from '../../driver/cli/upgrade/text.ts';
import { makeWorld } from '../../driver/cli/world-commands.ts';
import { restoreBackup } from '../../driver/store/backup.ts';
import { Client } from '../support/client.ts';
import { BRIEF_MUDLARK } from '../support/driver.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';
import { Site } from './worlds.ts';

vi.setConfig({ testTimeout: 120_000 });

const FIXTURE = 'test/fixtures/played-world-1';
const DELETED = 'mudlib/cmds/player/consider.c';
const soon = (assertion: () => unknown) => vi.waitFor(assertion, { timeout: 30_000, interval: 5 });

const withEnd = (data: Buffer, end: string) =>
  Buffer.from(data.toString('latin1').replace(/\r?\n/g, end), 'latin1');

async function playedWorld(end = '\n') {
  const folder = scratchFolder();
  writeFiles(folder, firstRelease().files);
  cpSync(`${FIXTURE}/files`, folder, { recursive: true });
  rmSync(join(folder, DELETED));
  for (const path of namesBelow(folder).map((name) => join(folder, name)))
    writeFileSync(path, withEnd(readFileSync(path), end));
  await restoreBackup(join(folder, 'data/store'), `${FIXTURE}/store.jsonl`, false);
  return new Site(folder, shippedRelease());
}

function mudlark(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...BRIEF_MUDLARK, ...args], {
    encoding: 'utf8',
  });
  return { code: status, said: stdout + stderr };
}

/** Today's mudlib may have rewritten the very lines that the owner edited. Gives those files, and takes the new ones. */
function upgradeAndSettle(folder: string) {
  const first = mudlark('upgrade', folder);
  const clashes = [...first.said.matchAll(/^conflict (\S+)/gm)].map(([, name]) => name);
  return { clashes, ...(clashes.length > 0 ? mudlark('upgrade', folder, '--take', 'mudlib') : first) };
}

async function start(folder: string) {
  const child = spawn(process.execPath, [
    ...BRIEF_MUDLARK,
    'start',
    folder,
    '--port=0',
    '--slow-evaluation=0',
  ]);
  const closed = once(child, 'close');
  onTestFinished(async () => void (child.kill('SIGKILL') && (await closed)));
  const game = { printed: '', greeting: '', stop: () => (child.kill('SIGTERM'), closed), logIn };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (game.printed += data));
  await soon(() => expect(game.printed).toContain('ready for users'));

  /** Each step is a line to type, and what must then come. The first is the login. */
  async function logIn(name: string, welcome: RegExp, ...steps: [string, RegExp][]) {
    const client = await Client.connect(Number(/telnet \S+ (\d+)/.exec(game.printed)[1]));
    const see = (pattern: RegExp) =>
      soon(() => expect(client.received.replace(/\s+/g, ' ')).toMatch(pattern));
    await see(/name/i);
    game.greeting = client.received;
    for (const [line, answer] of [[name, /password/i], [`low water ${name}`, welcome], ...steps] as const) {
      client.received = '';
      client.send(`${line}\r\n`);
      await see(answer);
    }
  }
  return game;
}

async function expectAllThere(game: Awaited<ReturnType<typeof start>>, clashes: string[] = []) {
  const edit = (name: string, pattern: RegExp) => (clashes.includes(`mudlib/${name}`) ? /\w/ : pattern);
  await Promise.all([
    game.logIn(
      'bob',
      /Sedge's Hut/,
      ['inventory', /(?=.*wield.*muddy spade)(?=.*mill key)(?=.*creel)/],
      ['look in creel', /horn lantern.*lit/],
      ['look at creel', edit('domains/estuary/items/creel.c', /Wrackham willow/)],
      ['k9', /say.*nine/],
      ['wimpy', /30/],
      ['quests', /Silent Bell.*windlass/],
      ['mail read', /Cy.*Tides.*Low water at six/],
    ),
    game.logIn(
      'cy',
      /The Eel and Anchor/,
      ['score', /level 2.*\b110\b/],
      ['quests', /Silent Bell.*Completed/],
      ['mail', /Ada.*Well rung/],
      ['read 1', /Lost: one boot.*Left foot/],
      ['board announcements read', /Mind the mud/],
    ),
    game.logIn(
      'wren',
      /Wren's Workroom/,
      ['down', /Damp Cellar.*turnip/],
      ['call spade query_maker', edit('std/weapon.c', /the smith of Wrackham/)],
      ['cp /players/wren/spade.c /domains/estuary/spade.c', />/],
      ['cat /domains/estuary/spade.c', /a muddy spade/],
      ['goto /domains/estuary/town/quay', /Old Quay/],
      ['look at plaque', edit('domains/estuary/town/quay.c', /Wren built this quay/)],
    ),
    game.logIn(
      'ada',
      /Harbour Office/,
      ['eval MUD_NAME', /Low Tide/],
      ['cat /secure/master.c', /#include|#pragma/],
    ),
  ]);
  expect(game.greeting).toMatch(edit('doc/welcome.txt', /Ada keeps this harbour/));
  expect(await game.stop()).toEqual([0, null]);
  expect(game.printed).not.toMatch(/claim|error|line \d+/i);
}

test("the first release's files are carried unchanged", () => {
  expect(fingerprintOf(firstRelease())).toBe(
    '155d2f9d69a13f4d80e01ffa514ac5415e55fbd86a8db2b2697a1df6ab709768',
  );
});

test('a played world of the first release runs as it is', async () => {
  const world = await playedWorld();
  const before = world.snapshot();
  const game = await start(world.folder);
  const isBehind = fingerprintOf(firstRelease()) !== fingerprintOf(world.next);
  expect(game.printed.match(/^.*newer mudlib.*mudlark upgrade.*$/gm) ?? []).toHaveLength(Number(isBehind));
  expect(mudlark('upgrade', world.folder)).toEqual({ code: 1, said: expect.stringContaining('is running') });
  await expectAllThere(game);
  expect(world.snapshot()).toMatchObject(before);
});

test.each(['\n', '\r\n'])(
  'with the line end %j, it upgrades with its edits and players whole',
  async (end) => {
    const world = await playedWorld(end);
    const { code, said, clashes } = upgradeAndSettle(world.folder);
    expect(code, said).toBe(0);
    expect(said).not.toContain('had before');
    const own = namesBelow(`${FIXTURE}/files`);
    expect(own).toEqual(expect.arrayContaining(clashes));
    const differing = [...world.next.files].filter(([name, data]) => {
      const found = readIfFile(join(world.folder, name));
      return !own.includes(name) && !said.includes(`-> ${name}`) && !(found && isSameText(found, data));
    });
    // Only the deleted file may be missing, under whatever name it has today.
    expect(differing.map(([name]) => name).slice(1)).toEqual([]);
    expect(existsSync(join(world.folder, DELETED))).toBe(false);

    const game = await start(world.folder);
    expect(game.printed).not.toContain('mudlark upgrade');
    await expectAllThere(game, clashes);
  },
);

test('a release that changes every program and moves one keeps each edit, and CRLF', async () => {
  const world = await playedWorld('\r\n');
  const renew = ([name, text]: [string, string | Buffer], end: string): [string, string] => [
    name.replace('items/creel.c', 'baskets/creel.c'),
    `${name.endsWith('.c') && !name.startsWith('mudlib/players/') ? `// New.${end}` : ''}${text}`,
  ];
  const renewed = [...firstRelease().files].map((file) => renew(file, '\n'));
  world.next = { version: '0.2.0', files: new Map(renewed.map(([name, text]) => [name, Buffer.from(text)])) };
  const before = namesBelow(world.folder).filter((name) => !name.startsWith('data/'));
  const read = (name: string) => readFileSync(join(world.folder, name), 'utf8');
  const expected = before.map((name) => renew([name, read(name)], '\r\n'));

  expect(await world.upgrade()).toMatchObject({ code: 0, said: expect.stringContaining('3 merged') });
  expect(expected.map(([name]) => [name, read(name)])).toEqual(expected);
});

test('a new world records its origin, and has nothing to upgrade', async () => {
  const world = new Site(scratchFolder(), shippedRelease());
  makeWorld(world.folder);
  const { 'mudlark.origin': origin, ...copied } = world.snapshot();
  expect([origin.length > 0, Object.keys(copied).sort()]).toEqual([
    true,
    [...world.next.files.keys()].sort(),
  ]);
  expect([world.notice(), (await world.upgrade()).said]).toEqual([
    undefined,
    expect.stringContaining('already'),
  ]);
});
