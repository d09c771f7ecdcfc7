/**
 * The commands of the console.
 *
 * A command has no state, and is made from the few things that its file declares; only this file sees the whole world.
 * One that only looks runs none of the mudlib's code, so it works whatever state the game is in. One that acts does so in
 * an evaluation, with the usual limits. Each gives its result both as a value and as text.
 */
import { driverInfoReader } from '../../efuns/world/driver-info.ts';
import type { World } from '../../world/world.ts';
import type { Command } from '../console/command.ts';
import type { ErrorLog } from '../error-log.ts';
import type { Profiler } from '../profiler/profiler.ts';
import { backup } from './backup.ts';
import { shutdown, status, top } from './driver.ts';
import { driverInfo } from './driver-info.ts';
import { evaluate } from './evaluation.ts';
import { errors, slow } from './faults.ts';
import { callOuts, heartBeats, inspect, objects, programs } from './objects.ts';
import { profile } from './profile.ts';
import { purge, quotas } from './quotas.ts';
import { restart, snapshot, suspend } from './restart.ts';
import { update } from './update.ts';
import { broadcast, kick, users } from './users.ts';

/** In the order of the help. */
export function allCommands(
  world: World,
  errorLog: ErrorLog,
  profiler: Profiler,
  version: string,
  pid: number,
): Command[] {
  return [
    status(world, errorLog, profiler, version, pid),
    top(world, errorLog),
    driverInfo(world, () => driverInfoReader(world)),
    users(world),
    objects(world),
    programs(world),
    inspect(world),
    callOuts(world),
    heartBeats(world),
    quotas(world.quotas),
    errors(errorLog, world.log),
    slow(world.slow, world.log),
    profile(profiler),
    evaluate(world),
    update(world),
    purge(world),
    broadcast(world),
    kick(world),
    backup(world.store),
    snapshot(world),
    restart(world, version),
    suspend(world),
    shutdown(world),
  ];
}
