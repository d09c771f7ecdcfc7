import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as D from '../../driver/constants/driver-info.ts';
import { FIGURES } from '../../driver/efuns/world/driver-info.ts';
import { startWorld } from '../support/world.ts';
import { startAdministered } from './support.ts';

const PRELUDE = `#include <driver_info.h>
#include <object_info.h>
struct pair { int a; int b; };
mixed kept;
void nothing() {}
void heart_beat() {}`;

test.each([
  ['DI_NUM_FUNCTION_NAME_CALLS', 'foreach (int i: 5) this_object()->nothing()', 5],
  ['DI_NUM_FUNCTION_NAME_CALL_MISSES', 'foreach (int i: 5) this_object()->nothing()', 1],
  ['DI_NUM_REGEX_LOOKUPS', 'foreach (int i: 3) regmatch("a", "one+")', 3],
  ['DI_NUM_REGEX_LOOKUP_HITS', 'foreach (int i: 3) regmatch("a", "two+")', 2],
  ['DI_NUM_REGEX', 'regmatch("a", "three+")', 1],
  ['DI_SIZE_REGEX', 'regmatch("a", "four+")', 5],
  ['DI_NUM_ARRAYS', 'kept = ({ ({ 1 }) })', 2],
  ['DI_SIZE_ARRAYS', 'kept = allocate(100)', 800],
  ['DI_NUM_MAPPINGS', 'kept = ([ 1: 2 ])', 1],
  ['DI_NUM_STRUCTS', 'kept = (<pair>)', 1],
  ['DI_SIZE_STRINGS', 'kept = "x" * 500', 500],
  ['DI_NUM_PROGS', 'load_object("/small")', 1],
  ['DI_SIZE_PROGS', 'load_object("/small")', 20],
  ['DI_SIZE_STRUCT_TYPES', 'load_object("/small")', 8],
  ['DI_SIZE_HEARTBEATS', 'configure_object(this_object(), OC_HEART_BEAT, 1)', 24],
  ['DI_NUM_OBJECTS_NEWLY_DESTRUCTED', 'destruct(load_object("/small"))', 1],
])('%s grows with %s', (key, action, growth) => {
  const mud = startWorld({ 'small.c': 'struct s { int a; };' });
  const code = `int before = driver_info(${key}); ${action}; return driver_info(${key}) - before;`;
  expect(mud.evaluate(code, PRELUDE)).toBe(growth);
});

test("a program's size is that of its source, and its total takes in what it inherits", () => {
  const mud = startWorld({ 'base.c': 'int a;', 'heir.c': 'inherit "base";' });
  const code = 'map(({ OI_PROG_SIZE, OI_PROG_SIZE_TOTAL }), (: object_info(load_object("heir"), $1) :))';
  expect(mud.evaluate(code, PRELUDE)).toEqual([15, 21]);
});

test('the manual lists exactly the keys that are always 0', () => {
  const [, section] = readFileSync('doc/driver-info.md', 'utf8').split(
    /## Keys that are always 0|## Other efuns/,
  );
  const patterns = [...section.matchAll(/`(DI_[\w*]+)`/g)].map(
    ([, name]) => new RegExp(`^${name.replaceAll('*', '.*')}$`),
  );
  const keys = Object.entries(D).filter(([name]) => name.startsWith('DI_'));
  const listed = keys.filter(([name]) => patterns.some((pattern) => pattern.test(name)));
  expect(listed).toEqual(keys.filter(([, key]) => !FIGURES.has(key as number)));
});

test("the console's bare driver_info shows a screenful without zeros, and * all", async () => {
  const { text } = await startAdministered();
  const rows = (await text('driver_info')).split('\n');
  expect(rows.length).toBeLessThan(24);
  expect(rows[0]).toMatch(/^DI_NUM_OBJECTS +1$/);
  expect(rows.filter((row) => / 0$/.test(row))).toEqual([]);
  const all = (await text('driver_info *')).split('\n');
  expect(rows.at(-1)).toContain(`"driver_info *" shows all ${all.length}.`);
});
