import { expect, test } from 'vitest';
import { stage } from './mobprogs/stage.ts';

const script = (body: string) => `#include <mudlib.h>\n#include <with.h>\ninherit SCRIPT;\n${body}`;

test('sleeps and timers take fractions of a second, and an update ends a sleep', async () => {
  const { game, ada, bob, write, wait } = await stage();
  write(
    'npcs/drum.c',
    script(`protected void setup() { me->set(P_SHORT, "a drummer"); }
      async void on_touch(object actor) {
        me->set_timer("late", 1.25);
        me->set_timer("early", 0.25);
        foreach (int beat: 5) { await(sleep(0.1)); me->echo("Beat " + beat + "."); }
      }
      void on_timer(object self, string name, mixed data) { me->echo(name + "!"); }`),
  );
  await ada.play('npc add drum npcs/drum.c');
  await bob.play('touch drummer');
  expect(await wait(0.22)).toMatch(/^Beat 0. Beat 1.[ >]*$/);
  expect(await wait(0.1)).toMatch(/^early! Beat 2.[ >]*$/);
  await ada.play(['npc vars drum', /late\W+1/], 'npc update drum');
  expect(await wait(1)).toMatch(/^late![ >]*$/);
  expect(game.complaints()).toBe('');
});

test('with() acts as others, also across a sleep, and skips who is not there', async () => {
  const { game, ada, bob, write, wait } = await stage();
  write('npcs/twin.c', script('protected void setup() { me->set(P_SHORT, "a twin"); }'));
  write(
    'npcs/boss.c',
    script(`protected void setup() { me->set(P_SHORT, "a boss"); }
      void on_say(object actor, string text) { me->echo(me->a_name() + " heard " + text); }
      async void on_touch(object actor) {
        with ("twin") {
          await(sleep(0.5));
          me->speak("one.");
        }
        with (environment(me)) me->announce("In " + me->query(P_SHORT) + ".");
        with (({ "nobody", "@zed", 0 })) me->echo("Never.");
        with (({ "@bob", "@ada" })) { me->set_flag("player.chosen", 1); break; }
        me->speak("two.");
      }`),
  );
  await ada.play('npc add twin npcs/twin.c', ['npc add boss npcs/boss.c', /^(?!.*shadows).*boss/]);
  await bob.play('touch boss');
  expect(await wait(1)).toMatch(/^The twin says: one. a boss heard one. In Hall. The boss says: two.[ >]*$/);
  await ada.play(['npc vars @bob', 'chosen'], ['npc vars @ada', /^(?!.*chosen).+/]);
  expect(game.complaints()).toBe('');
});
