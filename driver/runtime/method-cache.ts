/**
 * What a name means in a program, for call sites that meet many programs. One table serves all, and is indexed
 * by numbers, which is several times faster than a `Map` of names.
 */
import { BoundedCache } from '../values/cache.ts';
import type { Method } from './instance.ts';
import type { Program } from './program.ts';

const ENTRIES = 8192;

/** An entry is a program, a name's number and the method, side by side so that it takes one access to memory. */
const table = new Array<Program | number | Method | undefined>(ENTRIES * 3).fill(undefined);

let lastNumber = 0;
const numbers = new BoundedCache(() => ++lastNumber);

/** No two names get the same number. A name that is seldom asked for may get another one later. */
export function numberOfName(name: string): number {
  return numbers.get(name);
}

export function cachedMethod(program: Program, nameNumber: number, name: string): Method | undefined {
  const at = ((Math.imul(program.id, 617) + nameNumber) & (ENTRIES - 1)) * 3;
  if (table[at] !== program || table[at + 1] !== nameNumber) remember(at, program, nameNumber, name);
  return table[at + 2] as Method | undefined;
}

function remember(at: number, program: Program, nameNumber: number, name: string): void {
  table[at + 2] = program.root.methodToCall(name);
  table[at + 1] = nameNumber;
  table[at] = program;
}

/** Lets go of programs that are no longer in use. */
export function clearMethodCache(): void {
  table.fill(undefined);
}
