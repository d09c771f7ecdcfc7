/**
 * The storage of a mapping: keys by identity, in order of insertion.
 *
 * Most mappings are small, and a `Map` costs a few hundred bytes. So a few keys are kept in a list, which is
 * never changed in place and can be shared by mappings from one literal, or that are filled in the same order.
 */
import type { Value } from './value.ts';

export const MOST_LISTED = 8;

const NONE: Value[] = [];

export class Table {
  private map: Map<Value, Value> | undefined = undefined;
  private keyList: readonly Value[] = NONE;
  private valueList: Value[] = NONE;

  protected get count(): number {
    return this.map ? this.map.size : this.keyList.length;
  }

  protected lookUp(key: Value): Value | undefined {
    if (this.map) return this.map.get(key);
    const index = this.keyList.indexOf(key);
    return index < 0 ? undefined : this.valueList[index];
  }

  /** True if the key is new. */
  protected insert(key: Value, value: Value): boolean {
    const { map, keyList, valueList } = this;
    if (map) return map.size !== map.set(key, value).size;
    const index = keyList.indexOf(key);
    if (index >= 0) valueList[index] = value;
    else if (keyList.length < MOST_LISTED)
      this.adoptLists(keysWith(keyList, key), withLast(valueList, value));
    else this.useMap().set(key, value);
    return index < 0;
  }

  protected remove(key: Value): boolean {
    if (this.map) return this.map.delete(key);
    const index = this.keyList.indexOf(key);
    if (index >= 0) this.adoptLists(this.keyList.toSpliced(index, 1), this.valueList.toSpliced(index, 1));
    return index >= 0;
  }

  protected adoptLists(keys: readonly Value[], values: Value[]): void {
    this.keyList = keys;
    this.valueList = values;
  }

  /** Undefined for a table that has outgrown them. */
  protected get lists(): { keys: readonly Value[]; values: readonly Value[] } | undefined {
    return this.map ? undefined : { keys: this.keyList, values: this.valueList };
  }

  /** For a table that is empty. */
  protected copyFrom(other: Table): void {
    this.map = other.map && new Map(other.map);
    this.adoptLists(other.keyList, other.valueList.slice());
  }

  protected allKeys(): Value[] {
    return this.map ? Array.from(this.map.keys()) : this.keyList.slice();
  }

  protected allValues(): Value[] {
    return this.map ? Array.from(this.map.values()) : this.valueList.slice();
  }

  protected visit(visitor: (value: Value, key: Value) => void): void {
    const { map, keyList, valueList } = this;
    if (map) map.forEach(visitor);
    else for (let index = 0; index < keyList.length; index++) visitor(valueList[index], keyList[index]);
  }

  protected pairs(): Iterable<[Value, Value]> {
    return this.map ?? this.keyList.map((key, index): [Value, Value] => [key, this.valueList[index]]);
  }

  private useMap(): Map<Value, Value> {
    const map = new Map<Value, Value>();
    this.visit((value, key) => map.set(key, value));
    this.adoptLists(NONE, NONE);
    return (this.map = map);
  }
}

/** For each length, the list that was last extended, and the result. */
const extended = Array.from({ length: MOST_LISTED }, () => ({ from: NONE as readonly Value[], to: NONE }));

function keysWith(keys: readonly Value[], key: Value): Value[] {
  // Other keys would be kept alive here.
  if (typeof key !== 'string' || (keys.length > 0 && keys !== extended[keys.length - 1].to))
    return withLast(keys, key);
  const last = extended[keys.length];
  if (last.from !== keys || last.to.length === 0 || last.to[keys.length] !== key) {
    last.from = keys;
    last.to = withLast(keys, key);
  }
  return last.to;
}

/** A copy with one more element and no spare room. */
function withLast(list: readonly Value[], last: Value): Value[] {
  const longer = new Array<Value>(list.length + 1);
  for (let index = 0; index < list.length; index++) longer[index] = list[index];
  longer[list.length] = last;
  return longer;
}
