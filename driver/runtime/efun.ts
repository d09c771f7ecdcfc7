/**
 * An efun is declared once. Its signature gives the compiler's type checks, the checks of arguments at run
 * time and the head of its manual page:
 *
 *     string *explode(string|bytes text, string|bytes separator)
 *     int member(mixed*|mapping|string|bytes container, mixed item, int start?)
 *     object environment(object|string|null ob = this_object)
 *     int sscanf(string text, string format, mixed &variables...)
 *
 * `null` admits 0. `name?` may be left out and then is undefined; `= 1` and `= this_object` give a default;
 * `name...` takes any number. `&name` lets a reference through as a Ref; all other arguments arrive as LPC
 * sees them, never as a Ref or a destructed object. Only an argument's own type is checked, not that of
 * its elements. An `int` arrives as `number` or `bigint`; a `number` parameter is an int for which any
 * size beyond 2^53 is as good as another, and always arrives as `number`.
 *
 * The compiler relies on a result type of plain `int` or `float`, so these must be exact.
 */
import { raise } from '../values/error.ts';
import { Mapping } from '../values/mapping.ts';
import { meter } from '../values/meter.ts';
import { Ref } from '../values/reference.ts';
import { kindOf, kindOfType } from '../values/type-of.ts';
import { parseType } from '../values/type-syntax.ts';
import { types } from '../values/type.ts';
import type { LpcType } from '../values/type.ts';
import { Float, read, Volatile } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import { Closure } from './closure.ts';
import type { Builtin } from './closure.ts';
import { LpcObject } from './object.ts';
import { standardStructs } from './standard-structs.ts';
import { vm } from './vm.ts';

export interface EfunDeclaration {
  readonly signature: string;
  /** The manual text: a few sentences. */
  readonly doc: string;
  /** The operation about which the efun may ask `privilege_violation()`. */
  readonly privilege?: string;
  /** Ticks for each call, beyond the call's own. Work that grows with size calls `chargeSize()`. */
  readonly cost?: number;
  /** What the compiler's warning says about an obsolete efun. */
  readonly deprecated?: string;
  /** True if LDMud or an earlier release lacks it, so that a mudlib may use the name for a function of its own. */
  readonly isAddition?: boolean;
  /** True if it can do only a part of LDMud's, so that code which asks `__EFUN_DEFINED__` does without it. */
  readonly isPartial?: boolean;
  /** True if a lightweight object cannot use it. */
  readonly needsRegularObject?: boolean;
  /** True if the result may be a reference. */
  readonly mayGiveRef?: boolean;
  /** May give a boolean for an `int`, and undefined for 0. */
  readonly run: (...args: never[]) => Value | boolean | undefined | void;
}

export interface EfunParameter {
  readonly name: string;
  readonly type: LpcType;
  readonly admitsZero: boolean;
  readonly admitsRef: boolean;
  readonly isClamped: boolean;
  readonly fallback: number | 'this_object' | 'this_player' | undefined;
}

type Entry = (...args: Value[]) => Value;

const PARAMETER = /^\s*(.+?)\s*(&)?\b(\w+)(?:(\?)|(\.\.\.)|\s*=\s*(-?\d+|this_object|this_player))?\s*$/;
const MOST_SPECIALISED_ARGUMENTS = 16;

/** Tests that pass the common arguments without a call. */
const QUICK_TESTS = new Map<string, string>([
  ['int', 'typeof $==="number"'],
  ['string', 'typeof $==="string"'],
  ['array', 'Array.isArray($)'],
  ['mapping', '$ instanceof Mapping'],
  ['float', '$ instanceof Float'],
  ['object', '$ instanceof LpcObject&&!$.destructed'],
  ['closure', '$ instanceof Closure&&$.current()!==0'],
  ['mixed', '!($ instanceof Volatile)||$ instanceof LpcObject&&!$.destructed'],
]);

function typeIn(text: string): LpcType {
  const parsed = parseType(text, 0, (name) => standardStructs.get(name)?.type);
  if (parsed?.end !== text.trimEnd().length) throw new Error(`Bad type in an efun's signature: ${text}`);
  return parsed.type;
}

export class Efun implements Builtin {
  readonly name: string;
  readonly returnType: LpcType;
  readonly parameters: readonly EfunParameter[];
  readonly minArgs: number;
  /** Infinity if the last parameter repeats. */
  readonly maxArgs: number;
  private readonly entries: (Entry | undefined)[] = [];

  constructor(readonly declaration: EfunDeclaration) {
    const [, returnType, name, list] = /^(.+?)\s*\b(\w+)\((.*)\)$/s.exec(declaration.signature) ?? [];
    if (!name) throw new Error(`Bad efun signature: ${declaration.signature}`);
    const matches = (list.trim() ? list.split(',') : []).map((text) => {
      const match = PARAMETER.exec(text);
      if (!match) throw new Error(`Bad parameter of ${name}(): ${text}`);
      return match;
    });
    this.name = name;
    this.returnType = typeIn(returnType);
    this.minArgs = matches.filter((match) => !match[4] && !match[5] && !match[6]).length;
    this.maxArgs = matches.at(-1)?.[5] ? Infinity : matches.length;
    this.parameters = matches.map(([, type, ampersand, parameterName, , , fallback]) => ({
      name: parameterName,
      type: typeIn(type.replace('|null', '').replace(/\bnumber\b/, 'int')),
      admitsZero: type.includes('|null'),
      admitsRef: ampersand !== undefined,
      isClamped: /\bnumber\b/.test(type),
      fallback:
        fallback === 'this_object' || fallback === 'this_player' || !fallback
          ? fallback || undefined
          : Number(fallback),
    })) as EfunParameter[];
  }

  /** The signature as LPC programmers read it. */
  get synopsis(): string {
    return this.declaration.signature.replaceAll('|null', '').replace(/\bnumber(?=[| ] ?[\w&*])/g, 'int');
  }

  parameterAt(position: number): EfunParameter {
    return this.parameters[Math.min(position, this.parameters.length - 1)];
  }

  call(args: readonly Value[]): Value {
    if (args.length < this.minArgs) raise(`Too few arguments to ${this.name}`);
    if (args.length > this.maxArgs) raise(`Too many arguments to ${this.name}`);
    if (args.length <= MOST_SPECIALISED_ARGUMENTS) return this.entry(args.length)(...args);
    const run = this.declaration.run as (...args: Value[]) => Value | boolean | undefined;
    const result = run(...args.map((value, position) => this.checked(position, value)));
    return typeof result === 'boolean' ? Number(result) : (result ?? 0);
  }

  /** A function that checks exactly `count` arguments and runs the efun. Each is its own for V8 to tune. */
  entry(count: number): Entry {
    return (this.entries[count] ??= this.specialise(count));
  }

  private specialise(count: number): Entry {
    const names = Array.from(
      { length: Math.max(count, this.parameters.length) },
      (_, position) => `a${position}`,
    );
    const given = names.slice(0, count);
    const passed = [...given];
    let body = '';
    names.forEach((name, position) => {
      const { type, fallback, admitsRef, admitsZero } = this.parameterAt(position);
      if (position >= count) {
        if (fallback === undefined) return;
        body += `let ${name}=${fallback === 'this_object' ? 'vm.self' : fallback === 'this_player' ? 'vm.player??0' : fallback};`;
        while (passed.length < position) passed.push('undefined');
        passed.push(name);
      }
      const tests = type.members.flatMap(
        (member) => QUICK_TESTS.get(member.kind)?.replaceAll('$', name) ?? [],
      );
      if (admitsRef && type === types.mixed) tests.unshift(`${name} instanceof Ref`);
      if (admitsZero) tests.push(`${name}===0`);
      body += `if(!(${tests.join('||') || 'false'}))${name}=efun.checked(${position},${name});`;
    });
    const { cost, run } = this.declaration;
    if (cost) body += `if((meter.fuel-=${cost})<0)meter.refuel();`;
    body += `const result=run(${passed.join()});return result===undefined||result===false?0:result===true?1:result;`;
    const scope = { efun: this, run, vm, meter, Mapping, Float, LpcObject, Closure, Ref, Volatile };
    const source = `"use strict";const {${Object.keys(scope).join()}}=scope;return function efun_${this.name}(${given.join()}){${body}}`;
    return (new Function('scope', source) as (values: typeof scope) => Entry)(scope);
  }

  /** The argument as the implementation gets it; raises if its type is wrong. */
  checked(position: number, stored: Value): Value {
    const { type, admitsZero, admitsRef, isClamped } = this.parameterAt(position);
    const value = read(stored);
    const kind = kindOf(value);
    const fits =
      type === types.mixed ||
      (value === 0 && admitsZero) ||
      type.members.some((member) => kindOfType(member) === kind);
    if (!fits) {
      // Code that runs on after its object's end, as in remove(), can still hand over a closure that it makes.
      const isOwnClosure = stored instanceof Closure && stored.owner === vm.frame.self;
      if (isOwnClosure && type.members.includes(types.closure)) return stored;
      const expected = [...new Set(type.members.map(kindOfType))].sort(
        (a, b) => KINDS.indexOf(a) - KINDS.indexOf(b),
      );
      if (admitsRef) expected.unshift('lvalue');
      if (admitsZero) expected.push('null');
      raise(`Bad arg ${position + 1} to ${this.name}(): got '${kind}', expected '${expected.join('/')}'.`);
    }
    if (admitsRef && stored instanceof Ref) return stored;
    if (isClamped && typeof value === 'bigint')
      return value < 0 ? Number.MIN_SAFE_INTEGER : Number.MAX_SAFE_INTEGER;
    return value;
  }
}

/** The order in which LDMud's messages list types. */
const KINDS =
  'number string array object mapping float closure symbol quoted-array struct bytes lwobject coroutine lpctype'.split(
    ' ',
  );
