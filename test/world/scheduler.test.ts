import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Queue } from '../../driver/world/time/queue.ts';
import { startWorld } from '../support/world.ts';

const DIARY =
  'mixed *notes = ({}); void note(mixed what) { notes += ({ what }); } mixed *take() { mixed *all = notes; notes = ({}); return all; }';
const MASTER = `inherit "/std/master"; int restart;
  void runtime_error(string error, string program, string ob, int line, mixed culprit) { "diary"->note(({ error, program, line, culprit })); }
  int heart_beat_error() { return restart; } void forgive() { restart = 1; }`;

function start(program, config = {}) {
  const mud = startWorld(
    {
      'diary.c': DIARY,
      'master.c': MASTER,
      'it.c': `void note(mixed what) { "diary"->note(what); }\n${program}`,
    },
    config,
  );
  mud.clock.advance(0);
  mud.evaluate('load_object("it")');
  return { mud, after: (seconds) => (mud.clock.advance(seconds), mud.call('diary', 'take')) };
}

describe('call_outs', () => {
  it('run by due time, and then in the order of their making', () => {
    const { after } = start(
      `void create() { call_out("note", 6, "late"); call_out(#'note, 2, "first"); call_out("note", 2, "second"); call_out("note", -5, "now"); }`,
    );
    expect(after(2)).toEqual(['now', 'first', 'second']);
    expect(after(2)).toEqual([]);
    expect(after(2)).toEqual(['late']);
  });

  it('of the boot are not due just because the second turns before the first cycle', () => {
    const mud = startWorld({ 'diary.c': DIARY });
    mud.evaluate(`call_out(symbol_function("note", "diary"), 1, "later")`);
    mud.clock.stall(0.51);
    mud.clock.advance(0);
    expect(mud.call('diary', 'take')).toEqual([]);
    mud.clock.advance(3);
    expect(mud.call('diary', 'take')).toEqual(['later']);
  });

  it('can be found and removed, the next one first', () => {
    const { after } =
      start(`void create() { call_out("note", 9, "kept"); call_out("note", 4, "removed"); call_out(#'note, 7);
      note(({ remove_call_out("note"), find_call_out("note"), remove_call_out(#'note), find_call_out(#'note), sizeof(call_out_info()) })); }`);
    expect(after(10)).toEqual([[4, 9, 7, -1, 1], 'kept']);
  });

  it('keep this_player(), and end with their object', () => {
    const { mud, after } = start(
      'void who() { note(this_player()); destruct(this_object()); } void create() { set_this_player(load_object("diary")); call_out("who", 1); call_out("note", 3, 1); }',
    );
    expect(after(2)).toEqual([{ object: 'diary' }]);
    expect(mud.world.scheduler.callOuts.count).toBe(0);
  });

  it('go on after an error', () => {
    const { after } = start(
      'void fail() { raise_error("Oops\\n"); } void create() { call_out("fail", 1); call_out("note", 1, "next"); }',
    );
    expect(after(2)).toEqual([['Oops\n', 'it.c', 2, -1], 'next']);
  });

  it('share one eval limit in a cycle, which ends an endless chain', () => {
    const { mud, after } = start(
      'void again() { call_out("again", 0); for (int i = 0; i < 1000; i++); } void create() { again(); }',
    );
    expect(after(2).map(([error]) => error)).toEqual(['Too long evaluation. Execution aborted.\n']);
    expect(mud.world.scheduler.callOuts.count).toBeLessThanOrEqual(1);
  });

  it('keep their pace after a late cycle', () => {
    const { mud, after } = start(
      'void tick() { note(time()); call_out("tick", 2); } void create() { call_out("tick", 0); }',
    );
    mud.clock.stall(3);
    const [first, ...later] = after(6);
    expect(later).toEqual([first + 2, first + 4, first + 6]);
  });

  it.each([1, 5])('keep their pace after an evaluation of %i seconds', (seconds) => {
    const { mud, after } = start(
      'void tick() { note(time()); call_out("tick", 2); } void slow() { debug_message("slow", 1); call_out("tick", 0); } void create() { call_out("slow", 0); }',
    );
    vi.spyOn(mud.world.log, 'stdout').mockImplementation(() => mud.clock.stall(seconds));
    const [first, second, third] = after(14);
    expect([second, third]).toEqual([first + 2, first + 4]);
  });

  it('are limited in number', () => {
    const { mud } = start('');
    expect(() =>
      mud.evaluate(`limited(function void() { foreach (int i: 3) call_out(#'write, 9); }, 6, 2)`),
    ).toThrow('Too many callouts');
  });
});

describe('heart beats', () => {
  const BEATING = 'void create() { configure_object(this_object(), 1, 1); }';

  it('come at the interval, until switched off', () => {
    const { after } = start(
      `${BEATING} int n; void heart_beat() { note(++n); if (n == 3) configure_object(this_object(), 1, 0); }`,
      { heartBeatInterval: 4 },
    );
    expect(after(8)).toEqual([1, 2]);
    expect(after(20)).toEqual([3]);
  });

  it('stop at an error, unless the master restarts them', () => {
    const { mud, after } = start(`${BEATING} void heart_beat() { raise_error("Ouch\\n"); }`);
    expect(after(6)).toEqual([['Ouch\n', 'it.c', 2, { object: 'it' }]]);
    mud.evaluate('master()->forgive(); "it"->create();');
    expect(after(6)).toHaveLength(3);
  });

  it('can be switched off for all, and a cloned blueprint has none', () => {
    const { mud, after } = start(`${BEATING} void heart_beat() { note(this_object()); }`);
    mud.evaluate('clone_object("it")');
    expect(after(2)).toEqual([{ object: 'it#0' }]);
    mud.evaluate('configure_driver(1, 0)');
    expect(after(6)).toEqual([]);
  });
});

describe('resets and clean-ups', () => {
  it('reset only an object that was used', () => {
    const { mud, after } = start('void reset() { note("reset"); }', { resetTime: 100, cleanUpTime: 0 });
    expect(after(300)).toEqual([]);
    mud.call('it', 'anything');
    expect(after(300)).toEqual(['reset']);
  });

  it('follow set_next_reset()', () => {
    const { mud, after } = start(
      'void reset() { note("reset"); set_next_reset(-1); } void soon() { set_next_reset(10); }',
    );
    mud.call('it', 'soon');
    expect(after(8)).toEqual([]);
    expect(after(6)).toEqual(['reset']);
    mud.call('it', 'anything');
    expect(after(2000)).toEqual([]);
  });

  it('ask an idle object to clean up for as long as it answers true', () => {
    const { mud, after } = start(
      'int n; int clean_up(int references) { note(references); return ++n < 2; }',
      { resetTime: 0, cleanUpTime: 100 },
    );
    mud.evaluate('clone_object("it")');
    expect(after(90)).toEqual([]);
    expect(after(20).sort()).toEqual([0, 2]);
    expect(after(1000)).toHaveLength(2);
  });
});

it('the queue gives its items in order, whichever were moved or removed', () => {
  const change = fc.record({ item: fc.nat(15), due: fc.option(fc.nat(50)) });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 80 }), (changes) => {
      const items = Array.from({ length: 16 }, () => ({ due: null, queueIndex: -1 }));
      const queue = new Queue((left, right) => left.due < right.due);
      for (const { item, due } of changes) {
        items[item].due = due;
        if (due === null) queue.remove(items[item]);
        else queue.put(items[item]);
      }
      const drained = [];
      for (let first = queue.first; first; first = queue.first) {
        drained.push(first.due);
        queue.remove(first);
      }
      expect(drained).toEqual(items.flatMap(({ due }) => due ?? []).sort((a, b) => a - b));
    }),
    { seed: 1 },
  );
});
