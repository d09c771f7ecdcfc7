/** The world's end: timers stop, the master is told, users leave, and then all else is closed. */
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { Scheduler } from '../time/scheduler.ts';
import type { Evaluator } from './evaluator.ts';

export interface EndingNeeds {
  readonly log: Pick<Log, 'close'>;
  readonly evaluator: Pick<Evaluator, 'evaluate' | 'isRetired' | 'whenIdle'>;
  readonly master: Pick<Master, 'apply'>;
  readonly scheduler: Pick<Scheduler, 'stop'>;
  /** Runs the last LPC, and closes all connections and ports. */
  readonly closeUsers: () => Promise<void>;
  readonly hasStoreFailed: () => boolean;
}

export class Ending {
  /** Gives the exit code once the world has shut down. */
  readonly finished: Promise<number>;
  /** Whether a shutdown would wait for the end of `postponeDuring()`. A crash does not wait, and ends that. */
  isPostponed = false;
  private readonly closers: (() => unknown)[] = [];
  private exitCode: number | undefined = undefined;
  private finish!: (exitCode: number) => void;

  constructor(private readonly needs: EndingNeeds) {
    this.finished = new Promise((resolve) => (this.finish = resolve));
  }

  get isShuttingDown(): boolean {
    return this.exitCode !== undefined;
  }

  /** Takes effect when the running evaluation has ended. Only a crash has a reason. */
  shutdown(exitCode: number, crashReason?: string): void {
    const isDue = this.isPostponed ? crashReason !== undefined : !this.isShuttingDown;
    this.exitCode = exitCode;
    if (!isDue) return;
    this.isPostponed = false;
    this.needs.evaluator.whenIdle(() => this.close(crashReason));
  }

  /** Ends the world without `notify_shutdown()`. */
  terminate(exitCode: number): void {
    const { closeUsers, hasStoreFailed, log, scheduler } = this.needs;
    this.isPostponed = false;
    this.exitCode = exitCode;
    scheduler.stop();
    void closeUsers().finally(async () => {
      await Promise.allSettled(this.closers.map(async (close) => close()));
      log.close();
      this.finish(hasStoreFailed() ? 1 : exitCode);
    });
  }

  /** Ends a world that lives on in a snapshot, without any LPC. It keeps its connections until `terminate()`. */
  retire(): void {
    this.needs.evaluator.isRetired = true;
    this.exitCode = 0;
    this.needs.scheduler.stop();
  }

  /** `close` runs when the last LPC has, and the end waits for its promise. */
  atEnd(close: () => unknown): void {
    this.closers.push(close);
  }

  /** A shutdown in one of the evaluations of `steps` takes effect after the last. */
  postponeDuring(steps: () => void): void {
    this.isPostponed = true;
    steps();
    const isDue = this.isPostponed && this.isShuttingDown;
    this.isPostponed = false;
    if (isDue) this.close(undefined);
  }

  private close(crashReason: string | undefined): void {
    const { evaluator, master, scheduler } = this.needs;
    scheduler.stop();
    evaluator.evaluate(() => master.apply('notify_shutdown', crashReason ? [crashReason] : []));
    this.terminate(this.exitCode ?? 0);
  }
}
