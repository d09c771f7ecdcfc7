/** Arrays, mappings and structs. */
import { Mapping } from '../../../values/mapping.ts';
import { Struct } from '../../../values/struct.ts';
import { QuotedArray } from '../../../values/value.ts';
import type { Value } from '../../../values/value.ts';
import type { In, Kind, Out } from '../kind.ts';

/** A slice of this has no holes and no spare room. */
const ZEROS = Array.from({ length: 256 }, (): Value => 0);

function zeros(length: number): Value[] {
  return length <= ZEROS.length ? ZEROS.slice(0, length) : Array.from({ length }, () => 0);
}

function writeSlots(slots: readonly Value[], out: Out): void {
  for (let index = 0; index < slots.length; index++) out.item(slots[index]);
}

function readSlots(slots: Value[], input: In): Value[] {
  for (let index = 0; index < slots.length; index++) slots[index] = input.item();
  return slots;
}

const array: Kind<Value[]> = {
  tag: 32,
  classes: [Array],
  writeHead: (items, out) => out.bytes.count(items.length),
  readHead: (input) => zeros(input.bytes.length()),
  writeBody: writeSlots,
  readBody: readSlots,
};

/** Small mappings share their lists of keys, which hold only strings and numbers. */
const keyList: Kind<readonly Value[]> = {
  tag: 33,
  classes: [],
  writeHead(keys, out) {
    out.bytes.count(keys.length);
    writeSlots(keys, out);
  },
  readHead: (input) => readSlots(zeros(input.bytes.length()), input),
};

/** A body begins with its list of keys, or else with the number of its entries. */
const mapping: Kind<Mapping> = {
  tag: 34,
  classes: [Mapping],
  writeHead: ({ width }, out) => out.bytes.count(width),
  readHead: (input) => new Mapping(input.bytes.count()),
  writeBody(node, out) {
    const lists = node.plainLists();
    if (lists?.keys.length) {
      out.node(lists.keys, keyList);
      return writeSlots(lists.values, out);
    }
    out.item(node.size);
    node.visitStored((stored, key) => {
      out.item(key);
      if (node.width > 1) writeSlots(stored as Value[], out);
      else out.item(stored);
    });
  },
  readBody(node, input) {
    const first = input.item<Value[] | number>();
    if (typeof first !== 'number') return node.restoreLists(first, readSlots(zeros(first.length), input));
    for (let left = first; left > 0; left--)
      node.restoreEntry(input.item(), node.width > 1 ? readSlots(zeros(node.width), input) : input.item());
  },
};

const struct: Kind<Struct> = {
  tag: 35,
  classes: [Struct],
  writeHead: ({ definition }, out) => out.item(definition),
  readHead: (input) => new Struct(input.item()),
  writeBody: ({ values }, out) => writeSlots(values, out),
  readBody: ({ values }, input) => readSlots(values, input),
};

const quotedArray: Kind<QuotedArray> = {
  tag: 36,
  classes: [QuotedArray],
  writeHead({ items, quotes }, out) {
    out.item(items);
    out.bytes.count(quotes);
  },
  readHead: (input) => new QuotedArray(input.item(), input.bytes.count()),
};

export const CONTAINER_KINDS: readonly Kind<object>[] = [array, keyList, mapping, struct, quotedArray];
