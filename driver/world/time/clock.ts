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
