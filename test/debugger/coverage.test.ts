import { expect, onTestFinished, test } from 'vitest';
import { startCoverage } from '../../driver/debugger/coverage.ts';
import { startWorld } from '../support/world.ts';
import type { TestWorld } from '../support/world.ts';

function cover(mud: TestWorld) {
  const coverage = startCoverage();
  onTestFinished(() => coverage.stop());
  return {
    stop: coverage.stop,
    of(name: string, file = `${name}.c`) {
      const { program } = mud.attempt(() => mud.world.loader.load(name));
      return Object.fromEntries(coverage.lines([program]).get(file) ?? []);
    },
  };
}

test('counts each line that has code, also of functions that never ran', () => {
  const mud = startWorld({
    'twice.h': 'int twice(int n) {\n  return 2 * n;\n}\n',
    'sum.c': `#include "twice.h"
      int base = 1;
      int sum(int n) {
        int total = base, unused;
        for (int i = 0; i < n; i++)
          if (i % 2) total += twice(i);
          else
            total +=
              twice(0);
        foreach (int i: 2) total++;
        do {
          n--;
        } while (n > 1);
        return total + sizeof(filter(({ 1, 2 }), function int(int each) {
          return each > 1;
        }));
      }
      void never() {
        funcall(function void() {
          base++;
        });
      }`,
  });
  const coverage = cover(mud);
  expect(mud.call('sum', 'sum', 3)).toBe(6);
  expect(coverage.of('sum')).toEqual({
    ...{ 2: 1, 4: 1, 5: 4, 6: 3, 8: 2, 10: 3, 11: 1, 12: 2, 13: 2, 14: 1, 15: 2 },
    ...{ 19: 0, 20: 0 },
  });
  expect(coverage.of('sum', 'twice.h')).toEqual({ 2: 3 });
  expect(cover(mud).of('sum')[4]).toBe(0);
});

test('a sleeping coroutine moves into probed code and out again', () => {
  const mud = startWorld({
    'count.c': `coroutine running;
      async void count(int step) {
        float sum = 0.5;
        foreach (int i: ({ 1, 2, 3, 4 })) {
          sum += i * step;
          catch(yield(sum); publish);
        }
      }
      mixed next() { return call_coroutine(running ||= count(10)); }`,
  });
  expect(mud.call('count', 'next')).toEqual({ float: 10.5 });
  const coverage = cover(mud);
  expect(mud.call('count', 'next')).toEqual({ float: 30.5 });
  expect(mud.call('count', 'next')).toEqual({ float: 60.5 });
  expect(coverage.of('count')).toEqual({ 3: 0, 4: 2, 5: 2, 6: 2, 9: 2 });
  coverage.stop();
  expect(mud.call('count', 'next')).toEqual({ float: 100.5 });
});

test('probed code costs the same ticks, and its errors have the same trace', () => {
  const mud = startWorld({
    'work.c': `void add(int n) { n++; }
      int fail(int n) {
        return 1 / n;
      }
      mixed work() {
        int n, before = get_eval_cost();
        while (n < 50) add(&n);
        return ({ before - get_eval_cost(), catch(fail(0)) });
      }`,
  });
  const run = () => [mud.call('work', 'work'), mud.read('debug.log').split('Division by zero').at(-1)];
  mud.call('work', 'create');
  const plain = run();
  expect(plain[1]).toMatch(/work.*line 8\n.*CATCH.*line 8\n.*fail.*line 3/);
  mud.clock.advance(120);
  cover(mud);
  const withoutTimes = (result: unknown) => JSON.stringify(result).replace(/\d\d:\d\d:\d\d/g, '');
  expect(withoutTimes(run())).toEqual(withoutTimes(plain));
});
