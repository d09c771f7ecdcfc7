/** Calls between objects, the stack of callers, and errors. */
import { apply, callOther, isCallFromDestructed } from '../../runtime/calls.ts';
import type { CallKind } from '../../runtime/calls.ts';
import { throwValue } from '../../runtime/catch.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { Self } from '../../runtime/object.ts';
import { captureOrigin, currentPlace } from '../../runtime/trace.ts';
import { vm } from '../../runtime/vm.ts';
import type { Frame } from '../../runtime/vm.ts';
import { LpcError, raise, warn } from '../../values/error.ts';
import { Ref } from '../../values/reference.ts';
import { kindOf } from '../../values/type-of.ts';
import { read } from '../../values/value.ts';
import type { Int, Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { badArgument } from './arguments.ts';

const TARGET = 'object|lwobject|string|object*|lwobject*|string*';

const CALLS: Record<CallKind, string> = {
  call_other:
    'Calls a function in an object, in the object of a name, or in each of an array of them. A missing function goes to H_DEFAULT_METHOD or gives 0.',
  call_strict:
    'Like call_other(), but a function that neither the object nor H_DEFAULT_METHOD has is an error.',
  call_direct: 'Like call_other(), but never asks H_DEFAULT_METHOD.',
  call_direct_strict: 'Like call_direct(), but a missing function is an error.',
};

/**
 * Whether the frame's caller counts as one. When the driver calls into an object, it makes that object
 * the previous one by a frame of its own, in which no LPC has run.
 */
function hasCaller(frame: Frame): frame is Frame & { caller: Frame } {
  const { caller } = frame;
  return caller?.caller !== undefined && (caller.caller !== vm.bottom || caller.depth !== frame.depth);
}

function callerStack(): Value[] {
  const callers: Value[] = [];
  for (let { frame } = vm; hasCaller(frame); frame = frame.caller)
    callers.push(frame.caller.self?.current() ?? 0);
  return callers;
}

function previousObject(level?: number): Value | undefined {
  if (level === undefined || level < 0) return vm.previous?.current();
  let { frame } = vm;
  for (let left = level; hasCaller(frame); frame = frame.caller) {
    if (left-- === 0) return frame.caller.self?.current();
  }
  return 0;
}

function resolvedCall(efun: string, doc: string, usesDefault: boolean): EfunDeclaration {
  /** Gives the efun's code and the function's result. */
  function callOne(given: Self | string, name: string, args: readonly Value[]): [number, Value] {
    const target = typeof given === 'string' ? vm.host.loadObject(given) : given;
    const result = apply(target, name, args);
    if (result !== undefined) return [1, result];
    const substitute =
      usesDefault && !target.destructed ? vm.host.defaultMethod?.(target, name, args) : undefined;
    return substitute === undefined ? [0, 0] : [-1, substitute];
  }

  function run(result: Value, target: Self | string | Value[] | 0, name: string, ...args: Value[]): Value {
    if (!(result instanceof Ref)) badArgument(efun, 1, result, 'lvalue');
    if (isCallFromDestructed()) return 0;
    if (target === 0) {
      warn('Call to destructed object ignored.');
      return 0;
    }
    if (!Array.isArray(target)) {
      const [code, value] = callOne(target, name, args);
      if (code !== 0) result.set(read(value));
      return code;
    }
    const outcomes = target.map((stored, index): [number, Value] => {
      const item = read(stored);
      if (item === 0 || vm.self.destructed) return [0, 0];
      if (typeof item === 'string' || item instanceof Self) return callOne(item, name, args);
      return raise(
        `Bad arg for ${efun}() at index ${index}: got ${kindOf(item)}, expected string/object/lwobject`,
      );
    });
    result.set(outcomes.map(([, value]) => read(value)));
    return outcomes.map(([code]) => code);
  }

  return {
    signature: `int|int* ${efun}(mixed &result, ${TARGET}|null target, string name, mixed &args...)`,
    doc,
    run,
  };
}

function lastInstructions(length: Int, verbose: Int): string[] {
  if (length <= 0) raise(`Illegal number of instructions: ${length}.`);
  const calls = verbose ? captureOrigin().trace().slice(-Number(length)) : [];
  return calls.map(({ object, program, line }) => `${object} ${program} line ${line}`);
}

export function callEfuns({ master }: World): EfunDeclaration[] {
  /** The code of the master and the simul_efuns stays trusted after it has changed the current object. */
  function isTrustedCode(): boolean {
    if (master.isPrivileged(vm.self)) return true;
    const blueprint = currentPlace()?.program.blueprint;
    return blueprint !== undefined && master.isPrivileged(blueprint);
  }

  return [
    ...(Object.entries(CALLS) as [CallKind, string][]).map(([kind, doc]) => ({
      signature: `mixed ${kind}(${TARGET} target, string name, mixed &args...)`,
      doc,
      run: (target: Value, name: string, ...args: Value[]) => callOther(kind, target, name, args),
    })),
    resolvedCall(
      'call_resolved',
      'Like call_other(), but stores the result in `result` and gives 1 if the function exists, -1 if H_DEFAULT_METHOD stood in, and 0 otherwise. For an array of targets both are arrays.',
      true,
    ),
    resolvedCall('call_direct_resolved', 'Like call_resolved(), but never asks H_DEFAULT_METHOD.', false),
    {
      signature: 'object|lwobject this_object()',
      doc: 'Gives the object whose code is running, or 0 once it is destructed.',
      run: () => vm.self.current(),
    },
    {
      signature: 'object|lwobject previous_object(number level?)',
      doc: 'Gives the object that called this one, or with `level` the caller so many calls further out. In a call from the driver it is this object without `level`, and 0 with it.',
      run: previousObject,
    },
    {
      signature: '<object|lwobject>* caller_stack(int with_user = 0)',
      doc: 'Lists the previous objects, nearest first, and if asked this_interactive() at the end.',
      run: (withUser: Value) =>
        withUser ? [...callerStack(), vm.interactive?.current() ?? 0] : callerStack(),
    },
    {
      signature: 'int caller_stack_depth()',
      doc: 'Gives the number of previous objects.',
      run: () => callerStack().length,
    },
    {
      signature: 'string * last_instructions(int length, int verbose = 1)',
      doc: 'There are no instructions to list. With `verbose`, it gives the last `length` calls that are running, each as "object program line N".',
      isAddition: true,
      isPartial: true,
      run: lastInstructions,
    },
    {
      signature: 'int extern_call()',
      doc: 'Tells whether the running function was called from outside: by another object, a closure or the driver.',
      run: () => vm.isExternalCall,
    },
    {
      signature: 'void set_this_object(object|lwobject ob)',
      doc: 'Makes efuns and called objects take `ob` for the current object, until the call into this object returns.',
      privilege: 'set_this_object',
      run: (self: Self) => {
        if (isTrustedCode() || master.allows('set_this_object', self)) vm.frame.self = self;
      },
    },
    {
      signature: 'void raise_error(string message)',
      doc: 'Raises a runtime error. A catch() gets the message with a `*` before it.',
      run: (message: string) => {
        throw new LpcError(message);
      },
    },
    {
      signature: 'void throw(mixed value)',
      doc: 'Ends the innermost catch(), which gives `value`. Nothing is logged.',
      run: throwValue,
    },
  ];
}
