import { once } from 'node:events';
import fs, {
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../support/files.ts';
import { replaceBuiltins } from '../support/replace.ts';
import { scratchFolder } from '../support/store.ts';
import { poem, release, site, Site } from './worlds.ts';

/** Watches each rename, which is how every step of an upgrade takes effect. */
const watcher = { onRename: undefined as ((target: string) => void) | undefined };
const { renameSync } = fs;

function watch(onRename: (target: string) => void) {
  watcher.onRename = onRename;
  replaceBuiltins(fs, { renameSync: (from, to: string) => (watcher.onRename?.(to), renameSync(from, to)) });
}

/** Copies of the world as a kill at each step of `action` would leave it. */
async function killedDuring(world: Site, action: () => Promise<unknown>) {
  const copies: Site[] = [];
  watch(() => {
    copies.push(new Site(scratchFolder(), world.next));
    cpSync(world.folder, copies.at(-1).folder, { recursive: true });
  });
  await action();
  watcher.onRename = undefined;
  return copies;
}

const edited = () =>
  site(
    { a: poem('a'), 'old/b': poem('b') },
    { a: poem('a', { 1: 'mine' }) },
    { a: poem('a', { 7: 'new' }), 'new/b': poem('b') },
  );
const keptCopy = (said: string) => /kept in (\S+)/.exec(said)[1];

test('after a kill at any step the world is whole, or does not start until the upgrade is finished or undone', async () => {
  const world = edited();
  const before = world.snapshot();
  const copies = await killedDuring(world, world.upgrade);
  const after = world.snapshot();
  let unfinished = 0;
  for (const copy of copies) {
    if (readdirSync(join(copy.folder, 'data/upgrades')).includes('incomplete')) {
      expect([copy.snapshot(), copy.notice()]).toEqual([
        before,
        expect.stringContaining('has a newer mudlib'),
      ]);
    } else {
      unfinished++;
      expect(copy.notice).toThrow('An upgrade of this world has not finished');
      const twin = new Site(scratchFolder(), copy.next);
      cpSync(copy.folder, twin.folder, { recursive: true });
      await twin.upgrade('--undo');
      expect([twin.snapshot(), twin.notice()]).toEqual([
        before,
        expect.stringContaining('has a newer mudlib'),
      ]);
    }
    expect((await copy.upgrade()).code).toBe(0);
    expect([copy.snapshot(), copy.notice()]).toEqual([after, undefined]);
  }
  expect(unfinished).toBe(4);
});

test('an undo that was killed can be finished', async () => {
  const world = edited();
  const before = world.snapshot();
  await world.upgrade();
  await world.withStore((store) => store.set('key', 'migrated'));
  const [, ...copies] = await killedDuring(world, () => world.upgrade('--undo', '--restore-store'));
  expect(copies).toHaveLength(5);
  for (const copy of copies) {
    expect(copy.notice).toThrow('The undoing of an upgrade has not finished');
    await expect(copy.upgrade()).rejects.toThrow('--undo');
    await copy.upgrade('--undo');
    expect([copy.snapshot(), await copy.withStore((store) => store.get('key'))]).toEqual([before, undefined]);
  }
});

test('a full disk is reported with the way on', async () => {
  const world = edited();
  watch((target) => {
    if (target.endsWith('new/b')) throw Object.assign(new Error('ENOSPC'), { errno: -28, syscall: 'rename' });
  });
  await expect(world.upgrade()).rejects.toThrow(
    /ENOSPC.*\n.*has not finished.*\nTo finish it: mudlark upgrade/,
  );
  watcher.onRename = undefined;
  expect((await world.upgrade()).said).toContain('Finishing the upgrade that was interrupted');
  expect(world.files()).toEqual({ a: poem('a', { 1: 'mine', 7: 'new' }), 'new/b': poem('b') });
});

test('the kept copy is the world as it was, and an undo loses no later edit', async () => {
  const world = edited();
  const before = world.snapshot();
  const { said } = await world.upgrade();
  expect(new Site(keptCopy(said), world.next).snapshot()).toMatchObject(before);
  world.write({ a: poem('a', { 1: 'mine', 4: 'later', 7: 'new' }), 'new/b': 'rewritten\n', own: 'own\n' });
  expect((await world.upgrade('--undo', '-n')).said).toContain('mudlib/new/b (your later edit is set aside)');
  const undone = await world.follow(said, 'To go back');
  expect(world.files()).toEqual({
    a: poem('a', { 1: 'mine', 4: 'later' }),
    'old/b': poem('b'),
    own: 'own\n',
  });
  expect(readFileSync(/is now in (\S+)/.exec(undone.said)[1], 'utf8')).toBe('rewritten\n');
  await expect(world.upgrade('--undo')).rejects.toThrow('no upgrade to undo');
  expect((await world.upgrade()).code).toBe(0);
});

test.each([
  ['data/store', 'as it was then', 'format 1'],
  ['data/store', 'as it is now', 'format 2'],
  ['mudlib/state', 'as it was then', 'format 1'],
  ['given', 'as it was then', 'format 1'],
])('an undo after play asks what becomes of %s, and leaves it %s', async (folder, way, expected) => {
  const world = edited();
  if (folder === 'mudlib/state') world.write({ 'mudlark.toml': `[data]\nstore = "${folder}"\n` });
  await world.withStore((store) => store.set('character/ada', 'format 1'), folder);
  const { said } = await world.upgrade(
    ...(folder === 'given' ? ['--store', join(world.folder, folder)] : []),
  );
  expect(existsSync(join(keptCopy(said), 'mudlib/state'))).toBe(false);
  await world.withStore((store) => store.set('character/ada', 'format 2'), folder);
  const refusal = await world.upgrade('--undo').catch((error) => error.message);
  expect(refusal).toContain('the former mudlib may refuse what the new one has stored');
  expect(world.read('a')).toContain('new');
  await world.follow(refusal, way);
  expect(world.read('a')).not.toContain('new');
  expect(await world.withStore((store) => store.get('character/ada'), folder)).toBe(expected);
});

test.runIf(process.platform === 'linux')(
  'a name in Latin-1 stops neither the copy nor the check',
  async () => {
    const world = edited();
    const within = (folder: string, name: string) => Buffer.from(`${folder}/mudlib/${name}`, 'latin1');
    mkdirSync(within(world.folder, 'küche'));
    writeFileSync(within(world.folder, 'küche/menü'), 'eel');
    const { code, said } = await world.upgrade();
    expect([code, readFileSync(within(keptCopy(said), 'küche/menü'), 'utf8')]).toEqual([0, 'eel']);
  },
);

test('a running game is known by its store or its console, and allows only a dry run', async () => {
  const world = edited();
  const before = world.snapshot();
  await world.withStore(async () => {
    await expect(world.upgrade()).rejects.toThrow('If the game is running, stop it first');
    expect((await world.upgrade('--dry-run')).code).toBe(0);
  });
  const server = createServer().listen(join(world.folder, 'data/console.sock'));
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  await expect(world.upgrade()).rejects.toThrow('is running. Stop it first');
  expect(world.snapshot()).toEqual(before);
});

test.runIf(process.getuid?.() === 0)("root does not upgrade another user's world", async () => {
  const world = edited();
  chownSync(world.folder, 1234, 1234);
  await expect(world.upgrade()).rejects.toThrow('belongs to user 1234');
});

test('errors that the world had do not fail the upgrade, though their lines and files move', async () => {
  const code = `/*\n${poem('code')}*/\n`;
  const world = site(
    { 'a.c': code },
    { 'a.c': `${code}int f() { return typo; }\n` },
    { 'b.c': `// New.\n${code}` },
  );
  const { code: exitCode, said } = await world.upgrade();
  expect(said).toContain('0 new errors, and 1 that the world had before');
  expect(exitCode).toBe(0);
});

test('new errors are listed alone, and give the exit code 2', async () => {
  const world = site(
    { 'base.c': 'int old() { return 1; }\n' },
    { 'heir.c': 'inherit "/base";\nint f() { return old(); }\n', 'broken.c': 'int f() { return typo; }\n' },
    { 'base.c': 'int renamed() { return 1; }\n' },
  );
  const { code, said } = await world.upgrade();
  expect(said).toMatch(/heir.c:2:\d+: error: .*old.*\n.*1 new error, and 1 that the world had before/);
  expect([code, said.includes('typo')]).toEqual([2, false]);
});

test('a mudlib that no longer starts gives the exit code 2, and can be undone', async () => {
  const world = site({}, {}, { 'secure/master.c': 'int f() { return typo; }\n' });
  const before = world.snapshot();
  const { code, said } = await world.upgrade();
  expect([code, said]).toEqual([2, expect.stringContaining('Nothing else was checked')]);
  await world.follow(said, 'To go back');
  expect(world.snapshot()).toEqual(before);
});

test.each([
  ['1.10.0', '1.9.0'],
  ['2.0.0', '2.0.0-rc.1'],
  ['1.0.0', '1.0.0'],
])('a world of %s is not taken back by a driver of %s', async (newer, older) => {
  const world = site({ a: 'old\n' }, {}, {});
  world.next = release({ a: 'new\n', 'mudlark.toml': '[network]\nport = 4242\n' }, newer);
  await world.upgrade();
  world.write({ 'mudlark.toml': 'key_of_the_future = 1\n' });
  world.next = release({ a: 'old\n' }, older);
  await expect(world.upgrade()).rejects.toThrow(`comes from a newer Mudlark (${newer})`);
  expect(world.notice()).toContain('comes from a newer Mudlark');
});

const origin = (fields: object) =>
  gzipSync(
    JSON.stringify({
      kind: 'Mudlark origin',
      format: 1,
      version: '1.0.0',
      earlier: [],
      files: {},
      ...fields,
    }),
  );

test.each([
  ['has format 2, which is newer', origin({ format: 2 })],
  ['is damaged: unexpected end of file', origin({}).subarray(0, 30)],
  ['is damaged: it names a file outside the world', origin({ files: { 'mudlib/../../x': '' } })],
  ['is damaged: it names a file outside the mudlib', origin({ files: { 'data/key.pem': '' } })],
])('an origin that %s stops an upgrade, but no start', async (reason, data) => {
  const world = site({}, { 'mudlark.origin': data }, {});
  await expect(world.upgrade()).rejects.toThrow(reason);
  expect(world.notice()).toContain(reason);
});

test('a world with a mudlib of its own is left alone', async () => {
  const world = site({}, { 'mudlark.origin': null }, { a: 'new\n' });
  await expect(world.upgrade()).rejects.toThrow('its mudlib is not the shipped one');
  expect(world.notice()).toBeUndefined();
});

test('an origin, settlements and a journal of format 1 are read', async () => {
  const fixture = (name: string) => readFileSync(`test/fixtures/upgrade-1/${name}`);
  const world = new Site(scratchFolder(), { version: '1.1.0', files: new Map() });
  const settings = '[network]\nport = 4242\n';
  world.next.files.set('mudlark.toml', Buffer.from(settings)).set('mudlib/a', Buffer.from('new\n'));
  world.write({
    'mudlark.toml': settings,
    'mudlark.origin': fixture('mudlark.origin'),
    a: 'mine\n',
    b: Buffer.from([0, 255, 1]),
  });
  const before = world.snapshot();
  const upgrades = join(world.folder, 'data/upgrades');
  writeFiles(upgrades, [['conflicts/settled', fixture('settled')]]);
  expect((await world.upgrade('-n')).said).toMatch(/^replace +mudlib\/a\ndelete +mudlib\/b\n/);

  rmSync(upgrades, { recursive: true });
  writeFiles(upgrades, [['1-20261221T183000Z/upgrading', fixture('upgrading')]]);
  await world.upgrade();
  expect([world.files(), world.notice()]).toEqual([{ a: 'new\n' }, undefined]);
  await world.upgrade('--undo');
  expect(world.snapshot()).toEqual(before);
});
