/** What the arithmetic and bit operators do to strings, arrays and mappings. */
import { membershipIn } from './equality.ts';
import { raise } from './error.ts';
import { Mapping } from './mapping.ts';
import { chargeSize, checkArraySize, checkStringLength } from './meter.ts';
import { read, readAll, Volatile } from './value.ts';
import type { Int, Value } from './value.ts';

/**
 * V8 joins strings without copying, and takes the memory only when the result is looked at. A long one is
 * made to take it at once, where the memory limits can see it.
 */
export const LONGEST_IN_PIECES = 2048;

export function flattened(text: string): string {
  checkStringLength(text.length);
  /^/.test(text);
  return text;
}

export function joinText(left: string, right: string): string {
  if (left.length + right.length <= LONGEST_IN_PIECES) return left + right;
  checkStringLength(left.length + right.length, 0);
  return flattened(left + right);
}

export function repeatText(text: string, count: Int): string {
  checkStringLength(text.length * Number(count), 0);
  return text === '' ? '' : flattened(text.repeat(Number(count)));
}

/** The characters of `text` that are (or are not) among those of `others`. */
export function selectChars(text: string, others: string, keepMembers: boolean): string {
  chargeSize(text.length + others.length);
  const members = new Set(others);
  let selected = '';
  for (const char of text) if (members.has(char) === keepMembers) selected += char;
  return selected;
}

export function joinArrays(left: readonly Value[], right: readonly Value[]): Value[] {
  checkArraySize(left.length + right.length);
  const joined = left.concat(right);
  for (let index = 0; index < joined.length; index++) {
    const item = joined[index];
    if (item instanceof Volatile) joined[index] = item.current();
  }
  return joined;
}

export function repeatArray(array: readonly Value[], count: Int): Value[] {
  checkArraySize(BigInt(array.length) * BigInt(count));
  const items = readAll(array);
  const repeated: Value[] = [];
  for (let left = items.length * Number(count); left > 0; left--)
    repeated.push(items[repeated.length % items.length]);
  return repeated;
}

function membership(others: readonly Value[] | Mapping): (value: Value) => boolean {
  if (others instanceof Mapping) return (value) => others.has(value);
  chargeSize(others.length);
  return membershipIn(others);
}

/** The elements that are (or are not) among `others`. As in LDMud, it is the same array if that is all. */
export function selectElements(array: Value[], others: Value[] | Mapping, keepMembers: boolean): Value[] {
  chargeSize(array.length);
  const isMember = membership(others);
  const selected: Value[] = [];
  for (let index = 0; index < array.length; index++) {
    if (isMember(array[index]) === keepMembers) selected.push(read(array[index]));
  }
  return selected.length === array.length ? array : selected;
}

export function uniteArrays(left: Value[], right: Value[]): Value[] {
  const added = selectElements(right, left, false);
  return added.length ? joinArrays(left, added) : left;
}

export function differenceOfArrays(left: Value[], right: Value[]): Value[] {
  return joinArrays(selectElements(left, right, false), selectElements(right, left, false));
}

/** Changes `target`. An empty mapping fits any width. */
export function mergeInto(target: Mapping, added: Mapping): Mapping {
  if (target.width !== added.width) {
    if (target.size === 0) target.width = added.width;
    else if (added.size === 0) return target;
    else raise(`Mappings to be added are of different width: ${target.width} vs. ${added.width}`);
  }
  if (target !== added) target.addAll(added);
  return target;
}

/** Changes `target`. */
export function removeKeys(target: Mapping, keys: Value[] | Mapping): Mapping {
  const removed = keys instanceof Mapping ? keys.keys() : keys;
  chargeSize(removed.length);
  for (const key of removed) target.delete(key);
  return target;
}

export function selectKeys(mapping: Mapping, keys: Value[] | Mapping): Mapping {
  const wanted = keys instanceof Mapping ? keys.keys() : keys;
  chargeSize(wanted.length);
  const selected = new Mapping(mapping.width);
  return selected.rebuild(() => {
    for (const key of wanted) {
      const row = mapping.rowToCopy(key);
      if (row) selected.setRow(key, row);
    }
  });
}
