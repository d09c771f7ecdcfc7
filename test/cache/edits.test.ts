/** Edits a mudlib at random, between restarts and reloads, and compares a world that has a cache with one that has none. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newCache, withRun } from './runs.ts';

const numbered = (make: (n: number) => string) => [1, 2].map(make);

/** The first text of each file makes a mudlib that works. */
const TEXTS = {
  'inner.h': [
    ...numbered((n) => `#define INNER ${n}\n`),
    '#define INNER "in"\n',
    '#pragma warn_unused_variables\n#define INNER 1.5\n',
  ],
  'outer.h': [
    '#include "inner.h"\n#define OUTER INNER\n',
    '\n\n#include "inner.h"\n#define OUTER (INNER + 1)\n',
    '#define INNER 0\n#define OUTER __LINE__\n',
  ],
  'other.h': numbered((n) => `#define INNER ${n}0\n`),
  'root.c': [
    ...numbered((n) => `struct pair { mixed a, b; }; int count = ${n}; mixed kind() { return ++count; }`),
    'struct pair { mixed b, a; }; string first = "f"; int count; mixed kind() { return first; }',
    'struct pair { mixed a, b, c; }; private int count; varargs mixed kind(int n) { return n; } int extra() { return 1; }',
    'struct pair { mixed a, b; }; int count; deprecated mixed kind() { return 3; }',
    '#include "inner.h"\nstruct pair { mixed a, b; }; int count; mixed kind() { return INNER; }',
    'struct pair { mixed a, b; }; int count; nomask mixed kind() { return 4; }',
  ],
  'left.c': [
    'virtual inherit "root"; mixed left() { return kind(); }',
    'inherit "root"; mixed left() { return kind(); }',
    'virtual inherit "root"; int own = 8; mixed kind() { return ({ own, ::kind() }); } mixed left() { return helper(own); }',
    'mixed left() { return ; ',
  ],
  'right.c': [
    'virtual inherit "root"; mixed right() { return kind(); }',
    '#include "outer.h"\nvirtual inherit "root"; mixed right() { int idle; return funcall((: ({ $1, OUTER }) :), count); }',
    'mixed right() { return abs(-3); }',
  ],
  'main.c': numbered(
    (n) => `#pragma strong_types, rtt_checks
#include "outer.h"
inherit "left"; inherit "right";
mixed run() {
  struct pair pair = (<pair> ${n}, OUTER);
  return ({ left(), right(), pair.a, pair.b, helper(${n}), abs(-${n}), functionlist(this_object(), 15), variable_list(this_object(), 15),
    inherit_list(), include_list(), sprintf("%O", #'left) });
}`,
  ),
  'simul.c': [
    ...numbered((n) => `mixed helper(mixed n) { return ({ n, ${n} }); }`),
    'mixed helper(mixed n, mixed m = 6) { return m; } int abs(int n) { return n; }',
    'mixed helper(string n) { return n; }',
  ],
  'answers/inner.h': ['', '/other.h', 'fail'],
  'answers/auto': ['', '#define abs(n) (n - 1)\n', '#pragma warn_unused_variables\n'],
  'answers/expand': ['', 'INNER'],
};
const PROGRAMS = ['root', 'left', 'right', 'simul'];

const edit = fc.constantFrom(
  ...Object.entries(TEXTS).flatMap(([name, texts]) => texts.map((text) => [name, text])),
);
/** What is not unloaded stays as it was, so that one program can inherit two versions of a file. */
const step = fc.record({ edits: fc.array(edit, { maxLength: 2 }), unloaded: fc.subarray(PROGRAMS) });
const starts = fc.array(fc.array(step, { minLength: 1, maxLength: 6 }), { minLength: 2, maxLength: 3 });

function play(history, config) {
  const files = Object.fromEntries(Object.entries(TEXTS).map(([name, texts]) => [name, texts[0]]));
  return history.flatMap((steps) =>
    withRun(files, config, (run) =>
      steps.map(({ edits, unloaded }) => {
        for (const [name, text] of edits) run.write(name, (files[name] = text));
        run.unload('main', ...unloaded);
        return run.load('main');
      }),
    ),
  );
}

test('a world with a cache does what one without does', () => {
  const config = { programCache: newCache() };
  const loads = [];
  const withoutCount = ({ result, asked }) => ({ result, asked });
  fc.assert(
    fc.property(starts, (history) => {
      const cached = play(history, config);
      expect(cached.map(withoutCount)).toEqual(play(history, {}).map(withoutCount));
      loads.push(...cached);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 30) },
  );
  const working = loads.filter(({ result }) => Array.isArray(result));
  expect(working.filter(({ compiled }) => compiled === 0).length).toBeGreaterThan(10);
  expect(working.filter(({ compiled }) => compiled > 0).length).toBeGreaterThan(10);
});
