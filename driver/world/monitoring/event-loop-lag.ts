/** How long input has to wait for the driver, measured as the lateness of a frequent timer. */

const SPAN_MILLISECONDS = 60_000;

export class EventLoopLag {
  private samples: { readonly time: number; readonly lag: number }[] = [];
  private timer: NodeJS.Timeout | undefined = undefined;

  /** Of a stall, up to `interval` milliseconds go unseen. */
  start(interval: number): void {
    let last = performance.now();
    this.timer ??= setInterval(() => {
      const time = performance.now();
      this.samples.push({ time, lag: Math.max(0, time - last - interval) });
      last = time;
      while (this.samples[0].time < time - SPAN_MILLISECONDS) this.samples.shift();
    }, interval).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  /** In milliseconds, over the last minute. */
  get mean(): number {
    return this.samples.reduce((total, { lag }) => total + lag, 0) / Math.max(1, this.samples.length);
  }

  get worst(): number {
    return this.samples.reduce((most, { lag }) => Math.max(most, lag), 0);
  }
}
