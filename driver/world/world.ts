/**
 * One running mudlib: its parts, its boot and its end.
 *
 * All LPC runs inside a top-level evaluation, which has fresh limits and stops every error. The runtime's
 * state is one for the process, so an evaluation begins by making this world the runtime's host.
 */
import type { Globals } from '../compiler/host.ts';
import { protect } from '../runtime/catch.ts';
import { Efun } from '../runtime/efun.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import { LpcObject } from '../runtime/object.ts';
import type { Self } from '../runtime/object.ts';
import { vm } from '../runtime/vm.ts';
import type { RuntimeHost } from '../runtime/vm.ts';
import type { Store } from '../store/store.ts';
import { setWarningHandler } from '../values/error.ts';
import { meter } from '../values/meter.ts';
import { readAll } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import { systemClock } from './time/clock.ts';
import type { Clock } from './time/clock.ts';
import { Commands } from './commands/commands.ts';
import { Compilation } from './loading/compilation.ts';
import type { WorldConfig } from './config.ts';
import { Erq } from './outside/erq.ts';
import { Errors } from './monitoring/errors.ts';
import { EventLoopLag } from './monitoring/event-loop-lag.ts';
import { Files } from './files/files.ts';
import { Hooks } from './master/hooks.ts';
import { Lightweights } from './objects/lightweights.ts';
import { Loader } from './loading/loader.ts';
import { Load } from './monitoring/load-averages.ts';
import { Log } from './monitoring/log.ts';
import type { Output } from './monitoring/log.ts';
import { Master } from './master/master.ts';
import { Memory } from './monitoring/memory.ts';
import { Messages } from './users/messages.ts';
import { Objects } from './objects/objects.ts';
import { Purge } from './objects/purge.ts';
import { Quotas } from './objects/quotas.ts';
import { Reloader } from './loading/reloader.ts';
import { runtimeHostOf } from './running/runtime-host.ts';
import { Scheduler } from './time/scheduler.ts';
import { Signals } from './running/signals.ts';
import type { SignalName } from './running/signals.ts';
import { SimulEfuns } from './master/simul-efuns.ts';
import { SlowEvaluations } from './monitoring/slow-evaluations.ts';
import { Sources } from './loading/sources.ts';
import { WorldStore } from './outside/world-store.ts';
import { Users } from './users/users.ts';
import { Wizlist } from './objects/wizlist.ts';

/** The mudlib cannot be started. The message is for the admin. */
export class BootError extends Error {}

export interface Surroundings {
  readonly clock?: Clock;
  readonly stdout?: Output;
  readonly stderr?: Output;
  /** Open. The world closes it at its end. */
  readonly store?: Store | undefined;
}

export interface EvaluationContext {
  readonly player?: LpcObject | undefined;
  readonly interactive?: LpcObject | undefined;
}

/** Destructed objects beyond this many in one evaluation are left to the garbage collector alone. */
const MOST_RELEASES = 4096;

export class World {
  readonly clock: Clock;
  readonly log: Log;
  readonly bootTime: number;
  readonly efuns = new Map<string, Efun>();
  readonly hooks = new Hooks();
  readonly master = new Master(this);
  readonly simulEfuns = new SimulEfuns(this);
  readonly objects = new Objects(this);
  readonly loader = new Loader(this);
  readonly lightweights = new Lightweights(this);
  readonly compilation = new Compilation(this);
  readonly sources = new Sources(this);
  readonly reloader = new Reloader(this);
  readonly wizlist = new Wizlist(this);
  readonly quotas = new Quotas(this);
  readonly purge = new Purge(this);
  readonly commands = new Commands(this);
  readonly messages = new Messages(this);
  readonly scheduler = new Scheduler(this);
  readonly signals = new Signals(this);
  readonly memory = new Memory(this);
  readonly load = new Load(this);
  readonly slow = new SlowEvaluations(this);
  readonly lag = new EventLoopLag();
  readonly errors: Errors;
  readonly files: Files;
  readonly users: Users;
  readonly erq: Erq;
  readonly store: WorldStore | undefined;
  readonly globals: Globals = {
    findEfun: (name) => this.efuns.get(name),
    findSimulEfun: (name) => this.simulEfuns.find(name),
    findSimulStruct: (name) => this.simulEfuns.findStruct(name),
    simulStructs: () => this.simulEfuns.structs(),
  };
  /** Gives the exit code once the world has shut down. */
  readonly finished: Promise<number>;
  /** In seconds; it stands still during an evaluation. */
  time: number;
  isBooting = false;
  isEvaluating = false;
  /** Counts the top-level evaluations. */
  evaluations = 0;
  /** How many objects the running evaluation has destructed. */
  newlyDestructed = 0;

  private readonly host: RuntimeHost = runtimeHostOf(this);
  private isPreloading = false;
  private followUps: (() => void)[] = [];
  private readonly released: LpcObject[] = [];
  private readonly closers: (() => unknown)[] = [() => this.erq.close()];
  private exitCode: number | undefined = undefined;
  private finish!: (exitCode: number) => void;

  constructor(
    readonly config: WorldConfig,
    { clock = systemClock, stdout, stderr, store }: Surroundings = {},
  ) {
    this.clock = clock;
    this.log = new Log(config, clock, stdout, stderr);
    this.bootTime = this.time = Math.floor(clock.now() / 1000);
    this.finished = new Promise((resolve) => (this.finish = resolve));
    this.errors = new Errors(this);
    this.files = new Files(this);
    this.store = store && new WorldStore(this, store);
    this.users = new Users(this);
    this.erq = new Erq(this);
    this.scheduler.watch(() => this.load.sample());
    this.scheduler.watch(() => this.memory.check());
  }

  get isShuttingDown(): boolean {
    return this.exitCode !== undefined;
  }

  defineEfuns(declarations: readonly EfunDeclaration[]): void {
    for (const declaration of declarations) {
      const efun = new Efun(declaration);
      if (this.efuns.has(efun.name)) throw new Error(`The efun ${efun.name}() is declared twice.`);
      this.efuns.set(efun.name, efun);
    }
  }

  /** Loads the master and the simul_efuns, passes the flags and preloads. The master may shut down in it. */
  boot(): void {
    this.isBooting = true;
    try {
      this.loadMudlib();
    } finally {
      this.isBooting = false;
    }
  }

  private loadMudlib(): void {
    const { config, master } = this;
    if (config.erq.startsAtBoot) this.erq.start();
    if (!this.evaluate(() => master.load())) {
      throw new BootError(`The master object '${master.name}' in ${config.mudlib} does not load.`);
    }
    if (config.strictEuids && master.object?.uid === undefined) {
      throw new BootError("With strict euids, the master's get_master_uid() must return a string.");
    }
    this.bootStep(() => master.inaugurate());
    for (const flag of config.flags) this.bootStep(() => master.apply('flag', [flag]));
    if (this.bootStep(() => this.simulEfuns.load()) === false) {
      throw new BootError('The simul_efun object does not load.');
    }
    if (config.isDryRun) return;
    this.wizlist.load();
    if (!this.isShuttingDown) this.preload();
  }

  /** As in LDMud, `this_player()` carries over from file to file, and a `shutdown()` waits for the last. */
  private preload(): void {
    let player: LpcObject | undefined;
    const step = (name: string, argument: Value): Value | undefined =>
      this.evaluate(
        () => {
          const result = this.master.apply(name, [argument]);
          player = vm.player;
          return result;
        },
        { player },
      );
    this.isPreloading = true;
    const files = step('epilog', this.config.noPreload);
    for (const file of Array.isArray(files) ? readAll(files) : []) {
      if (typeof file === 'string' && this.isPreloading) step('preload', file);
    }
    const isCloseDue = this.isPreloading && this.isShuttingDown;
    this.isPreloading = false;
    if (isCloseDue) this.close(undefined);
  }

  /** Starts heart beats, call_outs and resets. */
  start(): void {
    if (!this.isShuttingDown) this.scheduler.start();
  }

  signal(name: SignalName): void {
    this.evaluate(() => this.signals.handle(name));
  }

  /** Takes effect when the running evaluation has ended. Only a crash has a reason. */
  shutdown(exitCode: number, crashReason?: string): void {
    const isDue = this.isPreloading ? crashReason !== undefined : !this.isShuttingDown;
    if (isDue) {
      this.isPreloading = false;
      this.afterEvaluation(() => this.close(crashReason));
    }
    this.exitCode = exitCode;
    if (!this.isEvaluating) this.runFollowUps();
  }

  /** Ends the world without `notify_shutdown()`. */
  terminate(exitCode: number): void {
    this.isPreloading = false;
    this.exitCode = exitCode;
    this.scheduler.stop();
    void Promise.resolve(this.users.close()).finally(async () => {
      await Promise.allSettled(this.closers.map(async (close) => close()));
      this.log.close();
      this.finish(this.store?.hasFailed ? 1 : exitCode);
    });
  }

  /** `close` runs when the last LPC has, and the end waits for its promise. */
  atEnd(close: () => unknown): void {
    this.closers.push(close);
  }

  /** One top-level evaluation. An error in it is reported and gives undefined. */
  evaluate<Result>(
    action: () => Result,
    { player, interactive }: EvaluationContext = {},
  ): Result | undefined {
    if (!this.isEvaluating) this.activate();
    return this.run(player, player, action, interactive);
  }

  /** Takes over the runtime and reads the clock. */
  activate(time = Math.floor(this.clock.now() / 1000)): void {
    vm.time = this.time = time;
    if (vm.host === this.host) return;
    vm.host = this.host;
    meter.guardHeap = (coming): void => this.memory.guard(coming);
    meter.onRefuel = (): void => this.slow.look();
    setWarningHandler((message) => this.errors.warn(message));
  }

  /**
   * `evaluate()` for a world that is active; the ticks go to the account of `payer`. Within another
   * evaluation it shares that one's limits.
   */
  run<Result>(
    payer: Self | undefined,
    player: LpcObject | undefined,
    action: () => Result,
    interactive?: LpcObject,
  ): Result | undefined {
    const { player: outerPlayer, interactive: outerInteractive } = vm;
    const isNested = this.isEvaluating;
    if (!isNested) {
      this.isEvaluating = true;
      this.evaluations++;
      this.log.written = 0;
      meter.maxDepth = this.config.callDepth;
      meter.restart(this.config.limits);
      if (this.slow.limit > 0) this.slow.begin();
    }
    vm.player = player;
    vm.interactive = interactive;
    const result = protect(action);
    vm.player = outerPlayer;
    vm.interactive = outerInteractive;
    if (isNested) return result;
    this.store?.saveMarked();
    this.isEvaluating = false;
    this.store?.endEvaluation();
    if (this.slow.start > 0) this.slow.end(payer);
    meter.settle();
    if (payer) this.bill(payer, meter.ticksUsed);
    if (this.released.length > 0) this.release();
    if (this.followUps.length > 0) this.runFollowUps();
    return result;
  }

  /** `action` runs once, outside of any evaluation, when the running one has ended. */
  afterEvaluation(action: () => void): void {
    this.followUps.push(action);
  }

  /** A destructed object lets go of its variables once its code can no longer be running. */
  releaseLater(object: LpcObject): void {
    if (this.newlyDestructed++ < MOST_RELEASES) this.released.push(object);
  }

  private release(): void {
    for (const object of this.released) object.variables.fill(0);
    this.released.length = this.newlyDestructed = 0;
  }

  private bill(payer: Self, ticks: number): void {
    const wizard = this.wizlist.of(payer.uid);
    wizard.cost += ticks;
    wizard.totalCost += ticks;
    if (payer instanceof LpcObject) payer.ticks += ticks;
  }

  private runFollowUps(): void {
    const actions = this.followUps;
    this.followUps = [];
    for (const action of actions) action();
  }

  private bootStep<Result>(action: () => Result): Result | undefined {
    return this.isShuttingDown ? undefined : this.evaluate(action);
  }

  private close(crashReason: string | undefined): void {
    this.scheduler.stop();
    this.evaluate(() => this.master.apply('notify_shutdown', crashReason ? [crashReason] : []));
    this.terminate(this.exitCode ?? 0);
  }
}
