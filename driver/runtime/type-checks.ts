/** `#pragma rtt_checks` at run time. */
import { raise, warn } from '../values/error.ts';
import { Mapping } from '../values/mapping.ts';
import { hasType, typeOf } from '../values/type-of.ts';
import { types } from '../values/type.ts';
import type { LpcType } from '../values/type.ts';
import { Float } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import { Closure } from './closure.ts';
import { LpcObject } from './object.ts';

/** Raises or warns unless the value fits. */
type Checker = (check: TypeCheck, value: Value) => unknown;

function areStrings(items: readonly Value[]): boolean {
  for (let index = 0; index < items.length; index++) if (typeof items[index] !== 'string') return false;
  return true;
}

function areInts(items: readonly Value[]): boolean {
  for (let index = 0; index < items.length; index++) if (typeof items[index] !== 'number') return false;
  return true;
}

function areObjects(items: readonly Value[]): boolean {
  for (let index = 0; index < items.length; index++) if (!(items[index] instanceof LpcObject)) return false;
  return true;
}

/** For the types whose usual values can be told at a glance. */
const CHECKERS = new Map<LpcType, Checker>([
  [types.object, (check, value) => value instanceof LpcObject || check.check(value)],
  [types.mapping, (check, value) => value instanceof Mapping || check.check(value)],
  [types.closure, (check, value) => value instanceof Closure || check.check(value)],
  [types.float, (check, value) => value instanceof Float || check.check(value)],
  [types.mixed.array, (check, value) => Array.isArray(value) || check.check(value)],
  [types.string.array, (check, value) => (Array.isArray(value) && areStrings(value)) || check.check(value)],
  [types.int.array, (check, value) => (Array.isArray(value) && areInts(value)) || check.check(value)],
  [types.object.array, (check, value) => (Array.isArray(value) && areObjects(value)) || check.check(value)],
]);

const checkAnyType: Checker = (check, value) => check.check(value);

/** What emitted code calls for a check of this type. */
export function checkerOf(type: LpcType): Checker {
  return CHECKERS.get(type) ?? checkAnyType;
}

export class TypeCheck {
  constructor(
    readonly type: LpcType,
    /** How the message begins: `Bad type for assignment`. */
    readonly subject: string,
    readonly onlyWarns: boolean,
  ) {}

  check(value: Value): void {
    if (value !== 0 && !hasType(value, this.type)) this.complain(value);
  }

  private complain(value: Value): void {
    const message = `${this.subject}: got '${typeOf(value).text}', expected '${this.type.text}'.`;
    if (this.onlyWarns) warn(message);
    else raise(message);
  }
}
