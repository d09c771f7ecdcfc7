import { ManualClock } from '../../driver/world/time/clock.ts';

export class FakeClock extends ManualClock {
  constructor() {
    super(Date.UTC(2024, 0, 1, 12, 0, 0, 500));
  }

  /** Time passes without any timer firing, as during a long evaluation. */
  stall(seconds: number): void {
    this.time += seconds * 1000;
  }
}
