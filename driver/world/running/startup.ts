/** The boot, in LDMud's order. Each step is an evaluation of its own. */
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import type { SimulEfuns } from '../master/simul-efuns.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Erq } from '../outside/erq.ts';
import type { Scheduler } from '../time/scheduler.ts';
import { BootError } from './boot-error.ts';
import type { Ending } from './ending.ts';
import type { Evaluator } from './evaluator.ts';

export interface StartupNeeds {
  readonly config: Pick<WorldConfig, 'erq' | 'flags' | 'isDryRun' | 'mudlib' | 'noPreload' | 'strictEuids'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly ending: Pick<Ending, 'isPostponed' | 'isShuttingDown' | 'postponeDuring'>;
  readonly master: Pick<Master, 'apply' | 'inaugurate' | 'load' | 'name' | 'object'>;
  readonly simulEfuns: Pick<SimulEfuns, 'load'>;
  readonly wizlist: Pick<Wizlist, 'load'>;
  readonly erq: Pick<Erq, 'start'>;
  readonly scheduler: Pick<Scheduler, 'start'>;
}

export class Startup {
  isBooting = false;

  constructor(private readonly needs: StartupNeeds) {}

  /** Loads the master and the simul_efuns, passes the flags and preloads. The master may shut down in it. */
  boot(): void {
    this.isBooting = true;
    try {
      this.loadMudlib();
    } finally {
      this.isBooting = false;
    }
  }

  /** Starts heart beats, call_outs and resets. */
  start(): void {
    if (!this.needs.ending.isShuttingDown) this.needs.scheduler.start();
  }

  private loadMudlib(): void {
    const { config, ending, erq, evaluator, master, simulEfuns, wizlist } = this.needs;
    if (config.erq.startsAtBoot) erq.start();
    if (!evaluator.evaluate(() => master.load())) {
      throw new BootError(`The master object '${master.name}' in ${config.mudlib} does not load.`);
    }
    if (config.strictEuids && master.object?.uid === undefined) {
      throw new BootError("With strict euids, the master's get_master_uid() must return a string.");
    }
    this.step(() => master.inaugurate());
    for (const flag of config.flags) this.step(() => master.apply('flag', [flag]));
    if (this.step(() => simulEfuns.load()) === false) {
      throw new BootError('The simul_efun object does not load.');
    }
    if (config.isDryRun) return;
    wizlist.load();
    if (!ending.isShuttingDown) ending.postponeDuring(() => this.preload());
  }

  /** As in LDMud, `this_player()` carries over from file to file, and a `shutdown()` waits for the last. */
  private preload(): void {
    const { config, ending, evaluator, master } = this.needs;
    let player: LpcObject | undefined;
    const ask = (name: string, argument: Value): Value | undefined =>
      evaluator.evaluate(
        () => {
          const result = master.apply(name, [argument]);
          player = vm.player;
          return result;
        },
        { player },
      );
    const files = ask('epilog', config.noPreload);
    for (const file of Array.isArray(files) ? readAll(files) : []) {
      if (typeof file === 'string' && ending.isPostponed) ask('preload', file);
    }
  }

  private step<Result>(action: () => Result): Result | undefined {
    return this.needs.ending.isShuttingDown ? undefined : this.needs.evaluator.evaluate(action);
  }
}
