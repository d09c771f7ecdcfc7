/** Commands about the driver as a whole. */
import { setTimeout as sleep } from 'node:timers/promises';
import * as configuration from '../../constants/configuration.ts';
import * as figures from '../../constants/driver-info.ts';
import { driverInfoReader } from '../../efuns/world/driver-info.ts';
import { heapUsed } from '../../world/monitoring/memory.ts';
import { countOf, refuse } from '../command.ts';
import type { Command, Context } from '../command.ts';
import { showValue, valueToJson } from '../lpc-values.ts';
import { bytes, columns, duration, fields, figure, matcher, rounded, table } from '../text.ts';
import { asMaster } from './evaluation.ts';
import { pathOf } from './look-up.ts';

const KEYS = new Map(
  Object.entries<unknown>({ ...figures, ...configuration }).filter((entry): entry is [string, number] =>
    /^D[IC]_/.test(entry[0]),
  ),
);

export const driverInfo: Command = {
  usage: 'driver_info [NAME|PATTERN]',
  help: `Shows a figure of driver_info(), or all that fit a pattern. Counts and sizes of values walk the world.

  driver_info DI_NUM_OBJECTS
  driver_info heap
  driver_info DI_NUM_*`,
  run(given, { world }) {
    const name = given.toUpperCase();
    const key = /^-?\d+$/.test(name) ? Number(name) : (KEYS.get(name) ?? KEYS.get(`DI_${name}`));
    const read = driverInfoReader(world);
    if (key !== undefined) {
      if (![...KEYS.values()].includes(key)) refuse(`driver_info() has no key ${key}.`);
      const { result } = asMaster(world, () => read(key));
      return { value: valueToJson(result), text: typeof result === 'string' ? result : showValue(result) };
    }
    const fits = matcher(name);
    const keys = [...KEYS].filter(([each]) => fits(each));
    if (keys.length === 0) refuse(`No key of driver_info() fits '${given}'.`);
    const { result } = asMaster(world, () => keys.map(([each, number]) => [each, read(number)] as const));
    return {
      value: new Map(result.map(([each, value]) => [each, valueToJson(value)])),
      text: columns(result.map(([each, value]) => [each, showValue(value, 60, Infinity)])),
    };
  },
  complete: () => KEYS.keys(),
};

export const status: Command = {
  usage: 'status',
  help: 'Shows the main figures of the driver. The lag is how long input had to wait in the last minute.',
  run(_, { world, admin }) {
    const { scheduler, users, lag } = world;
    const value = {
      version: admin.version,
      pid: process.pid,
      mudlib: world.config.mudlib,
      ports: users.ports,
      uptime_seconds: world.time - world.bootTime,
      users: users.count,
      objects: world.objects.count,
      call_outs: scheduler.callOuts.count,
      heart_beats: scheduler.heartBeats.count,
      commands: world.commands.count,
      evaluations: world.evaluations,
      errors: admin.errors.count,
      slow_evaluations: world.slow.count,
      mean_lag_ms: rounded(lag.mean),
      worst_lag_ms: rounded(lag.worst),
      heap_bytes: heapUsed(),
      resident_bytes: process.memoryUsage.rss(),
      store_keys: world.store?.statistics.keys ?? null,
      profiling: admin.profiler.isRunning,
    };
    return { value, text: fields(value) };
  },
};

function counters({ world, admin }: Context): number[] {
  const { user, system } = process.cpuUsage();
  const { bytesIn, bytesOut } = world.users.stats;
  return [
    (user + system) / 1e4,
    world.commands.count,
    world.evaluations,
    admin.errors.count,
    bytesIn,
    bytesOut,
  ];
}

export const top: Command = {
  usage: 'top [COUNT]',
  help: `Shows the load of one second, and the objects in which the most ticks began. On a terminal it goes on
until a key is pressed. "profile" tells more.`,
  async run(argument, context) {
    const { world } = context;
    const most = countOf(argument, 15);
    const objects = world.objects.all();
    const ticksBefore = new Map(objects.flatMap((object) => (object.ticks ? [[object, object.ticks]] : [])));
    const [before, start] = [counters(context), performance.now()];
    await sleep(1000);
    const seconds = (performance.now() - start) / 1000;
    const [cpu, commands, evaluations, errors, received, sent] = counters(context).map((count, index) =>
      Math.round((count - before[index]) / seconds),
    );
    const busiest = world.objects
      .all()
      .flatMap((object) => {
        const ticks = object.ticks - (ticksBefore.get(object) ?? 0);
        return ticks > 0 ? { ticks_per_second: Math.ceil(ticks / seconds), object: pathOf(object) } : [];
      })
      .sort((left, right) => right.ticks_per_second - left.ticks_per_second)
      .slice(0, most);
    const { users, scheduler, lag } = world;
    const heap = heapUsed();
    const text = [
      `up ${duration(world.time - world.bootTime)}, ${figure(users.count)} users, ${figure(world.objects.count)} objects, ${figure(scheduler.callOuts.count)} call_outs, ${figure(scheduler.heartBeats.count)} heart beats`,
      `CPU ${cpu}%, heap ${bytes(heap)}, lag ${lag.mean.toFixed(1)} ms (worst of a minute: ${lag.worst.toFixed(0)} ms)`,
      `each second: ${figure(commands)} commands, ${figure(evaluations)} evaluations, ${figure(errors)} errors, ${bytes(received)} in, ${bytes(sent)} out`,
      '',
      table(busiest, 'No object was busy.'),
    ].join('\n');
    const rates = { commands, evaluations, errors, bytes_in: received, bytes_out: sent };
    return { value: { cpu_percent: cpu, heap_bytes: heap, per_second: rates, busiest }, text };
  },
};

export const shutdown: Command = {
  usage: 'shutdown [EXIT_CODE]',
  help: "Stops the game in order. The master's notify_shutdown() and remove_player() are called.",
  run(argument, { world }) {
    const exitCode = countOf(argument, 0);
    if (exitCode > 255) refuse('An exit code is at most 255.');
    world.log.notice('Console: shutting down.');
    world.shutdown(exitCode);
    return { value: exitCode, text: 'Shutting down.' };
  },
};
