import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { offsetOf } from './editor.js';
import { inRoom, sharedEditor } from './support.ts';

const editor = sharedEditor({
  'mix/needs.c': 'int given();\nint use() { return given(); }\n',
  'mix/gives.c': 'int given() { return 1; }\n',
  'mix/both.c': 'inherit "/mix/needs";\ninherit "/mix/gives";\n',
  'mix/other.c': 'int given() { return 2; }\n',
  'mix/fixed.c': 'int stuck() { return 2; }\n',
});

async function references(file: string, marked: string, includeDeclaration = true) {
  const found = await editor().askAt('references', file, marked, { context: { includeDeclaration } });
  return editor()
    .places(found)
    .map((place) => place.split(' ')[0]);
}

/** Applies the edits, and gives the changed texts. */
async function renamed({ changes }) {
  const texts: Record<string, string> = {};
  for (const [uri, edits] of Object.entries(changes)) {
    const file = editor().nameOf(uri);
    texts[file] = edits.reduceRight(
      (text, { range, newText }) =>
        text.slice(0, offsetOf(text, range.start)) + newText + text.slice(offsetOf(text, range.end)),
      editor().textOf(file),
    );
    await editor().problems(file, texts[file]);
  }
  for (const [file, text] of Object.entries(texts)) expect(await editor().problems(file, text)).toEqual([]);
  return texts;
}

describe('references', () => {
  test('reach heirs and the bodies of macros', async () => {
    expect(await references('std/room.c', 'set_‸short')).toEqual([
      'include/lib.h:9',
      'std/room.c:5',
      'std/thing.c:7',
    ]);
    expect(await references('std/room.c', 'set_‸short', false)).toEqual(['include/lib.h:9', 'std/room.c:5']);
  });

  test('take in calls in unknown objects, but not a namesake', async () => {
    expect(await references('std/thing.c', 'query_‸short')).toEqual([
      'area/bat.c:2',
      'include/room.h:1',
      'include/room.h:2',
      'std/thing.c:8',
    ]);
  });

  test('join a prototype with the definition that it meets in an heir', async () => {
    expect(await references('mix/gives.c', 'giv‸en')).toEqual([
      'mix/gives.c:1',
      'mix/needs.c:1',
      'mix/needs.c:2',
    ]);
  });

  test('of a macro and of a simul_efun include unsaved text', async () => {
    await editor().problems('area/new.c', inRoom('loud("a", TWICE(1));'));
    expect(await references('include/lib.h', 'TWI‸CE')).toEqual([
      'area/cave.c:4',
      'area/new.c:5',
      'include/lib.h:8',
    ]);
    expect(await references('secure/simul_efun.c', 'lo‸ud')).toEqual([
      'area/new.c:5',
      'secure/simul_efun.c:2',
    ]);
  });

  test('within the file are highlighted', async () => {
    const marks = await editor().askAt('documentHighlight', 'area/cave.c', 'dr‸ip');
    expect(marks.map(({ range }) => range.start.line + 1)).toEqual([3, 3, 8]);
  });
});

describe('rename', () => {
  const renameIn = async (text: string, newName: string) =>
    renamed(await editor().askIn('rename', 'area/new.c', text, { newName }));
  const renameAt = async (file: string, marked: string, newName: string) =>
    renamed(await editor().askAt('rename', file, marked, { newName }));

  test.each([
    [
      'int f(int ‸a) { /* a */ return TWICE(a) + funcall((: a :)) + sizeof("a"); } int g(int a) { return a; }',
      'int f(int b) { /* a */ return TWICE(b) + funcall((: b :)) + sizeof("a"); } int g(int a) { return a; }',
    ],
    ['int ‸a; int a(int c) { return a + a(a); }', 'int b; int a(int c) { return b + a(b); }'],
    [
      'void ‸a() { funcall(#\'a); call_out("a", 1); this_object()->a();\n#ifdef NO\na();\n#endif\n}',
      'void b() { funcall(#\'b); call_out("b", 1); this_object()->b();\n#ifdef NO\nb();\n#endif\n}',
    ],
    [
      'struct s { int ‸a; }; struct t { int a; }; int f(struct s p, struct t q) { p = (<s> a: 1); return p.a + q.a; }',
      'struct s { int b; }; struct t { int a; }; int f(struct s p, struct t q) { p = (<s> b: 1); return p.b + q.a; }',
    ],
    [
      'struct ‸s { int a; }; struct t (s) {}; struct s v = (<s>);',
      'struct b { int a; }; struct t (b) {}; struct b v = (<b>);',
    ],
    [
      '#ifdef NO\n#define A 1\n#else\n#define A 2\n#endif\nint v = ‸A;',
      '#ifdef NO\n#define b 1\n#else\n#define b 2\n#endif\nint v = b;',
    ],
    ['#define M(‸a) (a + 1)\nint a = M(2);', '#define M(b) (b + 1)\nint a = M(2);'],
  ])('changes %j', async (before, after) => {
    const head = '#include <lib.h>\n';
    expect(await renameIn(head + before, 'b')).toEqual({ 'area/new.c': head + after });
  });

  test('follows overrides and macros into other files', async () => {
    await editor().problems('area/new.c', inRoom('', 'void set_short(string text) { ::set_short(text); }'));
    const texts = await renameAt('std/room.c', 'set_‸short', 'set_name');
    expect(Object.keys(texts)).toEqual(['area/new.c', 'include/lib.h', 'std/room.c', 'std/thing.c']);
    expect(Object.values(texts).join()).not.toContain('set_short');
    expect(await editor().problems('area/cave.c')).toEqual([]);
  });

  test('changes calls in unknown objects if no other function has the name', async () => {
    await editor().problems('area/new.c', inRoom('ob->depth(2);'));
    expect(Object.keys(await renameAt('area/cave.c', 'dep‸th', 'deep'))).toEqual([
      'area/bat.c',
      'area/cave.c',
      'area/new.c',
    ]);
    expect(editor().messages).toEqual([]);
  });

  test('leaves what it cannot be sure of, and says so', async () => {
    await editor().problems('area/new.c', 'string *names = ({ "query_short" });');
    expect(Object.keys(await renameAt('std/thing.c', 'query_‸short', 'query_name'))).toEqual([
      'include/room.h',
      'std/thing.c',
    ]);
    expect(editor().messages).toEqual([
      'These may also mean query_short(), and were not changed: /area/bat.c:2, /area/new.c:1.',
    ]);
  });

  test.each([
    ['size‸of("");', 'b', 'sizeof() is an efun'],
    ['__FI‸LE__;', 'b', 'The driver defines __FILE__'],
    ['cre‸ate();', 'b', 'The driver calls create() by that name'],
    ['ob->query_‸short();', 'b', 'Only the running game knows'],
    ['int ‸a;', '2b', '"2b" is no name'],
    ['int ‸a;', 'while', 'while is a keyword'],
    ['int ‸a;', 'weight', 'weight already means something at /area/new.c:5'],
    ['int ‸a; { int b; a++; }', 'b', 'b already means something'],
    ['int ‸a;', 'ROOM', 'ROOM already means something'],
    ['set_‸short("");', 'add_exit', 'add_exit already means something at /area/new.c:5'],
    ['set_‸short("");', 'drip', 'drip already means something'],
    ['‸1;', 'b', 'no name to rename'],
  ])('refuses %j to %s', async (body, newName, reason) => {
    await expect(renameIn(inRoom(body), newName)).rejects.toThrow(reason);
  });

  test('refuses a file that the wizard may not write', async () => {
    chmodSync(join(editor().mudlib, 'mix/fixed.c'), 0o444);
    await expect(renameIn(inRoom('"/mix/fixed"->stu‸ck();'), 'b')).rejects.toThrow(
      '/mix/fixed.c, which you may not change',
    );
  });

  test('is prepared with the name alone', async () => {
    expect(editor().cut('area/cave.c', await editor().askAt('prepareRename', 'area/cave.c', '"dr‸ip"'))).toBe(
      'drip',
    );
  });
});
