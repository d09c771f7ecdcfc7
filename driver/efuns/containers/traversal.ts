/** The efuns that call a function for each element of a container. */
import { makeCallback } from '../../runtime/callback.ts';
import type { Callback, CallbackUse } from '../../runtime/callback.ts';
import { applyOrDefault } from '../../runtime/calls.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { textOf } from '../../values/indexing.ts';
import { Mapping } from '../../values/mapping.ts';
import { chargeSize } from '../../values/meter.ts';
import type { Sequence } from '../../values/ranges.ts';
import { Struct } from '../../values/struct.ts';
import { codePoints, isCharacter } from '../../values/text.ts';
import { kindOf } from '../../values/type-of.ts';
import { Bytes, Float, isInt, isTrue, read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { badArgument } from '../world/arguments.ts';

type Fun = string | Closure;
type Transform = Pick<Callback, 'call1'>;

function useOf(efun: string, whenDestructed: string): CallbackUse {
  return { efun, position: 2, whenDestructed };
}

const FILTER_ARRAY = useOf('filter', 'object used by filter(array) destructed');
const FILTER_MAPPING = useOf('filter', 'Object used by filter destructed');
const FILTER_KEYS = useOf('filter_indices', 'Object used by filter_mapping destructed');
const MAP_ARRAY = useOf('map', 'object used by map(array) destructed');
const MAP_TEXT = useOf('map', 'object used by map(string) destructed');
const MAP_MAPPING = useOf('map', 'Object used by map destructed');
const MAP_KEYS = useOf('map_indices', 'Object used by map_mapping destructed');
const WALK: CallbackUse = { efun: 'walk_mapping', position: 2 };
const UNIQUE: CallbackUse = { efun: 'unique_array', position: 2 };

function filterArray(array: readonly Value[], test: Transform): Value[] {
  chargeSize(array.length);
  const kept: Value[] = [];
  for (let index = 0; index < array.length; index++) {
    const item = read(array[index]);
    if (isTrue(test.call1(item))) kept.push(item);
  }
  return kept;
}

function mapArray(array: readonly Value[], transform: Transform): Value[] {
  chargeSize(array.length);
  const results: Value[] = [];
  for (let index = 0; index < array.length; index++) results.push(read(transform.call1(read(array[index]))));
  return results;
}

/** Text of the same type as `original`. */
function textFrom(original: string | Bytes, codes: readonly Value[]): string | Bytes {
  let text = '';
  for (const code of codes) {
    if (!isInt(code)) raise(`(map_string) Illegal value: ${kindOf(code)}, expected string`);
    if (original instanceof Bytes) text += String.fromCharCode(Number(BigInt(code) & 255n));
    else
      text += isCharacter(code) ? String.fromCodePoint(code) : raise(`Invalid resulting character: ${code}`);
  }
  return original instanceof Bytes ? new Bytes(text) : text;
}

/** A key's values as a callback gets them: 0, the one value, or an array. */
function dataOf(mapping: Mapping, key: Value): Value {
  return mapping.width > 1 ? (mapping.row(key) ?? 0) : mapping.get(key);
}

function filterMapping(mapping: Mapping, test: Pick<Callback, 'call2'>): Mapping {
  const kept = new Mapping(mapping.width);
  chargeSize(mapping.size);
  return kept.rebuild(() => keepEntries(mapping, test, kept));
}

/** The test may change the mapping. A kept entry has its values from after the test, if it is still there. */
function keepEntries(mapping: Mapping, test: Pick<Callback, 'call2'>, kept: Mapping): void {
  for (const key of mapping.keys()) {
    const data = dataOf(mapping, key);
    if ((data === 0 && !mapping.has(key)) || !isTrue(test.call2(key, data)) || read(key) !== key) continue;
    const now = dataOf(mapping, key);
    const values = now === 0 && !mapping.has(key) ? data : now;
    if (mapping.width > 1) kept.setRow(key, values as Value[]);
    else kept.set(key, values);
  }
}

function mapMapping(mapping: Mapping, transform: (key: Value) => Value): Mapping {
  const results = new Mapping();
  chargeSize(mapping.size);
  for (const key of mapping.keys()) {
    if (read(key) !== key) continue;
    const result = read(transform(key));
    if (read(key) === key) results.set(key, result);
  }
  return results;
}

function filter(container: Sequence | Mapping, fun: Fun | Mapping, ...rest: Value[]): Value {
  if (container instanceof Mapping) {
    if (fun instanceof Mapping) raise('Bad argument 2 to filter().');
    return filterMapping(container, makeCallback(FILTER_MAPPING, fun, rest));
  }
  if (fun instanceof Mapping && rest.length) raise('Too many arguments to filter(array)');
  const test: Transform =
    fun instanceof Mapping
      ? { call1: (item) => Number(fun.has(item)) }
      : makeCallback(FILTER_ARRAY, fun, rest);
  if (Array.isArray(container)) return filterArray(container, test);
  return textFrom(container, filterArray(codePoints(textOf(container)), test));
}

function lookUpIn(table: Mapping, rest: readonly Value[]): Transform {
  if (rest.length > 1) raise('Too many arguments to map(array, mapping).');
  const column = rest.length ? read(rest[0]) : 0;
  if (!isInt(column)) badArgument('map', 3, column, 'number');
  if (rest.length && (column < 0 || column >= table.width)) {
    raise(`map: Bad column index ${column} for mapping of width ${table.width}.`);
  }
  return { call1: (item) => (table.width && table.has(item) ? table.get(item, Number(column)) : item) };
}

function map(container: Sequence | Mapping | Struct, fun: Fun | Mapping, ...rest: Value[]): Value {
  if (container instanceof Mapping) {
    if (fun instanceof Mapping) raise('Bad argument 2 to map().');
    const callback = makeCallback(MAP_MAPPING, fun, rest);
    return mapMapping(container, (key) => callback.call2(key, dataOf(container, key)));
  }
  const use = typeof container === 'string' ? MAP_TEXT : MAP_ARRAY;
  const transform = fun instanceof Mapping ? lookUpIn(fun, rest) : makeCallback(use, fun, rest);
  if (Array.isArray(container)) return mapArray(container, transform);
  if (container instanceof Struct)
    return new Struct(container.definition, mapArray(container.values, transform));
  return textFrom(container, mapArray(codePoints(textOf(container)), transform));
}

function walk(mapping: Mapping, fun: Fun, ...rest: Value[]): void {
  const callback = makeCallback(WALK, fun, rest);
  chargeSize(mapping.size);
  for (const key of mapping.keys()) {
    if (read(key) !== key || !mapping.has(key)) continue;
    const args = [key];
    for (let column = 0; column < mapping.width; column++) args.push(mapping.ref(key, column));
    callback.call(args);
  }
}

/** Calls a function in each element that is an object or names one. */
function callerOf(name: string, args: readonly Value[]): Transform {
  return {
    call1: (item) => {
      const object = typeof item === 'string' ? vm.host.loadObject(item) : item;
      return object instanceof Self && !vm.self.destructed ? (applyOrDefault(object, name, args) ?? 0) : 0;
    },
  };
}

function group(objects: Value[], fun: Fun, ...rest: Value[]): Value[] {
  const skipped = read(rest.pop() ?? 0);
  const separator = typeof fun === 'string' ? callerOf(fun, rest) : makeCallback(UNIQUE, fun, rest);
  const groups: Value[] = [];
  const byMark = new Mapping();
  const toSkip = Mapping.fromEntries([[skipped, 0]]);
  for (const stored of readAll(objects)) {
    const object = read(stored);
    if (!(object instanceof Self)) continue;
    const mark = read(separator.call1(object));
    // As in LDMud, no float is the same mark as another.
    const isComparable = !(mark instanceof Float);
    if (object.destructed || (isComparable && toSkip.has(mark))) continue;
    const members = isComparable ? byMark.get(mark) : 0;
    if (Array.isArray(members)) members.push(object);
    else byMark.set(mark, (groups[groups.length] = [object]));
  }
  return groups;
}

const CALLED =
  'The function is a closure, or a name that may be followed by the object to call it in; `extra` follows the arguments of each call.';

export function traversalEfuns(): EfunDeclaration[] {
  return [
    {
      signature:
        'mixed filter(mixed*|mapping|string|bytes container, string|closure|mapping fun, mixed &extra...)',
      doc: `Gives the elements or characters for which \`fun\` is true, or which are keys of the mapping \`fun\`. For a mapping it gets each key and its value, or the array of its values. ${CALLED}`,
      run: filter,
    },
    {
      signature:
        'mixed map(mixed*|mapping|string|bytes|struct mixed container, string|closure|mapping fun, mixed &extra...)',
      doc: `Replaces each element or character by what \`fun\` gives for it. A mapping as \`fun\` replaces its keys by their values, from the column \`extra\`. For a mapping, \`fun\` gets each key and its value or values, and gives the new value. ${CALLED}`,
      run: map,
    },
    {
      signature: 'mapping filter_indices(mapping map, string|closure fun, mixed &extra...)',
      doc: `Gives the entries for whose key \`fun\` is true. ${CALLED}`,
      run: (mapping: Mapping, fun: Fun, ...rest: Value[]) => {
        const callback = makeCallback(FILTER_KEYS, fun, rest);
        return filterMapping(mapping, { call2: (key) => callback.call1(key) });
      },
    },
    {
      signature: 'mapping map_indices(mapping map, string|closure fun, mixed &extra...)',
      doc: `Gives a mapping from each key to what \`fun\` gives for it. ${CALLED}`,
      run: (mapping: Mapping, fun: Fun, ...rest: Value[]) => {
        const callback = makeCallback(MAP_KEYS, fun, rest);
        return mapMapping(mapping, (key) => callback.call1(key));
      },
    },
    {
      signature: 'void walk_mapping(mapping map, string|closure fun, mixed &extra...)',
      doc: `Calls \`fun\` with each key and references to its values. ${CALLED}`,
      run: walk,
    },
    {
      signature: 'mixed *filter_objects(mixed* objects, string fun, mixed &extra...)',
      doc: 'Calls `fun` in each object, which may be given by name, and gives those in which it is true.',
      run: (objects: Value[], name: string, ...args: Value[]) => filterArray(objects, callerOf(name, args)),
    },
    {
      signature: 'mixed *map_objects(mixed* objects, string fun, mixed &extra...)',
      doc: 'Calls `fun` in each object, which may be given by name, and gives the results.',
      run: (objects: Value[], name: string, ...args: Value[]) => mapArray(objects, callerOf(name, args)),
    },
    {
      signature: '<object|lwobject>** unique_array(mixed* objects, string|closure fun, mixed &extra...)',
      doc: 'Groups objects by what `fun` gives: a name is called in each, a closure gets each as its argument. The last of `extra`, or else 0, is the result whose objects are left out; the others are further arguments.',
      run: group,
    },
  ];
}
