/** A program from the cache is the one that a compilation would give, and is got in the same way. */
import { expect, test } from 'vitest';
import { loadMain, newCache } from './runs.ts';
import type { Files } from './runs.ts';

const FILES = {
  'main.c': `#pragma strict_types
#include "sizes.h"
inherit "base";
mixed *run() { return ({ WIDTH, weight(), doubled(2), count }); }`,
  'sizes.h': '#define WIDTH 3\n',
  'base.c': 'int count = 5; int weight() { return 10; }',
  'simul.c': 'int doubled(int n) { return 2 * n; }',
};

/** Loads with the cache that an earlier run has filled, and compares with a run that has none. */
function afterChange(before: Files, change: Files, config = {}, earlierConfig = {}) {
  const programCache = newCache();
  loadMain(before, { ...earlierConfig, programCache });
  const cached = loadMain({ ...before, ...change }, { ...config, programCache });
  const fresh = loadMain({ ...before, ...change }, config);
  expect({ ...cached, compiled: 0 }).toEqual(fresh);
  return cached;
}

test('a second start compiles nothing, and asks the master the same once', () => {
  expect(afterChange(FILES, {})).toEqual({
    result: [3, 10, 4, 5],
    compiled: 0,
    asked: [
      'auto main.c 0',
      'include sizes.h from /main.c',
      'auto main.c /sizes.h',
      'inherit base from /main.c',
      'auto base.c 0',
    ],
  });
});

test.each([
  ['the source', { 'main.c': 'int run() { return 7; }' }, 7, 1],
  ['a header', { 'sizes.h': '#define WIDTH 4\n' }, [4, 10, 4, 5], 1],
  ['an inherited body', { 'base.c': 'int count = 6; int weight() { return 11; }' }, [3, 11, 4, 6], 1],
  ['inherited variables', { 'base.c': 'int a, count = 6; int weight() { return a; }' }, [3, 0, 4, 6], 2],
  ['the body of a simul_efun', { 'simul.c': 'int doubled(int n) { return 3 * n; }' }, [3, 10, 6, 5], 0],
  [
    "include_file()'s answer",
    { 'answers/sizes.h': '/wide.h', 'wide.h': '#define WIDTH 9\n' },
    [9, 10, 4, 5],
    1,
  ],
  [
    "inherit_file()'s answer",
    { 'answers/base': '/light', 'light.c': 'int count; int weight() { return 1; }' },
    [3, 1, 4, 0],
    2,
  ],
  ['the automatic include', { 'answers/auto': '#define doubled(n) -n\n' }, [3, 10, -2, 5], 2],
])('a change in %s takes effect', (_, change, result, compiled) => {
  expect(afterChange(FILES, change)).toMatchObject({ result, compiled });
});

test.each([
  ['a simul_efun has gone', { 'simul.c': '' }, "'doubled'"],
  ['a simul_efun takes other arguments', { 'simul.c': 'int doubled() { return 1; }' }, 'doubled'],
  ['the inherited file has an error', { 'base.c': 'int weight( {' }, 'base'],
  ['include_file() names a missing header', { 'answers/sizes.h': '/gone.h' }, 'sizes.h'],
])('a kept program fails to load when %s', (_, change, named) => {
  expect(afterChange(FILES, change).result).toContain(named);
});

test('a new simul_efun takes the place of an efun', () => {
  const files = { 'main.c': 'int run() { return abs(-2); }' };
  expect(afterChange(files, { 'simul.c': 'int abs(int n) { return 99; }' }).result).toBe(99);
});

test('a privilege is asked for again', () => {
  const files = {
    'main.c': 'int run() { return efun::abs(-2); }',
    'simul.c': 'nomask int abs(int n) { return 0; }',
  };
  expect(afterChange(files, {})).toMatchObject({ result: 2, compiled: 0 });
  expect(afterChange(files, { 'answers/nomask': 'no' }).result).toMatch(/[Pp]rivilege violation/);
});

test('warnings are logged again', () => {
  const files = { 'main.c': '#pragma warn_unused_variables\nint run() { int idle; return 1; }' };
  const { asked, compiled } = afterChange(files, {});
  expect(compiled).toBe(0);
  expect(asked).toContainEqual(expect.stringMatching(/^1 .*idle/));
});

test('errors name the lines of the source and its headers', () => {
  const files = {
    'main.c': '#include "fail.h"\nmixed run() { return catch(fail(0); nolog) + where(); }',
    'fail.h':
      '\n\nint fail(int n) { return 1 / n; }\nint where() { return efun::driver_info(-40)[<1][4]; }\n',
  };
  expect(afterChange(files, {})).toMatchObject({ result: '*Division by zero\n4', compiled: 0 });
});

test('a hook sees the macros so far', () => {
  const files = { ...FILES, 'main.c': '#define EARLY 12\n#include "sizes.h"\nint run() { return 1; }' };
  expect(afterChange(files, { 'answers/expand': 'EARLY' }).asked).toContain('sees 12');
});

test('a predefined macro counts where it is used, and a new one everywhere', () => {
  const files = { 'main.c': '#ifndef LEVEL\n#define LEVEL 0\n#endif\nint run() { return LEVEL; }' };
  const level = (text: string) => ({ defines: new Map([['LEVEL', text]]) });
  expect(afterChange(files, {}, level('1'))).toMatchObject({ result: 1, compiled: 1 });
  expect(afterChange(files, {}, level('2'), level('1'))).toMatchObject({ result: 2, compiled: 1 });
  expect(afterChange(FILES, {}, level('2'), level('1')).compiled).toBe(0);
});

test.each([
  ['a value', 'return __BOOT_TIME__;', 0],
  ['a condition', '\n#if __BOOT_TIME__ > 1750000000\nreturn __BOOT_TIME__;\n#endif\nreturn -1;', 1],
  ['a date long past', '\n#if __BOOT_TIME__ < 1000\nreturn -1;\n#endif\nreturn __BOOT_TIME__;', 0],
  ['the right side', '\n#if 1 && 1900000000 >= __BOOT_TIME__\nreturn 1800000000;\n#endif\nreturn -1;', 0],
  ['an equal', '\n#if __BOOT_TIME__ == 1800000000\nreturn 1800000000;\n#endif\nreturn -1;', 1],
  ['a term', '\n#if __BOOT_TIME__ - 1750000000 > 0\nreturn 1800000000;\n#endif\nreturn -1;', 1],
  ['a label', 'int time = 1800000000; switch (time) { case __BOOT_TIME__: return time; } return -1;', 1],
])('the boot time as %s is that of this start', (_, body, compiled) => {
  const bootedAt = (time: string) => ({ defines: new Map([['__BOOT_TIME__', time]]) });
  const files = { 'main.c': `int run() { ${body} }` };
  expect(afterChange(files, {}, bootedAt('1800000000'), bootedAt('1700000000'))).toMatchObject({
    result: 1800000000,
    compiled,
  });
});

test('a struct follows its inherited definition', () => {
  const files = {
    'base.c': 'struct point { int x, y; };',
    'main.c': 'inherit "base"; int run() { struct point p = (<point> 1, 2); return p.y; }',
  };
  expect(afterChange(files, {})).toMatchObject({ result: 2, compiled: 0 });
  expect(afterChange(files, { 'base.c': 'struct point { int y, x; };' }).result).toBe(1);
});
