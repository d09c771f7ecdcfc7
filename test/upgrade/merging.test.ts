import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';
import { poem, site } from './worlds.ts';

const poems = (...names: string[]) => Object.fromEntries(names.map((name) => [name, poem(name)]));

test('untouched files follow the release, and edits and own files stay', async () => {
  const world = site(
    poems('untouched', 'mine', 'both', 'alike', 'old/gone', 'sys/a.h'),
    {
      mine: poem('mine', { 1: 'mine' }),
      both: poem('both', { 1: 'mine' }),
      alike: poem('alike', { 2: 'fix' }),
      'players/ada/x': 'own',
      twin: 'same\n',
    },
    {
      ...poems('mine', 'new/added'),
      untouched: poem('untouched', { 7: 'new' }),
      both: poem('both', { 7: 'new' }),
      alike: poem('alike', { 2: 'fix', 7: 'new' }),
      'sys/a.h': 'header\n',
      twin: 'same\n',
    },
  );
  const before = world.snapshot();
  const dry = await world.upgrade('--dry-run');
  expect(dry.code).toBe(0);
  expect(dry.said.split('\n')).toEqual([
    'merge    mudlib/alike',
    'merge    mudlib/both',
    'keep     mudlib/mine (only you changed it)',
    'add      mudlib/new/added',
    'delete   mudlib/old/gone',
    'replace  mudlib/sys/a.h',
    'replace  mudlib/untouched',
    'Files: 1 added, 2 replaced, 1 deleted, 2 merged, 1 kept.',
    'This was a dry run. Nothing was changed.',
    '',
  ]);
  expect([world.snapshot(), existsSync(join(world.folder, 'data'))]).toEqual([before, false]);

  expect(await world.upgrade()).toMatchObject({ code: 0, said: expect.stringContaining('0 new errors') });
  expect(world.files()).toEqual({
    untouched: poem('untouched', { 7: 'new' }),
    mine: poem('mine', { 1: 'mine' }),
    both: poem('both', { 1: 'mine', 7: 'new' }),
    alike: poem('alike', { 2: 'fix', 7: 'new' }),
    'new/added': poem('new/added'),
    'players/ada/x': 'own',
    'sys/a.h': 'header\n',
    twin: 'same\n',
  });
  expect(existsSync(world.path('old'))).toBe(false);

  const after = world.snapshot();
  expect(await world.upgrade()).toEqual({
    code: 0,
    said: 'The world has the mudlib of this Mudlark already.\n',
  });
  expect(world.snapshot()).toEqual(after);
});

test('what the owner deleted stays deleted, until --take asks for it', async () => {
  const world = site(
    poems('changed', 'moved', 'town/inn'),
    { changed: null, moved: null, town: null },
    { changed: 'new\n', elsewhere: poem('moved'), ...poems('town/inn', 'town/shops/baker') },
  );
  const { code, said } = await world.upgrade();
  expect(said).toContain('omit     mudlib/changed (you deleted it)');
  expect(said).toContain('omit     mudlib/town/shops/baker (you deleted mudlib/town)');
  expect([code, world.files()]).toEqual([0, {}]);
  await world.upgrade('--take', '/changed');
  expect(world.files()).toEqual({ changed: 'new\n' });
});

test('an edit follows its file when the release moves it, with its mode', async () => {
  const world = site(
    poems('a/one', 'a/two'),
    { 'a/one': poem('a/one', { 1: 'mine' }), 'a/two': poem('a/two', { 1: 'mine' }), 'a/own': 'own' },
    { 'b/first': poem('a/one', { 7: 'new' }), 'b/two': poem('a/two') },
  );
  chmodSync(world.path('a/one'), 0o640);
  expect((await world.upgrade()).said).toContain('merge    mudlib/a/one -> mudlib/b/first');
  expect(world.files()).toEqual({
    'b/first': poem('a/one', { 1: 'mine', 7: 'new' }),
    'b/two': poem('a/two', { 1: 'mine' }),
    'a/own': 'own',
  });
  expect(statSync(world.path('b/first')).mode & 0o777).toBe(0o640);
});

test('lines that many files share make no move', async () => {
  const item = (name: string) => `${poem('any item')}the short of ${name}\n`;
  const others = Object.fromEntries([...'abcdefghijklmnopqrst'].map((name) => [name, item(name)]));
  const world = site({ ...others, pie: item('pie') }, { pie: null }, { ...others, ale: item('ale') });
  await world.upgrade();
  expect(world.read('ale')).toBe(item('ale'));
});

test('a file can become a folder, and a folder a file, and back', async () => {
  const world = site(poems('help', 'news/old'), {}, { 'help/index': poem('help'), news: 'none\n' });
  const before = world.snapshot();
  expect((await world.upgrade()).code).toBe(0);
  expect(world.files()).toEqual({ 'help/index': poem('help'), news: 'none\n' });
  await world.upgrade('--undo');
  expect(world.snapshot()).toEqual(before);
});

const crlf = (text: string) => text.replaceAll('\n', '\r\n');
test.each<[string, (text: string) => Buffer]>([
  ['CRLF', (text) => Buffer.from(crlf(text))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
  ['UTF-16BE without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('%s is no edit, and stays', async (_, save) => {
  const [base, next] = [poem('café'), poem('café', { 1: 'naïve', 7: 'last' })];
  const world = site(
    { plain: base, edited: base, gone: poem('ö') },
    { plain: save(base), edited: save(poem('café', { 4: 'grüße' })), gone: save(poem('ö')) },
    { plain: next, edited: next },
  );
  expect((await world.upgrade()).said).toContain('Files: 1 replaced, 1 deleted, 1 merged.');
  expect(readFileSync(world.path('plain'))).toEqual(save(next));
  expect(readFileSync(world.path('edited'))).toEqual(
    save(poem('café', { 1: 'naïve', 4: 'grüße', 7: 'last' })),
  );
});

test('a missing last line end is no edit, and a CR within a line stays there', async () => {
  const world = site(
    poems('a', 'b'),
    { a: poem('a').trimEnd(), b: poem('b', { 1: 'one\rtwo' }).trimEnd() },
    { a: 'new\n', b: poem('b', { 7: 'new' }) },
  );
  expect((await world.upgrade()).code).toBe(0);
  expect(world.files()).toEqual({ a: 'new\n', b: poem('b', { 1: 'one\rtwo', 7: 'new' }).trimEnd() });
});

test('Latin-1 gives way to UTF-8 for a letter that it lacks, and the report says so', async () => {
  const world = site(
    { a: poem('a') },
    { a: Buffer.from(poem('a', { 1: 'ü' }), 'latin1') },
    { a: poem('a', { 7: '→' }) },
  );
  expect((await world.upgrade()).said).toContain('mudlib/a (now UTF-8');
  expect(world.read('a')).toBe(poem('a', { 1: 'ü', 7: '→' }));
});

test('a binary file is replaced byte for byte, and never merged', async () => {
  const [old, mine, next] = ['a', 'b', 'c'].map((letter) => Buffer.from(`\0\xff\r\n${letter}\n\n`, 'latin1'));
  const world = site({ a: old, b: old }, { b: mine }, { a: next, b: next });
  expect((await world.upgrade()).said).toContain('mudlib/b (both changed it, and it is no text to merge)');
  await world.upgrade('--keep', 'b');
  expect(['a', 'b'].map((name) => readFileSync(world.path(name)))).toEqual([next, mine]);
});

test('modes stay, as do links to the mudlib and to the settings', async () => {
  const settings = '[network]\nport = 4242\n# fresh = 1\n';
  const world = site(poems('a'), {}, { a: 'new\n', 'mudlark.toml': settings });
  const elsewhere = scratchFolder();
  chmodSync(world.path('a'), 0o444);
  chmodSync(world.path('mudlark.toml'), 0o600);
  const links = ['mudlib', 'mudlark.toml'];
  for (const name of links) {
    renameSync(join(world.folder, name), join(elsewhere, name));
    symlinkSync(join(elsewhere, name), join(world.folder, name));
  }

  expect((await world.upgrade()).code).toBe(0);
  expect(['a', 'mudlark.toml'].map(world.read)).toEqual(['new\n', settings]);
  expect(['a', 'mudlark.toml'].map((name) => statSync(world.path(name)).mode & 0o777)).toEqual([
    0o444, 0o600,
  ]);
  expect(links.map((name) => lstatSync(join(world.folder, name)).isSymbolicLink())).toEqual([true, true]);
});

test('nothing is written through a link within the mudlib', async () => {
  const world = site(
    poems('sys/a.h'),
    { sys: null },
    { 'sys/a.h': 'new\n', 'sys/b.h': 'new\n', other: 'new\n' },
  );
  const shared = scratchFolder();
  writeFiles(shared, [['a.h', poem('sys/a.h')]]);
  symlinkSync(shared, world.path('sys'));
  expect(await world.upgrade()).toMatchObject({
    code: 1,
    said: expect.stringContaining('conflict mudlib/sys/b.h (mudlib/sys is a link)'),
  });
  expect((await world.upgrade('--keep', 'sys')).code).toBe(0);
  expect([world.read('sys/a.h'), existsSync(join(shared, 'b.h')), world.read('other')]).toEqual([
    poem('sys/a.h'),
    false,
    'new\n',
  ]);
});

test.each<[string, string, (path: string) => void]>([
  ['is no file', 'x', (path) => mkdirSync(path)],
  ['is a file, and the new mudlib needs a folder', 'x/y', (path) => writeFiles(path, [['', 'own']])],
  ['is a link', 'x', (path) => symlinkSync('nowhere', path)],
])('something in the way that %s stops the upgrade until it is moved', async (reason, name, make) => {
  const world = site({}, {}, { [name]: 'new\n' });
  make(world.path('x'));
  expect(await world.upgrade()).toMatchObject({
    code: 1,
    said: expect.stringContaining(`mudlib/x ${reason}`),
  });
  renameSync(world.path('x'), world.path('aside'));
  expect([(await world.upgrade()).code, world.read(name)]).toEqual([0, 'new\n']);
});
