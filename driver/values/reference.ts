/**
 * References. A slot is a variable, an array element, a struct member or a mapping value. Taking `&slot`
 * moves its value into a Cell that the slot and the reference then share, so code that takes no reference
 * pays only a class check.
 */
import { read, Volatile } from './value.ts';
import type { Value, VolatileKind } from './value.ts';

export abstract class Ref extends Volatile {
  /** Set once this has been assigned another reference, which it follows from then on. */
  forward: Ref | undefined = undefined;

  get kind(): VolatileKind {
    return 'lvalue';
  }

  /** The end of the chain that this one follows. */
  get final(): Ref {
    let ref = this.forward;
    if (!ref) return this;
    while (ref.forward) ref = ref.forward;
    return ref;
  }

  current(): Value {
    return this.final.load();
  }

  /** Assigns through the reference. Assigning a reference joins the two. */
  set(value: Value): void {
    const target = this.final;
    if (!(value instanceof Ref)) target.store(value);
    else if (value.final !== target) target.join(value.final);
  }

  protected join(other: Ref): void {
    this.forward = other;
  }

  protected abstract load(): Value;
  protected abstract store(value: Value): void;
}

export class Cell extends Ref {
  /** True if a reference was taken to a slot that already was one; `referencep()` asks for this. */
  wasShared = false;

  constructor(public value: Value = 0) {
    super();
  }

  protected load(): Value {
    return read(this.value);
  }

  protected store(value: Value): void {
    this.value = value;
  }
}

/** What a slot holds after a reference to it was taken, which is also that reference. */
export function toRef(stored: Value): Ref {
  if (stored instanceof Cell) stored.wasShared = true;
  return stored instanceof Ref ? stored : new Cell(stored);
}

export function slotRef(slots: Value[], index: number): Ref {
  return (slots[index] = toRef(slots[index]));
}

/** Assigns to a slot, through the reference that it may hold. */
export function storeSlot(slots: Value[], index: number, value: Value): void {
  const stored = slots[index];
  if (stored instanceof Ref) stored.set(value);
  else slots[index] = value;
}

/** What a local that holds `stored` holds after an assignment, which goes through a reference. */
export function assigned(stored: Value, value: Value): Value {
  if (!(stored instanceof Ref)) return value;
  stored.set(value);
  return stored;
}

export function hasRef(values: readonly Value[]): boolean {
  for (let index = 0; index < values.length; index++) {
    if (values[index] instanceof Ref) return true;
  }
  return false;
}
