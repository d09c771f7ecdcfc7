import { expect, test } from 'vitest';
import { meter, STANDARD_LIMITS } from '../../driver/values/meter.ts';
import { startParser } from './support.ts';

const tight = startParser({ limits: { ...STANDARD_LIMITS, evalCost: 100_000 } });
const roomy = startParser({ limits: { ...STANDARD_LIMITS, evalCost: 100_000_000, arraySize: Infinity } });

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ');
const doubling = (last: string) =>
  `${times(60, (level) => `A${level}: A${level + 1} A${level + 1}`)} A60: ${last}`;
const noise = Array.from({ length: 100_000 }, (_, index) => (Math.sin(index * index) > 0 ? 'a' : 'b')).join(
  '',
);

test.each([
  ['every way to halve', "S: S S S: 'a'", 'a'.repeat(5000)],
  ['every way to cut in eight', `S: ${'S '.repeat(8)} S: S: 'a'`, 'a'.repeat(200)],
  ['a long rule of optional parts', `S: ${'A '.repeat(5000)} A: A: 'a'`, 'a'.repeat(20)],
  ['thousands of equal rules', `${'S: S S '.repeat(3000)} S: S: 'a'`, 'a'.repeat(200)],
  ['an empty tree of 2^60 leaves', doubling(''), ''],
  ['a tree of 2^60 values', `S: A0 S: A0 ${doubling('? p')}`, ''],
  ['a result that doubles', "S: S 'a' ? twice S:", 'a'.repeat(60)],
  [
    'cycles that all fail',
    `${times(900, (index) => `A${index % 30}: A${Math.floor(index / 30)}`)} A0: 'a' ? no`,
    'a',
  ],
  ['a token that never ends', 'a = /a*b/ x = nomatch S: x', 'a'.repeat(1_000_000)],
  ['a pattern with 2^40 states', `a = /[ab]*a${'[ab]'.repeat(40)}/ S: a`, noise.repeat(10)],
  ['a pattern with huge states', `a = /.*a${'.'.repeat(10_000)}c/ S: a`, noise],
  ['endless whitespace', 'whitespace = / / S:', ' '.repeat(50_000_000)],
  ['deep nesting', "S: '(' S ')' S:", '('.repeat(10_000_000)],
  [
    'a table for each of many words',
    `S: S: S W ${times(2500, (index) => `W: '${index}'`)} whitespace = / /`,
    times(2500, String).repeat(3),
  ],
])('%s stops at a limit', (_, grammar, text) => {
  expect(() => tight.count(grammar, text)).toThrow(/Too long evaluation|Illegal array size|too ambiguous/);
  expect(tight.parse("S: 'a'", 'a')).toBe('[a]');
});

test('a grammar that was stopped works afterwards', () => {
  const grammar = "S: S S S: 'a'";
  expect(() => tight.count(grammar, 'a'.repeat(5000))).toThrow('Too long evaluation');
  expect(tight.count(grammar, 'a'.repeat(30))).toBe(30);
});

test('what defeats a backtracking search is cheap', () => {
  expect(() => tight.count('a = /(a*)*(a|aa)+b/ S: a', 'a'.repeat(100_000))).toThrow(
    "column 1: unexpected 'a'",
  );
  expect(tight.count("S: S S ? same S: 'a'", 'a'.repeat(40), 3)).toBe(1);
});

test('an action that parses without end meets the limit on calls', () => {
  const again = 'mixed again() { return parse_string("S: ? again", ""); }';
  expect(() => tight.mud.evaluate('again()', again)).toThrow('Too deep recursion');
});

test('a grammar is compiled once', () => {
  const grammar = `S: ${times(300, (index) => `S: 'word${index}'`)}`;
  const [first, second] = [1, 2].map(() => (tight.count(grammar, 'word7'), meter.ticksUsed));
  expect(second).toBeLessThan(first / 50);
});

test.each([
  ['left recursion', "S: S 'a' ';' S:", (count: number) => 'a;'.repeat(count)],
  ['right recursion', "S: 'a' ';' S S:", (count: number) => 'a;'.repeat(count)],
  ['nesting', "S: '(' S ')' S:", (count: number) => '('.repeat(count) + ')'.repeat(count)],
])('the cost of %s grows as the text does, and takes no stack', (_, grammar, textOf) => {
  const [short, long] = [5000, 20_000].map((count) => {
    expect(roomy.count(grammar, textOf(count))).toBe(2 * count);
    return meter.ticksUsed;
  });
  expect(long / short).toBeCloseTo(4, 0);
  expect(() => roomy.count(grammar, `${textOf(20_000)}!`)).toThrow("column 40001: unexpected '!'");
});

test('very deep nesting costs more for each token, and a long list does not', () => {
  const growth = (grammar: string, textOf: (count: number) => string) => {
    const [short, long] = [40_000, 80_000].map(
      (count) => (roomy.count(grammar, textOf(count)), meter.ticksUsed),
    );
    return long / short;
  };
  expect(growth("S: '(' S ')' S:", (count) => '('.repeat(count) + ')'.repeat(count))).toBeGreaterThan(10);
  expect(growth("S: S 'a' S:", (count) => 'a'.repeat(count))).toBeCloseTo(2, 1);
});
