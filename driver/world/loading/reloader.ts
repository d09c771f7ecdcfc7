/**
 * Live reload. A program and all its heirs are compiled first, beside the running ones. Only if all compile
 * do their objects switch over, and never while one of them is running. Until the objects have been set up
 * again, their old programs and variables are kept, so that new code which fails can be taken back.
 */
import { protect } from '../../runtime/catch.ts';
import { clearMethodCache } from '../../runtime/method-cache.ts';
import { matchVariables } from '../../runtime/migration.ts';
import type { LpcObject } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { captureOrigin } from '../../runtime/trace.ts';
import { blankVariables, initialiseNewVariables } from '../../runtime/variables.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import type { LpcError } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { objectNameOf } from '../files/paths.ts';
import type { Errors } from '../monitoring/errors.ts';
import type { Objects } from '../objects/objects.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Compilation } from './compilation.ts';
import type { Loader } from './loader.ts';
import type { Sources } from './sources.ts';

export interface Outcome {
  /** The first error of a set-up. */
  error: string | undefined;
  /** The objects whose set-up failed. Their variables are as before it. */
  readonly failed: LpcObject[];
  /** Whether all objects are back on the old code. */
  isUndone: boolean;
}

export interface Sequel {
  /** Is called for each object that has switched. */
  setUp(object: LpcObject): void;
  done(outcome: Outcome, blueprints: LpcObject[]): void;
}

interface Request extends Sequel {
  readonly object: LpcObject;
  readonly names: ReadonlySet<string>;
}

/** An object that has switched, with what it had before. */
interface Former {
  readonly object: LpcObject;
  readonly program: Program;
  readonly variables: Value[];
}

function assign(object: LpcObject, program: Program, variables: Value[]): void {
  if (object.program.blueprint === object) {
    object.program.blueprint = undefined;
    program.blueprint = object;
  }
  object.program = program;
  object.variables = variables;
}

export interface ReloaderNeeds {
  readonly config: Pick<WorldConfig, 'limits'>;
  readonly evaluator: Pick<Evaluator, 'afterEvaluation' | 'evaluate'>;
  readonly objects: Pick<Objects, 'all' | 'lookUp' | 'newest'>;
  readonly errors: Pick<Errors, 'report'>;
  readonly sources: Pick<Sources, 'changeTest' | 'read'>;
  readonly compilation: Pick<Compilation, 'compile'>;
  readonly loader: Pick<Loader, 'inherit'>;
}

export class Reloader {
  /** Compiled programs by name, waiting for the evaluation to end. */
  private pending = new Map<string, Program>();
  private requests: Request[] = [];

  constructor(private readonly needs: ReloaderNeeds) {}

  /** Gives the blueprints that switch, those of inherited programs first. Raises if a program fails. */
  recompile(object: LpcObject, sequel?: Sequel): LpcObject[] {
    const names = this.heirsOf(object.program.name);
    const compiled = new Map<string, Program>();
    for (const name of names) this.compile(name, [], names, compiled);
    const isWaiting = this.pending.size > 0;
    const mustWait = isWaiting || this.isRunning(names);
    for (const [name, program] of compiled) this.pending.set(name, program);
    if (sequel) this.requests.push({ ...sequel, object, names });
    const context = { player: vm.player, interactive: vm.interactive };
    if (!mustWait) this.finish();
    else if (!isWaiting)
      this.needs.evaluator.afterEvaluation(() => this.needs.evaluator.evaluate(() => this.finish(), context));
    return this.blueprintsOf(compiled.keys());
  }

  /** The names of the programs in use whose source or includes have changed since they were compiled. */
  outdated(): string[] {
    const isChanged = this.needs.sources.changeTest();
    return [...new Set([...this.programsInUse()].filter(isChanged).map(({ name }) => name))].sort();
  }

  private blueprintsOf(names: Iterable<string>): LpcObject[] {
    return [...names].flatMap((name) => this.needs.objects.lookUp(objectNameOf(name)) ?? []);
  }

  private programsInUse(): Set<Program> {
    const tops = new Set<Program>();
    for (let object = this.needs.objects.newest; object; object = object.older) tops.add(object.program);
    return new Set([...tops].flatMap(({ blocks }) => blocks.map(({ program }) => program)));
  }

  private heirsOf(name: string): Set<string> {
    const programs = [...this.programsInUse(), ...this.pending.values()];
    return new Set([
      name,
      ...programs.filter((program) => program.hasProgram(name)).map((program) => program.name),
    ]);
  }

  /** `heirs` are the objects' names whose compilation waits for this one, nearest first. */
  private compile(
    name: string,
    heirs: readonly string[],
    names: ReadonlySet<string>,
    compiled: Map<string, Program>,
  ): Program {
    const known = compiled.get(name);
    if (known) return known;
    const { sources, compilation, loader } = this.needs;
    const chain = [objectNameOf(name), ...heirs];
    if (heirs.includes(chain[0])) raise(`Recursive inherit: '${chain[0]}'.`);
    const text =
      sources.read(name) ?? raise(`Cannot recompile '${name}': the file is missing. Nothing was changed.`);
    const inherit = (given: string): Program => {
      const inherited = `${objectNameOf(given)}.c`;
      if (names.has(inherited)) return this.compile(inherited, chain, names, compiled);
      return this.pending.get(inherited) ?? loader.inherit(given, chain);
    };
    const program =
      compilation.compile({ name, text }, inherit) ??
      raise(`Error in recompiling '${name}'. Nothing was changed.`);
    program.loadTime = vm.time;
    compiled.set(name, program);
    return program;
  }

  private isRunning(names: ReadonlySet<string>): boolean {
    const selves = [vm.frame.self, ...vm.callers()];
    return (
      selves.some((self) => self && names.has(self.program.name)) ||
      captureOrigin()
        .trace()
        .some(({ program }) => names.has(program))
    );
  }

  private finish(): void {
    const { pending, requests } = this;
    this.pending = new Map();
    this.requests = [];
    const { limits, ticksUsed } = meter;
    const formers = this.switchOver(pending);
    const outcome = this.setUp(formers, requests);
    if (outcome.isUndone) this.undo(formers);
    meter.restart(limits, ticksUsed);
    for (const { done, names } of requests) protect(() => done(outcome, this.blueprintsOf(names)));
  }

  /** The objects that were asked for go first. A fault in one of the others is taken to be its own. */
  private setUp(formers: readonly Former[], requests: readonly Request[]): Outcome {
    const { config, errors } = this.needs;
    const outcome: Outcome = { error: undefined, failed: [], isUndone: false };
    const asked = new Set(requests.map(({ object }) => object));
    for (const object of new Set([...asked, ...formers.map((former) => former.object)])) {
      const request = requests.findLast(({ names }) => names.has(object.program.name));
      if (!request || object.destructed) continue;
      const before = [...object.variables];
      const takeBack = (error: LpcError): void => {
        // In place, since references may point into the array.
        Object.assign(object.variables, before);
        errors.report(error, { isCaught: true, shouldLog: true, shouldPublish: outcome.error === undefined });
        outcome.error ??= error.message;
        outcome.failed.push(object);
        outcome.isUndone = asked.has(object);
      };
      meter.restart(config.limits);
      protect(() => request.setUp(object), takeBack);
      if (outcome.isUndone) break;
    }
    return outcome;
  }

  private undo(formers: readonly Former[]): void {
    for (const { object, program, variables } of formers) assign(object, program, variables);
    // The set-up may have made new objects.
    const olds = new Map(formers.map(({ program }) => [program.name, program]));
    this.switchOver(olds, new Set(formers.map(({ object }) => object)));
  }

  private switchOver(programs: ReadonlyMap<string, Program>, passedOver?: ReadonlySet<LpcObject>): Former[] {
    clearMethodCache();
    const formers: Former[] = [];
    const matches = new Map<Program, { slots: number[]; isNew: boolean[] | undefined }>();
    const unfinished: [LpcObject, boolean[]][] = [];
    for (const object of this.needs.objects.all().reverse()) {
      const old = object.program;
      const next = programs.get(old.name);
      if (!next || passedOver?.has(object)) continue;
      formers.push({ object, program: old, variables: object.variables });
      let match = matches.get(old);
      if (!match) {
        const slots = matchVariables(old, next);
        matches.set(
          old,
          (match = { slots, isNew: slots.includes(-1) ? slots.map((slot) => slot < 0) : undefined }),
        );
      }
      this.install(object, next, match.slots);
      if (match.isNew) unfinished.push([object, match.isNew]);
    }
    // Initialisers may call other objects, so all switch first. Blueprints go before clones that share their values.
    unfinished.sort(([left], [right]) => Number(left.isClone) - Number(right.isClone));
    for (const [object, isNew] of unfinished) {
      meter.restart(this.needs.config.limits);
      if (!object.destructed) protect(() => initialiseNewVariables(object, isNew));
    }
    return formers;
  }

  private install(object: LpcObject, next: Program, slots: readonly number[]): void {
    const variables = blankVariables(next);
    for (let slot = 0; slot < slots.length; slot++) {
      if (slots[slot] >= 0) variables[slot] = object.variables[slots[slot]];
    }
    assign(object, next, variables);
  }
}
