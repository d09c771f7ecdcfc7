/** A world that is booted for one test, and that leaves nothing behind. */
import { traceText } from '../admin/display/traces.ts';
import type { Diagnostic } from '../compiler/host.ts';
import { allEfuns } from '../efuns/index.ts';
import { testEfuns } from '../efuns/testing.ts';
import { protect } from '../runtime/catch.ts';
import type { LpcObject } from '../runtime/object.ts';
import type { Program } from '../runtime/program.ts';
import { vm } from '../runtime/vm.ts';
import { raise } from '../values/error.ts';
import type { LpcError } from '../values/error.ts';
import { meter } from '../values/meter.ts';
import type { Value } from '../values/value.ts';
import type { WorldConfig } from '../world/config.ts';
import { Mirror } from '../world/files/mirror.ts';
import { objectNameOf } from '../world/files/paths.ts';
import { BootError } from '../world/running/boot-error.ts';
import { ManualClock } from '../world/time/clock.ts';
import { World } from '../world/world.ts';
import { MemoryStore } from './memory-store.ts';
import type { StoreContents } from './memory-store.ts';
import { Powers } from './powers.ts';
import type { Failure } from './results.ts';
import { sealed } from './sealed-efuns.ts';
import { Transcript } from './transcript.ts';

export const TEST_SUFFIX = '_test.c';

/** A test that plays a whole game needs more than a command may have. */
const TICKS_FOR_A_TEST = 100_000_000;
const MOST_ERRORS = 1000;
/** The driver's own lines, which tell of errors that are reported anyway or were caught on purpose. */
const STAMPED = /^\d{4}\.\d\d\.\d\d \d\d:\d\d:\d\d /;

export interface Setting {
  /** The stage changes it. */
  readonly config: WorldConfig;
  /** An empty one, for the mirror. */
  readonly folder: string;
  readonly store: StoreContents;
  /** In seconds. */
  readonly startTime: number;
  readonly keepsLog: boolean;
  /** The files whose errors do not count, unless they reach the test itself. */
  readonly ignored: ReadonlySet<string>;
}

function diagnosticText({ file, line, column, message }: Diagnostic): string {
  return `/${file}:${line}:${column}: ${message.trim()}\n`;
}

export class Stage {
  readonly world: World;
  readonly mirror: Mirror;
  readonly transcript = new Transcript();
  /** All that it has compiled, also of objects that are gone. */
  readonly programs: Program[] = [];
  private readonly powers: Powers;
  private readonly compileErrors: Diagnostic[] = [];
  /** What the boot prints is the same for each test, and none of its business. */
  private isListening = false;
  /** The errors that have ended a function of the test. */
  private readonly ownErrors = new Set<LpcError>();

  constructor(readonly setting: Setting) {
    const { config, folder, keepsLog, startTime } = setting;
    this.mirror = config.mirror = new Mirror(config.mudlib, folder, config.outsideLinks);
    config.erq.demon = undefined;
    // Cycles keep to the middle of a second.
    const clock = new ManualClock(startTime * 1000 + 500);
    const print = (text: string): void => {
      if (this.isListening && (keepsLog || !STAMPED.test(text))) this.transcript.add(text);
    };
    const store = config.store === undefined ? undefined : new MemoryStore(setting.store);
    const world = (this.world = new World(config, { clock, store, stdout: print, stderr: print }));
    const powers = (this.powers = new Powers(world, clock, this.transcript));
    world.defineEfuns(sealed(allEfuns(world), world, (job) => powers.jobs.push(job)));
    world.defineEfuns(testEfuns(() => powers));
    world.errors.onPublished = (error): void => {
      if (powers.errors.length < MOST_ERRORS && !passesThrough(error, setting.ignored))
        powers.errors.push(error);
    };
    world.sources.onCompiled = (program): void => void this.programs.push(program);
    world.compilation.listener = (diagnostic): void => {
      if (diagnostic.isWarning) return;
      this.compileErrors.push(diagnostic);
      if (!keepsLog) print(diagnosticText(diagnostic));
    };
  }

  /** Gives the errors that the game had meanwhile. Throws a BootError if it does not start. */
  boot(): string[] {
    const { powers, world } = this;
    const takeTrouble = (): string[] => [
      ...this.compileErrors.splice(0).map((diagnostic) => diagnosticText(diagnostic).trimEnd()),
      ...powers.errors
        .splice(0)
        .map(({ message, origin }) => message.trimEnd() + traceText(origin?.trace() ?? [])),
    ];
    try {
      if (!world.files.stat(`${world.master.name}.c`, true))
        throw new BootError(
          `There is no ${world.master.name}.c in ${world.config.mudlib}. Name the mudlib with -m and its master with -M.`,
        );
      world.boot();
      world.start();
      powers.pass(0);
      if (world.isShuttingDown) throw new BootError('The mudlib has shut down during its start.');
    } catch (error) {
      throw error instanceof BootError ? new BootError([error.message, ...takeTrouble()].join('\n')) : error;
    }
    this.isListening = true;
    return takeTrouble();
  }

  /** Undefined if it fails. */
  load(file: string, seconds: number): LpcObject | undefined {
    const { loader, master } = this.world;
    this.powers.limitTo(seconds);
    return this.evaluate(() =>
      vm.as(master.object ?? raise('There is no master object.'), () => {
        const object = loader.load(file);
        return object.destructed ? raise('The test has destructed itself while it was loaded.') : object;
      }),
    );
  }

  /** Makes no object of it. Undefined if it has errors. */
  compile(file: string): Program | undefined {
    const { compilation, loader, master, sources } = this.world;
    const inherit = (name: string): Program => loader.inherit(name, [objectNameOf(file)]);
    return this.evaluate(
      () =>
        master.object &&
        vm.as(master.object, () =>
          compilation.compile({ name: file, text: sources.read(file) ?? '' }, inherit),
        ),
    );
  }

  /** Calls a function of a test file, even a private one. Undefined if it fails. */
  call(object: LpcObject, name: string): Value | undefined {
    return this.evaluate(() => {
      const { target, entry } = object.program.root.method(name) ?? raise(`${name}() is gone.`);
      if (object.destructed) raise(`The test has been destructed before ${name}().`);
      if (entry.definition.signature.isAsync)
        raise(`${name}() must not be async. It can wait with advance_clock().`);
      return vm.as(object, () => target.invoke(object, []));
    });
  }

  /** `place` stands for an error that no line of LPC has raised. */
  failures(place: Pick<Failure, 'file' | 'line'>): Failure[] {
    const failures = this.powers.errors.map((error) => failureOf(error, this.ownErrors.has(error), place));
    // A heart beat fails again and again.
    return [...new Map(failures.map((each) => [`${each.file}:${each.line}:${each.message}`, each])).values()];
  }

  /** For a file that has not loaded. */
  loadFailures(file: string): Failure[] {
    const failures = this.compileErrors.map((each) => ({ ...each, message: each.message.trim(), trace: [] }));
    return failures.length ? failures : this.failures({ file, line: 1 });
  }

  /** Runs no LPC. */
  close(): Promise<unknown> {
    const { ending } = this.world;
    const wasRunning = !ending.isShuttingDown;
    ending.retire();
    if (wasRunning) ending.terminate(0);
    return ending.finished;
  }

  private evaluate<Result>(action: () => Result): Result | undefined {
    const { powers, world } = this;
    const { limits } = world.config;
    return world.evaluate(() => {
      meter.restart({ ...limits, evalCost: Math.max(limits.evalCost, TICKS_FOR_A_TEST) });
      powers.isInTest = true;
      const result = protect(action, (error) => {
        this.ownErrors.add(error);
        powers.errors.push(error);
      });
      powers.isInTest = false;
      return result;
    });
  }
}

function passesThrough({ origin }: LpcError, files: ReadonlySet<string>): boolean {
  const trace = (files.size > 0 && origin?.trace()) || [];
  return trace.some(({ file }) => files.has(file) && !file.endsWith(TEST_SUFFIX));
}

/** An error of the test itself is put at the test's line: that of an assertion's `raise_error()` would tell nothing. */
function failureOf(
  { message, origin }: LpcError,
  isOwn: boolean,
  fallback: Pick<Failure, 'file' | 'line'>,
): Failure {
  const trace = (origin?.trace() ?? []).filter(({ name, program }) => program !== '' && name !== 'CATCH');
  const { file, line } =
    trace.findLast(({ file }) => isOwn && file.endsWith(TEST_SUFFIX)) ?? trace.at(-1) ?? fallback;
  return { message: message.trimEnd(), file, line, trace };
}
