/**
 * Once each alarm time a cycle runs the heart beats, the call_outs and the resets that are due. A long cycle
 * is cut into slices, between which the commands of players are served.
 */
import type { LpcObject } from '../../runtime/object.ts';
import type { World } from '../world.ts';
import { CallOuts } from './call-outs.ts';
import { HeartBeats } from './heart-beats.ts';
import { Resets } from './resets.ts';

const SLICE_MILLISECONDS = 20;
const BEATS_BETWEEN_LOOKS = 16;

interface Phase {
  beginCycle(): void;
  runNext(): boolean;
}

export class Scheduler {
  readonly heartBeats: HeartBeats;
  readonly callOuts: CallOuts;
  readonly resets: Resets;
  private phases: Phase[] = [];
  /** The second in which the last cycle began. */
  private cycleTime = 0;
  private cancel: (() => void) | undefined = undefined;
  private readonly watchers: (() => void)[] = [];

  constructor(private readonly world: World) {
    this.heartBeats = new HeartBeats(world);
    this.callOuts = new CallOuts(world);
    this.resets = new Resets(world);
  }

  /** The first cycle comes at once, at the boot's time: a second that has just turned must not make call_outs due. */
  start(): void {
    this.cancel ??= this.world.clock.after(0, () => this.beginCycle(this.world.time));
  }

  stop(): void {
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
    this.resets.forget(object);
  }

  private beginCycle(time?: number): void {
    const { world } = this;
    world.activate(time);
    this.cycleTime = world.time;
    world.wizlist.decay(world.time);
    this.phases = world.config.timersEnabled ? [this.heartBeats, this.callOuts, this.resets] : [this.resets];
    for (const phase of this.phases) phase.beginCycle();
    this.runSlice();
  }

  /** The time stands still for a cycle, so its call_outs meet later cycles. One that has overrun starts the count anew. */
  private resume(): void {
    const { world } = this;
    const hasOverrun = world.clock.now() >= (this.cycleTime + world.config.alarmTime) * 1000;
    world.activate(hasOverrun ? undefined : world.time);
    if (hasOverrun) this.cycleTime = world.time;
    this.runSlice();
  }

  private runSlice(): void {
    const { clock, config } = this.world;
    const deadline = clock.now() + SLICE_MILLISECONDS;
    for (let steps = 1; this.phases.length > 0; steps++) {
      if (!this.phases[0].runNext()) this.phases.shift();
      const mayLook = this.phases[0] !== this.heartBeats || steps % BEATS_BETWEEN_LOOKS === 0;
      if (this.cancel && mayLook && clock.now() > deadline) {
        this.cancel = clock.after(0, () => this.resume());
        return;
      }
    }
    for (const watcher of this.watchers) watcher();
    if (!this.cancel) return;
    // Cycles keep to the middle of a second, so a timer that is a little off never lands in another one.
    const interval = config.alarmTime * 1000;
    const delay = this.cycleTime * 1000 + 500 + interval - clock.now();
    this.cancel = clock.after(Math.min(delay, interval + 500), () => this.beginCycle());
  }
}
