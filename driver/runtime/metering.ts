/**
 * What emitted code calls to count ticks and depth. Most LPC never reaches V8's optimiser, and there one call of
 * these is several times cheaper than the same steps written out. The optimiser inlines them.
 */
import { meter } from '../values/meter.ts';
import type { Value } from '../values/value.ts';

/** Begins a function, and pays for its first run of statements. True if the call is to go to an observer. */
export function beginCall(ticks: number): boolean {
  const own = meter;
  own.fuel -= ticks;
  return (++own.depth > own.quickDepth || own.fuel < 0) && own.checkEntry();
}

export function endCall(result: Value): Value {
  meter.depth--;
  return result;
}

/** Pays for a run of statements, without a look at the limit. */
export function pay(ticks: number): void {
  meter.fuel -= ticks;
}

export function payRound(ticks: number): void {
  if ((meter.fuel -= ticks) < 0) meter.refuel();
}
