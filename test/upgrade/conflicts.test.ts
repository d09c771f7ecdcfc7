import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { draftIn, poem, release, site } from './worlds.ts';

const [BASE, MINE, NEW] = [poem('a'), poem('a', { 2: 'mine' }), poem('a', { 2: 'new', 7: 'more' })];

const KINDS = [
  ['changed the same lines', { a: BASE }, { a: NEW }],
  ['both added it', {}, { a: NEW }],
  ['the new mudlib deletes it', { a: BASE }, {}],
  ['changed the same lines', { a: BASE }, { 'moved/a': NEW }],
] as const;

test.each(KINDS)(
  '%s: nothing changes, and the commands that are shown settle it',
  async (reason, base, next) => {
    for (const keeps of [true, false]) {
      const world = site(base, { a: MINE }, { ...next, other: 'new\n' });
      const before = world.snapshot();
      expect(await world.upgrade('-n')).toMatchObject({ code: 1, said: expect.stringContaining(reason) });
      const { code, said } = await world.upgrade();
      expect(said).toContain(reason);
      expect([code, world.snapshot()]).toEqual([1, before]);
      expect(world.notice()).toContain('has a newer mudlib');

      const [name] = Object.keys(next);
      const way = keeps ? 'To keep yours' : name ? 'To take the new one' : 'To delete it';
      expect((await world.follow(said, way)).code).toBe(0);
      expect(world.files()).toEqual({ ...(keeps ? { [name ?? 'a']: MINE } : next), other: 'new\n' });
      expect((await world.follow(said, 'To go on')).said).toContain('already');
    }
  },
);

test('conflicts are settled one run at a time, each in its own way', async () => {
  const all = (text: string) => ({ a: text, b: text, c: text });
  const world = site(all(BASE), all(MINE), all(NEW));
  const draft = draftIn((await world.upgrade()).said);
  const clash = '<<<<<<< yours\nmine\n||||||| original\nline 2 of a\n=======\nnew\n>>>>>>> new';
  expect(readFileSync(draft, 'utf8')).toBe(poem('a', { 2: clash, 7: 'more' }));
  expect((await world.upgrade('--keep', 'mudlib/b')).said).toContain('2 conflicts');

  writeFileSync(draft, poem('a', { 2: 'mine\n=======\nnew', 7: 'more' }));
  expect((await world.upgrade()).said).toContain(`edit ${draft} at line 3`);
  // The editor's way of saving does not get into the world.
  const settled = poem('a', { 2: 'mine and new', 7: 'more' });
  writeFileSync(draft, `\ufeff${settled.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await world.upgrade()).said).toContain('1 conflict.');
  expect((await world.upgrade('--take', 'mudlib')).code).toBe(0);
  expect(world.files()).toEqual({ a: settled, b: MINE, c: NEW });

  world.next = release({ ...all(NEW), b: poem('a', { 2: 'new', 5: 'newer', 7: 'more' }) });
  expect((await world.upgrade()).code).toBe(0);
  expect(world.read('b')).toBe(poem('a', { 2: 'mine', 5: 'newer' }));
});

test('a draft does not overwrite what was edited in the world after it', async () => {
  const world = site({ a: BASE }, { a: MINE }, { a: NEW });
  const draft = draftIn((await world.upgrade()).said);
  writeFileSync(draft, 'my work\n');
  world.write({ a: poem('a', { 2: 'mine', 4: 'later' }) });
  expect(await world.upgrade()).toMatchObject({
    code: 1,
    said: expect.stringContaining(`${draft}.outdated`),
  });
  expect(readFileSync(`${draft}.outdated`, 'utf8')).toBe('my work\n');
  expect(readFileSync(draft, 'utf8')).toContain('later');
});

test("a file's own line of equal signs is no mark", async () => {
  const titled = (text: string) => `Harbour\n=======\n${text}`;
  const world = site({ a: titled(BASE) }, { a: titled(MINE) }, { a: titled(NEW) });
  const { said } = await world.upgrade();
  expect(said).toContain('at line 4');
  writeFileSync(draftIn(said), titled('both\n'));
  expect([(await world.upgrade()).code, world.read('a')]).toEqual([0, titled('both\n')]);
});

test.each([
  [['--keep', 'nothing.c'], 'nothing.c is no file or folder of the shipped mudlib'],
  [['--take', 'mudlark.toml'], 'is no file or folder of the shipped mudlib'],
  [['--keep', 'a', '--take', '/a'], 'Either keep or take /a'],
  [['--undo', '--keep', 'a'], 'do not go with --undo'],
  [['--keep-store'], 'goes with --undo'],
  [['--undo', '--keep-store', '--restore-store'], 'One of'],
  [['--undo'], 'no upgrade to undo'],
  [['second'], 'Name one folder'],
])('%j is refused', async (options, reason) => {
  await expect(site({ a: BASE }, {}, { a: NEW }).upgrade(...options)).rejects.toThrow(reason);
});
