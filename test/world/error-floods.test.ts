import fc from 'fast-check';
import { expect, it } from 'vitest';
import { foldTrace } from '../../driver/runtime/trace.ts';
import { startWorld } from '../support/world.ts';

const count = (text, part) => text.split(part).length - 1;

it('an error that repeats is logged ten times a minute, and counted', () => {
  const mud = startWorld({
    'it.c': 'void fail(int n) { foreach (int i: n) catch(raise_error("No " + i + ".\\n")); }',
  });
  mud.call('it', 'fail', 500);
  mud.call('it', 'fail', 500);
  expect(count(mud.read('debug.log'), 'Caught error: No')).toBe(10);
  mud.evaluate('catch(raise_error("Another.\\n"));');
  mud.clock.advance(62);
  mud.call('it', 'fail', 1);
  expect(mud.read('debug.log')).toMatch(
    /Another.*Repeated 990 more times: No 0. \(it.c line 1, in it\).*Caught error: No 0/s,
  );
});

it('different errors from one line are logged a hundred times a minute, and counted at the end', async () => {
  const mud = startWorld();
  mud.evaluate('foreach (int i: 150) catch(raise_error("x" * i + "\\n"));');
  mud.world.shutdown(0);
  await mud.world.finished;
  expect(count(mud.stdout, 'Caught error')).toBe(100);
  expect(mud.stdout).toContain('Repeated 50 more times: Various messages');
});

it('a loop of logged errors pays for them, and one of silent errors does not', () => {
  const mud = startWorld();
  const loop = (flags) => `int z, n; while (n < 12000) { n++; catch(z = 1 / z${flags}); } return n;`;
  expect(() => mud.evaluate(loop(''))).toThrow('Too long evaluation');
  expect(mud.evaluate(loop('; nolog'))).toBe(12_000);
  expect(mud.read('debug.log').length).toBeLessThan(20_000);
});

it('a loop that has the world counted pays for it', () => {
  const mud = startWorld({
    'it.c': `#include <driver_info.h>
      int *large = allocate(5000); int rounds; int query() { return rounds; }
      void count() { for (;; rounds++) driver_info(DI_NUM_ARRAYS); }`,
  });
  expect(() => mud.call('it', 'count')).toThrow('Too long evaluation');
  expect(mud.call('it', 'query')).toBeGreaterThan(100);
  expect(mud.call('it', 'query')).toBeLessThan(400);
});

it('warnings fold too', () => {
  const mud = startWorld();
  mud.evaluate('object other = master(); destruct(this_object()); foreach (int i: 300) other->f();');
  expect(count(mud.read('debug.log'), 'program: ')).toBe(10);
});

it('one evaluation logs only so much, unless it may run without end', () => {
  const mud = startWorld();
  const chatter = 'foreach (int i: 30) debug_message("x" * 100000, 1);';
  mud.evaluate(chatter);
  expect(mud.stdout.length).toBe(2_000_001);
  expect(count(mud.stderr, 'has logged too much')).toBe(1);
  mud.stdout = '';
  mud.evaluate(`limited(function void() { ${chatter} });`);
  expect(mud.stdout.length).toBe(3_000_000);
  mud.stdout = '';
  mud.evaluate('catch(raise_error("y" * 50000));');
  expect(mud.stdout).toMatch(/Caught error: y{10000}\.\.\. \(40000 more characters\)/);
});

it('a recursion takes a few lines of the log, and all of them in driver_info()', () => {
  const mud = startWorld();
  const trace = mud.evaluate(
    'catch(ping()); return driver_info(DI_TRACE_LAST_ERROR_AS_STRING);',
    '#include <driver_info.h>\nvoid pong();\nvoid ping() { pong(); }\nvoid pong() { ping(); }',
  );
  expect(count(trace, 'ping')).toBeGreaterThan(25);
  expect(mud.stdout).toMatch(/ping'.*\n.*pong'.*\n +\.\.\. the last 2 calls 2\d more times\n/);
  expect(count(mud.stdout, '\n')).toBeLessThan(10);
});

it('a folded trace unfolds to the trace', () => {
  const rounds = fc.tuple(fc.array(fc.nat(3), { maxLength: 4 }), fc.nat(9));
  const check = (parts) => {
    const lines = parts.flatMap(([cycle, times]) => Array(times).fill(cycle).flat());
    const unfolded = [];
    for (const entry of foldTrace(lines.map((line) => ({ name: 'f', file: 'f.c', line })))) {
      const [, length = 1, times] =
        (typeof entry === 'string' && /last (\d+)? ?calls? (\d+)/.exec(entry)) || [];
      unfolded.push(...(times ? Array(Number(times)).fill(unfolded.slice(-length)).flat() : [entry.line]));
    }
    expect(unfolded).toEqual(lines);
  };
  fc.assert(fc.property(fc.array(rounds, { maxLength: 5 }), check), { seed: 13 });
});
