/** An object with many call_outs gets an index, which must find what a search of them all would. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startWorld } from '../support/world.ts';

const PLANNER = `
  object *things = ({});
  mixed *values, *planned = ({});
  int shared;

  void named() {}
  void create() {
    foreach (int i: 3) things += ({ clone_object("/thing") });
    values = things + ({ 0, 1, "1", "0", 1.0, ({}), ({}), ({ 1 }), ([]), #'named, "x" * 200 + "a", "y" + "x" * 199 + "a" });
    foreach (int i: 40) call_out("filler", 5000);
    find_call_out("filler");
  }

  mixed make(int kind, mixed value) {
    switch (kind) {
      case 0: return function mixed() { return value; };
      case 1: return function mixed() { return value = 1; };
      case 2: return function mixed() { sscanf("1", "%d", value); };
      case 3: return function mixed() { foreach (value: ({ "1" })); };
      case 4: return function mixed() : int count = 0 { return count++ && value; };
      case 5: { mixed *held = ({ value }); if (value == 1) held[0] = &shared; return function mixed() : mixed own = &(held[0]) { return own; }; }
      case 6: return function mixed() { return value = stringp(value) ? value + "" : 0; };
      case 7: return value ? #'named : #'this_object;
      default: return lambda(0, 1);
    }
  }

  /* Gives how the driver's answer differs from that of a search. */
  int remove(closure wanted) {
    int expected = -1;
    foreach (mixed *plan: planned) if (plan[0] == wanted && (expected < 0 || plan[1] < expected)) expected = plan[1];
    planned = filter(planned, (: $1[1] != expected :));
    return remove_call_out(wanted) - expected;
  }

  int step(int action, int kind, int which, int delay) {
    mixed old = sizeof(planned) && planned[which % sizeof(planned)][0];
    closure made = make(kind, values[which % sizeof(values)]);
    switch (action) {
      case 0..3: call_out(made, delay); planned += ({ ({ made, delay }) }); break;
      case 4: return remove(made);
      case 5: return old && remove(old);
      case 6: funcall(old); break;
      case 7: shared = which % 2; break;
      default: if (things[which % 3]) destruct(things[which % 3]);
    }
    return 0;
  }`;

test('remove_call_out() takes the earliest equal closure, however contexts change', () => {
  const mud = startWorld({ 'planner.c': PLANNER, 'thing.c': '' });
  const step = fc.tuple(fc.nat(8), fc.nat(8), fc.oneof(fc.nat(4), fc.nat(13)));
  fc.assert(
    fc.property(fc.array(step, { minLength: 150, maxLength: 200 }), (steps) => {
      const differences = steps.map((args, index) =>
        mud.call('planner', 'step', ...args, 1 + ((index * 37) % 211)),
      );
      mud.evaluate('destruct(find_object("planner"))');
      expect(differences).toEqual(steps.map(() => 0));
    }),
    { seed: 1, numRuns: 60 },
  );
});
