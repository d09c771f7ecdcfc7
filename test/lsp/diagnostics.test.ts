import { describe, expect, test } from 'vitest';
import { eventually } from '../support/client.ts';
import { inRoom, LIB, sharedEditor } from './support.ts';

const editor = sharedEditor({
  'area/part.c': 'int part() { return whole; }\n',
  'area/whole.c': 'int whole;\n#include "part.c"\n',
});
const problems = (body: string, before?: string) => editor().problems('area/new.c', inRoom(body, before));

describe('a program', () => {
  test('that is not saved is compiled with the hooks and simul_efuns of the master', async () => {
    expect(await problems('set_short(loud("a") + AUTOMATIC);')).toEqual([]);
    expect(await problems('set_shrot("a");')).toEqual(["5:set_shrot: Undefined function 'set_shrot'"]);
    expect(await problems('loud();')).toEqual([expect.stringMatching(/^5:loud: .*arguments/)]);
    expect(await problems('', 'inherit "lit"; int a() { return is_lit(); }')).toEqual([]);
    expect(await problems('', 'inherit "/secure/master";')).toEqual([
      `3:"/secure/master": Illegal to inherit file '/secure/master'.`,
    ]);
  });

  test('of the boot compiles as it did then', async () => {
    for (const file of ['secure/master.c', 'secure/simul_efun.c'])
      expect(await editor().problems(file)).toEqual([]);
    expect(await editor().problems('secure/master.c', 'int a() { return AUTOMATIC + strlen(""); }')).toEqual([
      '1:AUTOMATIC: Variable AUTOMATIC not declared',
      expect.stringContaining("1:strlen: Undefined function 'strlen'"),
    ]);
  });

  test('gets warnings as such', async () => {
    await editor().problems('area/new.c', 'int a() {}\nint b() { return c; }');
    expect(
      editor()
        .diagnostics.get('area/new.c')
        .map(({ severity }) => severity),
    ).toEqual([2, 1]);
  });

  test('has its mistake marked within the arguments of a macro, or else on the macro', async () => {
    expect(await problems('weight = TWICE(1 +\n wieght);')).toEqual([
      '6:wieght: Variable wieght not declared',
    ]);
    expect(await problems('LOST(1);', '#define LOST(x) lost(x)')).toEqual([
      "5:LOST: Undefined function 'lost'",
    ]);
  });

  test('is marked on the real line in spite of #line', async () => {
    expect(await problems('a = 1;', '#line 700')).toEqual(['5:a: Variable a not declared']);
  });

  test('that makes sense only when included is read there', async () => {
    await editor().ask('hover', 'area/part.c');
    expect(await editor().problems('area/part.c')).toEqual([]);
  });

  test('that inherits itself through another recovers', async () => {
    await editor().problems('area/b.c', 'inherit "/area/a";');
    expect(await editor().problems('area/a.c', 'inherit "/area/b";')).toEqual([
      expect.stringContaining('Recursive inherit'),
    ]);
    expect(await editor().problems('area/a.c', '')).toEqual([]);
    await eventually(() => expect(editor().shown('area/b.c')).toEqual([]));
  });
});

describe('half-typed code gets one complaint', () => {
  test.each([
    ['int a = 1\n    int b = a;', "6:int: syntax error: expected ';', found 'int'"],
    ['int a = ;\n    weight = a;', "5:;: syntax error: expected an expression, found ';'"],
    ['ob->', "6:}: syntax error: expected a name, found '}'"],
    ['if (ob) {', "7:int: syntax error: expected '}', found 'int'"],
    ['set_short(', "6:}: syntax error: expected an expression, found '}'"],
    ['set_short("a', '5:"a: Newline in string'],
    ['/* so', '5:/*: End of file in a comment'],
    ['weight = TWICE(1) + TWICE(', "5:TWICE: Macro 'TWICE': Missing ')' in call"],
  ])('%j', async (body, complaint) => {
    expect(await problems(body)).toEqual([complaint]);
  });

  test('for a missing inherit, and not one for each call', async () => {
    expect(await editor().problems('area/new.c', 'inherit "/std/ro";\nvoid a() { set_short(""); }')).toEqual([
      expect.stringMatching(/^1:"\/std\/ro": Failed to load file/),
    ]);
  });
});

describe('columns count UTF-16 units', () => {
  const line = 'string a() {\treturn "😀é" + b; }';
  test.each([
    ['LF', `\n${line}\n`, 1, 0],
    ['CRLF', `\r\n\r\n${line}\r\n`, 2, 0],
    ['CR', `\r\r${line}\r`, 2, 0],
    ['a stray CR', `\n\r${line}\n`, 2, 0],
    ['a byte-order mark', `\ufeff${line}`, 0, 1],
  ])('with %s', async (_, text, row, shift) => {
    await editor().problems('area/new.c', text);
    const character = line.indexOf('b;') + shift;
    expect(
      editor()
        .diagnostics.get('area/new.c')
        .map(({ range }) => range),
    ).toEqual([{ start: { line: row, character }, end: { line: row, character: character + 1 } }]);
    const fixed = await editor().type('area/new.c', text.indexOf('b;'), 'a()', 1);
    expect(fixed).toEqual([]);
    const places = await editor().askAt('definition', 'area/new.c', '+ a‸()');
    expect(editor().places(places)).toEqual([`area/new.c:${row + 1} a`]);
  });
});

describe('a header', () => {
  test('is read within a program that includes it', async () => {
    expect(await editor().problems('include/room.h', 'int a() { return weight; }')).toEqual([]);
    expect(await editor().problems('include/room.h', 'int a() { return size; }')).toEqual([
      '1:size: Variable size not declared',
    ]);
  });

  test('that nothing includes is read alone', async () => {
    expect(await editor().problems('include/new.h', '#define A(\n#if\n#endif')).toEqual([
      "1:#define A(: Missing ')' in #define",
      '2:#if: Missing expression in #if',
    ]);
  });

  test('shows what goes wrong only behind it', async () => {
    expect(await editor().problems('include/room.h', 'string query_short()')).toEqual([
      expect.stringMatching(/^1:\): \/std\/room.c:4: syntax error/),
    ]);
    await editor().problems('include/room.h', LIB['include/room.h']);
    await editor().problems('area/cave.c');
    expect(await editor().problems('include/lib.h', LIB['include/lib.h'].replace('2 * ', '2 * * '))).toEqual([
      expect.stringMatching(/^8:TWICE: \/area\/cave.c:4: syntax error/),
    ]);
  });

  test('has its error shown on the #include, while unsaved', async () => {
    await editor().problems('area/outer.h', '\n#include "inner.h"');
    await editor().problems('area/inner.h', '');
    expect(await editor().problems('area/new.c', '\n\n#include "outer.h"\n')).toEqual([]);
    await editor().problems('area/inner.h', 'int a = b;');
    await eventually(() =>
      expect(editor().shown('area/new.c')).toEqual([
        '3:#include "outer.h": /area/inner.h:1: Variable b not declared',
      ]),
    );
    const [{ relatedInformation }] = editor().diagnostics.get('area/new.c');
    expect(editor().places([relatedInformation[0].location])).toEqual(['area/inner.h:1 b']);
  });

  test('that was missing is found once it is open', async () => {
    expect(await editor().problems('area/new.c', '#include <soon.h>')).toEqual([
      "1:#include <soon.h>: Cannot #include 'soon.h'",
    ]);
    await editor().problems('include/soon.h', '');
    await eventually(() => expect(editor().shown('area/new.c')).toEqual([]));
  });
});

test('an heir follows the unsaved text of what it inherits, and the disk once that is closed', async () => {
  expect(await editor().problems('area/cave.c')).toEqual([]);
  await editor().problems('std/thing.c', `${LIB['std/thing.c']}int a = b;`);
  await eventually(() =>
    expect(editor().shown('area/cave.c')).toEqual([
      "2:ROOM: The inherited 'std/room.c' has errors. /std/thing.c:11: Variable b not declared",
    ]),
  );
  await editor().close('std/thing.c');
  await eventually(() => expect(editor().shown('area/cave.c')).toEqual([]));
  expect(editor().shown('std/thing.c')).toEqual([]);
});
