/** Keeps errors and warnings that come again and again from filling the log: a few are written, the rest counted. */
import type { Clock } from '../time/clock.ts';
import type { Log } from './log.ts';

/** Within one period: of the same message at one place, and of any messages at one place. */
const MOST_ALIKE = 10;
const MOST_AT_PLACE = 100;
const PERIOD_MILLISECONDS = 60_000;
const MOST_TALLIES = 2000;
const LONGEST_SUMMARY = 200;

interface Tally {
  readonly summary: string;
  seen: number;
  leftOut: number;
}

export class Repeats {
  private readonly tallies = new Map<string, Tally>();
  private periodEnd = 0;

  constructor(
    private readonly log: Pick<Log, 'debug' | 'stamp' | 'stdout'>,
    private readonly clock: Pick<Clock, 'now'>,
  ) {}

  /** Whether this one is to be written. Messages that differ only in numbers count as the same. */
  admits(message: string, place: string): boolean {
    this.look();
    if (this.tallies.size === 0) this.periodEnd = this.clock.now() + PERIOD_MILLISECONDS;
    const summary = `${message.slice(0, LONGEST_SUMMARY).split('\n')[0]} (${place})`;
    return (
      this.count(`${message.slice(0, LONGEST_SUMMARY).replace(/\d+/g, '')} ${place}`, summary, MOST_ALIKE) &&
      this.count(place, `Various messages (${place})`, MOST_AT_PLACE)
    );
  }

  /** A line for the debug file that may come very often from one `source`. */
  remark(text: string, source: string): void {
    if (this.admits(text, source)) this.log.debug(`${this.log.stamp()} ${text}\n`);
  }

  /** Ends a period that is over. */
  look(): void {
    if (this.tallies.size >= MOST_TALLIES || this.clock.now() >= this.periodEnd) this.flush();
  }

  flush(): void {
    for (const { summary, leftOut } of this.tallies.values())
      if (leftOut > 0) this.write(`Repeated ${leftOut} more time${leftOut > 1 ? 's' : ''}: ${summary}`);
    this.tallies.clear();
  }

  private count(key: string, summary: string, most: number): boolean {
    let tally = this.tallies.get(key);
    // Copies, since a slice would keep all of a huge message alive.
    if (!tally)
      this.tallies.set(
        structuredClone(key),
        (tally = { summary: structuredClone(summary), seen: 0, leftOut: 0 }),
      );
    if (++tally.seen <= most) return true;
    if (++tally.leftOut === 1) this.write(`Repeats are only counted for up to a minute: ${tally.summary}`);
    return false;
  }

  private write(text: string): void {
    const line = `${this.log.stamp()} ${text}\n`;
    this.log.debug(line);
    this.log.stdout(line);
  }
}
