/** The world's only source of time, so that tests can replace it. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls `action` once after the delay. Gives the function that cancels it. */
  after(milliseconds: number, action: () => void): () => void;
}

const { timeOrigin } = performance;

export const systemClock: Clock = {
  now(): number {
    // The fine clock does not follow a change of the system's time; the coarse one does.
    const fine = timeOrigin + performance.now();
    const coarse = Date.now();
    return Math.abs(coarse - fine) < 50 ? fine : coarse;
  },
  after(milliseconds, action) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(action);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(action, milliseconds);
    return () => clearTimeout(timer);
  },
};

/** Time passes only in `advance()`. */
export class ManualClock implements Clock {
  private timers: { readonly due: number; readonly action: () => void }[] = [];

  constructor(protected time: number) {}

  now(): number {
    return this.time;
  }

  after(milliseconds: number, action: () => void): () => void {
    const timer = { due: this.time + Math.max(0, milliseconds), action };
    this.timers.splice(this.timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    return () => (this.timers = this.timers.filter((other) => other !== timer));
  }

  /** Fires the timers on the way, each at its own time. */
  advance(seconds: number, afterEach?: () => void): void {
    const end = this.time + seconds * 1000;
    while (this.timers.length > 0 && this.timers[0].due <= end) {
      const [{ due, action }] = this.timers.splice(0, 1);
      this.time = Math.max(this.time, due);
      action();
      afterEach?.();
    }
    this.time = end;
  }
}
