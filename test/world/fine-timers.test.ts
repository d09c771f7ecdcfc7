import { expect, test } from 'vitest';
import { restarted } from '../snapshot/support.ts';
import { startWorld } from '../support/world.ts';

const FILES = {
  'clock.c': `
    string heard = "";
    int count;
    void tap(string sound) { heard += sound; }
    int after(int milliseconds, string sound) { return call_after("tap", milliseconds, sound); }
    int cancel(int id) { return cancel_call_after(id); }
    string query_heard() { return heard; }
    int query_count() { return count; }
    void again() { count++; call_after(#'again, 0); }
    void spin() { count++; call_after(#'spin, 0); while (get_eval_cost() > 1000); }
    void flood() { while (1) call_after("tap", 1000, "x"); }`,
};

test('timers go by the millisecond and in order, and only their object cancels them', () => {
  const mud = startWorld(FILES);
  const ids = [250, 100, 100, 150].map((delay, at) => mud.call('clock', 'after', delay, 'abcd'[at]));
  expect(mud.evaluate(`cancel_call_after(${ids[3]})`)).toBe(-1);
  mud.clock.advance(0.099);
  expect(mud.call('clock', 'query_heard')).toBe('');
  expect([mud.call('clock', 'cancel', ids[3]), mud.call('clock', 'cancel', ids[3])]).toEqual([51, -1]);
  mud.clock.advance(0.002);
  expect(mud.call('clock', 'query_heard')).toBe('bc');
  expect(mud.evaluate('sizeof(call_out_info())')).toBe(0);
  mud.clock.advance(0.15);
  expect(mud.call('clock', 'query_heard')).toBe('bca');
});

test('timers survive a snapshot', () => {
  const first = startWorld(FILES);
  const id = first.call('clock', 'after', 400, 'b');
  first.call('clock', 'after', 300, 'a');
  const mud = restarted(first, { gap: 0.1 });
  expect(mud.call('clock', 'after', 350, 'c')).toBe(Number(id) + 2);
  mud.clock.advance(0.25);
  expect(mud.call('clock', 'query_heard')).toBe('a');
  mud.clock.advance(0.25);
  expect(mud.call('clock', 'query_heard')).toBe('abc');
});

test('the rate, the ticks and the number are bounded, and a destructed object has none', () => {
  const mud = startWorld(FILES);
  const renew = () => mud.evaluate('destruct(find_object("/clock"))');
  mud.call('clock', 'again');
  mud.clock.advance(1);
  expect(mud.call('clock', 'query_count')).toBe(101);
  renew();
  mud.call('clock', 'spin');
  mud.clock.advance(2);
  expect(mud.call('clock', 'query_count')).toBeGreaterThan(2);
  expect(mud.call('clock', 'query_count')).toBeLessThan(9);
  renew();
  expect(() => mud.call('clock', 'flood')).toThrow(
    /Too many timers of call_after\(\) for uid .* \(max. 5000\)/,
  );
  renew();
  expect(mud.call('clock', 'after', 1, 'a')).toBeGreaterThan(5000);
  expect(() => mud.call('clock', 'after', 1e9, 'a')).toThrow('more than a day');
});
