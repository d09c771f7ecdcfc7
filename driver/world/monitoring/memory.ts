/**
 * Watches V8's heap, which ends the process when it is full.
 *
 * Allocating code asks `guard()` every few megabytes, and gets an LPC error if there is no room. Then the
 * master may free memory; if that is not enough, the objects that hold the most are destructed.
 */
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  HARD_MALLOC_LIMIT_EXCEEDED,
  NO_MALLOC_LIMIT_EXCEEDED,
  SOFT_MALLOC_LIMIT_EXCEEDED,
} from '../../constants/rtlimits.ts';
import { clearMethodCache } from '../../runtime/method-cache.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { checkMemory, meter } from '../../values/meter.ts';
import type { Master } from '../master/master.ts';
import type { Objects } from '../objects/objects.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Errors } from './errors.ts';
import { oldGenerationSize, surelyFits } from './heap-size.ts';
import type { Holding } from './holdings.ts';
import type { Log } from './log.ts';

/** The share of the old generation at which the heap counts as full, and the share of that to which relief aims. */
const FULL = 0.7;
const RELIEVED = 0.8;
/** Nothing that holds a smaller share of the full heap is destructed. */
const GROWER = 0.1;
const MINUTES_TO_SHUT_DOWN = 6;

let collector: ((options?: { type: 'minor' }) => void) | undefined;

function fullHeap(): number {
  return Math.floor(oldGenerationSize() * FULL);
}

function fits(bytes: number): boolean {
  return surelyFits(bytes) || bytes <= fullHeap();
}

export function heapUsed(): number {
  return getHeapStatistics().used_heap_size;
}

export interface MemoryNeeds {
  readonly log: Pick<Log, 'notice' | 'stamp'>;
  readonly evaluator: Pick<Evaluator, 'afterEvaluation' | 'count' | 'evaluate'>;
  readonly objects: Pick<Objects, 'remove'>;
  readonly master: Pick<Master, 'apply'>;
  readonly errors: Pick<Errors, 'releaseStacks'>;
  readonly largestHolding: () => Holding | undefined;
}

export class Memory {
  /** In bytes; 0 for none. */
  softLimit = 0;
  hardLimit = 0;
  /** Called after every few megabytes, and after each compilation. */
  onAllocation: () => void = () => {};
  /** The worst that the master has been told since the heap was last within its limits. */
  private told = NO_MALLOC_LIMIT_EXCEEDED;
  private isShuttingDown = false;
  private isRelieving = false;
  /** The heap's size when the evaluation of this number was first looked at. */
  private baseline = { evaluation: -1, used: 0 };

  constructor(private readonly needs: MemoryNeeds) {}

  /** What `garbage_collection()` asks for. Gives a line for its log. */
  collect(): string {
    const before = heapUsed();
    this.tell(NO_MALLOC_LIMIT_EXCEEDED, 0);
    this.collectGarbage();
    return `${this.needs.log.stamp()} Garbage collection: the heap held ${before} bytes, and now ${heapUsed()}.\n`;
  }

  guard(coming: number): void {
    this.onAllocation();
    if (meter.limits.memory < Infinity) this.guardEvaluation(coming);
    if (fits(heapUsed() + coming)) return;
    const full = fullHeap();
    // The master's handlers get the room above the mark.
    if (this.isRelieving && heapUsed() + coming <= full * 1.15) return;
    this.collectGarbage();
    const used = heapUsed();
    // Garbage must leave some room, or collections would follow each other without pause.
    if (used + coming <= full * 0.95) return;
    if (used > full * RELIEVED && !this.isRelieving)
      this.needs.evaluator.afterEvaluation(() => this.relieve());
    meter.lookSoon();
    raise(
      `Out of memory: the heap holds ${used} of ${full} bytes${coming > 2 ** 20 ? `, and ${coming} more are needed` : ''}.`,
    );
  }

  private guardEvaluation(coming: number): void {
    const evaluation = this.needs.evaluator.count;
    if (this.baseline.evaluation !== evaluation) this.baseline = { evaluation, used: heapUsed() };
    const growth = (): number => heapUsed() + coming - this.baseline.used;
    for (const isYoungOnly of [true, false]) {
      if (growth() <= meter.limits.memory) return;
      this.collectGarbage(isYoungOnly);
    }
    checkMemory(growth());
  }

  /** Called between evaluations, for the limits that the mudlib has set. */
  check(): void {
    const used = heapUsed();
    const isOver = (limit: number): boolean => limit > 0 && used > limit;
    const level = isOver(this.hardLimit)
      ? HARD_MALLOC_LIMIT_EXCEEDED
      : isOver(this.softLimit)
        ? SOFT_MALLOC_LIMIT_EXCEEDED
        : NO_MALLOC_LIMIT_EXCEEDED;
    const isNews = level > this.told;
    this.told = level;
    if (isNews) this.tell(level, level === HARD_MALLOC_LIMIT_EXCEEDED ? this.hardLimit : this.softLimit);
    if (isNews && level === HARD_MALLOC_LIMIT_EXCEEDED) this.collectGarbage();
    if (fits(used) || this.isShuttingDown) return;
    this.collectGarbage();
    if (heapUsed() > fullHeap() * 0.95) this.relieve();
  }

  private relieve(): void {
    const { evaluator, log, master } = this.needs;
    const full = fullHeap();
    const hasRoom = (): boolean => (this.collectGarbage(), heapUsed() <= full * RELIEVED);
    this.isRelieving = true;
    this.tell(HARD_MALLOC_LIMIT_EXCEEDED, full);
    let isRelieved = hasRoom() || (evaluator.evaluate(() => master.apply('quota_demon')), hasRoom());
    while (!isRelieved && this.stopGrower(full * GROWER)) isRelieved = hasRoom();
    if (!isRelieved && !this.isShuttingDown) {
      this.isShuttingDown = true;
      log.notice('The heap is nearly full: asking the master to shut down.');
      evaluator.evaluate(() => master.apply('slow_shut_down', [MINUTES_TO_SHUT_DOWN]));
    }
    this.isRelieving = false;
  }

  private stopGrower(leastBytes: number): boolean {
    const { evaluator, largestHolding, log, objects } = this.needs;
    const holding = largestHolding();
    if (!holding || holding.bytes < leastBytes) return false;
    log.notice(
      `The heap is nearly full: destructing ${holding.objects.length} of '${holding.name}', which hold the most.`,
    );
    for (const object of holding.objects) evaluator.evaluate(() => objects.remove(object));
    return true;
  }

  collectGarbage(isYoungOnly = false): void {
    this.needs.errors.releaseStacks();
    vm.forgetLeftFrames();
    clearMethodCache();
    if (!collector) setFlagsFromString('--expose-gc');
    const collect = (collector ??= runInNewContext('gc') as () => void);
    if (isYoungOnly) collector({ type: 'minor' });
    else collect();
  }

  private tell(level: number, limit: number): void {
    this.needs.evaluator.evaluate(() => this.needs.master.apply('low_memory', [level, limit, heapUsed(), 0]));
  }
}
