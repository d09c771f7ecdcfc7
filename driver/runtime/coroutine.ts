/**
 * Coroutines. The body of an async function is a generator that yields a Suspension. `call()` drives it,
 * and whichever coroutines it hands over to, until one yields to the caller or the last one returns.
 */
import { raise } from '../values/error.ts';
import { noteDeath } from '../values/mapping.ts';
import { charge, meter } from '../values/meter.ts';
import { kindOf } from '../values/type-of.ts';
import { read, Volatile } from '../values/value.ts';
import type { Value, VolatileKind } from '../values/value.ts';
import type { FunctionDefinition } from './function.ts';
import type { Instance } from './instance.ts';
import { bridgeFor } from './migration.ts';
import { probes } from './probes.ts';
import type { Program } from './program.ts';
import type { Self } from './object.ts';
import { vm } from './vm.ts';

export interface Suspension {
  readonly value: Value;
  /** The coroutine to continue instead of the caller. */
  readonly next: Coroutine | undefined;
  readonly awaits: boolean;
}

/** One call of an async function. What it holds are its last suspension, its locals and its unfinished operands. */
export interface Activation {
  readonly steps: Iterator<Suspension, Value, Value>;
  save(): unknown[];
  /** For one that has not begun. True if its first step then only returns to the suspension. */
  load(held: readonly unknown[]): boolean;
}

/** Which version of the function runs, and what it holds where. */
export interface ActivationShape {
  readonly takesRefs: boolean;
  readonly layout: string;
}

export interface SavedCoroutine {
  readonly state: CoroutineState;
  readonly awaited: Coroutine | undefined;
  readonly waiter: Coroutine | undefined;
  readonly isMigrated: boolean;
  readonly layout: string;
  readonly held: readonly unknown[];
}

export type CoroutineState = 'sleeping' | 'running' | 'awaiting' | 'finished';

export class Coroutine extends Volatile {
  /** The innermost coroutine that is executing. */
  static running: Coroutine | undefined = undefined;

  state: CoroutineState = 'sleeping';
  private awaited: Coroutine | undefined = undefined;
  private waiter: Coroutine | undefined = undefined;
  private program: Program | undefined;
  private mustCatchUp = false;
  /** `probes.era` of the code that it runs. */
  private era = 0;

  constructor(
    readonly object: Self,
    readonly definition: FunctionDefinition,
    public instance: Instance,
    private activation: Activation,
    readonly shape: ActivationShape,
  ) {
    super();
    this.program = object.program;
  }

  get kind(): VolatileKind {
    return 'coroutine';
  }

  current(): Value {
    const isAlive = this.state !== 'finished' && !this.object.destructed && this.awaited?.current() !== 0;
    return isAlive ? this : 0;
  }

  /** The one that runs when this is continued. */
  private get innermost(): Coroutine {
    let inner = this.awaited;
    while (inner?.awaited) inner = inner.awaited;
    return inner ?? this;
  }

  call(argument: Value): Value {
    return read(this.callForRef(argument));
  }

  /** Gives a reference if one was yielded. */
  callForRef(argument: Value): Value {
    if (this.current() === 0) return 0;
    let coroutine: Coroutine | undefined = this.resumable();
    let value = argument;
    while (coroutine) {
      const step: IteratorResult<Suspension, Value> = coroutine.advance(read(value));
      if (step.done) {
        value = step.value;
        coroutine = coroutine.finish();
      } else {
        value = step.value.value;
        coroutine = coroutine.suspend(step.value);
      }
    }
    return value;
  }

  private resumable(): Coroutine {
    const { innermost } = this;
    return innermost.state === 'running' ? raise('Coroutine is already running.') : innermost;
  }

  private advance(value: Value): IteratorResult<Suspension, Value> {
    charge(1);
    if (this.object.program !== this.program) this.migrate();
    if (this.era !== probes.era) this.changeCode();
    const outer = Coroutine.running;
    vm.enter(this.object);
    if (++meter.depth > meter.maxDepth) meter.checkEntry();
    Coroutine.running = this;
    this.state = 'running';
    try {
      if (this.mustCatchUp) this.catchUp();
      const step = this.activation.steps.next(value);
      meter.depth--;
      return vm.leave(step);
    } catch (error) {
      for (let waiter = this.finish(); waiter; waiter = waiter.finish());
      throw error;
    } finally {
      Coroutine.running = outer;
    }
  }

  /** Moves into the probed version of its function, or out of it, in the way that a snapshot is restored. */
  private changeCode(): void {
    const { definition, object, instance, shape } = this;
    this.era = probes.era;
    if (!definition.body?.emitProbed) return;
    const twin = probes.codeOf(definition, shape.takesRefs)(object, instance) as Coroutine;
    this.mustCatchUp = twin.activation.load(this.activation.save());
    this.activation = twin.activation;
    this.instance = twin.instance;
  }

  private catchUp(): void {
    this.mustCatchUp = false;
    if (this.activation.steps.next(0).done) raise(`Coroutine ${this.definition.name}() cannot go on.`);
  }

  saveState(): SavedCoroutine {
    const { state, awaited, waiter, shape, instance } = this;
    const isMigrated = this.program === this.object.program && !instance.successor;
    return { state, awaited, waiter, isMigrated, layout: shape.layout, held: this.activation.save() };
  }

  /** For one that has not begun. False if its function is laid out differently now, which ends it. */
  restoreState({ state, awaited, waiter, isMigrated, layout, held }: SavedCoroutine): boolean {
    const fits = layout === this.shape.layout;
    this.state = fits ? state : 'finished';
    this.awaited = awaited;
    this.waiter = waiter;
    if (!isMigrated) this.program = undefined;
    this.mustCatchUp = fits && this.activation.load(held);
    return fits;
  }

  private migrate(): void {
    const bridge = bridgeFor(this.instance.privateCopy(), this.object);
    if (!bridge) {
      for (let waiter = this.finish(); waiter; waiter = waiter.finish());
      raise(`The program of coroutine ${this.definition.name}() is no longer part of its object.`);
    }
    this.instance.become(bridge);
    this.program = this.object.program;
  }

  /** Gives the coroutine that waited for this one. */
  private finish(): Coroutine | undefined {
    const { waiter } = this;
    this.state = 'finished';
    this.waiter = undefined;
    noteDeath();
    if (waiter) waiter.awaited = undefined;
    return waiter?.object.destructed ? undefined : waiter;
  }

  private suspend({ next, awaits }: Suspension): Coroutine | undefined {
    this.state = awaits ? 'awaiting' : 'sleeping';
    if (awaits && next) {
      this.awaited = next;
      next.waiter = this;
    }
    return next?.innermost;
  }

  /** Checks a `yield` or `await` while its coroutine is still running, so that an error arises there. */
  static suspension(value: Value, stored: Value | undefined, awaits: boolean): Suspension {
    if (stored === undefined) return { value, next: undefined, awaits };
    const next = read(stored);
    if (!(next instanceof Coroutine)) {
      raise(
        `Bad arg ${awaits ? '1 to await' : '2 to yield'}(): got '${kindOf(next)}', expected 'coroutine'.`,
      );
    }
    if (awaits && next.waiter) raise('Coroutine is already being awaited.');
    if (awaits || next.innermost !== Coroutine.running) next.resumable();
    return { value, next, awaits };
  }
}
