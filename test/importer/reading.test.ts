import { describe, expect, test } from 'vitest';
import { ImportError } from '../../driver/importer/area.ts';
import { parseFlags } from '../../driver/importer/flags.ts';
import { decode } from '../../driver/importer/reading/files.ts';
import { readAreas } from '../../driver/importer/reading/sections.ts';
import { Tally } from '../../driver/importer/tally.ts';
import { domainOf } from '../../driver/importer/writing/domain.ts';
import { armourOf, strengthOf, weaponDamage } from '../../driver/importer/writing/figures.ts';
import { LpcFile } from '../../driver/importer/writing/lpc.ts';
import { withoutLines } from '../../driver/importer/writing/programs.ts';
import { prose } from '../../driver/importer/writing/text.ts';
import { startWorld } from '../support/world.ts';
import { FERRY, OSIERS } from './areas.ts';

const read = (data: string | Buffer) => readAreas('a.are', decode(Buffer.from(data)));
const written = (data: string | Buffer) => domainOf(read(data), new Tally(), () => true).files;

function seeded(seed: number) {
  return (below: number) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * below);
}

test('reads the entries of ROM', () => {
  const [area] = read(FERRY);
  expect(area).toMatchObject({ title: 'The Ferry', builders: 'Wren', specials: [[101, 'spec_mayor']] });
  expect(area.mobiles[0]).toMatchObject({ level: 10, sex: 'female', body: { health: 129, damage: 7 } });
  expect(area.mobiles[0].triggers[0]).toEqual({ kind: 'speech', program: 100, argument: 'oars' });
  expect(area.items[2]).toMatchObject({
    type: 'weapon',
    pounds: 6,
    applies: [
      [1, 2],
      [0, 0],
    ],
  });
  expect(area.items[4].values).toEqual(['5', 'cure light', 'change sex', '', '']);
  expect(area.rooms[0].exits[0]).toMatchObject({ direction: 0, lock: 2, key: 101, to: 101 });
  expect(area.rooms[1]).toMatchObject({ healthRate: 150, manaRate: 120 });
  expect(area.shops).toEqual([{ keeper: 100, buys: [5], markup: 150, offer: 50, hours: [0, 23] }]);
});

test("reads Merc's entries, and ROM's older header", () => {
  const [area] = read(OSIERS);
  expect(area.title).toBe('The Osiers');
  expect(area.items[0]).toMatchObject({ type: 'weapon', wear: 8193n, pounds: 4 });
  expect(written(OSIERS).get('a/progs/mob_200.prog')).toContain('if ispc $n\n    mob echo The cutter');
  const nested = written(OSIERS.replace('mpecho', 'mpat 200 mpecho')).get('a/progs/mob_200.prog');
  expect(nested).toContain('mob at 200 mob echo The cutter');
  expect(read('#AREA\na.are~\nMoor~\n{ All } Wren Moor~\n1 99\n')[0].credits).toBe('{ All } Wren Moor');
});

test('flags are letters, numbers or sums', () => {
  expect(['AC', '5', '1|4', 'A|4', 'a', '-1', 'A!'].map(parseFlags)).toEqual([
    5n,
    5n,
    5n,
    5n,
    1n << 26n,
    -1n,
    undefined,
  ]);
});

describe.each([FERRY, OSIERS].map((text) => text.replace('The ', 'Thé ')))(
  'an area as it has come down',
  (text) => {
    test.each<[string, string | Buffer]>([
      ['CRLF', text.replaceAll('\n', '\r\n')],
      ['LFCR', text.replaceAll('\n', '\n\r')],
      ['CR', text.replaceAll('\n', '\r')],
      ['BOM', `\ufeff${text}`],
      ['Latin-1', Buffer.from(text, 'latin1')],
      ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
      ['Ctrl-Z for its end', text.replace('#$\n', '\x1a')],
      ['no ends of sections', text.replace(/^#0\n|^#\$\n/gm, '')],
      ['tabs', text.replace(/(?<=\d) (?=-?\d)/g, '\t')],
      ['numbers for flags', text.replace('AB 0 500', '3 0 500').replace('ACD 101', '1|4|8 101')],
    ])('with %s reads like a clean one', (_, variant) => expect(written(variant)).toEqual(written(text)));
  },
);

test.each([
  [
    '10 0 2d7+121',
    '10 0 lots',
    /a.are:39: Expected dice such as 2d6\+3 for the hit points, but found "lots".*mobile 100/,
  ],
  [
    'The Towpath~',
    'The Towpath',
    /a.are:\d+: Expected a number for the area, but found "~".*may be missing.*room 102/,
  ],
  ['D3\n', 'D12\n', /There is no direction 12/],
  ['O 0 103 0 101', 'Q 0 103 0 101', /There is no reset "Q"/],
  ['O 0 103 0 101', 'O 0 103', /The reset O needs 4 numbers/],
  ['#SHOPS', '#ECONOMY', /have no section "#ECONOMY"/],
  ['#102\nThe Towpath', '#101\nThe Towpath', /There is a room 101 already, in a.are:\d+/],
  ['It smells of eels.', 'eel '.repeat(30_000), /more than 100000 characters/],
  [FERRY.slice(FERRY.indexOf('0 D 0')), '', /The file ends where the area should be/],
  [FERRY, '', /There is no section/],
])('a broken file gives its place and cause: %#', (good, bad, message) => {
  expect(() => written(FERRY.replace(good, bad))).toThrow(message);
});

test('a damaged area is either imported or refused with a line', () => {
  const random = seeded(20);
  const pieces = [
    '~',
    '\n',
    '#',
    '#0',
    '-1',
    '99999999999999999999',
    'constructor',
    '"',
    '\\',
    'S',
    ' ',
    '|',
    '>',
  ];
  const outcomes = { imported: 0, refused: 0 };
  for (let round = 0; round < 600; round++) {
    let text = round % 3 ? FERRY : OSIERS;
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(text.length);
      text = text.slice(0, at) + pieces[random(pieces.length)] + text.slice(at + random(8));
    }
    try {
      for (const [name, file] of written(text)) {
        expect(name).toMatch(/^a(_\d)?\/(\w+\/)?\w+\.\w+$/);
        expect(file).not.toMatch(/undefined|NaN|\[object/);
      }
      outcomes.imported++;
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      expect(error.message).toMatch(/^a.are:\d+: \S/);
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(100);
});

test('any text is the same string in the LPC', () => {
  const random = seeded(7);
  const pieces = [
    '"',
    '\\',
    '\n',
    ' ',
    '");',
    '//',
    '/*',
    '#include',
    'é',
    'a'.repeat(30),
    'reed ',
    '\\n',
    '(:',
  ];
  const texts = Array.from({ length: 60 }, () =>
    Array.from({ length: random(60) }, () => pieces[random(pieces.length)]).join(''),
  );
  const file = new LpcFile('"base"', 'From a \\');
  for (const text of texts) file.call('note', text).remark(text);
  const mud = startWorld({
    'base.c':
      'string *all = ({}); protected void create() {} void note(string text) { all += ({ text }); } string at(int n) { if (!sizeof(all)) create(); return all[n]; }',
    'texts.c': String(file).replace('#include <imported.h>', ''),
  });
  expect(texts.map((_, index) => mud.call('texts', 'at', index))).toEqual(texts);
});

test('prose is joined, and a sign keeps its lines', () => {
  const line = 'The river is wide here, and nobody has ever seen the other';
  expect(prose(`${line}\nbank.\n  It is {rred\n`)).toBe(`${line} bank.\n  It is %^RED%^red%^RESET%^`);
  expect(prose(`Tolls\n| sheep      1 |\n\x1b[31m| {{ox %^ 2 |`)).toBe(
    'Tolls\n| sheep      1 |\n| {ox %%^^ 2 |',
  );
});

test('what is usual for its level stays so', () => {
  expect(strengthOf(10, 129, 7)).toEqual([100, 100]);
  expect(strengthOf(20, 700, 7)).toEqual([200, 50]);
  expect([weaponDamage(10), weaponDamage(10, 16)]).toEqual([13, 26]);
  expect([armourOf(5, 'body', 4), armourOf(5, 'wrist', 3)]).toEqual([2, 0]);
});

test('a condition that is set aside leaves the shape of its program', () => {
  expect(withoutLines('if moon\n  howl\nendif', new Map([[1, 'No moon.']]))).toBe(
    '* Not understood: No moon.\n* if moon\nif rand 0\n  howl\nendif',
  );
});
