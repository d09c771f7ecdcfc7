/** Each case is a whole master. Its lines that begin with `R ` are what LDMud 3.6.8 prints for it. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeWorld } from '../support/world.ts';

const folder = new URL('cases/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');

test.each(readdirSync(folder).filter((name) => name.endsWith('.c')))('%s', (name) => {
  const mud = makeWorld({ 'master.c': read(name) });
  mud.world.boot();
  const results = mud.stdout.split('\n').filter((line) => line.startsWith('R '));
  expect(results).toEqual(read(name.replace(/\.c$/, '.expected')).trimEnd().split('\n'));
});
