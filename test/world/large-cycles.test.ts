import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { systemClock } from '../../driver/world/time/clock.ts';
import { serveWorld } from '../support/served-world.ts';
import { startWorld } from '../support/world.ts';

const COUNT = 2000;

const CYCLES = {
  'heart beats': `#include "/sys/configuration.h"
    void arm() { configure_object(this_object(), OC_HEART_BEAT, 1); }
    void heart_beat() { "tally"->add(); configure_object(this_object(), OC_HEART_BEAT, 0); }`,
  call_outs: 'void arm() { call_out("ring", 0); } void ring() { "tally"->add(); }',
  resets: 'void arm() { set_next_reset(1); } void reset() { "tally"->add(); }',
};

describe('a long cycle yields to commands', () => {
  it.each(Object.entries(CYCLES))('of %s', async (_, member) => {
    const mud = await serveWorld({
      user: 'int do_count() { SHOW("%d", "tally"->query()); return 1; }',
      files: {
        'member.c': member,
        'tally.c': 'int count; void add() { count++; } int query() { return count; }',
      },
    });
    const client = await mud.logIn();
    mud.clock.advance(0);
    mud.evaluate(`foreach (int i: ${COUNT}) clone_object("member")->arm();`);

    // Each member takes a millisecond of the fake clock. The pauses of the cycle are real, as is the socket.
    const { clock } = mud;
    const tally = mud.world.loader.load('tally');
    const [now, after] = [clock.now.bind(clock), clock.after.bind(clock)];
    const done = () => tally.variables[0];
    clock.now = () => now() + done();
    clock.after = (delay, action) => (delay > 0 ? after : systemClock.after)(delay, action);
    while (done() === 0) clock.advance(1);

    client.send('count\r\n');
    const seen = Number.parseInt(await client.until('> '));
    expect(seen).toBeGreaterThan(0);
    expect(seen).toBeLessThan(COUNT / 2);
    await expect.poll(done).toBe(COUNT);
  });
});

it('an object with many call_outs finds and removes the earliest of each function', () => {
  const mud = startWorld({
    'many.c': `void a() {} void b() {}
      mixed handler(int kind) { return ({ "a", "b", #'a, #'b })[kind]; }
      void add(int kind, int delay) { call_out(handler(kind), delay); }
      int take(int kind) { return remove_call_out(handler(kind)); }`,
  });
  const kind = fc.nat(3);
  const addition = fc.tuple(kind, fc.nat(500));
  const steps = fc.array(fc.oneof(addition, fc.tuple(kind)), { size: 'large' });
  fc.assert(
    fc.property(fc.array(addition, { minLength: 40 }), steps, (filling, rest) => {
      const waiting = [[], [], [], []];
      const take = (each) => expect(mud.call('many', 'take', each)).toBe(waiting[each].shift() ?? -1);
      for (const [each, delay] of [...filling, ...rest]) {
        if (delay === undefined) take(each);
        else {
          mud.call('many', 'add', each, delay);
          waiting[each] = [...waiting[each], delay].toSorted((left, right) => left - right);
        }
      }
      for (const [each, delays] of waiting.entries()) while (delays.length > 0) take(each);
      expect(mud.evaluate('call_out_info()')).toEqual([]);
    }),
    { seed: 1, numRuns: 20 },
  );
});
