import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LwObject } from '../../runtime/object.ts';
import { Mapping } from '../../values/mapping.ts';
import { charge, chargeSize } from '../../values/meter.ts';
import { copyPartRef } from '../../values/part-references.ts';
import { Cell, Ref } from '../../values/reference.ts';
import { Struct } from '../../values/struct.ts';
import { QuotedArray, read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';

/** A shallow copy of an array, mapping or struct; any other value as it is. */
export function copyContainer(value: Value): Value {
  if (Array.isArray(value)) {
    chargeSize(value.length);
    return readAll(value);
  }
  if (value instanceof Mapping) return value.copy();
  if (value instanceof Struct) return new Struct(value.definition, readAll(value.values));
  return value instanceof QuotedArray ? new QuotedArray(readAll(value.items), value.quotes) : value;
}

/** Each container is first made empty and filled later, so that neither cycles nor depth matter. */
class DeepCopy {
  private readonly copies = new Map<Value, Value>();
  private readonly lightweights: LwObject[] = [];

  constructor(private readonly world: World) {}

  of(root: Value): Value {
    const result = this.begin(root);
    // A Map's iterator also visits the entries that are added on the way.
    for (const [original, copy] of this.copies) this.fill(original, copy);
    for (const copy of this.lightweights.reverse()) this.world.lightweights.copied(copy);
    return result;
  }

  private begin(stored: Value): Value {
    if (typeof stored !== 'object') return stored;
    const value = stored instanceof Ref ? stored.final : read(stored);
    if (value instanceof QuotedArray)
      return new QuotedArray(this.begin(value.items) as Value[], value.quotes);
    let copy = this.copies.get(value);
    if (copy === undefined) {
      copy = this.shellOf(value);
      if (copy !== value) this.copies.set(value, copy);
    }
    return copy;
  }

  private shellOf(value: Value): Value {
    if (Array.isArray(value)) return value.slice();
    if (value instanceof Mapping) return new Mapping(value.width);
    if (value instanceof Struct) return new Struct(value.definition, value.values.slice());
    if (value instanceof Ref) return copyPartRef(value, (part) => this.begin(part)) ?? new Cell();
    if (!(value instanceof LwObject)) return value;
    const copy = this.world.lightweights.duplicate(value);
    this.lightweights.push(copy);
    return copy;
  }

  private fill(original: Value, copy: Value): void {
    charge(1);
    if (Array.isArray(original)) this.fillSlots(original, copy as Value[]);
    else if (original instanceof Mapping && copy instanceof Mapping)
      copy.rebuild(() => this.fillMapping(original, copy));
    else if (original instanceof Struct) this.fillSlots(original.values, (copy as Struct).values);
    else if (original instanceof LwObject) this.fillSlots(original.variables, (copy as LwObject).variables);
    else if (copy instanceof Cell) copy.set(this.begin(read(original)));
  }

  private fillSlots(original: readonly Value[], copy: Value[]): void {
    chargeSize(original.length);
    for (let index = 0; index < original.length; index++) copy[index] = this.begin(original[index]);
  }

  private fillMapping(original: Mapping, copy: Mapping): void {
    chargeSize(original.size);
    for (const [key, stored] of original.stored()) {
      const ownKey = this.begin(key);
      if (original.width <= 1) copy.set(ownKey, this.begin(stored));
      else (stored as Value[]).forEach((value, column) => copy.set(ownKey, this.begin(value), column));
    }
  }
}

export function copyingEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'mixed copy(mixed value)',
      doc: 'Copies an array, mapping, struct or lightweight object, but not what it contains. Other values are given back as they are.',
      run: (value: Value) =>
        value instanceof LwObject ? world.lightweights.copy(value) : copyContainer(value),
    },
    {
      signature: 'mixed deep_copy(mixed value)',
      doc: 'Copies an array, mapping, struct or lightweight object with all that it contains. What is shared or cyclic in the original is so in the copy.',
      run: (value: Value) => (typeof value === 'object' ? new DeepCopy(world).of(value) : value),
    },
  ];
}
