/**
 * Keys under which the call_outs of one object are filed. Handlers that are equal have the same key, now and later,
 * though handlers with the same key need not be equal.
 *
 * Inline closures are equal if their contexts are, so a key holds those context variables that cannot change.
 */
import { LfunClosure } from '../../runtime/closure.ts';
import type { Closure } from '../../runtime/closure.ts';
import { LpcObject } from '../../runtime/object.ts';
import { fingerprintOf } from '../../values/equality.ts';
import { Ref } from '../../values/reference.ts';
import { identityOf, read, Volatile } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';

export type Handler = string | Closure;

/** For closures with a reference in their context. They may come to equal any other. */
export const UNSTEADY = '(unsteady)';
const LONGEST_PART = 100;

function partOf(value: Value): string {
  if (value instanceof Volatile) return value instanceof LpcObject ? `o${identityOf(value)}` : '0';
  const text = typeof value === 'object' ? (fingerprintOf(value) ?? `#${identityOf(value)}`) : String(value);
  return text.length > LONGEST_PART ? `${text.length} ${text.slice(-LONGEST_PART)}` : text;
}

/** Each with a name for its place. */
function steadyContext({ context = [], definition }: LfunClosure): [place: string, stored: Value][] {
  return context.flatMap((stored, index): [string, Value][] =>
    definition.changingContext?.has(index) ? [] : [[`${identityOf(definition)} ${index}`, stored]],
  );
}

function keyOf(handler: Handler): string {
  if (typeof handler === 'string') return handler;
  if (!(handler instanceof LfunClosure)) return handler.fingerprint() ?? `c${identityOf(handler)}`;
  // A name lasts over a reload, and so does the code of an inline closure.
  if (!handler.context) return `l${handler.definition.name}`;
  const parts = steadyContext(handler).map(([, stored]) => partOf(read(stored)));
  return `i${identityOf(handler.definition)} ${parts.join()}`;
}

export class HandlerKeys {
  /** Where a context has held an object. When that is destructed, it equals 0 under the object's key. */
  private readonly placesOfObjects = new Set<string>();

  toFile(handler: Handler): string {
    for (const [place, stored] of handler instanceof LfunClosure ? steadyContext(handler) : []) {
      if (stored instanceof Ref) return UNSTEADY;
      if (stored instanceof LpcObject) this.placesOfObjects.add(place);
    }
    return keyOf(handler);
  }

  /** Equal handlers are filed under this key or as unsteady. Undefined if they may be anywhere. */
  toFind(handler: Handler): string | undefined {
    const mayEqualDead =
      handler instanceof LfunClosure &&
      steadyContext(handler).some(([place, stored]) => read(stored) === 0 && this.placesOfObjects.has(place));
    return mayEqualDead ? undefined : keyOf(handler);
  }
}
