/**
 * What the probed version of a function reports to, for the debugger and for line coverage.
 *
 * That version is emitted and run only while someone wants it. It costs the same ticks as the usual one, announces each
 * statement, and keeps a `Visit` through which its variables can be reached.
 */
import type { Value } from '../values/value.ts';
import type { Code, FunctionDefinition } from './function.ts';
import type { Instance } from './instance.ts';
import type { Self } from './object.ts';
import type { Program } from './program.ts';
import type { SourceLine } from './trace.ts';
import { vm } from './vm.ts';
import type { Frame } from './vm.ts';

/** There is one for a line of a file, whatever programs have it. */
export class Line implements SourceLine {
  hits = 0;
  isWatched = false;

  constructor(
    readonly file: string,
    readonly line: number,
  ) {}
}

export interface NamedLocal {
  readonly name: string;
  /** Its position among the function's locals. */
  readonly number: number;
  readonly isParameter: boolean;
  /** What the code takes for granted that it holds. `number` is an int that is no bigint; `boxed` may be a reference. */
  readonly holds: 'number' | 'int' | 'float' | 'string' | 'any' | 'boxed';
}

/** A statement, or the head of a loop. */
export interface Site {
  readonly line: Line;
  /** Rises with the text of its function. */
  readonly order: number;
  /** Those in scope, in the order of their declarations. */
  readonly locals: readonly NamedLocal[];
}

export interface ProbedFunction {
  readonly definition: FunctionDefinition;
  /** Where it is before its first statement. */
  readonly entry: Site;
  readonly contextNames: readonly string[];
}

/** One call of a probed function. */
export class Visit {
  site: Site;
  /** These two hold while it is on the stack. */
  caller: Visit | undefined = undefined;
  frame: Frame = vm.frame;
  /** `vm.catchDepth` within its innermost `catch(...; publish)`. */
  publishingDepth = -1;
  hasFailed = false;

  constructor(
    readonly probed: ProbedFunction,
    readonly self: Self,
    readonly instance: Instance,
    readonly context: Value[] | undefined,
    /** What each local holds, by its number. An argument that has yet to get its default is undefined. */
    readonly stored: () => (Value | undefined)[],
    readonly store: (number: number, value: Value) => void,
  ) {
    this.site = probed.entry;
  }
}

export interface Watcher {
  /** Before a function of the program first runs probed. */
  onProgram(program: Program): void;
  /** Before a line that is watched, and before any while `isStepping`. */
  onLine(visit: Visit): void;
  /** Only while `isStepping`. The visit is off the stack. */
  onLeave(visit: Visit, isSuspended: boolean): void;
  /** In each function and `catch()` that an exception passes, before anything is unwound. */
  onError(thrown: unknown): void;
  /** Every few thousand lines. */
  onProgress(): void;
}

const LINES_BETWEEN_REPORTS = 4096;

class Probes {
  /** 0 while nobody wants probes, and otherwise a number that it has not had before. */
  era = 0;
  /** The innermost visit. */
  top: Visit | undefined = undefined;
  watcher: Watcher | undefined = undefined;
  isStepping = false;
  linesUntilReport = LINES_BETWEEN_REPORTS;
  private lastEra = 0;
  private readonly users = new Set<object>();
  private readonly lines = new Map<string, Map<number, Line>>();
  private codes = new WeakMap<FunctionDefinition, Code[]>();

  get isOn(): boolean {
    return this.era !== 0;
  }

  /** For `useProbes()`. */
  want(user: object, isWanted: boolean): void {
    if (isWanted) this.users.add(user);
    else this.users.delete(user);
    if (this.users.size > 0) return void (this.era ||= ++this.lastEra);
    this.era = 0;
    this.lines.clear();
    this.codes = new WeakMap();
  }

  lineAt({ file, line }: SourceLine): Line {
    let ofFile = this.lines.get(file);
    if (!ofFile) this.lines.set(file, (ofFile = new Map()));
    let known = ofFile.get(line);
    if (!known) ofFile.set(line, (known = new Line(file, line)));
    return known;
  }

  *allLines(): Generator<Line> {
    for (const ofFile of this.lines.values()) yield* ofFile.values();
  }

  /** The version of the function that is to run now. */
  codeOf(definition: FunctionDefinition, takesRefs: boolean): Code {
    const { body, program } = definition;
    if (!this.isOn || !body?.emitProbed) return takesRefs ? definition.codeForRefs : definition.code;
    let versions = this.codes.get(definition);
    if (!versions) {
      this.codes.set(definition, (versions = []));
      if (program) this.watcher?.onProgram(program);
    }
    return (versions[Number(takesRefs)] ??= body.emitProbed(definition, takesRefs));
  }
}

export const probes = new Probes();

/** A line is reached when the code comes from another line, or jumps back within it. True, for the head of a loop. */
export function reach(visit: Visit, site: Site): true {
  const { line, order } = visit.site;
  visit.site = site;
  if (site.line === line && site.order > order) return true;
  site.line.hits++;
  if (--probes.linesUntilReport < 0) {
    probes.linesUntilReport = LINES_BETWEEN_REPORTS;
    probes.watcher?.onProgress();
  }
  if (site.line.isWatched || probes.isStepping) probes.watcher?.onLine(visit);
  return true;
}

export function enterVisit(visit: Visit): void {
  visit.caller = probes.top;
  visit.frame = vm.frame;
  probes.top = visit;
}

export function leaveVisit(visit: Visit, isSuspended = false): void {
  probes.top = visit.caller;
  if (probes.isStepping) probes.watcher?.onLeave(visit, isSuspended);
}

/** Gives the exception, to be thrown on. */
export function noteFailure(thrown: unknown): unknown {
  probes.watcher?.onError(thrown);
  return thrown;
}

/** A coroutine is on the stack only during each of its steps. */
export function visitedSteps<Request>(
  visit: Visit,
  steps: Iterator<Request, Value, Value>,
): Iterator<Request, Value, Value> {
  return {
    next(value: Value) {
      let isSuspended = false;
      enterVisit(visit);
      try {
        const step = steps.next(value);
        isSuspended = !step.done;
        return step;
      } finally {
        leaveVisit(visit, isSuspended);
        visit.caller = undefined;
      }
    },
  };
}
