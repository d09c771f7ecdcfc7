/** The steps of `foreach`. */
import { raise } from '../values/error.ts';
import { Mapping } from '../values/mapping.ts';
import { chargeSize } from '../values/meter.ts';
import { elementRef, memberRef } from '../values/part-references.ts';
import { lengthOf } from '../values/ranges.ts';
import { Ref } from '../values/reference.ts';
import { Struct } from '../values/struct.ts';
import { codePoints } from '../values/text.ts';
import { kindOf } from '../values/type-of.ts';
import { isText, textOf } from '../values/indexing.ts';
import { isInt, read, Volatile } from '../values/value.ts';
import type { Int, Value } from '../values/value.ts';
import { Coroutine } from './coroutine.ts';

/** `stored` is what the loop was given, and `source` what that held then. */
export interface SavedWalk {
  readonly stored: Value;
  readonly source: Value;
  readonly keys?: readonly Value[];
  readonly position: number;
}

export abstract class Walk {
  /** How many values there are for further loop variables. */
  width = 0;
  protected position = 0;

  /** The value for the first variable; undefined at the end. */
  abstract next(): Value | undefined;

  column(_index: number): Value {
    return 0;
  }

  abstract saveState(): SavedWalk;

  static restored({ stored, source, keys, position }: SavedWalk): Walk {
    const restored =
      source instanceof Mapping ? new MappingWalk(source, stored, keys) : walkOther(stored, source);
    restored.position = position;
    return restored;
  }
}

class ArrayWalk extends Walk {
  constructor(private readonly items: readonly Value[]) {
    super();
  }

  next(): Value | undefined {
    return this.position < this.items.length ? read(this.items[this.position++]) : undefined;
  }

  saveState(): SavedWalk {
    return { stored: 0, source: this.items as Value[], position: this.position };
  }
}

class CountWalk extends Walk {
  constructor(private readonly count: number) {
    super();
  }

  next(): Value | undefined {
    return this.position < this.count ? this.position++ : undefined;
  }

  saveState(): SavedWalk {
    return { stored: 0, source: this.count, position: this.position };
  }
}

class ComputedWalk extends Walk {
  constructor(
    private readonly stored: Value,
    private readonly source: Value,
    private readonly compute: (position: number) => Value | undefined,
  ) {
    super();
  }

  next(): Value | undefined {
    return this.compute(this.position++);
  }

  saveState(): SavedWalk {
    return { stored: this.stored, source: this.source, position: this.position };
  }
}

/** Walks the keys that the mapping had at the start and still has. */
class MappingWalk extends Walk {
  private readonly givesRefs: boolean;
  private key: Value = 0;
  private firstValue: Value = 0;

  constructor(
    private readonly mapping: Mapping,
    private readonly stored: Value,
    private readonly keys: readonly Value[] = mapping.keys(),
  ) {
    super();
    this.givesRefs = stored instanceof Ref;
    this.width = mapping.width;
    chargeSize(this.keys.length);
  }

  next(): Value | undefined {
    while (this.position < this.keys.length) {
      const key = (this.key = this.keys[this.position++]);
      const value = this.mapping.find(key);
      if (value === undefined || (key instanceof Volatile && key.current() === 0)) continue;
      this.firstValue = value;
      return key;
    }
    return undefined;
  }

  override column(index: number): Value {
    if (this.givesRefs) return this.mapping.ref(this.key, index);
    return index === 0 ? this.firstValue : this.mapping.get(this.key, index);
  }

  saveState(): SavedWalk {
    return { stored: this.stored, source: this.mapping, keys: this.keys, position: this.position };
  }
}

export function countOf(count: Int): number {
  return count < 0 ? raise(`foreach() got a ${count}, expected a non-negative number.`) : Number(count);
}

export function rangeBound(stored: Value): Int {
  const bound = read(stored);
  return isInt(bound) ? bound : raise(`foreach() got a ${kindOf(bound)}, requires a number for a range.`);
}

export function walk(source: Value): Walk {
  return Array.isArray(source) ? new ArrayWalk(source) : walkOther(source);
}

function walkOther(stored: Value, source = read(stored)): Walk {
  const givesRefs = stored instanceof Ref;
  if (source instanceof Mapping) return new MappingWalk(source, stored);
  if (isInt(source) && givesRefs)
    raise('foreach() got a &number, expected a (&)string/array/mapping/struct/coroutine or number.');
  if (isInt(source)) return new CountWalk(countOf(source));
  if (source instanceof Struct) {
    if (!givesRefs) return new ArrayWalk(source.values);
    return new ComputedWalk(stored, source, (position) =>
      position < source.values.length ? memberRef(source, position, true) : undefined,
    );
  }
  if (Array.isArray(source) || isText(source)) {
    if (!givesRefs) return new ArrayWalk(Array.isArray(source) ? source : codePoints(textOf(source)));
    const length = lengthOf(source);
    const holder = (): Value => (read(stored) === 0 ? source : stored);
    return new ComputedWalk(stored, source, (position) =>
      position < length ? elementRef(holder(), position, '') : undefined,
    );
  }
  if (source instanceof Coroutine) {
    return new ComputedWalk(stored, source, () => {
      const value = givesRefs ? source.callForRef(0) : source.call(0);
      return source.current() === 0 ? undefined : value;
    });
  }
  return raise(
    `foreach() got a ${kindOf(source)}, expected a (&)string/bytes/array/mapping/struct/coroutine or number.`,
  );
}
