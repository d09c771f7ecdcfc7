/**
 * Logs the evaluations that take long, with a trace from their midst.
 *
 * Nothing can interrupt running code, so the clock is looked at whenever the meter hands out ticks. A trace is
 * taken at half of the limit and again each time the duration has doubled; the last one is logged.
 */
import type { Self } from '../../runtime/object.ts';
import { captureOrigin, formatFoldedTrace } from '../../runtime/trace.ts';
import { vm } from '../../runtime/vm.ts';
import type { ErrorOrigin, TraceEntry } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import type { Clock } from '../time/clock.ts';
import type { Log } from './log.ts';

export interface SlowEvaluation {
  /** When it ended, by the world's clock. */
  readonly time: number;
  readonly milliseconds: number;
  readonly ticks: number;
  /** Where it began. */
  readonly object: string | undefined;
  /** Empty if the time passed within few ticks. */
  readonly trace: readonly TraceEntry[];
}

const MOST_REMEMBERED = 100;
/** An evaluation may never end, so one that has run this long is logged at once. */
const STUCK_MILLISECONDS = 5000;

export interface SlowEvaluationsNeeds {
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Pick<Log, 'notice'>;
}

export class SlowEvaluations {
  /** `DC_LONG_EXEC_TIME`: in microseconds, and 0 for none. */
  limit = 0;
  count = 0;
  readonly recent: SlowEvaluation[] = [];
  /** 0 unless an evaluation is being timed. */
  start = 0;
  private nextTrace = 0;
  private origin: ErrorOrigin | undefined = undefined;

  constructor(private readonly needs: SlowEvaluationsNeeds) {}

  begin(): void {
    this.start = this.needs.clock.now();
    this.nextTrace = this.limit / 2000;
  }

  look(): void {
    if (this.start === 0) return;
    const { clock, log } = this.needs;
    const elapsed = clock.now() - this.start;
    if (elapsed < this.nextTrace) return;
    this.nextTrace = elapsed * 2;
    this.origin = captureOrigin();
    if (elapsed > Math.max(STUCK_MILLISECONDS, this.limit / 1000))
      log.notice(
        `An evaluation is still running after ${Math.round(elapsed)} ms.\n${formatFoldedTrace(this.origin.trace())}`,
      );
  }

  end(payer: Self | undefined): void {
    const { origin } = this;
    const { clock, log } = this.needs;
    const time = clock.now();
    const elapsed = time - this.start;
    this.start = 0;
    this.origin = undefined;
    if (this.limit === 0 || elapsed * 1000 <= this.limit) return;
    const milliseconds = Math.round(elapsed);
    const trace = origin?.trace() ?? [];
    const object = payer?.name ?? trace[0]?.object ?? vm.bottom.next?.self?.name;
    const ticks = meter.ticksUsed;
    this.count++;
    if (this.recent.push({ time, milliseconds, ticks, object, trace }) > MOST_REMEMBERED) this.recent.shift();
    const place = object ? ` in ${object}` : '';
    log.notice(`Long evaluation${place}: ${milliseconds} ms, ${ticks} ticks.\n${formatFoldedTrace(trace)}`);
  }
}
