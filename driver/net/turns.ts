/**
 * Serves connections in turn. A turn gives each connection with input one command, then writes each
 * connection's gathered output at once. Timers and sockets get their chance between two turns, so a flood
 * from one client delays the others by one command at most.
 */

export interface TurnTaker {
  /** Whether it is listed to be served, and to be flushed. Only `Turns` changes these. */
  isWaiting: boolean;
  isDirty: boolean;
  /** Serves one command. */
  takeTurn(): void;
  /** The last chance to add to this turn's output. */
  finishTurn(): void;
  flush(): void;
  /** One of the above has thrown. */
  fail(error: unknown): void;
}

export class Turns {
  readonly traffic = { messagesOut: 0, packetsIn: 0, packetsOut: 0, bytesIn: 0, bytesOut: 0 };
  private waiting: TurnTaker[] = [];
  private dirty: TurnTaker[] = [];
  private isScheduled = false;
  private isStopped = false;

  serveSoon(taker: TurnTaker): void {
    if (taker.isWaiting) return;
    taker.isWaiting = true;
    this.waiting.push(taker);
    this.schedule();
  }

  flushSoon(taker: TurnTaker): void {
    if (taker.isDirty) return;
    taker.isDirty = true;
    this.dirty.push(taker);
    this.schedule();
  }

  /** Ends the turn of all that have output. */
  flushAll(): void {
    const { dirty } = this;
    for (const taker of dirty) {
      try {
        taker.finishTurn();
      } catch (error) {
        taker.fail(error);
      }
    }
    this.dirty = [];
    for (const taker of dirty) {
      taker.isDirty = false;
      try {
        taker.flush();
      } catch (error) {
        taker.fail(error);
      }
    }
  }

  /** For good: another process serves the connections. */
  stop(): void {
    this.isStopped = true;
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(this.run);
  }

  private readonly run = (): void => {
    if (this.isStopped) return;
    const { waiting } = this;
    this.waiting = [];
    for (const taker of waiting) {
      taker.isWaiting = false;
      try {
        taker.takeTurn();
      } catch (error) {
        taker.fail(error);
      }
    }
    this.flushAll();
    this.isScheduled = false;
    if (this.waiting.length > 0 || this.dirty.length > 0) this.schedule();
  };
}
