/**
 * Watching calls, for `trace()` and the profiler. While there is an observer, the check at each function's entry takes its
 * slow path and hands the call over to it. Calls that nobody watches pay nothing. The same path leads to the probed version of
 * a function, so no call site or closure needs to learn of that.
 */
import { meter } from '../values/meter.ts';
import type { Value } from '../values/value.ts';
import type { Code, FunctionDefinition } from './function.ts';
import type { Instance } from './instance.ts';
import type { Self } from './object.ts';
import { probes } from './probes.ts';

/** Must call `proceed` once and give its result. `meter.depth` counts the watched call. */
export type Observer = (
  definition: FunctionDefinition,
  self: Self,
  args: readonly Value[],
  proceed: () => Value,
) => Value;

const observers = new Set<Observer>();
/** All of them, each wrapped around the next. */
let observer: Observer | undefined;

function nested(inner: Observer | undefined, outer: Observer): Observer {
  if (!inner) return outer;
  return (definition, self, args, proceed) =>
    outer(definition, self, args, () => inner(definition, self, args, proceed));
}

export function observeCalls(watcher: Observer, isWatching: boolean): void {
  if (isWatching) observers.add(watcher);
  else observers.delete(watcher);
  observer = [...observers].reduce(nested, undefined);
  meter.isObserved = observer !== undefined || probes.isOn;
}

/** Functions run in their probed version for as long as any `user` wants that. */
export function useProbes(user: object, isWanted: boolean): void {
  probes.want(user, isWanted);
  meter.isObserved = observer !== undefined || probes.isOn;
}

/** On the stack, all between `relay()` and this is the observers' work. */
export function runObserved(code: Code, self: Self, instance: Instance, args: readonly Value[]): Value {
  meter.depth--;
  meter.passesNextEntry = true;
  const result = code(self, instance, ...args);
  meter.depth++;
  return result;
}

/** The version of a function that is relayed, and what its entry costs. */
export interface RelayedEntry {
  readonly definition: FunctionDefinition;
  readonly takesRefs: boolean;
  readonly hasContext: boolean;
  readonly ticks: number;
}

/** Emitted code comes here, and is then run again with the entry let through. */
export function relay(
  { definition, takesRefs, hasContext, ticks }: RelayedEntry,
  self: Self,
  instance: Instance,
  ...args: Value[]
): Value {
  // The relayed call pays for its entry again.
  meter.fuel += ticks;
  const code = probes.codeOf(definition, takesRefs);
  const result = observer
    ? observer(definition, self, hasContext ? args.slice(1) : args, () =>
        runObserved(code, self, instance, args),
      )
    : runObserved(code, self, instance, args);
  meter.depth--;
  return result;
}
