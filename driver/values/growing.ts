/**
 * `x += more` makes a new array or string, so growing one in a loop would take quadratic time. Instead the
 * variable holds a long one in a wrapper that notices when it is read. Until then nobody else has the
 * value: an array can grow in place, and a string can stay in pieces.
 */
import { flattened, LONGEST_IN_PIECES } from './collections.ts';
import { checkArraySize, checkStringLength } from './meter.ts';
import { add } from './operators.ts';
import { Ref } from './reference.ts';
import { charCount } from './text.ts';
import { read, Volatile } from './value.ts';
import type { Value, VolatileKind } from './value.ts';

/** Copying a shorter array is cheaper than wrapping it. */
const SHORTEST_ARRAY = 64;

abstract class Growing extends Volatile {
  get kind(): VolatileKind {
    return 'lvalue';
  }
}

class GrowingArray extends Growing {
  isShared = false;

  constructor(readonly items: Value[]) {
    super();
  }

  current(): Value {
    this.isShared = true;
    return this.items;
  }
}

class GrowingString extends Growing {
  isInPieces = false;

  size: number;

  constructor(public text: string) {
    super();
    this.size = charCount(text);
  }

  current(): Value {
    if (this.isInPieces) flattened(this.text);
    this.isInPieces = false;
    return this.text;
  }
}

/** What a variable that holds `stored` holds after `+= added`. */
export function appended(stored: Value, added: Value): Value {
  if (
    typeof stored === 'string' &&
    typeof added === 'string' &&
    stored.length + added.length <= LONGEST_IN_PIECES
  ) {
    return stored + added;
  }
  if (stored instanceof GrowingString && (typeof added === 'string' || typeof added === 'number')) {
    const piece = String(added);
    checkStringLength(stored.text.length + piece.length, piece.length);
    stored.text += piece;
    stored.size += charCount(piece);
    stored.isInPieces = true;
    return stored;
  }
  if (stored instanceof GrowingArray && !stored.isShared && Array.isArray(added)) {
    const { items } = stored;
    // Now and then, ask for the room that V8 needs to move the array to a larger place.
    const isMilestone = (items.length + added.length) % 65_536 < added.length;
    checkArraySize(items.length + added.length, added.length + (isMilestone ? items.length * 1.5 : 0));
    for (let index = 0; index < added.length; index++) items.push(read(added[index]));
    return stored;
  }
  const old = read(stored);
  const sum = add(old, added, '+=');
  if (stored instanceof Ref)
    return Array.isArray(old) ? withSelfReferences(stored, old, sum as Value[]) : sum;
  if (typeof sum === 'string') return sum.length > LONGEST_IN_PIECES ? new GrowingString(sum) : sum;
  return Array.isArray(sum) && sum.length >= SHORTEST_ARRAY ? new GrowingArray(sum) : sum;
}

/** An element that refers to the variable itself goes on doing so. */
function withSelfReferences(variable: Ref, old: readonly Value[], sum: Value[]): Value[] {
  old.forEach((item, index) => item instanceof Ref && item.final === variable.final && (sum[index] = item));
  return sum;
}

/** The size of what a variable holds, by the efun `sizeof`. A growing string stays in pieces. */
export function sizeOfStored(sizeof: (value: Value) => Value, stored: Value): Value {
  if (Array.isArray(stored)) return stored.length;
  return stored instanceof GrowingString ? stored.size : sizeof(peek(stored));
}

/** Reads a variable for a use that does not keep an array: its size or one element. */
export function peek(stored: Value): Value {
  if (!(stored instanceof Volatile)) return stored;
  return stored instanceof GrowingArray ? stored.items : stored.current();
}
