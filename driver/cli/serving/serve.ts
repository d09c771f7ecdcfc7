/** Runs a mudlib until it shuts down: from a boot, from a snapshot, or as the successor of another process. */
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openSftp, prepareSftp } from '../../sftp/server.ts';
import { StoreInUse } from '../../store/error.ts';
import { Store } from '../../store/store.ts';
import type { Uplink } from '../../supervisor/ward/uplink.ts';
import { BootError } from '../../world/running/boot-error.ts';
import { SnapshotError } from '../../world/snapshot/error.ts';
import { readSnapshot, withFile } from '../../world/snapshot/file.ts';
import type { Header, SnapshotFile } from '../../world/snapshot/file.ts';
import { explained } from '../../world/snapshot/snapshots.ts';
import { withRareCollections } from '../engine/tuning.ts';
import type { Invocation } from '../options.ts';
import { prepareOutside } from '../outside-settings.ts';
import { Game } from './game.ts';
import { serveUntilReplaced, succeed } from './succession.ts';

/** The world of a supervisor that was just killed may need this long to let go of the store. */
const STORE_ATTEMPTS = 10;
const MILLISECONDS_BETWEEN_ATTEMPTS = 100;

function writePidFile(path: string, pid: number): void {
  try {
    writeFileSync(path, `${pid}\n`);
  } catch (error) {
    throw new BootError(`Cannot write the pid file: ${(error as Error).message}.`);
  }
}

async function openStore(folder: string, attempts: number): Promise<Store> {
  try {
    return await Store.open(folder);
  } catch (error) {
    if (attempts <= 1 || !(error instanceof StoreInUse)) throw error;
    await sleep(MILLISECONDS_BETWEEN_ATTEMPTS);
    return openStore(folder, attempts - 1);
  }
}

function requireSameStore({ storeMark }: Header, store: Store | undefined): void {
  if (storeMark === null ? !store?.statistics.keys : store?.hasMark(storeMark)) return;
  const fault = !store
    ? 'it was taken with a store, and the driver has none'
    : `the store has changed since it was taken, so items could exist twice`;
  throw new SnapshotError(`${fault}. Give --force to resume it all the same`);
}

async function boot({ world }: Game): Promise<void> {
  const masterFile = join(world.config.mudlib, `${world.master.name}.c`);
  if (!existsSync(masterFile))
    throw new BootError(
      `There is no master object ${masterFile}. Name the mudlib with -m and its master with -M.`,
    );
  // The master may send datagrams while it boots.
  await world.users.network.openUdp();
  world.startup.boot();
}

/** Gives the exit code. Throws a BootError, a ListenError, a SnapshotError or a StoreError. */
export async function serve(invocation: Invocation, uplink: Uplink | undefined): Promise<number> {
  const { config, isForced, pidFile } = invocation;
  const { role = 'boot', lastDeath } = uplink?.start ?? {};
  prepareOutside(config, invocation.passwords);
  if (uplink && role === 'successor') return succeed(invocation, uplink);

  const path = role === 'boot' ? invocation.resume : undefined;
  const resuming = <Result>(action: () => Result): Result => explained(`Cannot resume ${path}`, action);
  const file: SnapshotFile | undefined = path ? resuming(() => withFile(path, 'r', readSnapshot)) : undefined;
  const store =
    config.store === undefined ? undefined : await openStore(config.store, uplink ? STORE_ATTEMPTS : 1);
  const game = new Game(invocation, uplink, store, file?.header.bootTime);
  const { admin, world } = game;
  try {
    if (file && !isForced) resuming(() => requireSameStore(file.header, store));
    // First, so that a second driver on the same console stops before it has run any LPC.
    await admin.openConsole();
    await admin.openMetrics();
    prepareSftp(invocation.sftp, config.mudlib);
    await world.store?.start();
    if (pidFile !== undefined) writePidFile(resolve(config.mudlib, pidFile), admin.pid);
    if (lastDeath) world.log.debug(`${world.log.stamp()} ${lastDeath} It boots again.\n`);
    if (file) resuming(() => withRareCollections(() => world.snapshots.restore(file)));
    else await boot(game);
    if (world.ending.isShuttingDown) return await world.ending.finished;
    game.catchSignals();
    await world.users.listen();
    if (file) {
      world.log.notice(`Resumed ${path}, which was taken at ${world.log.stamp(file.header.takenAt * 1000)}.`);
      world.restarts.resume();
    }
    await openSftp(world, invocation.sftp);
    game.announce();
    game.open();
    return await serveUntilReplaced(game);
  } finally {
    await game.close();
  }
}
