/**
 * Calls by a name that is used again and again. They take the plain case themselves: a live object without
 * shadows, whose function may be called or is missing. All else goes the general way of `calls.ts`.
 *
 * The arguments hold no references. They are only ever passed on with `...`, for which V8 makes no array.
 */
import { add } from '../values/operators.ts';
import type { Ref } from '../values/reference.ts';
import { read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import { callOne, callOther, touch } from './calls.ts';
import type { CallKind } from './calls.ts';
import type { Builtin } from './closure.ts';
import type { Method } from './instance.ts';
import { cachedMethod, numberOfName } from './method-cache.ts';
import { LpcObject } from './object.ts';
import type { Program } from './program.ts';
import { vm } from './vm.ts';

export class CallSite {
  private program: Program | undefined = undefined;
  private method: Method | undefined = undefined;
  private readonly nameNumber: number;

  constructor(
    readonly kind: CallKind,
    readonly name: string,
  ) {
    this.nameNumber = numberOfName(name);
  }

  methodIn(program: Program): Method | undefined {
    return program === this.program ? this.method : this.learn(program);
  }

  /** The site keeps the first program that it meets, for as long as that is a blueprint's. */
  private learn(program: Program): Method | undefined {
    const method = cachedMethod(program, this.nameNumber, this.name);
    if (!this.program?.blueprint) {
      this.program = program;
      this.method = method;
    }
    return method;
  }
}

export function isPlainReceiver(receiver: Value): receiver is LpcObject {
  return receiver instanceof LpcObject && !receiver.destructed && !receiver.shadowedBy && !vm.self.destructed;
}

/** In the plain case this enters the object's frame; the caller then runs the method and leaves. */
export function tryEnter(object: LpcObject, method: Method | undefined): method is Method {
  if (!method || !(method.isOpen || (method.isOpenToItself && object === vm.frame.self))) return false;
  touch(object);
  vm.enter(object);
  return true;
}

/** Whether a call of a function that the object lacks is over, since nothing can stand in for it. */
function tryMiss(object: LpcObject): boolean {
  if (object.shadowing || vm.host.defaultMethod) return false;
  touch(object);
  return true;
}

/** `receiver->name(args)` */
export function callMethod(receiver: Value, site: CallSite, ...args: Value[]): Value {
  if (isPlainReceiver(receiver)) {
    const method = site.methodIn(receiver.program);
    if (tryEnter(receiver, method)) return vm.leave(method.code(receiver, method.instance, ...args));
    if (!method && site.kind === 'call_other' && tryMiss(receiver)) return 0;
  }
  return callUnusual(receiver, site, ...args);
}

function callUnusual(receiver: Value, site: CallSite, ...args: Value[]): Value {
  if (typeof receiver !== 'string' || vm.self.destructed)
    return callOther(site.kind, receiver, site.name, args);
  const object = vm.host.loadObject(receiver);
  const method = isPlainReceiver(object) ? site.methodIn(object.program) : undefined;
  return tryEnter(object, method)
    ? vm.leave(method.target.invoke(object, args))
    : callOne(site.kind, object, site.name, args);
}

/** `call_resolved(&result, receiver, name, args)`, or its twin; `efun` is that efun. */
export function callResolved(
  efun: Builtin,
  result: Ref,
  receiver: Value,
  site: CallSite,
  ...args: Value[]
): Value {
  if (isPlainReceiver(receiver)) {
    const method = site.methodIn(receiver.program);
    if (tryEnter(receiver, method)) {
      result.set(read(vm.leave(method.code(receiver, method.instance, ...args))));
      return 1;
    }
    if (!method && tryMiss(receiver)) return 0;
  }
  return callBuiltin(efun, result, receiver, site.name, ...args);
}

function callBuiltin(efun: Builtin, ...args: Value[]): Value {
  return efun.call?.(args) ?? 0;
}

const MOST_SUFFIXES = 1024;
const LONGEST_KEPT_NAME = 100;

/**
 * Mudlibs call `"_query_" + name` for every property that is read. A string that was just joined must be
 * copied and hashed before it can be looked up, so each such place keeps a site for each name that it has made.
 */
export class JoinedSites {
  private readonly sites = new Map<Value, CallSite>();

  constructor(
    private readonly kind: CallKind,
    private readonly prefix: string,
  ) {}

  siteFor(suffix: Value): CallSite {
    return this.sites.get(suffix) ?? this.add(suffix);
  }

  private add(suffix: Value): CallSite {
    const site = new CallSite(this.kind, add(this.prefix, suffix) as string);
    if (typeof suffix === 'string' && suffix.length < LONGEST_KEPT_NAME) {
      if (this.sites.size >= MOST_SUFFIXES) this.sites.clear();
      this.sites.set(suffix, site);
    }
    return site;
  }
}
