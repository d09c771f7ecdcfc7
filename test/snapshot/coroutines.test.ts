import { expect, test } from 'vitest';
import { startWorld } from '../support/world.ts';
import { restarted } from './support.ts';

const PRELUDE = `
mixed *log = ({}), *shared = ({ 1, 2, 3 });
mixed global;
int calls;
coroutine running;
int note(mixed what) { log += ({ what }); return ++calls; }
mixed *both(mixed a, mixed b, varargs mixed *rest) { return ({ a, b }) + rest; }
async mixed inner(mixed a) { return ({ note(a), yield(a), note("after") }); }
async void count() { foreach (int i: 3) yield(i); }
async void change(mixed by_reference) { yield(1); by_reference = yield(2); }
async mixed body();
mixed *go_on(int value) {
  mixed error, result;
  error = catch(result = call_coroutine(running ||= body(), value); nolog);
  // What the coroutine has read before must not be read again.
  if (value % 2) shared = ({ value, value, value }); else global = value;
  return ({ !!running, result, error, log });
}
`;

function transcriptOf(body, between) {
  let mud = startWorld({ 'case.c': `${PRELUDE} async mixed body() { ${body} }` });
  const transcript = [];
  for (let value = 1; transcript.at(-1)?.[0] !== 0; value++) {
    transcript.push(mud.call('case', 'go_on', value));
    mud = between(mud);
  }
  return transcript;
}

test.each([
  'return both(note("a"), yield(1), note("b"), yield(2), note("c"));',
  'int n = note(1); return n + yield(n) * note(2) + yield(n++) + n;',
  'float f = 1.5; f *= 2; yield(f); return f * note(0) + yield(f + 0.25) + f;',
  'for (int i = yield(0); i < 4 + yield(i) % 1; i += 1 + yield(i) % 1) { if (note(i) == 2) continue; yield("in"); }  return 0;',
  'int i; do { note(i); if (i == 2) break; yield(i); } while (yield("test") && ++i); return i;',
  'while (note("test") < 9) { if (note("if") % 3) yield("then"); else { yield("else"); note("more"); } } return 0;',
  'foreach (int i: 3) switch (note(i) + yield(i) % 1) { case 1: yield("one"); case 2..3: yield("two"); break; default: yield("other"); } return 0;',
  'switch ("b") { case "a": note("a"); break; default: note("b"); yield(1); case "c": note("c"); } return yield(2);',
  'foreach (int i: shared) foreach (int j: 5..6) note(({ i, j, yield(i) })); return 0;',
  'mapping m = ([ "a": 1; 2, "b": 3; 4, "c": 5; 6 ]); foreach (string k, int a, int b: m) { m_delete(m, "b"); yield(({ k, a, b })); } return m;',
  'int *a = ({ 1, 2 }); string s = "ab"; foreach (int i: &a) i = yield(i); foreach (int c: &s) c += yield(c); return ({ a, s });',
  'foreach (int c: "äb") yield(c); foreach (int i: count()) yield(i); foreach (int i: both(yield(1), 7)) yield(i); return 0;',
  'return ({ await(inner("x")), note("between"), await(inner("y")) });',
  'mixed e = catch(note(1), yield(1), catch(yield(2), throw("inner")), yield(3), raise_error("outer"); nolog); return ({ e, yield(4) });',
  'return note(1) > 5 ? yield("a") : note(2) && yield("b") && !yield("c") || yield("d");',
  'yield(0); global = 0; global ||= yield(1) + yield(2) + 100; return global;',
  'yield(0); return ({ shared[yield(1) % 3], shared[yield(2) % 3], shared[0..yield(3) % 2] });',
  'mixed a = ({ shared, shared }); a[note(1) % 2][yield(1) % 3] = note(2); a[0][1] += yield(2); return a;',
  'mixed x = 5; await(change(&x)); return x;',
  'string s = "x" * 3000; mixed *a = allocate(80); foreach (int i: 3) { s += yield(i); a += ({ i }); } return ({ sizeof(s), sizeof(a) });',
  'int n = 5; coroutine c = async function mixed { n += yield(n); n += yield(n); return n; }; yield(call_coroutine(c)); return await(c, 10);',
  'coroutine unbegun = inner(({ 1 })); yield(0); return await(unbegun);',
  'return both(shared..., this_object()->note(yield(1)), call_other(this_object(), "no" + (yield(2) && "te"), yield(3)));',
  'return await(funcall(compile_string(({ \'a }), "a + yield(a) + yield(a)", (<compile_string_options> as_async: 1)), 100));',
  'yield(1); yield(2); return 1 / (yield(3) * 0);',
])('a coroutine goes on from every suspension: %s', (body) => {
  const expected = transcriptOf(body, (mud) => mud);
  expect(expected.length).toBeGreaterThan(2);
  expect(transcriptOf(body, restarted)).toEqual(expected);
  // Also when it has not run between two snapshots.
  expect(transcriptOf(body, (mud) => restarted(restarted(mud)))).toEqual(expected);
});

test('one that this driver lays out differently ends, and is named in the log', () => {
  const mud = startWorld({ 'case.c': `${PRELUDE} async mixed body() { return await(inner(1)); }` });
  mud.call('case', 'go_on', 1);
  const running = mud.world.objects.find('case').variables[4];
  running.shape = { ...running.shape, layout: 'of another driver' };
  const resumed = restarted(mud);
  expect(resumed.stderr).toContain('The coroutine body() of case has ended');
  expect(resumed.world.objects.find('case').variables[4].current()).toBe(0);
});
