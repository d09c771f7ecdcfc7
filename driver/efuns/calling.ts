/** Calling closures and coroutines, and making closures from names. */
import { Closure, EfunClosure, LfunClosure, SimulEfunClosure, VariableClosure } from '../runtime/closure.ts';
import { Coroutine } from '../runtime/coroutine.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { Self } from '../runtime/object.ts';
import { findOperator } from '../runtime/operator-closures.ts';
import { currentPlace } from '../runtime/trace.ts';
import { vm } from '../runtime/vm.ts';
import { raise } from '../values/error.ts';
import { elementRef } from '../values/part-references.ts';
import { Ref } from '../values/reference.ts';
import { LpcSymbol, read, readAll } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { World } from '../world/world.ts';

/** The most arguments that one call can take from an array. */
const MOST_ARGUMENTS = 10_000;

function funcall(closure: Value, ...args: Value[]): Value {
  if (!(closure instanceof Closure)) return closure;
  if (args.length === 1 && !(args[0] instanceof Ref)) return closure.call1(args[0]);
  if (args.length === 2 && !(args[0] instanceof Ref || args[1] instanceof Ref))
    return closure.call2(args[0], args[1]);
  return closure.call(args);
}

function apply(closure: Value, ...args: Value[]): Value {
  if (!(closure instanceof Closure)) return closure;
  if (!closure.owner) raise('Uncallable closure in apply().');
  const last = args.at(-1) ?? 0;
  const items = read(last);
  if (!Array.isArray(items)) return closure.call(args);
  if (items.length > MOST_ARGUMENTS) raise(`Too many arguments in apply(): ${items.length}.`);
  const spread =
    last instanceof Ref
      ? items.map((_, index) => elementRef(last, index, ''))
      : readAll(items).map((item, index) => (items[index] instanceof Ref ? items[index] : item));
  return closure.call(args.slice(0, -1).concat(spread));
}

function nameOf(name: string | LpcSymbol): string {
  return name instanceof LpcSymbol ? name.name : name;
}

/** The closure of an efun or operator for the current object. */
export function efunClosureNamed(world: World, name: string): Closure | undefined {
  const builtin = findOperator(name) ?? world.efuns.get(name);
  return builtin && new EfunClosure(vm.self, builtin);
}

export function simulEfunClosureNamed(world: World, name: string): Closure | undefined {
  const simulEfun = world.simulEfuns.find(name);
  return simulEfun && new SimulEfunClosure(vm.self, simulEfun.site);
}

/** What `efun::name` means: the efun, unless the master keeps the caller to a nomask simul_efun. */
export function bypassingClosure(world: World, name: string): Closure | undefined {
  const isGuarded = world.simulEfuns.find(name)?.entry.modifiers.nomask;
  const mayBypass = !isGuarded || world.master.allows('nomask simul_efun', name);
  return (mayBypass ? efunClosureNamed : simulEfunClosureNamed)(world, name);
}

function globalClosure(world: World, given: string): Closure | undefined {
  if (given.startsWith('sefun::')) return simulEfunClosureNamed(world, given.slice('sefun::'.length));
  if (!given.startsWith('efun::'))
    return simulEfunClosureNamed(world, given) ?? efunClosureNamed(world, given);
  return bypassingClosure(world, given.slice('efun::'.length));
}

/** Only its own object reaches a static or protected function, and none reaches a private one. */
export function lfunClosureNamed(object: Self, name: string): Closure | undefined {
  const { program } = object;
  const entry = program.findFunction(name);
  const visibility = entry?.modifiers.visibility;
  if (!entry || visibility === 'private') return undefined;
  const isOpen = entry.definition.isDefined && (visibility === 'visible' || visibility === 'public');
  if (!isOpen && object !== vm.self) return undefined;
  return new LfunClosure(vm.self, object, program.root.method(name)?.target ?? program.root.targetOf(entry));
}

function variableClosure(world: World, which: number | string | LpcSymbol): Closure | undefined {
  const { self } = vm;
  const { root } = self.program;
  const instance = root.find(currentPlace()?.program ?? self.program) ?? root;
  const { program } = instance;
  const variable = typeof which === 'number' ? program.variables[which] : program.findVariable(nameOf(which));
  if (!variable || (variable.isHidden && !world.master.allows('symbol_variable', self, which)))
    return undefined;
  return new VariableClosure(self, instance, variable);
}

export function callingEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'mixed funcall(mixed fun, mixed &args...)',
      doc: 'Calls a closure with the arguments. Any other value is given back as it is.',
      run: funcall,
    },
    {
      signature: 'mixed apply(mixed fun, mixed &args...)',
      doc: 'Like funcall(), but an array as the last argument gives one argument for each of its elements.',
      run: apply,
    },
    {
      signature: 'closure bind_lambda(closure fun, object|lwobject owner = this_object)',
      doc: 'Gives a closure that runs as `owner`. Variable closures and the results of lambda() stay with their object. Binding to another object is privileged.',
      privilege: 'bind_lambda',
      run: (closure: Closure, owner: Self) => {
        if (owner !== vm.self && !world.master.allows('bind_lambda', owner)) return closure;
        return closure.owner === owner ? closure : closure.boundTo(owner);
      },
    },
    {
      signature: 'closure symbol_function(string|symbol name, string|object|lwobject|null where?)',
      doc: 'Gives the closure of a function of an object, which is loaded if need be, or without one that of a simul_efun, efun or operator. The prefixes efun:: and sefun:: choose. Gives 0 if there is none, or it is not visible.',
      privilege: 'nomask simul_efun',
      run: (name: string | LpcSymbol, where?: string | Self | 0) => {
        if (where === undefined) return globalClosure(world, nameOf(name));
        const object = typeof where === 'string' ? vm.host.loadObject(where) : where;
        return object && read(lfunClosureNamed(object, nameOf(name).replace(/^lfun::/, '')) ?? 0);
      },
    },
    {
      signature: 'closure symbol_variable(number|string|symbol which)',
      doc: 'Gives the closure of a variable of the current program, by name or number; 0 if there is none. The number of a hidden variable is privileged.',
      privilege: 'symbol_variable',
      run: (which: number | string | LpcSymbol) => variableClosure(world, which),
    },
    {
      signature: 'mixed call_coroutine(coroutine routine, mixed value = 0)',
      doc: 'Continues a coroutine, whose yield() then gives `value`. The result is what it next yields or returns.',
      run: (coroutine: Coroutine, value: Value) => coroutine.call(value),
    },
    {
      signature: 'coroutine this_coroutine()',
      doc: 'Gives the innermost coroutine that is running, or 0.',
      run: () => Coroutine.running,
    },
  ];
}
