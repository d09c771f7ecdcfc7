/**
 * Heart beats. Objects beat in the order in which they were switched on, or last beat. Where a uid's hearts need
 * more than its quota of ticks, they take turns: the next cycle begins with the first that was left out.
 */
import { HEART_BEAT } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { WorldConfig } from '../config.ts';
import type { Repeats } from '../monitoring/repeats.ts';
import type { Quotas } from '../objects/quotas.ts';
import { victimOf } from '../objects/shadows.ts';
import type { Wizlist } from '../objects/wizlist.ts';
import type { Evaluator } from '../running/evaluator.ts';

interface Heart {
  readonly object: LpcObject;
  lastBeat: number;
  /** The first cycle in which it may beat. */
  readonly firstCycle: number;
}

/** How far the hearts of one uid have come in this cycle. */
interface Turn {
  /** So many had their turn in the cycles before. */
  readonly skipped: number;
  seen: number;
  ticks: number;
  firstLeftOut: number | undefined;
}

interface SavedHeartBeats {
  readonly hearts: Heart[];
  readonly turns: [uid: string | undefined, Turn][];
  readonly cycles: number;
  readonly activeCycles: number;
  readonly lastCommonBeat: number;
}

export interface HeartBeatsNeeds {
  readonly config: Pick<WorldConfig, 'heartBeatInterval' | 'heartBeatTicksPerUid' | 'synchronousHeartBeats'>;
  readonly repeats: Pick<Repeats, 'remark'>;
  readonly evaluator: Pick<Evaluator, 'run'>;
  readonly wizlist: Pick<Wizlist, 'of'>;
  readonly quotas: Pick<Quotas, 'isExempt'>;
}

export class HeartBeats {
  /** `DC_ENABLE_HEART_BEATS`. */
  isEnabled = true;
  /** The object whose `heart_beat()` is running. */
  current: LpcObject | undefined = undefined;
  cycles = 0;
  activeCycles = 0;
  lastProcessed = 0;
  private readonly hearts = new Map<LpcObject, Heart>();
  private turns = new Map<string | undefined, Turn>();
  private lastTurns = this.turns;
  private pending: Iterator<Heart> | undefined = undefined;
  private cycleTime = 0;
  private lastCommonBeat = 0;

  constructor(private readonly needs: HeartBeatsNeeds) {}

  get count(): number {
    return this.hearts.size;
  }

  all(): LpcObject[] {
    return [...this.hearts.keys()];
  }

  start(object: LpcObject): void {
    if (object.destructed || object.is(HEART_BEAT)) return;
    object.mark(HEART_BEAT);
    this.hearts.set(object, { object, lastBeat: vm.time, firstCycle: this.cycles + 1 });
  }

  stop(object: LpcObject): void {
    if (!object.is(HEART_BEAT)) return;
    object.mark(HEART_BEAT, false);
    this.hearts.delete(object);
  }

  /** Switches off the running heart beat after an error, and gives its object. */
  abort(): LpcObject | undefined {
    const { current } = this;
    if (!current) return undefined;
    this.stop(current);
    this.current = undefined;
    this.needs.repeats.remark(`Heart beat in ${current.name} turned off.`, current.loadName);
    return current;
  }

  beginCycle(): void {
    const { synchronousHeartBeats, heartBeatInterval } = this.needs.config;
    this.cycles++;
    if (!this.isEnabled || (synchronousHeartBeats && vm.time < this.lastCommonBeat + heartBeatInterval))
      return;
    this.lastCommonBeat = this.cycleTime = vm.time;
    this.lastProcessed = 0;
    if (this.hearts.size > 0) this.activeCycles++;
    this.pending = this.hearts.values();
    this.lastTurns = this.turns;
    this.turns = new Map();
  }

  /** Looks at the next heart of the cycle; false if there is none. */
  runNext(): boolean {
    const heart = this.pending?.next().value as Heart | undefined;
    if (!heart || heart.firstCycle > this.cycles) {
      this.pending = undefined;
      return false;
    }
    const { synchronousHeartBeats, heartBeatInterval } = this.needs.config;
    if (synchronousHeartBeats || this.cycleTime >= heart.lastBeat + heartBeatInterval) {
      heart.lastBeat = this.cycleTime;
      if (this.needs.config.heartBeatTicksPerUid === undefined) this.beat(heart.object);
      else this.beatInTurn(heart.object, this.needs.config.heartBeatTicksPerUid);
    }
    return true;
  }

  saveState(): SavedHeartBeats {
    const { cycles, activeCycles, lastCommonBeat } = this;
    return {
      hearts: [...this.hearts.values()],
      turns: [...this.turns],
      cycles,
      activeCycles,
      lastCommonBeat,
    };
  }

  restoreState({ hearts, turns, cycles, activeCycles, lastCommonBeat }: SavedHeartBeats): void {
    for (const heart of hearts) this.hearts.set(heart.object, heart);
    this.turns = new Map(turns);
    this.cycles = cycles;
    this.activeCycles = activeCycles;
    this.lastCommonBeat = lastCommonBeat;
  }

  private beatInTurn(object: LpcObject, quota: number): void {
    const { quotas, repeats } = this.needs;
    const uid = object.maker ?? object.uid;
    if (quotas.isExempt(uid)) return this.beat(object);
    let turn = this.turns.get(uid);
    if (!turn) {
      const skipped = this.lastTurns.get(uid)?.firstLeftOut ?? 0;
      this.turns.set(uid, (turn = { skipped, seen: 0, ticks: 0, firstLeftOut: undefined }));
    }
    const index = turn.seen++;
    if (index < turn.skipped || turn.firstLeftOut !== undefined) return;
    if (turn.ticks < quota) {
      const { ticks } = object;
      this.beat(object);
      turn.ticks += object.ticks - ticks;
    } else {
      turn.firstLeftOut = index;
      repeats.remark(
        `The heart beats of uid '${uid}' need more than ${quota} ticks, and take turns.`,
        `${uid}`,
      );
    }
  }

  private beat(object: LpcObject): void {
    const method = object.program.root.method('heart_beat');
    if (!method) return this.stop(object);
    const living = victimOf(object);
    this.lastProcessed++;
    this.needs.wizlist.of(object.uid).heartBeats++;
    this.current = object;
    this.needs.evaluator.run(object, living.commandsEnabled ? living : undefined, () => {
      vm.enter(object);
      vm.enter(object);
      vm.leave(vm.leave(method.target.code(object, method.target.instance)));
    });
    this.current = undefined;
  }
}
