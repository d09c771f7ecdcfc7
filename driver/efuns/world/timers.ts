/** Call_outs, heart beats and resets. */
import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { vm } from '../../runtime/vm.ts';
import { read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { CallOut } from '../../world/time/call-outs.ts';
import type { World } from '../../world/world.ts';
import { checkHandler, limitedArray, regularSelf } from './arguments.ts';

function timeLeft(callOut: CallOut | undefined): number {
  return callOut ? Math.max(0, callOut.due - vm.time) : -1;
}

export function timerEfuns({ scheduler, master }: World): EfunDeclaration[] {
  const { callOuts, fineTimers, heartBeats, resets } = scheduler;
  return [
    {
      signature: 'void call_out(string|closure handler, number delay, mixed args...)',
      doc: 'Calls a function of this object, or a closure, after `delay` seconds, with the same this_player(). The time is kept to within __ALARM_TIME__.',
      run: (handler: string | Closure, delay: number, ...args: Value[]) => {
        if (vm.self.destructed) return;
        checkHandler('call_out', 2, handler);
        callOuts.add(handler, delay, args);
      },
    },
    {
      signature: 'int find_call_out(string|closure handler)',
      doc: 'Gives the seconds until the next call_out to a function of this object or to a closure, or -1.',
      run: (handler: string | Closure) => timeLeft(callOuts.find(handler)),
    },
    {
      signature: 'int remove_call_out(string|closure handler)',
      doc: 'Cancels the call_out that find_call_out() would find, and gives the same result.',
      run: (handler: string | Closure) => {
        const callOut = callOuts.find(handler);
        if (callOut) callOuts.remove(callOut);
        return timeLeft(callOut);
      },
    },
    {
      signature: 'mixed *call_out_info()',
      doc: 'Lists all call_outs in the order in which they are due, each as its object, function, seconds left and arguments.',
      privilege: 'call_out_info',
      run: () => {
        const pending = master.allows('call_out_info', 0) ? callOuts.all() : [];
        return limitedArray(
          pending
            .filter(({ handler }) => read(handler) !== 0)
            .map((callOut) => [callOut.object, callOut.handler, timeLeft(callOut), ...readAll(callOut.args)]),
        );
      },
    },
    {
      signature: 'int call_after(string|closure handler, number milliseconds, mixed args...)',
      isAddition: true,
      doc: 'Like call_out(), but after 10 milliseconds to a day, whatever __ALARM_TIME__ is. Gives an id for cancel_call_after(). A uid can have 5,000 of these timers. In a second they share the ticks of one evaluation and make 5,000 calls; the rest wait.',
      run: (handler: string | Closure, milliseconds: number, ...args: Value[]) => {
        if (vm.self.destructed) return 0;
        checkHandler('call_after', 1, handler);
        return fineTimers.add(handler, milliseconds, args);
      },
    },
    {
      signature: 'int cancel_call_after(number id)',
      isAddition: true,
      doc: 'Cancels a call_after() of this object. Gives the milliseconds that were left, or -1.',
      run: (id: number) => fineTimers.cancel(id),
    },
    {
      signature: 'mixed *heart_beat_info()',
      doc: 'Lists the objects whose heart beat is on.',
      run: () => limitedArray(heartBeats.all().reverse()),
    },
    {
      signature: 'int set_next_reset(number delay)',
      doc: "Sets this object's next reset to `delay` seconds from now: never if it is negative, unchanged if it is 0. Gives the seconds that were left.",
      needsRegularObject: true,
      run: (delay: number) => {
        const self = regularSelf('set_next_reset');
        if (self.destructed) return 0;
        const left = self.nextReset - vm.time;
        if (delay !== 0) resets.setNext(self, Math.min(delay, 2 ** 50));
        return left;
      },
    },
  ];
}
