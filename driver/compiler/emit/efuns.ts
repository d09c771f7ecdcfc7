/** Calls of efuns. A few that all code uses all the time have a shorter way than their general entry. */
import { CallSite, callResolved, JoinedSites } from '../../runtime/call-sites.ts';
import type { CallKind } from '../../runtime/calls.ts';
import { Closure, funcall } from '../../runtime/closure.ts';
import type { Efun } from '../../runtime/efun.ts';
import { LpcObject } from '../../runtime/object.ts';
import { Mapping } from '../../values/mapping.ts';
import { isInt, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { mayBeRef } from '../ir.ts';
import type { Expr } from '../ir.ts';
import type { Emitter } from './emitter.ts';
import { emitSize } from './places.ts';

const MOST_DIRECT_ARGUMENTS = 16;

/** Each takes a value that is no reference. */
const TYPE_TESTS = new Map<string, (value: Value) => boolean>([
  ['intp', (value) => typeof value === 'number' || isInt(read(value))],
  ['objectp', (value) => value instanceof LpcObject && !value.destructed],
  ['pointerp', (value) => Array.isArray(value)],
  ['mappingp', (value) => value instanceof Mapping],
  ['closurep', (value) => value instanceof Closure && value.current() !== 0],
]);

function areDirect(args: readonly Expr[]): boolean {
  return args.length <= MOST_DIRECT_ARGUMENTS && !args.some((arg) => arg.kind === 'spread');
}

/** Whether the arguments can be passed as JavaScript's, to code that expects no references. */
export function arePlain(args: readonly Expr[]): boolean {
  return areDirect(args) && !args.some(mayBeRef);
}

/** Whether `emitSite()` takes this name of a function. */
export function hasSite(name: Expr): boolean {
  return name.kind === 'joinedName' || (name.kind === 'constant' && typeof name.value === 'string');
}

export function emitSite(emitter: Emitter, kind: CallKind, name: Expr): string {
  const { script } = emitter;
  if (name.kind === 'constant') return script.use(new CallSite(kind, name.value as string));
  const { prefix, suffix } = name as Expr & { kind: 'joinedName' };
  return `${script.use(new JoinedSites(kind, prefix))}.siteFor(${emitter.value(suffix)})`;
}

/** A call such as `stringp(x)` as a JavaScript boolean; undefined for any other expression. */
export function emitTypeTest(emitter: Emitter, expr: Expr): string | undefined {
  if (expr.kind !== 'call' || expr.callee.kind !== 'efun') return undefined;
  const { name } = expr.callee.efun;
  const test = TYPE_TESTS.get(name);
  if ((!test && name !== 'stringp') || expr.args.length !== 1 || !arePlain(expr.args)) return undefined;
  return emitter.within(expr, () => {
    const value = emitter.value(expr.args[0]);
    return test ? emitter.script.call(test, value) : `(typeof ${value}==="string")`;
  });
}

function isResolvedCall({ name }: Efun, [result, receiver, method, ...rest]: readonly Expr[]): boolean {
  if (name !== 'call_resolved' && name !== 'call_direct_resolved') return false;
  return result?.kind === 'ref' && method && hasSite(method) && arePlain([receiver, ...rest]);
}

export function emitEfunCall(emitter: Emitter, efun: Efun, args: readonly Expr[]): string {
  const { script, here } = emitter;
  const values = (items: readonly Expr[]): string[] => items.map((arg) => emitter.value(arg));
  if (!areDirect(args)) return `(${here}${script.use(efun)}.call([${values(args).join()}]))`;
  if (efun.name === 'sizeof') return `(${here}${emitSize(emitter, efun.entry(1), args[0])})`;
  if (efun.name === 'funcall' && arePlain(args)) return `(${here}${script.call(funcall, ...values(args))})`;
  if (!isResolvedCall(efun, args)) return `(${here}${script.call(efun.entry(args.length), ...values(args))})`;
  const first = values(args.slice(0, 2));
  const site = emitter.within(args[2], () => emitSite(emitter, 'call_other', args[2]));
  return `(${here}${script.call(callResolved, script.use(efun), ...first, site, ...values(args.slice(3)))})`;
}
