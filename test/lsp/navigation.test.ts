import { describe, expect, test } from 'vitest';
import { exampleOf, findPage } from '../../driver/manual/index.ts';
import { inRoom, sharedEditor } from './support.ts';

const editor = sharedEditor({
  'doc/lfun/add_exit': 'Adds a ```way``` out.\n',
  'area/old.c': Buffer.from('/* Höhle */ int größe() { return 1; }\r\n', 'latin1'),
});
const ask = (method: string, body: string, before?: string) =>
  editor().askIn(method, 'area/new.c', inRoom(body, before));

describe('definition', () => {
  test.each([
    ['set_sh‸ort("a");', 'std/thing.c:7 set_short'],
    ['query_short‸();', 'std/thing.c:8 query_short'],
    ['::cre‸ate();', 'std/room.c:5 create'],
    ['ro‸om::create();', 'std/room.c:1'],
    ['wei‸ght++;', 'std/thing.c:4 weight'],
    ['int weight; { wei‸ght++; }', 'area/new.c:5 weight'],
    ['funcall((: o‸b :));', 'area/new.c:4 ob'],
    ['lo‸ud("a");', 'secure/simul_efun.c:2 loud'],
    ['local_hel‸per();', 'include/room.h:2 local_helper'],
    ["funcall(#'set_‸short);", 'std/thing.c:7 set_short'],
    ['TWI‸CE(1);', 'include/lib.h:8 TWICE'],
    ['TWICE(TWICE(wei‸ght));', 'std/thing.c:4 weight'],
    ['struct po‸int p;', 'std/thing.c:2 point'],
    ['struct point p; p.‸y = 1;', 'std/thing.c:2 y'],
    ['(<point> x: 1, ‸y: 2);', 'std/thing.c:2 y'],
    ['CAVE->dep‸th(1);', 'area/cave.c:4 depth'],
    ['load_object("/std/lamp")->query_‸short();', 'std/lamp.c:2 query_short'],
    ['object o = clone_object(ROOM); o->query_‸short();', 'std/thing.c:8 query_short'],
    ['object "/std/lamp" o; o.query_‸short();', 'std/lamp.c:2 query_short'],
    ['call_out("lat‸er", 1);', 'area/new.c:7 later'],
    ['call_other("/std/lamp", "is_‸lit");', 'std/lamp.c:1 is_lit'],
    ['add_exit("n", "/std/la‸mp");', 'std/lamp.c:1'],
    ['add_exit("n", "../std/la‸mp.c");', 'std/lamp.c:1'],
    ['add_exit("n", "ca‸ve");', 'area/cave.c:1'],
    ['add_exit("n", "/std/" + "la‸mp");', 'std/lamp.c:1'],
    ['add_exit("n", STD("la‸mp"));', 'std/lamp.c:1'],
    ['set_sh‸ort("a" +', 'std/thing.c:7 set_short'],
    ['if (1 +) { int deep; de‸ep++; }', 'area/new.c:5 deep'],
    ['\n#if 0\nset_sh‸ort();\n#endif', 'std/thing.c:7 set_short'],
  ])('of %j', async (body, place) => {
    expect(editor().places(await ask('definition', body, '#define STD(x) ("/std/" + x)'))).toEqual([place]);
  });

  test.each([
    ['#include <li‸b.h>', ['include/lib.h:1']],
    ['inherit "l‸it";', ['std/lamp.c:1']],
    ['#include <lib.h>\ninherit RO‸OM;', ['include/lib.h:4 ROOM', 'std/room.c:1']],
    ['#include <lib.h>\n#define LAIR AREA "b‸at"', ['area/bat.c:1']],
    ['#include <lib.h>\n#ifdef RO‸OM\n#endif', ['include/lib.h:4 ROOM']],
    ['#define A 1\n#undef A\n#define A 2\nint a = ‸A;', ['area/new.c:3 A']],
    ['int b();\nint a() { return ‸b(); }\nint b() { return 1; }', ['area/new.c:3 b']],
    ['a() { ‸b(); }\nb() {}', ['area/new.c:2 b']],
    ['a(ob) { ob->query_‸short(); }', ['std/lamp.c:2 query_short', 'std/thing.c:8 query_short']],
    ['int a() { return size‸of(""); }', []],
  ])('in %j', async (text, places) => {
    expect(editor().places(await editor().askIn('definition', 'area/new.c', text))).toEqual(places);
  });

  test('counts characters in a Latin-1 file', async () => {
    const [{ range }] = await ask('definition', '"/area/old"->grö‸ße();');
    expect(range).toEqual({ start: { line: 0, character: 16 }, end: { line: 0, character: 21 } });
  });
});

describe('hover', () => {
  const hover = async (body: string, before?: string) => (await ask('hover', body, before))?.contents.value;

  test.each([
    ['set_sh‸ort("a");', '// Sets what it is called.\nvoid set_short(string text)\n```\n\n`/std/thing.c:7`'],
    ['lo‸ud("a");', '// Shouts a text.\nstring loud(string text, int times = 1)'],
    ['TWI‸CE(1);', '// Twice as much.\n#define TWICE(x) (2 * (x))'],
    ['int *ro‸w;', 'int *row'],
    ['wei‸ght++;', 'int weight'],
    ['expl‸ode("a", "b");', 'explode(string|bytes text'],
    ['call_‸out("later", 1);', 'the same this_player(). The time is kept to within \\_\\_ALARM_TIME\\_\\_.'],
    ['ti‸me();', 'It stands in for this efun'],
    ['__VERSION_MI‸NOR__;', '#define __VERSION_MINOR__ 6'],
    ['add_e‸xit("", "");', '````text\nAdds a ```way``` out.\n````'],
  ])('on %j', async (body, text) => {
    expect(await hover(body)).toContain(text);
  });

  test('has the pages of the reference', async () => {
    expect(await hover('fore‸ach (int a: 1) {}')).toBe(findPage('foreach')!.markdown);
    expect(await hover('H_RE‸SET;', '#include <driver_hook.h>')).toContain(findPage('H_RESET')!.markdown);
    expect(await hover('sscan‸f("", "");')).toContain(exampleOf('sscanf'));
    const { contents } = await editor().askAt('hover', 'secure/master.c', 'valid_‸read');
    expect(contents.value).toContain(findPage('valid_read')!.markdown);
  });

  test('is silent in comments and text', async () => {
    expect(await hover('// wei‸ght')).toBeUndefined();
    expect(await hover('set_short("wei‸ght");')).toBeUndefined();
  });
});

describe('completion', () => {
  const labels = async (body: string, before?: string) =>
    (await ask('completion', body, before)).map(({ label }) => label);

  test.each([
    [
      'int a; { int gone; } for (int i;;) {} se‸\nint after;',
      'a ob weight set_short loud sizeof TWICE foreach __FILE__ later',
      'gone i after short hidden',
    ],
    ['foreach (int i: 3) { if (‸', 'i ob', 'text'],
    ['CAVE->‸', 'depth set_short', 'hidden sizeof is_lit'],
    ['object o = clone_object("/std/lamp"); o->is‸', 'is_lit', 'depth'],
    ['ob->‸', 'depth query_short', 'sizeof'],
    ['struct point p; p.‸', 'x y', 'depth'],
    ['::‸', 'create add_exit', 'later sizeof'],
    ['efun::‸', 'sizeof', 'loud'],
    ["map(({}), #'se‸", 'set_short sizeof', 'weight'],
    ['struct ‸', 'point', 'weight'],
    ['load_object("/std/‸', 'room lamp', 'cave'],
    ['load_object("/‸");', 'std/ area/', 'cave'],
    ['\n#include <‸', 'lib.h driver_hook.h', 'cave.c'],
    ['\n#inc‸', 'include', 'weight'],
    ['\n#pragma ‸', 'strong_types', 'weight'],
  ])('in %j', async (body, present, absent) => {
    const offered = await labels(body);
    expect(offered).toEqual(expect.arrayContaining(present.split(' ')));
    expect(absent.split(' ').filter((label) => offered.includes(label))).toEqual([]);
  });

  test.each([
    '// se‸',
    '/* a\n se‸ */',
    'set_short("A se‸");',
    'weight = 1.‸',
    'if (weight >‸',
    'case 1:‸',
    'set_short("a"‸',
  ])('offers nothing in %j', async (body) => expect(await labels(body)).toEqual([]));

  test('describes an item when asked', async () => {
    const item = (await ask('completion', 'se‸')).find(({ label }) => label === 'set_short');
    expect(item.detail).toBe('void set_short(string text)');
    const { documentation } = await editor().connection.sendRequest('completionItem/resolve', item);
    expect(documentation.value).toContain('Sets what it is called.');
  });
});

describe('signature help', () => {
  test.each([
    ['add_exit(‸', 'string way'],
    ['add_exit("a, b", ‸', 'string file'],
    ['add_exit(loud("a", 2), ({ 1, 2, ‸ }));', 'string file'],
    ['add_exit("a", "b", 1, ([ 1: 2; 3 ]), ‸);', 'varargs mixed *flags'],
    ['add_exit("a", loud("a", ‸));', 'int times = 1'],
    ['explode("a", ‸', 'string|bytes separator'],
    ['TWICE(‸', 'x'],
    ['CAVE->depth(‸', 'int fathoms'],
    ['ob->depth(‸', 'int fathoms'],
    ['add_exit("a", "b"); ‸', undefined],
  ])('in %j', async (body, parameter) => {
    const help = await ask('signatureHelp', body);
    const { label, parameters } = help?.signatures[0] ?? {};
    expect(label?.slice(...parameters[help.activeParameter].label)).toBe(parameter);
  });
});

describe('symbols', () => {
  test('of a file are its declarations, also behind a broken one', async () => {
    const text =
      '#define A 1\nstruct s { int m; };\nint v = 1, w;\nvoid a() {\n    if (\nvoid b(int c) {\n}\n';
    const symbols = await editor().askIn('documentSymbol', 'area/new.c', `‸${text}`);
    expect(symbols.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'A 14',
      's 23',
      'v 13',
      'w 13',
      'a 12',
      'b 12',
    ]);
    expect(symbols[1].children[0].name).toBe('m');
    expect(editor().cut('area/new.c', symbols[5].range)).toBe('void b(int c) {\n}');
  });

  test('of the mudlib are found by a part of the name', async () => {
    const found = await editor().connection.sendRequest('workspace/symbol', { query: 'SET_sho' });
    expect(editor().places(found.map(({ location }) => location))).toEqual(['std/thing.c:7 set_short']);
  });
});
