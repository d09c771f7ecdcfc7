/** The steps of a restart. */
import type { Child } from './child.ts';
import type { Lines } from './lines.ts';
import { GO_ON, RETIRE } from './protocol.ts';

const SECONDS_TO_START = 60;
const SECONDS_TO_COMPILE = 1800;
const SECONDS_TO_RELEASE = 60;
/** The players wait for this step. It gets these seconds, and ten times what the snapshot took. */
const SECONDS_TO_RESUME = 30;

export interface Stage {
  readonly lines: Pick<Lines, 'deliverTo' | 'handTo'>;
  spawnSuccessor(): Child;
  /** Makes new clients, the console and signals wait. */
  holdArrivals(): void;
}

function from<Result>(who: string, step: Promise<Result>): Promise<Result> {
  return step.catch(({ message }: Error) => Promise.reject(new Error(`${who}: ${message}`)));
}

/** Until the verdict the old world can go on. Rejects with the reason if it has to. */
async function restoreBeside(old: Child, next: Child, stage: Stage, onFrozen: () => void): Promise<void> {
  const ofNext = <Result>(step: Promise<Result>): Promise<Result> =>
    from('The new driver cannot take over', step);
  const oldHasEnded = old.exited.then(() => Promise.reject(new Error('The game has ended.')));
  oldHasEnded.catch(() => {});

  // The game goes on while the new driver starts, and compiles its programs.
  old.send({ type: 'prepare' });
  const { setting } = await old.expect('prepared');
  await ofNext(Promise.race([next.expect('started', SECONDS_TO_START), oldHasEnded]));
  next.send({ type: 'warm', setting });
  await ofNext(Promise.race([next.expect('warmed', SECONDS_TO_COMPILE), oldHasEnded]));

  const start = performance.now();
  stage.holdArrivals();
  old.send({ type: 'freeze' });
  await old.expect('frozen');
  onFrozen();
  stage.lines.deliverTo(undefined);
  next.send({ type: 'resume' });
  await ofNext(next.expect('resumed', SECONDS_TO_RESUME + Math.round((performance.now() - start) / 100)));
}

/** Gives the world that is to serve from now on. If that is the new one, it has yet to say that it does. */
export async function handOver(old: Child, stage: Stage): Promise<Child> {
  let next: Child | undefined;
  let isFrozen = false;
  try {
    next = stage.spawnSuccessor();
    await restoreBeside(old, next, stage, () => (isFrozen = true));
  } catch (error) {
    next?.kill('SIGKILL');
    if (isFrozen) old.giveVerdict(GO_ON);
    old.send({ type: 'abandoned', reason: (error as Error).message });
    return old;
  }
  old.giveVerdict(RETIRE);
  old.send({ type: 'release' });
  // If the old world has died, the new one finds out from the store whether it may go on.
  const released = await old
    .expect('released', SECONDS_TO_RELEASE)
    .catch(() => old.exited.then(() => undefined));
  stage.lines.handTo(next, new Map(released?.lines));
  next.send({ type: 'serve', leftovers: released?.leftovers });
  return next;
}
