/** Calls and closures. A call with references or `...` takes the general path with an array of arguments. */
import { callMethod } from '../../runtime/call-sites.ts';
import { callOther, callSimulEfun } from '../../runtime/calls.ts';
import type { CallKind } from '../../runtime/calls.ts';
import {
  Closure,
  EfunClosure,
  LambdaClosure,
  LfunClosure,
  SimulEfunClosure,
  VariableClosure,
} from '../../runtime/closure.ts';
import { Target } from '../../runtime/function.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { kindOf } from '../../values/type-of.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { ClosureOf, Expr, ExprOf } from '../ir.ts';
import { arePlain, emitEfunCall, emitSite, hasSite } from './efuns.ts';
import type { Emitter } from './emitter.ts';

function callComputed(kind: CallKind, [target, stored, ...args]: Value[]): Value {
  const name = read(stored);
  if (typeof name !== 'string') raise(`Bad arg 2 to ${kind}(): got '${kindOf(name)}', expected 'string'.`);
  return callOther(kind, target, name, args);
}

function callClosure(closure: Value, self: Self, args: Value[]): Value {
  if (closure instanceof LambdaClosure && !closure.owner) return closure.callAs(self, args);
  return closure instanceof LfunClosure ? closure.callFrom(self, args) : (closure as Closure).call(args);
}

function linked(index: number): string {
  return `I.calls[${index}]??I.link(${index})`;
}

export function emitCall(emitter: Emitter, { callee, args }: ExprOf<'call'>): string {
  if (callee.kind === 'efun') return emitEfunCall(emitter, callee.efun, args);
  const { script, here } = emitter;
  const isPlain = arePlain(args);
  const list = (items: readonly Expr[] = args): string => items.map((arg) => emitter.value(arg)).join();
  switch (callee.kind) {
    case 'link': {
      if (!isPlain) return `(${linked(callee.index)})${here}.invoke(o,[${list()}])`;
      const target = script.temporary();
      return `(${target}=${linked(callee.index)})${here}.code(o,${target}.instance,${list()})`;
    }
    case 'closure':
      return script.call(callClosure, emitter.value(callee.closure), 'o', `[${list()}]`);
    case 'simul': {
      const site = script.use(callee.site);
      return `(${here}${isPlain ? script.call(callSimulEfun, site, list()) : `${site}.call([${list()}])`})`;
    }
    case 'other': {
      const [object, name, ...rest] = args;
      if (!isPlain || !hasSite(name))
        return `(${here}${script.call(callComputed, script.use(callee.callKind), `[${list()}]`)})`;
      const receiver = emitter.value(object);
      const site = emitter.within(name, () => emitSite(emitter, callee.callKind, name));
      return `(${here}${script.call(callMethod, receiver, site, list(rest))})`;
    }
  }
}

export function emitClosure(emitter: Emitter, closure: ClosureOf): string {
  const { script } = emitter;
  const create = (kind: unknown, ...args: string[]): string => `new ${script.use(kind)}(${args.join()})`;
  const self = `${script.use(vm)}.self`;
  switch (closure.kind) {
    case 'link':
      return create(LfunClosure, self, 'o', linked(closure.index), 'void 0', String(closure.isInherited));
    case 'builtin':
      return create(EfunClosure, self, script.use(closure.builtin));
    case 'simul':
      return create(SimulEfunClosure, self, script.use(closure.site));
    case 'variable':
      return create(VariableClosure, 'o', 'I', script.use(closure.variable));
    case 'inline': {
      const context = `[${closure.context.map((value) => emitter.value(value)).join()}]`;
      const definition = script.use(closure.definition);
      if (closure.definition.signature.isAsync) return `${definition}.code(o,I,${context})`;
      return create(LfunClosure, self, 'o', create(Target, definition, 'I'), context);
    }
  }
}
