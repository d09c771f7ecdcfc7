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

/** For the types whose values can be told at a glance. */
const GLANCES = new Map<LpcType, (value: Value) => boolean>([
  [types.object, (value) => value instanceof LpcObject],
  [types.mapping, (value) => value instanceof Mapping],
  [types.closure, (value) => value instanceof Closure],
  [types.float, (value) => value instanceof Float],
  [types.mixed.array, Array.isArray],
  [types.string.array, (value) => Array.isArray(value) && value.every((item) => typeof item === 'string')],
  [types.object.array, (value) => Array.isArray(value) && value.every((item) => item instanceof LpcObject)],
]);

export class TypeCheck {
  private readonly glance: ((value: Value) => boolean) | undefined;
  constructor(
    readonly type: LpcType,
    /** How the message begins: `Bad type for assignment`. */
    readonly subject: string,
    readonly onlyWarns: boolean,
  ) {
    this.glance = GLANCES.get(type);
  }

  check(value: Value): Value {
    if (value === 0 || this.glance?.(value) || hasType(value, this.type)) return value;
    const message = `${this.subject}: got '${typeOf(value).text}', expected '${this.type.text}'.`;
    if (this.onlyWarns) warn(message);
    else raise(message);
    return value;
  }
}
