/** LPC that the debugger evaluates: in a call, with all its names, or else as the master. */
import { refuse } from '../admin/console/command.ts';
import { closureOf } from '../admin/commands/evaluation.ts';
import { protect } from '../runtime/catch.ts';
import { LfunClosure } from '../runtime/closure.ts';
import type { LambdaClosure } from '../runtime/closure.ts';
import type { Target } from '../runtime/function.ts';
import type { Self } from '../runtime/object.ts';
import type { Visit } from '../runtime/probes.ts';
import { Frame, vm } from '../runtime/vm.ts';
import { raise } from '../values/error.ts';
import type { LpcError } from '../values/error.ts';
import { meter } from '../values/meter.ts';
import { Cell, Ref } from '../values/reference.ts';
import { read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { World } from '../world/world.ts';
import { definitionsFor } from './macros.ts';
import { findVariable } from './scope.ts';
import type { Variable } from './scope.ts';

/** Nothing can interrupt it, so it has a limit even in a game that has none. */
const MOST_TICKS = 10_000_000;

/** Frames are reused, so code that runs in the midst of the stack must get a branch of its own. */
function frameBelow({ frame }: Visit): Frame {
  const { caller, self, depth, ticks } = frame.caller ?? frame;
  return Object.assign(new Frame(caller), { self, depth, ticks });
}

/** Runs LPC without a trace in the limits of the evaluation that it interrupts. An error becomes a CommandError. */
export function runAside<Result>(world: World, visit: Visit | undefined, action: () => Result): Result {
  const { callDepth, limits: usual } = world.config;
  let failure: LpcError | undefined;
  const run = (): Result | undefined => {
    const { frame, player, interactive, caughtErrors } = vm;
    const { limits, maxDepth, ticksUsed } = meter;
    meter.restart({ ...usual, evalCost: Math.min(usual.evalCost, MOST_TICKS) });
    meter.maxDepth = meter.depth + callDepth;
    if (visit) vm.frame = frameBelow(visit);
    const result = protect(action, (error) => (failure = error));
    Object.assign(vm, { frame, player, interactive, caughtErrors });
    meter.maxDepth = maxDepth;
    meter.restart(limits, ticksUsed);
    return result;
  };
  if (world.evaluator.isRetired) refuse('The game has ended.');
  const result = world.evaluator.isEvaluating ? run() : world.evaluate(run);
  return failure ? refuse(failure.message.trimEnd()) : (result as Result);
}

/** Makes the cell stand for the variable. Gives what ends that, and says whether the cell is free again. */
function lend(cell: Cell, variable: Variable): () => boolean {
  const stored = variable.stored();
  cell.forward = stored instanceof Ref ? stored : undefined;
  cell.value = stored instanceof Ref ? 0 : stored;
  if (stored instanceof Ref) return () => true;
  if (!variable.slot)
    return () => {
      if (cell.forward || cell.value !== stored) variable.set?.(cell.current());
      return true;
    };
  // The functions that the code calls must see its changes, and it theirs.
  const [slots, index] = variable.slot;
  slots[index] = cell;
  return () => {
    if (slots[index] === cell && !cell.wasShared) slots[index] = cell.forward ?? cell.value;
    return !cell.wasShared;
  };
}

interface Compiled {
  readonly closure: LambdaClosure;
  /** One for each variable that it names. */
  readonly cells: ReadonlyMap<string, Cell>;
  /** What gave its names their meanings. */
  readonly surroundings: readonly unknown[];
  /** True if it calls functions of the object, and so serves no other. */
  readonly isBound: boolean;
}

type Outcome = Compiled | (Pick<Compiled, 'surroundings'> & { readonly error: unknown });

function surroundingsOf(self: Self, visit: Visit | undefined): unknown[] {
  return [self.program, visit?.probed, visit?.site.locals, visit?.instance.base];
}

export class Expression {
  /** By the object if it is bound, and otherwise by the object's program. */
  private readonly compiled = new WeakMap<object, Outcome>();

  constructor(private readonly code: string) {}

  /** Only within `runAside()`. */
  valueIn(world: World, visit: Visit | undefined): Value {
    const self = visit?.self ?? world.master.object ?? raise('There is no master object.');
    const { program } = self;
    const compiled = this.compiledFor(world, self, visit);
    const key = compiled.isBound ? self : program;
    this.compiled.delete(key);
    const ends = Array.from(compiled.cells, ([name, cell]) =>
      lend(cell, findVariable(self, visit, name) as Variable),
    );
    try {
      return read(callEvenIfDestructed(compiled.closure, self));
    } finally {
      if (endAll(ends) && self.program === program) this.compiled.set(key, compiled);
    }
  }

  private compiledFor(world: World, self: Self, visit: Visit | undefined): Compiled {
    const surroundings = surroundingsOf(self, visit);
    const fits = (known: Outcome | undefined): boolean =>
      known?.surroundings.every((each, index) => each === surroundings[index]) ?? false;
    const known = [this.compiled.get(self), this.compiled.get(self.program)].find(fits);
    if (known && 'error' in known) throw known.error;
    try {
      return known ?? this.compile(world, self, visit);
    } catch (error) {
      // A condition with a typo must not be compiled each time that its line is reached.
      this.compiled.set(self.program, { surroundings, error });
      throw error;
    }
  }

  private compile(world: World, self: Self, visit: Visit | undefined): Compiled {
    const { compilation } = world;
    const cells = new Map<string, Cell>();
    const isVariable = (name: string): boolean => findVariable(self, visit, name) !== undefined;
    let isBound = false;
    const closure = closureOf(world, self, this.code.trim(), {
      isBrief: true,
      usesOwn: ['structs'],
      prelude: definitionsFor(
        compilation,
        [(visit?.instance ?? self).program, self.program],
        this.code,
        isVariable,
      ),
      lender(kind, name) {
        if (kind === 'variables' && isVariable(name)) return cells.set(name, new Cell()).get(name) as Cell;
        const target = kind === 'functions' ? findFunction(world, self, visit, name) : undefined;
        isBound ||= target !== undefined;
        return target ? new LfunClosure(self, self, target) : 0;
      },
    });
    return { closure, cells, surroundings: surroundingsOf(self, visit), isBound };
  }
}

/** Ends each loan, even if a local refuses its new value. */
function endAll([first, ...rest]: readonly (() => boolean)[]): boolean {
  let isFree = true;
  try {
    isFree = first?.() ?? true;
  } finally {
    if (rest.length > 0) isFree = endAll(rest) && isFree;
  }
  return isFree;
}

/** Code goes on after its object has been destructed, and so can be stopped there. */
function callEvenIfDestructed({ definition, constants }: LambdaClosure, self: Self): Value {
  return vm.as(self, () => definition.code(self, self.program.root, constants));
}

/** What the running code means by the name; failing that, a function of the whole object. */
function findFunction(world: World, self: Self, visit: Visit | undefined, name: string): Target | undefined {
  if (visit?.instance.program.findFunction(name)) return visit.instance.resolve(name);
  const { efuns, simulEfuns } = world;
  const isGlobal = efuns.get(name) ?? simulEfuns.findIn(simulEfuns.program, name);
  return isGlobal ? undefined : self.program.root.method(name)?.target;
}
