/**
 * One running mudlib: builds its parts and wires them.
 *
 * A part is handed parts that were built before it. What it needs of a later one it gets as a function, so
 * the imports run one way although the calls do not.
 */
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { Store } from '../store/store.ts';
import { Commands } from './commands/commands.ts';
import type { WorldConfig } from './config.ts';
import { Files } from './files/files.ts';
import { Compilation } from './loading/compilation.ts';
import { EfunTable } from './loading/efun-table.ts';
import { Includes } from './loading/includes.ts';
import { Loader } from './loading/loader.ts';
import { predefinedMacros } from './loading/macros.ts';
import { Reloader } from './loading/reloader.ts';
import { Sources } from './loading/sources.ts';
import { Hooks } from './master/hooks.ts';
import { Master } from './master/master.ts';
import { SimulEfuns } from './master/simul-efuns.ts';
import { CensusTaker } from './monitoring/census.ts';
import { Errors } from './monitoring/errors.ts';
import { EventLoopLag } from './monitoring/event-loop-lag.ts';
import { largestHolding } from './monitoring/holdings.ts';
import { LoadAverages } from './monitoring/load-averages.ts';
import { Log } from './monitoring/log.ts';
import type { Output } from './monitoring/log.ts';
import { Memory } from './monitoring/memory.ts';
import { Repeats } from './monitoring/repeats.ts';
import { SlowEvaluations } from './monitoring/slow-evaluations.ts';
import { Lightweights } from './objects/lightweights.ts';
import { Objects } from './objects/objects.ts';
import { Purge } from './objects/purge.ts';
import { Quotas } from './objects/quotas.ts';
import { Uids } from './objects/uids.ts';
import { Wizlist } from './objects/wizlist.ts';
import { Erq } from './outside/erq.ts';
import { WorldStore } from './outside/world-store.ts';
import { Ending } from './running/ending.ts';
import { Evaluator } from './running/evaluator.ts';
import type { EvaluationContext } from './running/evaluator.ts';
import { Restarts } from './running/restarts.ts';
import { prepareRuntimeHost } from './running/runtime-host.ts';
import { Signals } from './running/signals.ts';
import type { SignalName } from './running/signals.ts';
import { Startup } from './running/startup.ts';
import { Snapshots } from './snapshot/snapshots.ts';
import { CallOuts } from './time/call-outs.ts';
import { FineTimers } from './time/fine-timers.ts';
import { systemClock } from './time/clock.ts';
import type { Clock } from './time/clock.ts';
import { HeartBeats } from './time/heart-beats.ts';
import { Resets } from './time/resets.ts';
import { Scheduler } from './time/scheduler.ts';
import { Messages } from './users/messages.ts';
import { Network } from './users/network.ts';
import type { Outlets } from './users/network.ts';
import { SavedUsers } from './users/saved-users.ts';
import { serverStatus } from './users/server-status.ts';
import { User } from './users/user.ts';
import type { UserNeeds } from './users/user.ts';
import { Users } from './users/users.ts';

export interface Surroundings {
  readonly clock?: Clock;
  readonly stdout?: Output;
  readonly stderr?: Output;
  /** It must be open before any LPC runs. The world closes it at its end. */
  readonly store?: Store | undefined;
  /** A supervisor's, if there is one. */
  readonly exchange?: Outlets | undefined;
  /** That of the snapshot from which the world is to be restored. */
  readonly bootTime?: number | undefined;
}

export class World {
  readonly clock: Clock;
  /** In seconds. */
  readonly bootTime: number;
  readonly evaluator: Evaluator;
  readonly startup: Startup;
  readonly ending: Ending;
  readonly signals: Signals;
  readonly snapshots: Snapshots;
  readonly restarts: Restarts;
  readonly objects: Objects;
  readonly lightweights: Lightweights;
  readonly wizlist: Wizlist;
  readonly quotas: Quotas;
  readonly purge: Purge;
  readonly hooks = new Hooks();
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  readonly scheduler: Scheduler;
  readonly files: Files;
  readonly efuns = new EfunTable();
  readonly sources: Sources;
  readonly compilation: Compilation;
  readonly loader: Loader;
  readonly reloader: Reloader;
  readonly store: WorldStore | undefined;
  readonly erq: Erq;
  readonly commands: Commands;
  readonly messages: Messages;
  readonly users: Users;
  readonly log: Log;
  readonly errors: Errors;
  readonly slow: SlowEvaluations;
  readonly memory: Memory;
  readonly census: CensusTaker;
  readonly load: LoadAverages;
  readonly lag = new EventLoopLag();

  constructor(
    readonly config: WorldConfig,
    {
      clock = systemClock,
      stdout,
      stderr,
      store: database,
      exchange,
      bootTime: firstBoot,
    }: Surroundings = {},
  ) {
    const { efuns, hooks } = this;
    this.clock = clock;

    // Evaluations and their accounts.
    const log = (this.log = new Log(config, clock, stdout, stderr));
    const repeats = new Repeats(log, clock);
    const slow = (this.slow = new SlowEvaluations({ clock, log }));
    const wizlist = (this.wizlist = new Wizlist({ config, log }));
    const evaluator = (this.evaluator = new Evaluator({
      config,
      clock,
      log,
      slow,
      wizlist,
      takeOverRuntime: (): void => becomeHost(),
    }));
    const bootTime = (this.bootTime = firstBoot ?? evaluator.time);

    // Objects and the master.
    const objects = (this.objects = new Objects({
      config,
      evaluator,
      prepareDestruct: (object) => this.master.apply('prepare_destruct', [object]),
      isMaster: (object) => this.master.is(object),
      disconnect: (object) => this.users.onDestruct(object),
      forget: (object) => {
        this.scheduler.forget(object);
        this.quotas.forget(object);
      },
    }));
    const master = (this.master = new Master({
      config,
      log,
      hooks,
      wizlist,
      objects,
      loadMaster: (name) => this.loader.loadMaster(name),
      isSimulEfunObject: (object) => this.simulEfuns.isPrimary(object),
    }));
    const simulEfuns = (this.simulEfuns = new SimulEfuns({
      log,
      objects,
      master,
      loadObject: (name) => this.loader.load(name),
    }));
    const uids = new Uids({ config, hooks, wizlist });
    const quotas = (this.quotas = new Quotas({ config, wizlist, master, simulEfuns }));
    this.purge = new Purge({ config, objects, master });

    // Time, and its end.
    const heartBeats = new HeartBeats({ config, repeats, evaluator, wizlist, quotas });
    const callOuts = new CallOuts({ config, evaluator, wizlist, quotas });
    const fineTimers = new FineTimers({ config, clock, evaluator });
    const resets = new Resets({ config, hooks, evaluator, objects });
    const scheduler = (this.scheduler = new Scheduler({
      config,
      clock,
      evaluator,
      wizlist,
      heartBeats,
      callOuts,
      fineTimers,
      resets,
    }));
    const ending = (this.ending = new Ending({
      log,
      evaluator,
      master,
      scheduler,
      closeUsers: () => this.users.close(),
      hasStoreFailed: () => this.store?.hasFailed ?? false,
    }));

    // The outside.
    const store = (this.store =
      database && new WorldStore({ config, log, evaluator, master, ending }, database));
    const hold = store?.hold;
    const erq = (this.erq = new Erq({ config, clock, log, hooks, evaluator, objects, master, ending, hold }));

    // From files to objects.
    const errors = (this.errors = new Errors({
      config,
      log,
      repeats,
      evaluator,
      wizlist,
      objects,
      master,
      heartBeats,
    }));
    const files = (this.files = new Files({ config, evaluator, hooks, master }));
    const sources = (this.sources = new Sources({
      evaluator,
      files,
      isBooting: () => this.startup.isBooting,
    }));
    const compilation = (this.compilation = new Compilation({
      config,
      log,
      slow,
      hooks,
      efuns,
      objects,
      master,
      simulEfuns,
      errors,
      sources,
      includes: new Includes({ hooks, objects, master, sources }),
      onCompiled: () => this.memory.onAllocation(),
      predefinedMacros: () => predefinedMacros({ config, bootTime, log, efuns, objects, master }),
      loadInherited: (name, heirs) => this.loader.inherit(name, heirs),
    }));
    const loader = (this.loader = new Loader({
      config,
      hooks,
      objects,
      master,
      uids,
      quotas,
      heartBeats,
      resets,
      store,
      sources,
      compilation,
    }));
    this.reloader = new Reloader({ config, evaluator, objects, errors, sources, compilation, loader });
    this.lightweights = new Lightweights({ hooks, uids, loader });

    // Users and their commands.
    const messages = (this.messages = new Messages({
      log,
      isConnected: (object) => this.users.isInteractive(object),
      send: (object, text) => this.users.tell(object, text),
    }));
    const commands = (this.commands = new Commands({ config, hooks, wizlist, master, messages }));
    const network = new Network({
      config,
      clock,
      log,
      hooks,
      evaluator,
      master,
      ending,
      hold,
      exchange,
      welcome: (...client) => this.users.welcome(...client),
      adopt: (...connection) => this.users.adopt(...connection),
    });
    const userNeeds: UserNeeds = {
      config,
      clock,
      log,
      hooks,
      evaluator,
      ending,
      messages,
      commands,
      hold,
      serverStatus: () => serverStatus({ config, bootTime, evaluator, master }, this.users.count),
    };
    const users = (this.users = new Users({
      config,
      log,
      evaluator,
      master,
      ending,
      commands,
      network,
      store,
      hostNames: erq.hostNames,
      newUser: (...args) => new User(userNeeds, ...args),
    }));

    // What watches over the others, and what starts them.
    const memory = (this.memory = new Memory({
      log,
      evaluator,
      objects,
      master,
      errors,
      largestHolding: () => largestHolding({ objects, master, callOuts, users }),
    }));
    this.census = new CensusTaker({ evaluator, wizlist, objects, callOuts });
    this.load = new LoadAverages({ bootTime, evaluator, objects, heartBeats, resets, compilation, commands });
    this.signals = new Signals({ log, evaluator, ending, master, hasStore: store !== undefined });
    this.startup = new Startup({ config, evaluator, ending, master, simulEfuns, wizlist, erq, scheduler });
    const snapshots = (this.snapshots = new Snapshots({
      config,
      bootTime,
      log,
      evaluator,
      objects,
      simulEfuns,
      efuns,
      sources,
      compilation,
      memory,
      store,
    }));
    const savedUsers = new SavedUsers({
      config,
      hooks,
      master,
      files,
      commands,
      users,
      hostNames: erq.hostNames,
    });
    snapshots.keep({ evaluator, wizlist, objects, hooks, master, simulEfuns, loader, commands, store, erq });
    snapshots.keep({ heartBeats, callOuts, fineTimers, resets, scheduler, network, users: savedUsers });
    this.restarts = new Restarts({
      clock,
      log,
      evaluator,
      ending,
      master,
      scheduler,
      users,
      store,
      snapshots,
    });

    const becomeHost = prepareRuntimeHost({ hooks, master, simulEfuns, loader, errors, memory, slow });

    evaluator.transaction = store;
    scheduler.watch(() => repeats.look());
    scheduler.watch(() => this.load.sample());
    scheduler.watch(() => memory.check());
    ending.atEnd(() => erq.close());
    ending.atEnd(() => repeats.flush());
  }

  // Short names for those who run a world or look at it from outside. Efuns go to the parts.

  get time(): number {
    return this.evaluator.time;
  }

  get evaluations(): number {
    return this.evaluator.count;
  }

  get isShuttingDown(): boolean {
    return this.ending.isShuttingDown;
  }

  get finished(): Promise<number> {
    return this.ending.finished;
  }

  defineEfuns(declarations: readonly EfunDeclaration[]): void {
    this.efuns.define(declarations);
  }

  boot(): void {
    this.startup.boot();
  }

  start(): void {
    this.startup.start();
  }

  evaluate<Result>(action: () => Result, context?: EvaluationContext): Result | undefined {
    return this.evaluator.evaluate(action, context);
  }

  signal(name: SignalName): void {
    this.signals.receive(name);
  }

  shutdown(exitCode: number): void {
    this.ending.shutdown(exitCode);
  }

  terminate(exitCode: number): void {
    this.ending.terminate(exitCode);
  }
}
