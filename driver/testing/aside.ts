import { vm } from '../runtime/vm.ts';
import { meter } from '../values/meter.ts';
import type { Evaluator } from '../world/running/evaluator.ts';

/** Puts the running evaluation aside, so that those which `action` begins are top-level ones. */
export function stepAside<Result>(
  evaluator: Pick<Evaluator, 'activate' | 'isEvaluating'>,
  action: () => Result,
): Result {
  const { frame, player, interactive, catchDepth, caughtErrors } = vm;
  const { depth, limits, ticksUsed } = meter;
  const { next } = vm.bottom;
  Object.assign(vm, { frame: vm.bottom, player: undefined, interactive: undefined, catchDepth: 0 });
  // Frames are reused, and those of the waiting evaluation must not be.
  vm.bottom.next = undefined;
  meter.depth = 0;
  evaluator.isEvaluating = false;
  try {
    return action();
  } finally {
    evaluator.activate();
    evaluator.isEvaluating = true;
    Object.assign(vm, { frame, player, interactive, catchDepth, caughtErrors });
    vm.bottom.next = next;
    meter.depth = depth;
    meter.restart(limits, ticksUsed);
  }
}
