/**
 * A mapping: keys in order of insertion, each with `width` values.
 *
 * Keys that compare by value but are boxes (floats, bytes, closures) are replaced by the first box that
 * stood for them. Keys that have died are swept out when the mapping is next looked at as a whole.
 * All methods give values as LPC sees them.
 */
import { fingerprintOf } from './equality.ts';
import { raise } from './error.ts';
import { chargeSize, meter } from './meter.ts';
import { hasRef, Ref, slotRef, storeSlot, toRef } from './reference.ts';
import { Table } from './table.ts';
import { read, readAll, Volatile } from './value.ts';
import type { Value } from './value.ts';

const HAS_REFS = 1;
const HAS_MORTAL_KEYS = 2;
const IS_REBUILDING = 4;
const BYTES_PER_ENTRY = 32;
const ABSENT = new (class {})() as Value;

/** The references that were assigned to a mapping, and not only taken from one. */
export const assignedRefs = new WeakSet<Ref>();

let deaths = 0;

/** Tells all mappings that an object or coroutine has ended, so some of their keys may be gone. */
export function noteDeath(): void {
  deaths = (deaths + 1) | 0;
}

/** The table holds the value itself at width 1, 0 at width 0, and otherwise an array of values. */
export class Mapping extends Table {
  private boxedKeys: Map<string, Value> | undefined = undefined;
  private flags = 0;
  private sweptAt = 0;

  /** Only an empty mapping may change its width. */
  constructor(public width: number = 1) {
    super();
  }

  /** Of width 1. The keys are a few distinct strings or numbers, and the values are no references. */
  static ofLists(keys: readonly Value[], values: Value[]): Mapping {
    const mapping = new Mapping();
    mapping.adoptLists(keys, values);
    return mapping;
  }

  static fromEntries(entries: Iterable<readonly [Value, Value]>): Mapping {
    const mapping = new Mapping();
    for (const [key, value] of entries) mapping.set(key, value);
    return mapping;
  }

  get size(): number {
    this.sweep();
    return this.count;
  }

  has(key: Value): boolean {
    return this.lookUp(typeof key === 'object' ? this.findKey(key) : key) !== undefined;
  }

  /** 0 for a missing key. The column must be within the width. */
  get(key: Value, column = 0): Value {
    const stored = this.lookUp(typeof key === 'object' ? this.findKey(key) : key);
    if (stored === undefined) return 0;
    return read(this.width > 1 ? (stored as Value[])[column] : stored);
  }

  /** The first value, or 0 at width 0; undefined for a missing key. */
  find(key: Value): Value | undefined {
    const stored = this.lookUp(typeof key === 'object' ? this.findKey(key) : key);
    return stored === undefined ? undefined : read(this.width > 1 ? (stored as Value[])[0] : stored);
  }

  /** A new array of a key's values. */
  row(key: Value): Value[] | undefined {
    const stored = this.lookUp(typeof key === 'object' ? this.findKey(key) : key);
    if (stored === undefined) return undefined;
    return this.width > 1 ? readAll(stored as Value[]) : this.width ? [read(stored)] : [];
  }

  /**
   * `row()` for a copy, which shares the references that were assigned to the mapping. One that was only
   * taken from it, as for an argument, has most likely gone, though nothing counts references to tell.
   */
  rowToCopy(key: Value): Value[] | undefined {
    if (!(this.flags & HAS_REFS)) return this.row(key);
    const stored = this.lookUp(typeof key === 'object' ? this.findKey(key) : key);
    if (stored === undefined) return undefined;
    const slots = this.width > 1 ? (stored as Value[]) : this.width ? [stored] : [];
    return slots.map((slot) => (slot instanceof Ref && assignedRefs.has(slot) ? slot : read(slot)));
  }

  /** Adds the key if it is missing. At width 0 that is all. */
  set(key: Value, value: Value, column = 0): void {
    const ownKey = typeof key === 'object' ? this.adoptKey(key) : key;
    if (value instanceof Ref) {
      this.flags |= HAS_REFS;
      assignedRefs.add(value);
    }
    if (this.width > 1) return storeSlot(this.ownRow(ownKey), column, value);
    if (this.flags & HAS_REFS) {
      const stored = this.lookUp(ownKey);
      if (stored instanceof Ref) return stored.set(value);
    }
    this.put(ownKey, this.width ? value : 0);
  }

  /** Sets all values of a key from `values[start]` on; missing ones become 0. */
  setRow(key: Value, values: readonly Value[], start = 0): void {
    this.set(key, values[start] ?? 0);
    for (let column = 1; column < this.width; column++) this.set(key, values[start + column] ?? 0, column);
  }

  /** A reference to one value. Adds the key if it is missing. */
  ref(key: Value, column = 0): Ref {
    const ownKey = typeof key === 'object' ? this.adoptKey(key) : key;
    this.flags |= HAS_REFS;
    if (this.width > 1) return slotRef(this.ownRow(ownKey), column);
    const ref = toRef(this.lookUp(ownKey) ?? 0);
    this.put(ownKey, ref);
    return ref;
  }

  /** Sets a value to 0 without following a reference that is there. */
  release(key: Value, column: number): void {
    const ownKey = typeof key === 'object' ? this.adoptKey(key) : key;
    if (this.width > 1) this.ownRow(ownKey)[column] = 0;
    else this.put(ownKey, 0);
  }

  delete(key: Value): void {
    if (typeof key !== 'object') return void this.remove(key);
    const ownKey = this.findKey(key);
    if (this.remove(ownKey)) this.boxedKeys?.delete(fingerprintOf(ownKey) ?? '');
  }

  keys(): Value[] {
    this.sweep();
    return this.allKeys();
  }

  /** One value for each key, in the order of `keys()`. */
  values(column = 0): Value[] {
    this.sweep();
    const values = this.allValues();
    for (let index = 0; index < values.length; index++) {
      values[index] = read(this.width > 1 ? (values[index] as Value[])[column] : values[index]);
    }
    return values;
  }

  /** The entries as they are held: with their references, and at a width above 1 as arrays. */
  stored(): Iterable<[Value, Value]> {
    this.sweep();
    return this.pairs();
  }

  /** `stored()` without a pair for each entry. */
  visitStored(visitor: (stored: Value, key: Value) => void): void {
    this.sweep();
    this.visit(visitor);
  }

  /** The lists of a mapping that `ofLists()` could have made. Its keys may be shared with others. */
  plainLists(): { keys: readonly Value[]; values: readonly Value[] } | undefined {
    const lists = this.width === 1 && this.flags === 0 ? this.lists : undefined;
    return lists?.keys.some((key) => typeof key === 'object') ? undefined : lists;
  }

  /** Fills an empty mapping with what `plainLists()` gave. */
  restoreLists(keys: readonly Value[], values: Value[]): void {
    this.adoptLists(keys, values);
  }

  /** Adds an entry as `stored()` gave it, whatever the limits are. */
  restoreEntry(key: Value, stored: Value): void {
    if (this.width > 1 ? hasRef(stored as Value[]) : stored instanceof Ref) this.flags |= HAS_REFS;
    this.insert(typeof key === 'object' ? this.adoptKey(key) : key, stored);
  }

  copy(): Mapping {
    const copy = new Mapping(this.width);
    if (this.count > meter.limits.mappingKeys) return copy.rebuild(() => copy.addAll(this));
    copy.addAll(this);
    return copy;
  }

  /** Runs `fill` without the limit on keys: what was made under `limited()` can be copied and restored. */
  rebuild(fill: () => void): this {
    this.flags |= IS_REBUILDING;
    try {
      fill();
    } finally {
      this.flags &= ~IS_REBUILDING;
    }
    return this;
  }

  /** Copies in the entries of a mapping of the same width. */
  addAll(other: Mapping): void {
    chargeSize(other.size);
    if (this.width <= 1 && (this.flags | other.flags) === 0 && !other.boxedKeys) {
      if (this.count === 0 && !this.isOverLimit(other.count)) this.copyFrom(other);
      else other.visit((value, key) => this.put(key, value));
    } else {
      for (const key of other.keys()) this.setRow(key, other.rowToCopy(key) ?? []);
    }
  }

  private ownRow(ownKey: Value): Value[] {
    let row = this.lookUp(ownKey) as Value[] | undefined;
    if (row) return row;
    meter.allocate(this.width * 8);
    this.put(ownKey, (row = Array.from({ length: this.width }, (): Value => 0)));
    return row;
  }

  private put(ownKey: Value, stored: Value): void {
    if (!this.insert(ownKey, stored)) return;
    const before = this.count - 1;
    if (this.isOverLimit(before + 1)) this.refuse(ownKey);
    // The next key makes V8 double the table.
    if (before >= 1023 && (before & (before + 1)) === 0) meter.allocate(before * 2 * BYTES_PER_ENTRY);
  }

  private isOverLimit(keys: number): boolean {
    const { limits } = meter;
    if (keys > limits.mappingKeys && !(this.flags & IS_REBUILDING)) return true;
    return keys * (this.width + 1) > limits.mappingSize;
  }

  private refuse(ownKey: Value): void {
    const keys = this.size;
    if (!this.isOverLimit(keys)) return;
    this.delete(ownKey);
    if (keys > meter.limits.mappingKeys && !(this.flags & IS_REBUILDING))
      raise(`Illegal mapping size: ${keys} entries`);
    raise(`Illegal mapping size: ${keys * (this.width + 1)} elements (${keys} x ${this.width})`);
  }

  private findKey(given: Value): Value {
    const key = read(given);
    const fingerprint = fingerprintOf(key);
    return fingerprint === undefined ? key : (this.boxedKeys?.get(fingerprint) ?? ABSENT);
  }

  private adoptKey(given: Value): Value {
    const key = read(given);
    if (key instanceof Volatile) this.flags |= HAS_MORTAL_KEYS;
    const fingerprint = fingerprintOf(key);
    if (fingerprint === undefined) return key;
    const known = (this.boxedKeys ??= new Map()).get(fingerprint);
    if (known === undefined) this.boxedKeys.set(fingerprint, key);
    return known ?? key;
  }

  private sweep(): void {
    if (!(this.flags & HAS_MORTAL_KEYS) || this.sweptAt === deaths) return;
    this.sweptAt = deaths;
    for (const key of this.allKeys()) {
      if (key instanceof Volatile && key.current() === 0) {
        this.remove(key);
        this.boxedKeys?.delete(key.fingerprint() ?? '');
      }
    }
  }
}
