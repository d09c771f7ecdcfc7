/** A wish to stop again soon. */
import type { Visit } from '../runtime/probes.ts';

export interface Step {
  readonly reason: 'step' | 'pause' | 'entry';
  endsAtLine(visit: Visit): boolean;
  /** `stop` is in the caller, and `forget` lets the game run on. */
  onLeave(visit: Visit, isSuspended: boolean): 'stop' | 'forget' | 'wait';
}

export function untilLine(reason: Step['reason'], endsAtLine: Step['endsAtLine']): Step {
  return { reason, endsAtLine, onLeave: () => 'wait' };
}

/** A step never leads into another evaluation, except over a `yield`, where it waits for its coroutine. */
export function stepFrom(start: Visit, kind: 'in' | 'over' | 'out'): Step {
  let home = start;
  let stopsAtHome = kind !== 'out';
  return {
    reason: 'step',
    endsAtLine: (visit) => kind === 'in' || (visit === home && stopsAtHome),
    onLeave(visit, isSuspended) {
      if (visit !== home || (isSuspended && kind === 'over')) return 'wait';
      if (!visit.caller) return 'forget';
      if (!visit.hasFailed) return 'stop';
      // An error is on its way, so the step ends behind the catch() that takes it.
      home = visit.caller;
      stopsAtHome = true;
      return 'wait';
    },
  };
}
