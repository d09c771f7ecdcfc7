/** Calls from one object into another, and from the driver into an object. */
import { raise, warn } from '../values/error.ts';
import { kindOf } from '../values/type-of.ts';
import { read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { Target } from './function.ts';
import { nameLookUps } from './instance.ts';
import type { Method } from './instance.ts';
import { LpcObject, Self } from './object.ts';
import type { Program } from './program.ts';
import { vm } from './vm.ts';

/** `lpc` reaches what call_other does. `driver` also reaches static and protected functions. */
export type Access = 'lpc' | 'driver';

function isReachable({ entry }: Method, self: Self, access: Access): boolean {
  const { visibility } = entry.modifiers;
  if (visibility === 'visible' || visibility === 'public') return true;
  if (visibility === 'private') return false;
  return access === 'driver' || (visibility === 'static' && vm.frame.self === self);
}

export function touch(object: LpcObject): void {
  nameLookUps.calls++;
  object.lastUsed = vm.time;
  object.isTouched = true;
}

/** Where a call begins: at the outermost shadow, or below the caller if that is one of the shadows. */
function outermost(object: LpcObject): LpcObject {
  let receiver = object;
  while (receiver.shadowedBy && receiver.shadowedBy !== vm.frame.self) receiver = receiver.shadowedBy;
  return receiver;
}

/** Calls a function by name, through shadows. Undefined if there is none or the object is destructed. */
export function apply(
  target: Self,
  name: string,
  args: readonly Value[] = [],
  access: Access = 'lpc',
): Value | undefined {
  if (target.destructed) return undefined;
  let receiver: Self | undefined = target instanceof LpcObject ? outermost(target) : target;
  while (receiver) {
    if (receiver instanceof LpcObject) touch(receiver);
    else nameLookUps.calls++;
    const method = receiver.program.root.methodToCall(name);
    if (method && (method.isOpen || isReachable(method, receiver, access))) {
      if (!method.isOpen && method.entry.modifiers.deprecated) {
        warn(`Call to deprecated function '${name}' in object ${receiver.name} (${receiver.program.name}).`);
      }
      vm.enter(receiver);
      return vm.leave(method.target.invoke(receiver, args));
    }
    receiver = receiver instanceof LpcObject ? receiver.shadowing : undefined;
  }
  return undefined;
}

/** Like `apply`, but H_DEFAULT_METHOD may stand in for a missing function. */
export function applyOrDefault(
  target: Self,
  name: string,
  args: readonly Value[],
  access: Access = 'lpc',
): Value | undefined {
  return (
    apply(target, name, args, access) ??
    (target.destructed ? undefined : vm.host.defaultMethod?.(target, name, args))
  );
}

/** The efuns of the call_other family. */
export type CallKind = 'call_other' | 'call_strict' | 'call_direct' | 'call_direct_strict';

/** Warns and gives true if the current object may no longer make calls. */
export function isCallFromDestructed(): boolean {
  const { self } = vm.frame;
  if (self?.destructed) warn(`Call from destructed object '${self.name}' ignored.`);
  return self?.destructed ?? false;
}

export function callOne(kind: CallKind, target: Self, name: string, args: readonly Value[]): Value {
  const result =
    kind === 'call_other' || kind === 'call_strict'
      ? applyOrDefault(target, name, args)
      : apply(target, name, args);
  if (result !== undefined || kind === 'call_other' || kind === 'call_direct') return result ?? 0;
  return raise(
    `Function ${name}() not found in /${target instanceof LpcObject ? target.name : target.program.name}.`,
  );
}

/** Calls into an object, an object's name, or each of an array of them. */
export function callOther(kind: CallKind, stored: Value, name: string, args: readonly Value[]): Value {
  const target = read(stored);
  if (!(target instanceof Self) && typeof target !== 'string' && !Array.isArray(target)) {
    raise(`Bad arg 1 to ${kind}(): got '${kindOf(target)}', expected 'string/array/object/lwobject'.`);
  }
  if (isCallFromDestructed()) return 0;
  if (!Array.isArray(target))
    return callOne(kind, typeof target === 'string' ? vm.host.loadObject(target) : target, name, args);
  return target.map((storedItem, index) => {
    const item = read(storedItem);
    if (item === 0 && kind.endsWith('strict')) raise(`${kind}() to destructed object at index ${index}.`);
    if (item === 0 || vm.frame.self?.destructed) return 0;
    if (typeof item === 'string') return callOne(kind, vm.host.loadObject(item), name, args);
    if (item instanceof Self) return callOne(kind, item, name, args);
    return raise(
      `Bad arg for ${kind}() at index ${index}: got ${kindOf(item)}, expected string/object/lwobject`,
    );
  });
}

/** The calls of one simul_efun. They follow the simul_efun object when it is reloaded. */
export class SimulSite {
  private object: LpcObject | undefined = undefined;
  private program: Program | undefined = undefined;
  private target: Target | undefined = undefined;

  constructor(readonly name: string) {}

  /** Enters the frame of the simul_efun object and gives the function; the caller leaves it. */
  enter(): Target {
    const { object, target } = this;
    if (!object || !target || object.destructed || object.program !== this.program)
      return this.findAndEnter();
    vm.enter(object);
    return target;
  }

  private findAndEnter(): Target {
    this.object = vm.host.findSimulEfun(this.name);
    this.program = this.object?.program;
    this.target = this.program?.root.method(this.name)?.target;
    if (!this.object || !this.target) return raise(`Calling a vanished simul_efun: ${this.name}`);
    vm.enter(this.object);
    return this.target;
  }

  call(args: readonly Value[]): Value {
    const target = this.enter();
    return vm.leave(target.invoke(vm.self, args));
  }
}

/** `site.call()` for arguments that hold no references. */
export function callSimulEfun(site: SimulSite, ...args: Value[]): Value {
  const { code, instance } = site.enter();
  return vm.leave(code(vm.self, instance, ...args));
}
