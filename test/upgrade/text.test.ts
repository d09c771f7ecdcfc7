import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TomlFile } from '../../driver/cli/toml-file.ts';
import { mergeFiles } from '../../driver/cli/upgrade/merge.ts';
import { firstRelease } from '../../driver/cli/upgrade/release.ts';
import { mergeSettings } from '../../driver/cli/upgrade/settings.ts';
import { MOST_LINES, saveLike, textOf } from '../../driver/cli/upgrade/text.ts';

const line = fc.constantFrom('', '}', 'int x;', 'café', '€ 5', '→ 😀', '__proto__');
const lines = fc.array(line, { maxLength: 8 });
const end = fc.constantFrom('\n', '\r\n', '\r');
const encoding = fc.constantFrom<(text: string) => Buffer>(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text.replace(/[\u{100}-\u{10ffff}]/gu, '\x80'), 'latin1'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
);
const file = fc.tuple(lines, end, encoding).map(([given, ending, save]) => save(given.join(ending)));
const mixedFile = fc
  .array(file, { maxLength: 2 })
  .map((parts) => Buffer.concat(parts))
  .filter((data) => textOf(data) !== undefined);

test('a file saved like itself keeps every byte', () => {
  fc.assert(
    fc.property(file, (data) => void expect(saveLike(data, textOf(data))).toEqual(data)),
    { seed: 1, numRuns: 500 },
  );
});

test('any lines saved like any file read as those lines', () => {
  fc.assert(
    fc.property(mixedFile, lines, fc.boolean(), (data, given, endsInNewline) => {
      expect(textOf(saveLike(data, { lines: given, endsInNewline })).lines).toEqual(given);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a file that mixes Latin-1 and UTF-8 becomes UTF-8', () => {
  const mixed = Buffer.concat([Buffer.from('grün\n', 'latin1'), Buffer.from('café\n')]);
  expect(saveLike(mixed, textOf(mixed)).toString()).toBe('grün\ncafé\n');
});

test('a file of too many lines is not merged', () => {
  const [short, long] = [Buffer.from('\n'), Buffer.from('\n'.repeat(MOST_LINES + 1))];
  expect(mergeFiles(short, long, short)).toBeUndefined();
});

const BASE = '[game]\nname = "Mudlark"\n\n[network]\nport = 4242\n# web_port = 4280\n';
const NEXT =
  '[game]\nname = "Mudlark"\n# How long litter lies.\n# decay = 60\n\n[network]\nport = 4242\n# web_port = 4280\n\n[mail]\nkeep = 9\n';
const merged = (own: string, next = NEXT) =>
  mergeSettings(...[BASE, own, next].map((text) => Buffer.from(text))).data.toString();

test.each([
  ['an untouched file', BASE, NEXT],
  ['an edit just where they go', BASE.replace('Mudlark', 'Tide'), NEXT.replace('Mudlark', 'Tide')],
  ['CRLF', BASE.replaceAll('\n', '\r\n'), NEXT.replaceAll('\n', '\r\n')],
  [
    'a file of its own',
    '[network]\nport = 23',
    '[network]\nport = 23\n\n[game]\n# How long litter lies.\n# decay = 60\n\n[mail]\nkeep = 9\n',
  ],
  ['keys that are set already', 'game.decay = 1\nmail.keep = 2\n', 'game.decay = 1\nmail.keep = 2\n'],
  [
    'dotted keys',
    'game.name = "Tide"\n',
    'game.name = "Tide"\n\n# Under [game]:\n# How long litter lies.\n# decay = 60\n\n[mail]\nkeep = 9\n',
  ],
])('new keys come into the settings with %s', (_, own, expected) => expect(merged(own)).toBe(expected));

test('a new default changes no setting', () => {
  expect(merged(BASE, NEXT.replace('4242', '23').replace('# web_port', 'web_port'))).toBe(NEXT);
});

test('whatever lines the owner has dropped or switched on, the values stay', () => {
  const base = firstRelease().files.get('mudlark.toml');
  const baseLines = textOf(base).lines;
  const next = Buffer.from(
    readFileSync('templates/mudlark.toml', 'utf8').replace(/^\[\w+\]$/gm, '$&\n# fresh = 1'),
  );
  const valuesOf = (data: Buffer) => Object.fromEntries(new TomlFile('', data).values);
  const edits = fc.array(fc.nat(5), { minLength: baseLines.length, maxLength: baseLines.length });
  fc.assert(
    fc.property(edits, (dice) => {
      const edited = baseLines.flatMap((text, at) =>
        text.startsWith('[') || dice[at] > 1 ? [text] : dice[at] ? [text.replace(/^# (?=\w+ = )/, '')] : [],
      );
      const own = Buffer.from(edited.join('\n'));
      const { data } = mergeSettings(base, own, next);
      expect(valuesOf(data)).toMatchObject(valuesOf(own));
      expect(data.toString().match(/fresh/g)).toEqual(next.toString().match(/fresh/g));
    }),
    { seed: 1, numRuns: 30 },
  );
});
