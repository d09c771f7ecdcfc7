/** The world's own part in a snapshot or a restart: coming to rest, telling the master, and going on. */
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { WorldStore } from '../outside/world-store.ts';
import { SnapshotError } from '../snapshot/error.ts';
import { replaceFile } from '../snapshot/file.ts';
import { explained } from '../snapshot/snapshots.ts';
import type { Snapshots, Written } from '../snapshot/snapshots.ts';
import type { Clock } from '../time/clock.ts';
import type { Scheduler } from '../time/scheduler.ts';
import type { Users } from '../users/users.ts';
import type { Ending } from './ending.ts';
import type { Evaluator } from './evaluator.ts';

export interface RestartsNeeds {
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Pick<Log, 'notice'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly ending: Pick<Ending, 'isShuttingDown' | 'retire' | 'terminate'>;
  readonly master: Pick<Master, 'apply'>;
  readonly scheduler: Pick<Scheduler, 'finishCycle'>;
  readonly users: Pick<Users, 'turns'>;
  readonly store: Pick<WorldStore, 'settled'> | undefined;
  readonly snapshots: Pick<Snapshots, 'resume' | 'whenCalm' | 'write'>;
}

export class Restarts {
  /** Asks the supervisor for a restart. Undefined without one. */
  askSupervisor: (() => void) | undefined = undefined;
  /** For how many milliseconds the game stood still before this world took over. */
  lastPause: number | undefined = undefined;
  /** Set while a restart is under way. */
  private onFailure: ((reason: string) => void) | undefined = undefined;

  constructor(private readonly needs: RestartsNeeds) {}

  /** Why no restart can begin now, if that is so. */
  get obstacle(): string | undefined {
    if (!this.askSupervisor) return 'The driver runs without --supervise.';
    if (this.needs.ending.isShuttingDown) return 'The driver is shutting down.';
    return this.onFailure && 'A restart is under way.';
  }

  /** Needs no `obstacle`. If the restart succeeds, this world hears no more of it. */
  begin(onFailure: (reason: string) => void = () => {}): void {
    this.onFailure = onFailure;
    this.askSupervisor?.();
  }

  /** `action` runs right after the snapshot, before anything else can happen. Rejects with a SnapshotError. */
  handOver(
    descriptor: number,
    known: ReadonlySet<number>,
    action: (frozenAt: number) => void,
  ): Promise<void> {
    const { clock, evaluator, master, snapshots } = this.needs;
    return snapshots.whenCalm(() => {
      const frozenAt = clock.now();
      evaluator.evaluate(() => master.apply('prepare_restart'));
      explained('The snapshot cannot be written', () => this.write(descriptor, known));
      action(frozenAt);
    });
  }

  /** This world goes on. */
  fail(reason: string): void {
    const { evaluator, ending, log, master } = this.needs;
    const { onFailure } = this;
    this.onFailure = undefined;
    log.notice(`The restart has failed, and the game goes on. ${reason}`);
    if (!ending.isShuttingDown) evaluator.evaluate(() => master.apply('finish_restart', [reason]));
    onFailure?.(reason);
  }

  /** Ends this world, which goes on in its snapshot. It keeps its connections until it is terminated. */
  retire(): void {
    this.needs.ending.retire();
    this.needs.users.turns.stop();
  }

  /** Starts a world that has been restored. */
  resume(pause?: number): void {
    const { evaluator, master, snapshots } = this.needs;
    this.lastPause = pause;
    snapshots.resume();
    evaluator.evaluate(() => master.apply('finish_restart', [0]));
  }

  /** With `isLast`, the world then ends without a word to the mudlib. Rejects with a SnapshotError. */
  async snapshot(path: string, isLast: boolean): Promise<Written> {
    const { ending, snapshots, store } = this.needs;
    const written = await snapshots.whenCalm(() => {
      const result = explained(`Cannot write ${path}`, () =>
        replaceFile(path, (descriptor) => this.write(descriptor)),
      );
      if (isLast) this.retire();
      return result;
    });
    try {
      await store?.settled();
    } finally {
      if (isLast) setImmediate(() => ending.terminate(0));
    }
    return written;
  }

  private write(descriptor: number, known?: ReadonlySet<number>): Written {
    const { ending, scheduler, snapshots, users } = this.needs;
    scheduler.finishCycle();
    users.turns.flushAll();
    if (ending.isShuttingDown) throw new SnapshotError('the driver is shutting down');
    return snapshots.write(descriptor, known);
  }
}
