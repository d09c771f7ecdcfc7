/**
 * Closures. Each is bound to an `owner` and reads as 0 once that is destructed. A call pushes a frame, so
 * the callee sees the caller as its previous object.
 */
import { isSame } from '../values/equality.ts';
import { raise } from '../values/error.ts';
import { hasRef, slotRef } from '../values/reference.ts';
import type { Ref } from '../values/reference.ts';
import { identityOf, read, Volatile } from '../values/value.ts';
import type { Value, VolatileKind } from '../values/value.ts';
import type { SimulSite } from './calls.ts';
import { Target } from './function.ts';
import type { FunctionDefinition } from './function.ts';
import type { Instance } from './instance.ts';
import { bridgeFor, counterpartOf, slotsNow } from './migration.ts';
import type { Self } from './object.ts';
import type { VariableEntry } from './program.ts';
import type { Program } from './program.ts';
import { vm } from './vm.ts';

export abstract class Closure extends Volatile {
  /** Undefined only for an unbound lambda. */
  abstract readonly owner: Self | undefined;

  get kind(): VolatileKind {
    return 'closure';
  }

  current(): Value {
    return this.owner?.destructed ? 0 : this;
  }

  /** The arguments may hold references. Gives 0 if the closure has died. */
  abstract call(args: readonly Value[]): Value;

  /** Faster than `call`, for arguments that are no references. */
  call1(first: Value): Value {
    return this.call([first]);
  }

  call2(first: Value, second: Value): Value {
    return this.call([first, second]);
  }

  /** The same closure with another owner, as `bind_lambda()` makes it. */
  abstract boundTo(owner: Self): Closure;

  override equals(other: Volatile): boolean {
    return (
      this === other ||
      (other instanceof Closure &&
        this.fingerprint() !== undefined &&
        this.fingerprint() === other.fingerprint())
    );
  }
}

/** A function of `object`: `#'name`, the result of `symbol_function()`, or an inline closure. */
export class LfunClosure extends Closure {
  private program: Program | undefined;
  private key: string | undefined = undefined;

  constructor(
    readonly owner: Self,
    readonly object: Self,
    private linked: Target,
    /** The context variables of an inline closure. */
    readonly context: Value[] | undefined = undefined,
    /** True for `#'::name`, which no override affects. */
    readonly isInherited: boolean = false,
  ) {
    super();
    this.program = object.program;
  }

  get definition(): FunctionDefinition {
    return (this.target ?? this.linked).definition;
  }

  /** Undefined if the function went away with `replace_program()` or a reload. */
  get target(): Target | undefined {
    const { program } = this.object;
    if (program !== this.program) {
      const target = this.migrated();
      if (!target) return undefined;
      this.linked = target;
      this.program = program;
    }
    return this.linked;
  }

  /** The function as it was last found, and whether that still holds for the object's program. */
  get link(): { readonly target: Target; readonly isMigrated: boolean } {
    const { linked, object, program } = this;
    return { target: linked, isMigrated: program === object.program && !linked.instance.successor };
  }

  /** Makes the next use find the function again, as after a reload. */
  unlink(): void {
    this.program = undefined;
  }

  /** An inline closure keeps its code; any other takes the new function of its name. */
  private migrated(): Target | undefined {
    const { definition, instance } = this.linked;
    const { root } = this.object.program;
    if (this.context) {
      const bridge = bridgeFor(instance, this.object);
      return bridge && new Target(definition, bridge);
    }
    const counterpart = counterpartOf(instance, root);
    const entry = counterpart?.program.findFunction(definition.name);
    if (!counterpart || !entry)
      return instance.top.name === root.program.name ? root.method(definition.name)?.target : undefined;
    return this.isInherited ? counterpart.targetOf(entry) : counterpart.resolve(definition.name);
  }

  override current(): Value {
    return this.owner.destructed || this.object.destructed ? 0 : this;
  }

  /** Whether a call needs only the frame of its object, and its function is still the same. */
  get isPlain(): boolean {
    return this.owner === this.object && !this.object.destructed && this.object.program === this.program;
  }

  call(args: readonly Value[]): Value {
    const { owner, object, context, target } = this;
    if (owner.destructed || object.destructed) return 0;
    const { frame } = vm;
    if (owner !== object) vm.enter(owner);
    vm.enter(object);
    const result = target
      ? target.invoke(object, context ? [context, ...args] : args)
      : vm.host.danglingClosure();
    vm.frame = frame;
    return result;
  }

  override call1(first: Value): Value {
    if (!this.isPlain) return this.call([first]);
    const { object, context } = this;
    const { code, instance } = this.linked;
    vm.enter(object);
    return vm.leave(context ? code(object, instance, context, first) : code(object, instance, first));
  }

  override call2(first: Value, second: Value): Value {
    if (!this.isPlain) return this.call([first, second]);
    const { object, context } = this;
    const { code, instance } = this.linked;
    vm.enter(object);
    return vm.leave(
      context ? code(object, instance, context, first, second) : code(object, instance, first, second),
    );
  }

  /** For a closure that `isPlain`, and arguments that are no references. */
  callPlainly(...args: Value[]): Value {
    const { object, context } = this;
    const { code, instance } = this.linked;
    vm.enter(object);
    return vm.leave(context ? code(object, instance, context, ...args) : code(object, instance, ...args));
  }

  /** A lambda calls the functions of its own object as that object's code would: without a frame. */
  callFrom(self: Self, args: readonly Value[]): Value {
    return this.isPlain && self === this.object && !this.context
      ? this.linked.invoke(self, args)
      : this.call(args);
  }

  boundTo(owner: Self): Closure {
    const { target } = this;
    return target ? new LfunClosure(owner, this.object, target, this.context, this.isInherited) : this;
  }

  /** It goes by names, so that the closure stays the same key over a reload. */
  override fingerprint(): string | undefined {
    if (this.context?.length || this.key) return this.key;
    const { definition } = this.linked;
    const isExact =
      this.isInherited ||
      this.object.program.findFunction(definition.name)?.definition.program?.name !==
        definition.program?.name;
    const which = this.context
      ? identityOf(definition)
      : `${definition.name} ${isExact ? definition.program?.name : ''}`;
    return (this.key ??= `l${identityOf(this.owner)} ${identityOf(this.object)} ${which}`);
  }

  override equals(other: Volatile): boolean {
    if (!(other instanceof LfunClosure) || other.definition !== this.definition) return false;
    const theirs = other.context ?? [];
    return (
      this.owner === other.owner &&
      this.object === other.object &&
      this.target?.instance.base === other.target?.instance.base &&
      (this.context ?? []).every((value, index) => isSame(value, theirs[index]))
    );
  }
}

/** `#'variable`: calling it reads the variable. */
export class VariableClosure extends Closure {
  private program: Program | undefined;
  private slotInProgram: number;
  constructor(
    readonly owner: Self,
    /** The instance whose program sees the variable as `variable`. */
    readonly instance: Instance,
    readonly variable: VariableEntry,
  ) {
    super();
    this.program = owner.program;
    this.slotInProgram = instance.bases[variable.block] + variable.index;
  }

  /** -1 if the variable went away with `replace_program()` or a reload. */
  get slot(): number {
    const { owner, instance, variable } = this;
    if (owner.program !== this.program) {
      this.program = owner.program;
      // The program that declares the variable may outlast the one that made the closure.
      const home = instance.declaring(variable.block);
      const isThere = home.program.ownVariables[variable.index]?.name === variable.name;
      this.slotInProgram = isThere
        ? slotsNow(home, owner)[home.program.blocks[0].offset + variable.index]
        : -1;
      if (this.slotInProgram < 0)
        this.slotInProgram = slotsNow(instance, owner)[instance.program.slotOf(variable)];
    }
    return this.slotInProgram;
  }

  /** Makes the next use find the variable again, as after a reload. */
  unlink(): void {
    this.program = undefined;
  }

  /** The slot, for a variable that must still exist. */
  liveSlot(): number {
    const { slot } = this;
    return slot < 0 ? raise('Variable not inherited') : slot;
  }

  ref(): Ref {
    return slotRef(this.owner.variables, this.liveSlot());
  }

  call(): Value {
    return this.owner.destructed ? 0 : read(this.owner.variables[this.liveSlot()]);
  }

  boundTo(): Closure {
    return raise('Bad arg 1 to bind_lambda(): unbindable closure');
  }

  override fingerprint(): string {
    const { block, name } = this.variable;
    return `v${identityOf(this.owner)} ${this.instance.program.blocks[block].program.name} ${name}`;
  }
}

/** An efun or an operator. */
export interface Builtin {
  readonly name: string;
  /** Undefined for operators such as `#'?`, which only `lambda()` can use. */
  readonly call: ((args: readonly Value[]) => Value) | undefined;
}

export class EfunClosure extends Closure {
  constructor(
    readonly owner: Self,
    readonly builtin: Builtin,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    if (this.owner.destructed) return 0;
    if (!this.builtin.call) raise('Uncallable closure');
    vm.enter(this.owner);
    return vm.leave(this.builtin.call(args));
  }

  boundTo(owner: Self): Closure {
    return new EfunClosure(owner, this.builtin);
  }

  override fingerprint(): string {
    return `e${identityOf(this.owner)} ${this.builtin.name}`;
  }
}

export class SimulEfunClosure extends Closure {
  constructor(
    readonly owner: Self,
    readonly site: SimulSite,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    if (this.owner.destructed) return 0;
    vm.enter(this.owner);
    return vm.leave(this.site.call(args));
  }

  boundTo(owner: Self): Closure {
    return new SimulEfunClosure(owner, this.site);
  }

  override fingerprint(): string {
    return `s${identityOf(this.owner)} ${this.site.name}`;
  }
}

/** The arguments of `lambda()`, in a copy that LPC cannot change. */
export class LambdaSource {
  constructor(
    public names: readonly string[],
    public code: Value,
  ) {}
}

/** The result of `lambda()`, `unbound_lambda()` or `compile_string()`. Lambdas of one shape share code. */
export class LambdaClosure extends Closure {
  constructor(
    readonly owner: Self | undefined,
    public definition: FunctionDefinition,
    public constants: Value[],
    /** False for the result of `lambda()`, which stays with the object that made it. */
    readonly isRebindable: boolean,
    /** For snapshots. Undefined for the result of `compile_string()`. */
    public source?: LambdaSource,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    return this.callAs(this.owner ?? raise('Uncallable closure'), args);
  }

  /** Calls the lambda as if it were bound to `self`, as driver hooks need it. */
  callAs(self: Self, args: readonly Value[]): Value {
    if (self.destructed) return 0;
    const code = hasRef(args) ? this.definition.codeForRefs : this.definition.code;
    vm.enter(self);
    return vm.leave(code(self, self.program.root, this.constants, ...args));
  }

  override call1(first: Value): Value {
    const { owner } = this;
    if (!owner || owner.destructed) return this.call([first]);
    vm.enter(owner);
    return vm.leave(this.definition.code(owner, owner.program.root, this.constants, first));
  }

  override call2(first: Value, second: Value): Value {
    const { owner } = this;
    if (!owner || owner.destructed) return this.call([first, second]);
    vm.enter(owner);
    return vm.leave(this.definition.code(owner, owner.program.root, this.constants, first, second));
  }

  boundTo(owner: Self): Closure {
    if (!this.isRebindable) raise('Bad arg 1 to bind_lambda(): unbindable closure');
    return new LambdaClosure(owner, this.definition, this.constants, true, this.source);
  }
}

/** The object that a call of the closure runs in. An unbound lambda has none. */
export function calleeOf(closure: Closure): Self | undefined {
  return closure instanceof LfunClosure ? closure.object : closure.owner;
}

/** The efun, for arguments that are no references. They are passed on with `...`, for which V8 makes no array. */
export function funcall(callee: Value, ...args: Value[]): Value {
  if (callee instanceof LfunClosure && callee.isPlain) return callee.callPlainly(...args);
  return funcallOther(callee, ...args);
}

function funcallOther(callee: Value, ...args: Value[]): Value {
  if (!(callee instanceof Closure)) return read(callee);
  if (args.length === 1) return callee.call1(args[0]);
  return args.length === 2 ? callee.call2(args[0], args[1]) : callee.call([...args]);
}
