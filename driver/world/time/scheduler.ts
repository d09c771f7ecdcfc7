/**
 * Once each alarm time a cycle runs the heart beats, the call_outs and the resets that are due. A long cycle
 * is cut into slices, between which the commands of players are served.
 */
import type { LpcObject } from '../../runtime/object.ts';
import type { WorldConfig } from '../config.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { CallOuts } from './call-outs.ts';
import type { Clock } from './clock.ts';
import type { FineTimers } from './fine-timers.ts';
import type { HeartBeats } from './heart-beats.ts';
import type { Resets } from './resets.ts';

const SLICE_MILLISECONDS = 20;
const BEATS_BETWEEN_LOOKS = 16;

interface Phase {
  beginCycle(): void;
  runNext(): boolean;
}

export interface SchedulerNeeds {
  readonly config: Pick<WorldConfig, 'alarmTime' | 'timersEnabled'>;
  readonly clock: Pick<Clock, 'after' | 'now'>;
  readonly evaluator: Pick<Evaluator, 'activate' | 'time'>;
  readonly wizlist: Pick<Wizlist, 'decay'>;
  readonly heartBeats: HeartBeats;
  readonly callOuts: CallOuts;
  readonly fineTimers: FineTimers;
  readonly resets: Resets;
}

export class Scheduler {
  readonly heartBeats: HeartBeats;
  readonly callOuts: CallOuts;
  readonly fineTimers: FineTimers;
  readonly resets: Resets;
  private phases: Phase[] = [];
  /** The second in which the last cycle began. */
  private cycleTime = 0;
  private cancel: (() => void) | undefined = undefined;
  private readonly watchers: (() => void)[] = [];

  constructor(private readonly needs: SchedulerNeeds) {
    this.heartBeats = needs.heartBeats;
    this.callOuts = needs.callOuts;
    this.fineTimers = needs.fineTimers;
    this.resets = needs.resets;
  }

  /** The first cycle comes at once, at the boot's time: a second that has just turned must not make call_outs due. */
  start(): void {
    if (this.cancel) return;
    this.fineTimers.start();
    if (this.cycleTime > 0) this.awaitNextCycle();
    else this.cancel = this.needs.clock.after(0, () => this.beginCycle(this.needs.evaluator.time));
  }

  /** Runs the rest of a cycle that is between two slices. */
  finishCycle(): void {
    if (this.phases.length === 0) return;
    this.cancel?.();
    this.runOn(Infinity);
  }

  saveState(): { cycleTime: number } {
    return { cycleTime: this.cycleTime };
  }

  restoreState({ cycleTime }: { cycleTime: number }): void {
    this.cycleTime = cycleTime;
  }

  stop(): void {
    this.fineTimers.stop();
    this.cancel?.();
    this.cancel = undefined;
    this.phases = [];
  }

  /** `watcher` is called at the end of every cycle. */
  watch(watcher: () => void): void {
    this.watchers.push(watcher);
  }

  forget(object: LpcObject): void {
    this.heartBeats.stop(object);
    this.callOuts.forget(object);
    this.fineTimers.forget(object);
    this.resets.forget(object);
  }

  private beginCycle(time?: number): void {
    const { config, evaluator, wizlist } = this.needs;
    evaluator.activate(time);
    this.cycleTime = evaluator.time;
    wizlist.decay(evaluator.time);
    this.phases = config.timersEnabled ? [this.heartBeats, this.callOuts, this.resets] : [this.resets];
    for (const phase of this.phases) phase.beginCycle();
    this.runSlice();
  }

  /** The time stands still for a cycle, so its call_outs meet later cycles. One that has overrun starts the count anew. */
  private runOn(milliseconds?: number): void {
    const { clock, config, evaluator } = this.needs;
    const hasOverrun = clock.now() >= (this.cycleTime + config.alarmTime) * 1000;
    evaluator.activate(hasOverrun ? undefined : evaluator.time);
    if (hasOverrun) this.cycleTime = evaluator.time;
    this.runSlice(milliseconds);
  }

  private runSlice(milliseconds = SLICE_MILLISECONDS): void {
    const { clock } = this.needs;
    const deadline = clock.now() + milliseconds;
    for (let steps = 1; this.phases.length > 0; steps++) {
      if (!this.phases[0].runNext()) this.phases.shift();
      const mayLook = this.phases[0] !== this.heartBeats || steps % BEATS_BETWEEN_LOOKS === 0;
      if (this.cancel && mayLook && clock.now() > deadline) {
        this.cancel = clock.after(0, () => this.runOn());
        return;
      }
    }
    for (const watcher of this.watchers) watcher();
    if (this.cancel) this.awaitNextCycle();
  }

  private awaitNextCycle(): void {
    const { clock, config } = this.needs;
    // Cycles keep to the middle of a second, so a timer that is a little off never lands in another one.
    const interval = config.alarmTime * 1000;
    const delay = this.cycleTime * 1000 + 500 + interval - clock.now();
    this.cancel = clock.after(Math.min(delay, interval + 500), () => this.beginCycle());
  }
}
