/**
 * Figures that nothing keeps up to date, found by walking the world when somebody asks.
 *
 * V8 does not tell what a value takes, so a size here is that of the content: a word for each variable,
 * element, key and value, and the UTF-8 length of each string.
 */
import { Closure, LambdaClosure, LfunClosure } from '../../runtime/closure.ts';
import { Coroutine } from '../../runtime/coroutine.ts';
import { LpcObject, LwObject } from '../../runtime/object.ts';
import type { Self } from '../../runtime/object.ts';
import { Mapping } from '../../values/mapping.ts';
import { charge } from '../../values/meter.ts';
import { Ref } from '../../values/reference.ts';
import { Struct } from '../../values/struct.ts';
import type { StructType } from '../../values/struct.ts';
import { Bytes, QuotedArray } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { Objects } from '../objects/objects.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { CallOuts } from '../time/call-outs.ts';
import { Allowance } from './allowance.ts';

export const WORD = 8;

class Tally {
  count = 0;
  /** Slots, or for strings bytes. */
  size = 0;

  add(size: number): void {
    this.count++;
    this.size += size;
  }
}

/** Counts the values that can be reached from the given slots, each once. It stops at objects. */
export class Census {
  readonly arrays = new Tally();
  readonly mappings = new Tally();
  readonly structs = new Tally();
  readonly lightweights = new Tally();
  /** Each use of a string, and each different one. */
  readonly strings = new Tally();
  readonly distinctStrings = new Tally();
  readonly structTypes = new Set<StructType>();
  /** How many slots hold each object or lightweight object. */
  readonly holders = new Map<Self, number>();
  coroutines = 0;
  references = 0;
  slots = 0;
  private readonly seen = new Set<Value>();

  static of(selves: Iterable<Self>): Census {
    const census = new Census();
    for (const self of selves) {
      census.seen.add(self);
      census.visit(self.variables);
    }
    return census;
  }

  /** With equal strings counted once, and with each counted in full. */
  get sharedSize(): number {
    return this.slots * WORD + this.distinctStrings.size;
  }

  get totalSize(): number {
    return this.slots * WORD + this.strings.size;
  }

  visit(roots: readonly Value[]): void {
    const pending = [roots];
    for (let slots = pending.pop(); slots; slots = pending.pop()) {
      this.slots += slots.length;
      for (const value of slots) {
        const inner = this.count(value);
        if (inner) pending.push(inner);
      }
    }
  }

  /** Gives the slots of a container that is new to the census. */
  private count(value: Value): readonly Value[] | undefined {
    if (typeof value === 'number' || typeof value === 'bigint') return undefined;
    const isNew = !this.seen.has(value);
    if (isNew) this.seen.add(value);
    if (typeof value === 'string' || value instanceof Bytes) {
      const size = typeof value === 'string' ? Buffer.byteLength(value) : value.text.length;
      this.strings.add(size);
      if (isNew) this.distinctStrings.add(size);
    } else if (value instanceof LpcObject || value instanceof LwObject) {
      this.holders.set(value, (this.holders.get(value) ?? 0) + 1);
    }
    return isNew ? this.open(value) : undefined;
  }

  private open(value: Value): readonly Value[] | undefined {
    const counted = (tally: Tally, slots: readonly Value[]): readonly Value[] => (
      tally.add(slots.length),
      slots
    );
    if (Array.isArray(value)) return counted(this.arrays, value);
    if (value instanceof QuotedArray) return counted(this.arrays, value.items);
    if (value instanceof LwObject) return counted(this.lightweights, value.variables);
    if (value instanceof Mapping) {
      return counted(
        this.mappings,
        value.keys().flatMap((key) => [key, ...(value.row(key) ?? [])]),
      );
    }
    if (value instanceof Struct) {
      this.structTypes.add(value.definition);
      return counted(this.structs, value.values);
    }
    if (value instanceof Coroutine && value.current() !== 0) this.coroutines++;
    if (value instanceof Closure) {
      return value instanceof LambdaClosure
        ? value.constants
        : value instanceof LfunClosure
          ? value.context
          : undefined;
    }
    if (!(value instanceof Ref)) return undefined;
    this.references++;
    return [value.current()];
  }
}

/** LDMud has these figures at hand, so they must be cheap in ticks; but a loop must not walk the world for minutes. */
const FREE_WALKS = 100;

export interface CensusTakerNeeds {
  readonly evaluator: Pick<Evaluator, 'count' | 'isEvaluating'>;
  readonly wizlist: Pick<Wizlist, 'all' | 'nobody'>;
  readonly objects: Pick<Objects, 'all'>;
  readonly callOuts: Pick<CallOuts, 'all'>;
}

/** Takes the census of the whole world. */
export class CensusTaker {
  private readonly walks: Allowance;

  constructor(private readonly needs: CensusTakerNeeds) {
    this.walks = new Allowance(needs.evaluator, FREE_WALKS);
  }

  take(): Census {
    const { callOuts, evaluator, objects, wizlist } = this.needs;
    const census = Census.of(objects.all());
    for (const { handler, args } of callOuts.all()) census.visit([handler, ...args]);
    census.visit([wizlist.nobody, ...wizlist.all()].map((wizard) => wizard.extra));
    if (evaluator.isEvaluating && !this.walks.take()) charge(census.slots);
    return census;
  }
}
