import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { startWorld } from '../support/world.ts';
import { generate, sourceOf } from './generate.js';
import { BASE } from './grammar.js';

test('a seed always gives the same program, and another seed another', () => {
  expect(sourceOf(generate(7))).toBe(sourceOf(generate(7)));
  expect(sourceOf(generate(7))).not.toBe(sourceOf(generate(8)));
});

test('generated programs mostly run to their end, and never find a bug in the driver', () => {
  const mud = startWorld({ 'base.c': BASE });
  let finished = 0;
  for (let seed = 0; seed < 300; seed++) {
    try {
      mud.run(
        sourceOf(generate(seed)).replace(
          'mixed run()',
          'mixed run() { this_object()->go(); return 0; } mixed go()',
        ),
      );
      finished++;
    } catch (error) {
      // An LPC error reaches the test as a plain Error that ends its first line.
      expect([error.name, error.message], `seed ${seed}`).toEqual(['Error', expect.stringContaining('\n')]);
    }
  }
  expect(finished).toBeGreaterThan(150);
});

test('the runner says so when it has nothing to compare with', () => {
  const run = spawnSync(process.execPath, ['test/differential/run.js'], { env: {}, encoding: 'utf8' });
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining('set LDMUD_BIN')]);
});
