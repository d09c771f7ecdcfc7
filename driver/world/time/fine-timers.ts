/**
 * The timers of `call_after()`, which go by the millisecond and apart from the cycle. The clock is asked for one
 * alarm, that of the first; with none pending there is none.
 */
import { applyOrDefault } from '../../runtime/calls.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { LpcObject, Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Clock } from './clock.ts';
import { Queue } from './queue.ts';

const SHORTEST_DELAY = 10;
const LONGEST_DELAY = 86_400_000;
const MOST_TIMERS = 100_000;
const MOST_FOR_A_UID = 5_000;
/** Of one uid in a second. A call that fails counts for more, since its report takes time but no ticks. */
const MOST_CALLS = 5_000;
const CALLS_FOR_A_FAILURE = 100;
const BYTES_PER_TIMER = 256;
const SLICE_MILLISECONDS = 20;

interface Order {
  readonly id: number;
  readonly object: Self;
  readonly handler: string | Closure;
  readonly args: readonly Value[];
  readonly player: LpcObject | undefined;
  readonly uid: string | undefined;
  due: number;
}

type FineTimer = Order & { queueIndex: number };

/** What a uid holds, and what it has used in one second. */
interface Account {
  pending: number;
  second: number;
  ticks: number;
  calls: number;
}

export interface FineTimersNeeds {
  readonly config: Pick<WorldConfig, 'limits' | 'timersEnabled'>;
  readonly clock: Clock;
  readonly evaluator: Pick<Evaluator, 'activate' | 'run'>;
}

export class FineTimers {
  private readonly queue = new Queue<FineTimer>(
    (left, right) => left.due < right.due || (left.due === right.due && left.id < right.id),
  );
  private readonly byObject = new Map<Self, Map<number, FineTimer>>();
  private readonly accounts = new Map<string | undefined, Account>();
  private lastId = 0;
  private isStarted = false;
  private alarm: { readonly due: number; readonly cancel: () => void } | undefined = undefined;

  constructor(private readonly needs: FineTimersNeeds) {}

  add(handler: string | Closure, milliseconds: number, args: readonly Value[]): number {
    const { self: object, player } = vm;
    const { uid } = object;
    if (milliseconds > LONGEST_DELAY) raise('Bad arg 2 to call_after(): more than a day. Use call_out().');
    if (this.accountOf(uid).pending >= MOST_FOR_A_UID)
      raise(`Too many timers of call_after() for uid '${uid ?? 0}' (max. ${MOST_FOR_A_UID}).`);
    if (this.queue.items.length >= MOST_TIMERS)
      raise(`Too many timers of call_after() (max. ${MOST_TIMERS}).`);
    meter.allocate(BYTES_PER_TIMER);
    const due = this.needs.clock.now() + Math.max(SHORTEST_DELAY, milliseconds);
    this.file({ id: ++this.lastId, object, handler, args, player, uid, due });
    this.setAlarm();
    return this.lastId;
  }

  /** Gives the milliseconds that were left, or -1 if the current object has no such timer. */
  cancel(id: number): number {
    const timer = this.byObject.get(vm.self)?.get(id);
    if (!timer) return -1;
    this.remove(timer);
    return Math.max(0, Math.round(timer.due - this.needs.clock.now()));
  }

  forget(object: LpcObject): void {
    if (this.byObject.size === 0) return;
    for (const timer of this.byObject.get(object)?.values() ?? []) this.remove(timer);
  }

  start(): void {
    this.isStarted = this.needs.config.timersEnabled;
    this.setAlarm();
  }

  stop(): void {
    this.isStarted = false;
    this.alarm?.cancel();
    this.alarm = undefined;
  }

  saveState(): { lastId: number; pending: Order[] } {
    return { lastId: this.lastId, pending: this.queue.items.map((timer) => ({ ...timer })) };
  }

  restoreState({ lastId, pending }: ReturnType<FineTimers['saveState']>): void {
    this.lastId = lastId;
    for (const order of pending) this.file(order);
  }

  private accountOf(uid: string | undefined): Account {
    const account = this.accounts.get(uid) ?? { pending: 0, second: 0, ticks: 0, calls: 0 };
    this.accounts.set(uid, account);
    return account;
  }

  private file(order: Order): void {
    const timer = { ...order, queueIndex: -1 };
    const own = this.byObject.get(timer.object) ?? new Map<number, FineTimer>();
    this.byObject.set(timer.object, own.set(timer.id, timer));
    this.accountOf(timer.uid).pending++;
    this.queue.put(timer);
  }

  private remove(timer: FineTimer): void {
    const own = this.byObject.get(timer.object);
    if (own?.delete(timer.id) && own.size === 0) this.byObject.delete(timer.object);
    this.accountOf(timer.uid).pending--;
    this.queue.remove(timer);
  }

  /** An alarm that has become too early is left to ring. */
  private setAlarm(): void {
    const { clock } = this.needs;
    const due = this.queue.first?.due;
    if (!this.isStarted || due === undefined || (this.alarm && this.alarm.due <= due)) return;
    this.alarm?.cancel();
    this.alarm = { due, cancel: clock.after(Math.min(due - clock.now(), LONGEST_DELAY), () => this.ring()) };
  }

  /** After a slice of time the players get their turn. */
  private ring(): void {
    const { clock } = this.needs;
    const began = clock.now();
    this.alarm = undefined;
    for (let timer = this.queue.first; timer && timer.due <= began; timer = this.queue.first) {
      if (!this.isStarted || clock.now() > began + SLICE_MILLISECONDS) break;
      this.runOrPostpone(timer, Math.floor(began / 1000));
    }
    this.setAlarm();
  }

  /** The timers of a uid share the ticks of one evaluation in each second. The rest wait for the next second. */
  private runOrPostpone(timer: FineTimer, second: number): void {
    const { config, evaluator } = this.needs;
    const { object, handler, args, player } = timer;
    const account = this.accountOf(timer.uid);
    if (account.second !== second) Object.assign(account, { second, ticks: 0, calls: 0 });
    if (account.ticks >= config.limits.evalCost || account.calls >= MOST_CALLS) {
      timer.due = (second + 1) * 1000;
      return this.queue.put(timer);
    }
    this.remove(timer);
    if (read(handler) === 0) return;
    evaluator.activate();
    evaluator.run(object, player, () => {
      let calls = CALLS_FOR_A_FAILURE;
      try {
        vm.enter(object);
        vm.leave(typeof handler === 'string' ? applyOrDefault(object, handler, args) : handler.call(args));
        calls = 1;
      } finally {
        account.ticks += meter.ticksUsed;
        account.calls += calls;
      }
    });
  }
}
