/**
 * Resets and clean-ups. Each object waits in one heap for the earlier of the two. Using an object does not
 * move it there: when its time comes and it has been used since, it is just queued again.
 */
import { H_CLEAN_UP, H_RESET } from '../../constants/driver-hook.ts';
import { apply } from '../../runtime/calls.ts';
import { Closure } from '../../runtime/closure.ts';
import { REPLACED, WILL_CLEAN_UP } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { vm } from '../../runtime/vm.ts';
import { isTrue } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { callBound, isUnbound } from '../master/hooks.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Objects } from '../objects/objects.ts';
import type { Evaluator } from '../running/evaluator.ts';
import { Queue } from './queue.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface ResetsNeeds {
  readonly config: Pick<WorldConfig, 'cleanUpTime' | 'randomSeed' | 'resetTime'>;
  readonly hooks: Pick<Hooks, 'call' | 'get'>;
  readonly evaluator: Pick<Evaluator, 'run'>;
  readonly objects: Pick<Objects, 'all' | 'programReferences'>;
}

export class Resets {
  lastProcessed = 0;
  private readonly queue = new Queue<LpcObject>((left, right) => left.due < right.due);
  private cycleTime = 0;
  private references: Map<Program, number> | undefined = undefined;
  private referencesTime = 0;
  private draws = 0;

  constructor(private readonly needs: ResetsNeeds) {}

  /** Gives a new object its first reset time and its chance of a clean-up. */
  admit(object: LpcObject): void {
    object.mark(WILL_CLEAN_UP);
    object.nextReset = this.usualTime();
    this.schedule(object);
  }

  /** A negative delay means never. */
  setNext(object: LpcObject, delay: number): void {
    object.nextReset = delay < 0 ? 0 : vm.time + delay;
    this.schedule(object);
  }

  forget(object: LpcObject): void {
    this.queue.remove(object);
  }

  /** After a change of the reset or clean-up time. */
  rescheduleAll(): void {
    for (const object of this.needs.objects.all()) this.schedule(object);
  }

  beginCycle(): void {
    this.cycleTime = vm.time;
    this.lastProcessed = 0;
  }

  /** Looks at the next object that is due; false if there is none. */
  runNext(): boolean {
    const object = this.queue.first;
    if (!object || object.due >= this.cycleTime) return false;
    this.lastProcessed++;
    const { lastUsed } = object;
    const isResetDue = this.resetTimeOf(object) < this.cycleTime;
    if (isResetDue) object.nextReset = this.usualTime();
    if (isResetDue && object.isTouched) {
      this.needs.evaluator.run(object, undefined, () => vm.as(object, () => this.reset(object)));
      object.isTouched = false;
      object.lastUsed = lastUsed;
    } else if (this.cleanUpTimeOf(object) < this.cycleTime) {
      const { isTouched } = object;
      object.mark(
        WILL_CLEAN_UP,
        this.needs.evaluator.run(object, undefined, () => vm.as(object, () => this.cleanUp(object))) ?? true,
      );
      object.isTouched = isTouched;
      object.lastUsed = vm.time;
    }
    this.schedule(object);
    return true;
  }

  saveState(): { waiting: LpcObject[] } {
    return { waiting: this.queue.items };
  }

  /** The driver's reset and clean-up times may be others now. */
  restoreState({ waiting }: { waiting: LpcObject[] }): void {
    for (const object of waiting) this.queue.put(object);
    this.rescheduleAll();
  }

  /** Somewhere in the second half of the reset time, so that objects made together drift apart. */
  private usualTime(): number {
    const { randomSeed, resetTime } = this.needs.config;
    // Multiples of the golden ratio spread evenly, and repeat from run to run.
    const share = randomSeed === undefined ? Math.random() : (++this.draws * GOLDEN_RATIO) % 1;
    return resetTime > 0 ? vm.time + Math.floor((resetTime * (1 + share)) / 2) : 0;
  }

  private resetTimeOf({ nextReset }: LpcObject): number {
    return nextReset > 0 && this.needs.config.resetTime > 0 ? nextReset : Infinity;
  }

  private cleanUpTimeOf(object: LpcObject): number {
    const { cleanUpTime } = this.needs.config;
    return cleanUpTime > 0 && object.is(WILL_CLEAN_UP) ? object.lastUsed + cleanUpTime : Infinity;
  }

  private schedule(object: LpcObject): void {
    const due = Math.min(this.resetTimeOf(object), this.cleanUpTimeOf(object));
    if (due === Infinity || object.destructed) return this.queue.remove(object);
    object.due = Math.max(due, this.cycleTime);
    this.queue.put(object);
  }

  private reset(object: LpcObject): void {
    const setting = this.needs.hooks.get(H_RESET);
    if (typeof setting === 'string') {
      if (apply(object, setting, [], 'driver') === undefined) object.nextReset = 0;
    } else if (setting instanceof Closure) {
      const delay = callBound(setting, object, isUnbound(setting) ? [] : [object]);
      if (typeof delay === 'number' && delay !== 0) this.setNext(object, delay);
    }
  }

  /** True if the object wants to be asked again. */
  private cleanUp(object: LpcObject): boolean {
    const { hooks } = this.needs;
    const setting = hooks.get(H_CLEAN_UP);
    if (
      setting === 0 ||
      (typeof setting === 'string' && !object.shadowedBy && !object.program.root.method(setting))
    ) {
      return false;
    }
    const count = object.isClone || object.is(REPLACED) ? 0 : this.referencesTo(object.program);
    return isTrue(
      hooks.call(H_CLEAN_UP, object, typeof setting === 'string' ? [count] : [count, object]) ?? 0,
    );
  }

  /** One count serves a whole cycle. */
  private referencesTo(program: Program): number {
    if (!this.references || this.referencesTime !== this.cycleTime)
      this.references = this.needs.objects.programReferences();
    this.referencesTime = this.cycleTime;
    return this.references.get(program) ?? 1;
  }
}
