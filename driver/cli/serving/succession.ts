/** A restart, as the two worlds go through it. `supervisor/handover.ts` has the order of the steps. */
import { openSftp, prepareSftp } from '../../sftp/server.ts';
import { checkStore } from '../../store/folder.ts';
import { Store } from '../../store/store.ts';
import { SNAPSHOT_DESCRIPTOR } from '../../supervisor/protocol.ts';
import type { ToSupervisor } from '../../supervisor/protocol.ts';
import type { SupervisedExchange } from '../../supervisor/ward/exchange.ts';
import type { Uplink } from '../../supervisor/ward/uplink.ts';
import { BootError } from '../../world/running/boot-error.ts';
import { readSnapshot } from '../../world/snapshot/file.ts';
import type { Header, SnapshotFile } from '../../world/snapshot/file.ts';
import { explained } from '../../world/snapshot/snapshots.ts';
import { withRareCollections } from '../engine/tuning.ts';
import { VERSION } from '../installation.ts';
import type { Invocation } from '../options.ts';
import { Game } from './game.ts';

/** What a restart cannot change. */
interface Setting {
  readonly store?: string | undefined;
}

interface Leftovers {
  /** Whether all that the snapshot counts on is in the store. */
  readonly isStoreWhole: boolean;
  /** By the clock of the system. */
  readonly frozenAt: number;
}

const resuming = <Result>(action: () => Result): Result => explained('The snapshot does not load', action);

async function release(
  game: Game,
  uplink: Uplink,
  exchange: SupervisedExchange,
  frozenAt: number,
): Promise<ToSupervisor> {
  const { ending, restarts, store } = game.world;
  restarts.retire();
  exchange.divertAll();
  // Closing the store lets the output go that has waited for it.
  await Promise.all([uplink.mailbox.take('release'), store?.close()]);
  const lines = exchange.releaseAll();
  ending.terminate(0);
  await ending.finished;
  await game.close();
  const leftovers: Leftovers = {
    isStoreWhole: !store?.hasFailed,
    frozenAt,
  };
  return { type: 'released', lines, leftovers };
}

/** Gives the exit code, when the world has shut down or handed over. */
export async function serveUntilReplaced(game: Game): Promise<number> {
  const { exchange, uplink, world } = game;
  if (!uplink || !exchange) return world.ending.finished;
  let sent: ReadonlySet<number> = new Set();
  let released: Promise<ToSupervisor> | undefined;
  const fail = ({ message }: Error): void => uplink.send({ type: 'failed', reason: message });
  uplink.on('abandoned', ({ reason }) => world.restarts.fail(reason));
  uplink.on('prepare', () => {
    try {
      sent = explained('The snapshot cannot be written', () =>
        world.snapshots.writePrograms(SNAPSHOT_DESCRIPTOR),
      ).programs;
      uplink.send({ type: 'prepared', setting: { store: world.config.store } satisfies Setting });
    } catch (error) {
      fail(error as Error);
    }
  });
  uplink.on('freeze', () => {
    world.restarts
      .handOver(SNAPSHOT_DESCRIPTOR, sent, (frozenAt) => {
        if (uplink.awaitVerdict()) released = release(game, uplink, exchange, frozenAt);
      })
      .catch(fail);
  });
  const exitCode = await world.ending.finished;
  if (released) await uplink.sendLast(await released);
  return exitCode;
}

/** Compiles the programs and asks for the ports, while the old world still serves. */
async function warmUp(invocation: Invocation, uplink: Uplink, store: Store | undefined): Promise<Game> {
  const { setting } = await uplink.mailbox.take('warm');
  if ((setting as Setting).store !== store?.folder)
    throw new BootError('The store cannot be changed by a restart. Stop the game, and start it again.');
  if (store) await checkStore(store.folder);
  const file = resuming(() => readSnapshot(SNAPSHOT_DESCRIPTOR));
  const game = new Game(invocation, uplink, store, file.header.bootTime);
  resuming(() => game.world.snapshots.takePrograms(file));
  prepareSftp(invocation.sftp, invocation.config.mudlib);
  await game.admin.openConsole();
  await game.world.users.listen();
  uplink.send({ type: 'warmed' });
  return game;
}

async function restore({ world }: Game, uplink: Uplink): Promise<Header> {
  await uplink.mailbox.take('resume');
  const file: SnapshotFile = resuming(() => readSnapshot(SNAPSHOT_DESCRIPTOR));
  resuming(() => withRareCollections(() => world.snapshots.restore(file)));
  uplink.send({ type: 'resumed' });
  return file.header;
}

/** Takes over from the world that the supervisor runs now. Gives the exit code. */
export async function succeed(invocation: Invocation, uplink: Uplink): Promise<number> {
  const { store: folder } = invocation.config;
  const store = folder === undefined ? undefined : new Store(folder);
  const game = await warmUp(invocation, uplink, store);
  const { admin, exchange, world } = game;
  const { storeMark } = await restore(game, uplink);
  const leftovers = (await uplink.mailbox.take('serve')).leftovers as Leftovers | undefined;
  try {
    await store?.connect();
    if (store && !leftovers?.isStoreWhole && !store.hasMark(storeMark ?? ''))
      throw new BootError('The old driver has ended before it had saved all that its snapshot counts on.');
    await world.store?.start();
    // The game matters more than a port of its tools.
    const complain = ({ message }: Error): void => world.log.notice(message);
    await admin.openMetrics().catch(complain);
    await openSftp(world, invocation.sftp).catch(complain);
    game.catchSignals();
    game.open();
    exchange?.attachHanded();
    world.restarts.resume(leftovers && world.clock.now() - leftovers.frozenAt);
    const pause = leftovers ? ` The pause was ${Math.round(world.restarts.lastPause ?? 0)} ms.` : '';
    world.log.notice(`Mudlark ${VERSION} has taken over the running game.${pause}`);
    return await serveUntilReplaced(game);
  } finally {
    await game.close();
  }
}
