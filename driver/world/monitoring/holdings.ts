/**
 * Who holds the heap. It is asked when little room is left, so it keeps few notes: it estimates, counts what
 * is shared for each holder, and gives up on a holder whose values are too many to be anything but large.
 */
import { LambdaClosure, LfunClosure } from '../../runtime/closure.ts';
import { LwObject } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { peek } from '../../values/growing.ts';
import { Mapping } from '../../values/mapping.ts';
import { Struct } from '../../values/struct.ts';
import { Bytes, QuotedArray } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { Master } from '../master/master.ts';
import type { Objects } from '../objects/objects.ts';
import type { CallOuts } from '../time/call-outs.ts';
import type { Users } from '../users/users.ts';

/** Rough sizes in bytes. */
const SLOT = 8;
const BOX = 48;
const ENTRY = 40;
const OBJECT = 400;
const CALL_OUT = 150;
const MOST_CONTAINERS = 100_000;

/** A blueprint with its clones. */
export interface Holding {
  readonly name: string;
  readonly objects: LpcObject[];
  bytes: number;
}

function contentsOf(value: Value): Iterable<Value> | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Mapping) return entriesOf(value);
  if (value instanceof Struct) return value.values;
  if (value instanceof QuotedArray) return value.items;
  if (value instanceof LwObject) return value.variables;
  if (value instanceof LambdaClosure) return value.constants;
  return value instanceof LfunClosure ? value.context : undefined;
}

function* entriesOf(mapping: Mapping): Iterable<Value> {
  for (const entry of mapping.stored()) yield* entry;
}

function estimate(root: readonly Value[]): number {
  const containers = new Set<Value>([root as Value[]]);
  let bytes = 0;
  let lastText = '';
  for (const container of containers) {
    bytes += BOX + (container instanceof Mapping ? container.size * ENTRY : 0);
    for (const stored of contentsOf(container) ?? []) {
      const value = peek(stored);
      const text = value instanceof Bytes ? value.text : value;
      bytes += SLOT + (typeof text === 'string' && text !== lastText ? (lastText = text).length : 0);
      if (typeof value === 'object' && contentsOf(value)) containers.add(value);
      if (containers.size > MOST_CONTAINERS) return Infinity;
    }
  }
  return bytes;
}

export interface HoldingsNeeds {
  readonly objects: Pick<Objects, 'newest'>;
  readonly master: Pick<Master, 'isPrivileged'>;
  readonly callOuts: Pick<CallOuts, 'of'>;
  readonly users: Pick<Users, 'isInteractive'>;
}

/** Leaves out what the game cannot do without: the master, the simul_efuns and connected users. */
export function largestHolding({ callOuts, master, objects, users }: HoldingsNeeds): Holding | undefined {
  const holdings = new Map<string, Holding>();
  for (let object = objects.newest; object; object = object.older) {
    if (master.isPrivileged(object) || users.isInteractive(object)) continue;
    let holding = holdings.get(object.loadName);
    if (!holding) holdings.set(object.loadName, (holding = { name: object.loadName, objects: [], bytes: 0 }));
    holding.objects.push(object);
    holding.bytes += OBJECT + estimate(object.variables);
    for (const { args, handler } of callOuts.of(object))
      holding.bytes += CALL_OUT + estimate([handler, ...args]);
  }
  return [...holdings.values()].reduce<Holding | undefined>(
    (most, each) => (most && most.bytes >= each.bytes ? most : each),
    undefined,
  );
}
