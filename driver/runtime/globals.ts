/**
 * The uses of global variables, each as one call for emitted code. A variable is `index` within a block of the
 * instance's program; without `block` it is the program's own.
 */
import { appended, peek } from '../values/growing.ts';
import { getIndex } from '../values/indexing.ts';
import { storeSlot } from '../values/reference.ts';
import { isTrue, read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { Instance } from './instance.ts';
import type { Self } from './object.ts';

function slotOf(instance: Instance, index: number, block?: number): number {
  return (block === undefined ? instance.base : instance.bases[block]) + index;
}

/** What the variable holds, which may be a reference. */
export function storedGlobal(self: Self, instance: Instance, index: number, block?: number): Value {
  return self.variables[slotOf(instance, index, block)];
}

export function readGlobal(self: Self, instance: Instance, index: number, block?: number): Value {
  return read(self.variables[slotOf(instance, index, block)]);
}

export function peekGlobal(self: Self, instance: Instance, index: number, block?: number): Value {
  return peek(self.variables[slotOf(instance, index, block)]);
}

export function isGlobalTrue(self: Self, instance: Instance, index: number, block?: number): boolean {
  return isTrue(self.variables[slotOf(instance, index, block)]);
}

/** `variable[key]` */
export function indexGlobal(
  key: Value,
  self: Self,
  instance: Instance,
  index: number,
  block?: number,
): Value {
  return getIndex(peek(self.variables[slotOf(instance, index, block)]), key);
}

/** Gives the value. */
export function storeGlobal(
  value: Value,
  self: Self,
  instance: Instance,
  index: number,
  block?: number,
): Value {
  storeSlot(self.variables, slotOf(instance, index, block), value);
  return value;
}

/** `variable += added` */
export function appendGlobal(
  added: Value,
  self: Self,
  instance: Instance,
  index: number,
  block?: number,
): void {
  const slot = slotOf(instance, index, block);
  storeSlot(self.variables, slot, appended(self.variables[slot], added));
}
