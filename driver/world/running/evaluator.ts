/**
 * All LPC runs inside a top-level evaluation, which has fresh limits and stops every error. The runtime's
 * state is one for the process, so an evaluation begins by making this world the runtime's host.
 */
import { protect } from '../../runtime/catch.ts';
import { LpcObject } from '../../runtime/object.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { meter } from '../../values/meter.ts';
import type { WorldConfig } from '../config.ts';
import type { Log } from '../monitoring/log.ts';
import type { SlowEvaluations } from '../monitoring/slow-evaluations.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Clock } from '../time/clock.ts';

export interface EvaluationContext {
  readonly player?: LpcObject | undefined;
  readonly interactive?: LpcObject | undefined;
}

/** Destructed objects beyond this many in one evaluation are left to the garbage collector alone. */
const MOST_RELEASES = 4096;

/** What is committed once in each top-level evaluation. */
export interface Transaction {
  /** The evaluation's last step, which may still run LPC. */
  saveMarked(): void;
  endEvaluation(): void;
}

export interface EvaluatorNeeds {
  readonly config: Pick<WorldConfig, 'callDepth' | 'limits'>;
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Pick<Log, 'beginEvaluation'>;
  readonly slow: Pick<SlowEvaluations, 'begin' | 'end' | 'limit' | 'start'>;
  readonly wizlist: Pick<Wizlist, 'of'>;
  /** Makes this world the runtime's host. */
  readonly takeOverRuntime: () => void;
}

export class Evaluator {
  /** In seconds; it stands still during an evaluation. */
  time: number;
  isEvaluating = false;
  /** True once the world lives on in a snapshot. Nothing is evaluated then. */
  isRetired = false;
  /** Counts the top-level evaluations. */
  count = 0;
  /** How many objects the running evaluation has destructed. */
  newlyDestructed = 0;
  /** The store, if there is one. */
  transaction: Transaction | undefined = undefined;
  private followUps: (() => void)[] = [];
  private readonly released: LpcObject[] = [];
  // At hand, since every heart beat pays for each look-up.
  private readonly config: EvaluatorNeeds['config'];
  private readonly log: EvaluatorNeeds['log'];
  private readonly slow: EvaluatorNeeds['slow'];
  private readonly wizlist: EvaluatorNeeds['wizlist'];

  constructor(private readonly needs: EvaluatorNeeds) {
    this.config = needs.config;
    this.log = needs.log;
    this.slow = needs.slow;
    this.wizlist = needs.wizlist;
    this.time = Math.floor(needs.clock.now() / 1000);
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
  activate(time = Math.floor(this.needs.clock.now() / 1000)): void {
    vm.time = this.time = time;
    this.needs.takeOverRuntime();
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
    const { config, log, slow } = this;
    const { player: outerPlayer, interactive: outerInteractive } = vm;
    const isNested = this.isEvaluating;
    if (!isNested) {
      if (this.isRetired) return undefined;
      this.isEvaluating = true;
      this.count++;
      log.beginEvaluation();
      meter.maxDepth = config.callDepth;
      meter.restart(config.limits);
      if (slow.limit > 0) slow.begin();
    }
    vm.player = player;
    vm.interactive = interactive;
    const result = protect(action);
    vm.player = outerPlayer;
    vm.interactive = outerInteractive;
    if (isNested) return result;
    this.transaction?.saveMarked();
    this.isEvaluating = false;
    this.transaction?.endEvaluation();
    if (slow.start > 0) slow.end(payer);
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

  /** `afterEvaluation()`, but at once if none is running. */
  whenIdle(action: () => void): void {
    this.followUps.push(action);
    if (!this.isEvaluating) this.runFollowUps();
  }

  /** A destructed object lets go of its variables once its code can no longer be running. */
  releaseLater(object: LpcObject): void {
    if (this.newlyDestructed++ < MOST_RELEASES) this.released.push(object);
  }

  saveState(): { count: number } {
    return { count: this.count };
  }

  restoreState({ count }: { count: number }): void {
    this.count = count;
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
}
