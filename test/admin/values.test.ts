import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matcher } from '../../driver/admin/commands/listing.ts';
import { showValue, valueToJson } from '../../driver/admin/commands/lpc-values.ts';
import { toJson } from '../../driver/admin/display/json.ts';
import { table } from '../../driver/admin/display/text.ts';
import { startWorld } from '../support/world.ts';

const mud = startWorld();
const show = (code: string) => showValue(mud.evaluateRaw(code, 'struct point { int x; };'));
const json = (code: string) => toJson(valueToJson(mud.evaluateRaw(code, 'struct point { int x; };')));

test.each([
  [
    '({ 1.0, "é\\n", b"a", \'s, #\'abs })',
    '({ 1.0, "é\\n", b"\\x61", \'s, #\'abs })',
    '[1,"é\\n",[97],"\'s","#\'abs"]',
  ],
  ['([ "__proto__": (<point> 2) ])', '([ "__proto__": (<point> x: 2 ) ])', '{"__proto__":{"x":2}}'],
  ['mixed *a = ({ 0 }); a[0] = a; return a;', '({ <cycle> })', '["<cycle>"]'],
])('%s is shown as LPC and as JSON', (code, text, expected) => {
  expect([show(code), json(code)]).toEqual([text, expected]);
});

test.each([
  'mixed a; foreach (int i: 80) a = ({ a, a }); return a;',
  'mixed a; foreach (int i: 50000) a = ({ a }); return a;',
])('%s is cut short as text and refused as JSON', (code) => {
  expect(show(code)).toContain('...');
  expect(() => json(code)).toThrow('too large for JSON');
});

test('toJson() agrees with JSON', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      expect(JSON.parse(toJson(value as never))).toEqual(JSON.parse(JSON.stringify(value)));
    }),
    { seed: 1 },
  );
});

test('a pattern agrees with the regular expression for it', () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  fc.assert(
    fc.property(text('a', 'b', '*'), text('a', 'B'), (pattern, name) => {
      const source = pattern.includes('*') ? `^${pattern.replaceAll('*', '.*')}$` : pattern;
      expect(matcher(pattern)(name)).toBe(new RegExp(source, 'i').test(name));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a table aligns wide characters, and gives figures their units', () => {
  const rows = [
    { name: '日本', idle_seconds: 3700, data_bytes: 1536 },
    { name: 'a\nb', idle_seconds: 5, data_bytes: 10 },
  ];
  expect(table(rows, '')).toBe('NAME   IDLE     DATA\n日本  1h 1m  1.5 KiB\na b      5s     10 B');
});
