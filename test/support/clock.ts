import type { Clock } from '../../driver/world/time/clock.ts';

/** Time passes only in `advance()`. */
export class FakeClock implements Clock {
  private time = Date.UTC(2024, 0, 1, 12, 0, 0, 500);
  private timers: { due: number; action: () => void }[] = [];

  now(): number {
    return this.time;
  }

  after(milliseconds: number, action: () => void): () => void {
    const timer = { due: this.time + Math.max(0, milliseconds), action };
    this.timers.push(timer);
    return () => (this.timers = this.timers.filter((other) => other !== timer));
  }

  /** Time passes without any timer firing, as during a long evaluation. */
  stall(seconds: number): void {
    this.time += seconds * 1000;
  }

  advance(seconds: number): void {
    const end = this.time + seconds * 1000;
    for (;;) {
      this.timers.sort((left, right) => left.due - right.due);
      const timer = this.timers[0];
      if (!timer || timer.due > end) break;
      this.timers.shift();
      this.time = Math.max(this.time, timer.due);
      timer.action();
    }
    this.time = end;
  }
}
