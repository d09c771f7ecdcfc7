import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileFormat } from '../../driver/web/editor/file-format.ts';
import { decodeDetected } from '../../driver/world/files/detect-encoding.ts';

const utf8 = (text: string) => Buffer.from(text).toString('latin1');
const little = (text: string) => Buffer.from(text, 'utf16le').toString('latin1');
const big = (text: string) => Buffer.from(text, 'utf16le').swap16().toString('latin1');
const windows = (text: string) => text.replaceAll('€', '\x80');

test.each([
  ['UTF-8, LF', utf8, '', '\n'],
  ['UTF-8 with BOM, CRLF', utf8, '\ufeff', '\r\n'],
  ['Latin-1, CR', windows, '', '\r'],
  ['UTF-16LE with BOM, CRLF', little, '\ufeff', '\r\n'],
  ['UTF-16BE, LF', big, '', '\n'],
])('a file in %s stays so', (name, encode, mark, end) => {
  const format = new FileFormat(encode(`${mark}grüß${end}5 €${end}`));
  expect([format.name, format.text]).toEqual([name, 'grüß\n5 €\n']);
  expect(format.bytesOf('grüß\nnö\n6 €\n')).toBe(encode(`${mark}grüß${end}nö${end}6 €${end}`));
});

test('in a mixed file, only the changed lines change', () => {
  const format = new FileFormat(`a\r\n\xe4\n${utf8('ö')}\r\n\xfc\r\nz`);
  expect(format.bytesOf('A\nä\nö\nß\nü\nZ')).toBe(`A\r\n\xe4\n${utf8('ö')}\r\n\xdf\r\n\xfc\r\nZ`);
  expect(() => format.bytesOf('a\n😀')).toThrow('Latin-1, which has no “😀” for line 2');
  expect(format.bytesOf('a\nä\n😀', true)).toBe(utf8('a\r\nä\n😀'));
});

test('what is no text is refused', () => {
  expect(() => new FileFormat('\x89PNG\r\n\0\0\0\rIHDR')).toThrow('zero byte');
  expect(() => new FileFormat('\xff\xfea\0b')).toThrow('damaged UTF-16LE');
});

test('any file is saved as it was, and the driver reads an edited one as the editor shows it', () => {
  const piece = fc.constantFrom('a', ' ', '\n', '\r\n', '\r', '\xe4', '\x80', '\x81', utf8('é'));
  const file = fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(file, fc.nat(), (bytes, place) => {
      const format = new FileFormat(bytes);
      expect(format.bytesOf(format.text)).toBe(bytes);
      const lines = format.text.split('\n');
      const text = lines.toSpliced(place % lines.length, place % 2, '', 'né').join('\n');
      const saved = format.bytesOf(text);
      expect(new FileFormat(saved).text).toBe(text);
      if (!/\r(?!\n)/.test(saved))
        expect(decodeDetected(Buffer.from(saved, 'latin1')).replaceAll('\r', '')).toBe(text);
    }),
    { seed: 1, numRuns: 500 },
  );
});
