/**
 * What an efun is to call back: `closure cl, extra...` or `string fun, object|string ob, extra...`, where
 * the object may be left out. The extra arguments follow those of each call, and may be references.
 */
import { LpcError, raise, warn } from '../values/error.ts';
import { charge } from '../values/meter.ts';
import { read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import { CallSite, isPlainReceiver, tryEnter } from './call-sites.ts';
import { applyOrDefault } from './calls.ts';
import { EfunClosure } from './closure.ts';
import type { Closure } from './closure.ts';
import type { Method } from './instance.ts';
import { Self } from './object.ts';
import { vm } from './vm.ts';

/** `call1` and `call2` are faster, and take no references. */
export interface Callback {
  call(args: readonly Value[]): Value;
  call1(first: Value): Value;
  call2(first: Value, second: Value): Value;
}

/** How an efun's errors speak of its callback. */
export interface CallbackUse {
  readonly efun: string;
  /** The position of the function among the efun's arguments, from 1. */
  readonly position: number;
  /** The whole error message for an object that is destructed between two calls. */
  readonly whenDestructed?: string;
}

class WithExtras implements Callback {
  constructor(
    private readonly callback: Callback,
    private readonly extras: readonly Value[],
  ) {}

  call(args: readonly Value[]): Value {
    return this.callback.call([...args, ...this.extras]);
  }

  call1(first: Value): Value {
    const { extras } = this;
    return extras.length === 1 && read(extras[0]) === extras[0]
      ? this.callback.call2(first, extras[0])
      : this.callback.call([first, ...extras]);
  }

  call2(first: Value, second: Value): Value {
    return this.callback.call([first, second, ...this.extras]);
  }
}

/** LPC functions charge for their own calls; efuns do not. */
class ChargedCallback implements Callback {
  constructor(private readonly closure: Closure) {}

  call(args: readonly Value[]): Value {
    charge(1);
    return this.closure.call(args);
  }

  call1(first: Value): Value {
    charge(1);
    return this.closure.call1(first);
  }

  call2(first: Value, second: Value): Value {
    charge(1);
    return this.closure.call2(first, second);
  }
}

class NamedCallback implements Callback {
  private readonly site: CallSite;

  constructor(
    private readonly object: Self,
    private readonly name: string,
    private readonly use: CallbackUse,
  ) {
    this.site = new CallSite('call_other', name);
  }

  call(args: readonly Value[]): Value {
    const { object, name, use } = this;
    if (vm.frame.self?.destructed) return 0;
    if (object.destructed)
      throw new LpcError(use.whenDestructed ?? `Object used by ${use.efun} destructed\n`);
    charge(1);
    const result = applyOrDefault(object, name, args);
    if (result === undefined) warn(`Function ${name}() not found in /${object.name}.`);
    return result ?? 0;
  }

  call1(first: Value): Value {
    const method = this.enter();
    return method ? vm.leave(method.code(this.object, method.instance, first)) : this.call([first]);
  }

  call2(first: Value, second: Value): Value {
    const method = this.enter();
    return method
      ? vm.leave(method.code(this.object, method.instance, first, second))
      : this.call([first, second]);
  }

  /** `call()` charges a tick, also for a static function, so only those that are open to all go past it. */
  private enter(): Method | undefined {
    const { object } = this;
    if (!isPlainReceiver(object)) return undefined;
    const method = this.site.methodIn(object.program);
    return method?.isOpen && tryEnter(object, method) ? method : undefined;
  }
}

/** False for an unbound lambda, and for an operator that only `lambda()` can use. */
export function isCallable(closure: Closure): boolean {
  return closure instanceof EfunClosure ? closure.builtin.call !== undefined : closure.owner !== undefined;
}

/** `rest` are the efun's arguments after the function. An object that is named by a string is loaded. */
export function makeCallback(use: CallbackUse, fun: string | Closure, rest: readonly Value[]): Callback {
  if (typeof fun !== 'string') {
    if (!isCallable(fun)) raise(`Bad argument ${use.position} to ${use.efun}().`);
    const callback = fun instanceof EfunClosure ? new ChargedCallback(fun) : fun;
    return rest.length ? new WithExtras(callback, rest) : callback;
  }
  const first = rest.length ? read(rest[0]) : 0;
  const object = typeof first === 'string' ? vm.host.loadObject(first) : first instanceof Self && first;
  const extras = object ? rest.slice(1) : rest;
  const named = new NamedCallback(object || vm.self, fun, use);
  return extras.length ? new WithExtras(named, extras) : named;
}
