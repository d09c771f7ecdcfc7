/**
 * Call_outs wait in a heap, by due time and then in the order of their making. Each is also filed under
 * the object that it calls, so finding or removing one looks only at that object's. Those of a uid that has used
 * up its ticks move to a backlog of its own, so that they cost nothing while they wait.
 */
import { applyOrDefault } from '../../runtime/calls.ts';
import { calleeOf } from '../../runtime/closure.ts';
import type { Closure } from '../../runtime/closure.ts';
import { HAS_CALL_OUTS, LpcObject } from '../../runtime/object.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Quotas } from '../objects/quotas.ts';
import type { Wizard, Wizlist } from '../objects/wizlist.ts';
import type { Evaluator } from '../running/evaluator.ts';
import { calls, HandlerIndex } from './handler-index.ts';
import { Queue } from './queue.ts';

export interface CallOut {
  readonly object: Self;
  readonly handler: string | Closure;
  readonly args: readonly Value[];
  readonly player: LpcObject | undefined;
  /** In whose quota it counts. */
  readonly maker: Wizard;
  due: number;
  readonly serial: number;
  queue: Queue<CallOut>;
  queueIndex: number;
  /** Neighbours among the call_outs of `object`. */
  next: CallOut | undefined;
  previous: CallOut | undefined;
}

type Order = Pick<CallOut, 'object' | 'handler' | 'args' | 'player' | 'due' | 'serial'>;

/** Holds whatever the limits say, so that call_outs that multiply cannot fill the heap. */
const MOST_CALL_OUTS = 2_000_000;
/** Beyond that there is a reserve for the uids that hold few. Only exempt uids get its second half. */
const RESERVE = 200_000;
const FEW = 50_000;
/** Of one uid in a cycle. The ticks of a call_out that fails say nothing of the time that its report takes. */
const MOST_FAILURES = 200;

const BYTES_PER_CALL_OUT = 256;
const LONGEST_DELAY = 2 ** 50;
/** An object gets an index once a search has had to look at more call_outs than this. */
const LONGEST_SEARCH = 32;

function isBefore(left: CallOut, right: CallOut): boolean {
  return left.due < right.due || (left.due === right.due && left.serial < right.serial);
}

function objectOf(handler: string | Closure): Self {
  return typeof handler === 'string' ? vm.self : (calleeOf(handler) ?? vm.self);
}

export interface CallOutsNeeds {
  readonly config: Pick<WorldConfig, 'callOutsPerUid' | 'limits'>;
  readonly evaluator: Pick<Evaluator, 'run'>;
  readonly wizlist: Pick<Wizlist, 'of'>;
  readonly quotas: Pick<Quotas, 'holders' | 'isExempt'>;
}

export class CallOuts {
  count = 0;
  private readonly queue = new Queue(isBefore);
  private readonly backlogs = new Map<Wizard, Queue<CallOut>>();
  private readonly byObject = new Map<Self, CallOut>();
  private readonly indexes = new Map<Self, HandlerIndex<CallOut>>();
  private lastSerial = 0;
  private cycle = 0;
  /** The time up to which call_outs are being run. */
  private cycleTime = 0;
  private running: CallOut | undefined = undefined;
  /** Whether the running one has made another like itself. */
  private isRenewed = false;

  constructor(private readonly needs: CallOutsNeeds) {}

  /** In the order in which they will run. */
  all(): CallOut[] {
    return [this.queue, ...this.backlogs.values()]
      .flatMap(({ items }) => items)
      .sort((left, right) => (isBefore(left, right) ? -1 : 1));
  }

  *of(object: Self): Iterable<CallOut> {
    for (let each = this.byObject.get(object); each; each = each.next) yield each;
  }

  add(handler: string | Closure, delay: number, args: readonly Value[]): void {
    const object = objectOf(handler);
    const maker = this.needs.wizlist.of(vm.self.uid);
    const isRenewal = object === this.running?.object && calls(this.running, handler);
    const refusal = this.refusalFor(maker);
    if (refusal)
      raise(isRenewal && this.isRenewed ? `${refusal} ${this.stopMultiplying(object, handler)}` : refusal);
    meter.allocate(BYTES_PER_CALL_OUT);
    this.isRenewed ||= isRenewal;
    const due = vm.time + Math.min(Math.max(0, delay), LONGEST_DELAY);
    this.file({ object, handler, args, player: vm.player, due, serial: ++this.lastSerial }, maker);
  }

  saveState(): { pending: (Order & { maker: string | undefined })[] } {
    const pending = [this.queue, ...this.backlogs.values()]
      .flatMap(({ items }) => items)
      .sort((left, right) => left.serial - right.serial)
      .map(({ object, handler, args, player, due, serial, maker }) => ({
        object,
        handler,
        args,
        player,
        due,
        serial,
        maker: maker.name,
      }));
    return { pending };
  }

  restoreState({ pending }: ReturnType<CallOuts['saveState']>): void {
    for (const order of pending) this.file(order, this.needs.wizlist.of(order.maker));
    this.lastSerial = pending.at(-1)?.serial ?? 0;
  }

  /** The next one that is due for a function of the current object, or for a closure. */
  find(handler: string | Closure): CallOut | undefined {
    const object = objectOf(handler);
    const index = this.indexes.get(object);
    if (index) return index.find(handler);
    let found: CallOut | undefined;
    let seen = 0;
    for (let each = this.byObject.get(object); each; each = each.next, seen++) {
      if (calls(each, handler) && (!found || isBefore(each, found))) found = each;
    }
    if (seen > LONGEST_SEARCH) this.makeIndex(object);
    return found;
  }

  remove(callOut: CallOut): void {
    const { object, next, previous } = callOut;
    this.dequeue(callOut);
    if (this.indexes.size > 0) {
      if (next || previous) this.indexes.get(object)?.remove(callOut);
      else this.indexes.delete(object);
    }
    if (next) next.previous = previous;
    if (previous) previous.next = next;
    else if (next) this.byObject.set(object, next);
    else this.byObject.delete(object);
  }

  forget(object: LpcObject): void {
    if (!object.is(HAS_CALL_OUTS)) return;
    for (let each = this.byObject.get(object); each; each = each.next) this.dequeue(each);
    this.byObject.delete(object);
    this.indexes.delete(object);
  }

  beginCycle(): void {
    this.cycle++;
    this.cycleTime = vm.time;
  }

  /**
   * Runs the next one that is due; false if there is none. The call_outs of one uid share one eval limit
   * in a cycle; those beyond it wait for the next.
   */
  runNext(): boolean {
    const callOut = this.backlogs.size > 0 ? this.firstWithBacklogs() : this.queue.first;
    if (!callOut || callOut.due > this.cycleTime) return false;
    const wizard = this.needs.wizlist.of(callOut.object.uid);
    if (callOut.queue !== this.queue || this.mayRun(wizard)) this.run(callOut, wizard);
    else this.postpone(callOut, wizard);
    return true;
  }

  private file({ object, handler, args, player, due, serial }: Order, maker: Wizard): void {
    this.count++;
    maker.callOuts++;
    const next = this.byObject.get(object);
    const callOut: CallOut = {
      object,
      handler,
      args,
      player,
      maker,
      due,
      serial,
      queue: this.queue,
      queueIndex: -1,
      next,
      previous: undefined,
    };
    if (next) next.previous = callOut;
    this.byObject.set(object, callOut);
    if (object instanceof LpcObject) object.mark(HAS_CALL_OUTS);
    this.enqueue(callOut);
  }

  private mayRun(wizard: Wizard): boolean {
    if (wizard.callOutCycle !== this.cycle) wizard.callOutCost = wizard.callOutFailures = 0;
    wizard.callOutCycle = this.cycle;
    return wizard.callOutCost < this.needs.config.limits.evalCost && wizard.callOutFailures < MOST_FAILURES;
  }

  private firstWithBacklogs(): CallOut | undefined {
    let { first } = this.queue;
    for (const [wizard, { first: waiting }] of this.backlogs) {
      if (!waiting) this.backlogs.delete(wizard);
      else if ((!first || isBefore(waiting, first)) && this.mayRun(wizard)) first = waiting;
    }
    return first;
  }

  private postpone(callOut: CallOut, wizard: Wizard): void {
    this.queue.remove(callOut);
    callOut.due = this.cycleTime + 1;
    callOut.queue = this.backlogs.get(wizard) ?? new Queue(isBefore);
    this.backlogs.set(wizard, callOut.queue);
    this.enqueue(callOut);
  }

  private run(callOut: CallOut, wizard: Wizard): void {
    const { object, handler, args, player } = callOut;
    this.remove(callOut);
    this.needs.evaluator.run(object, player, () => {
      const spent = (meter.ticksUsed = wizard.callOutCost);
      let hasFailed = true;
      this.running = callOut;
      this.isRenewed = false;
      try {
        vm.enter(object);
        vm.leave(typeof handler === 'string' ? applyOrDefault(object, handler, args) : handler.call(args));
        hasFailed = false;
      } finally {
        this.running = undefined;
        wizard.callOutCost = meter.ticksUsed;
        if (hasFailed && !this.needs.quotas.isExempt(wizard.name)) wizard.callOutFailures++;
        meter.ticksUsed -= spent;
      }
    });
  }

  private refusalFor(maker: Wizard): string | undefined {
    const { config, quotas } = this.needs;
    const { count } = this;
    const quota = config.callOutsPerUid ?? Infinity;
    if (maker.callOuts >= quota && !quotas.isExempt(maker.name))
      return `Too many callouts for uid '${maker.name}' (max. ${quota}).`;
    const most = Math.min(meter.limits.callOuts, MOST_CALL_OUTS);
    if (count < most) return undefined;
    const reserve = quotas.isExempt(maker.name) ? RESERVE : RESERVE / 2;
    if (count < meter.limits.callOuts && count < most + reserve && maker.callOuts < FEW) return undefined;
    const [largest] = quotas.holders().sort((left, right) => right.callOuts - left.callOuts);
    const culprit = largest?.callOuts ? ` Uid '${largest.name}' has ${largest.callOuts}.` : '';
    return `Too many callouts at once (max. ${most}).${culprit}`;
  }

  /** A call_out that still makes two of its kind at the limit would stay there for ever. */
  private stopMultiplying(object: Self, handler: string | Closure): string {
    const copies = [...this.of(object)].filter((each) => calls(each, handler));
    for (const copy of copies) this.remove(copy);
    return `This call_out of '/${object.name}' multiplies: all ${copies.length} were removed.`;
  }

  private enqueue(callOut: CallOut): void {
    callOut.queue.put(callOut);
    if (this.indexes.size > 0) this.indexes.get(callOut.object)?.put(callOut);
  }

  private dequeue(callOut: CallOut): void {
    callOut.queue.remove(callOut);
    callOut.maker.callOuts--;
    this.count--;
  }

  private makeIndex(object: Self): void {
    const index = new HandlerIndex(isBefore);
    for (const callOut of this.of(object)) index.put(callOut);
    this.indexes.set(object, index);
  }
}
