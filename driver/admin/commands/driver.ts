/** Commands about the driver as a whole. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../../world/monitoring/log.ts';
import { heapUsed } from '../../world/monitoring/memory.ts';
import type { Objects } from '../../world/objects/objects.ts';
import { countOf, refuse } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { bytes, duration, fields, figure, rounded, table } from '../display/text.ts';
import type { Counter, Figures } from '../figures.ts';
import { pathOf } from './look-up.ts';

interface Needs extends Figures {
  readonly config: { readonly mudlib: string };
  readonly objects: Pick<Objects, 'count' | 'all'>;
  readonly time: number;
  readonly bootTime: number;
}

interface Stoppable {
  readonly log: Pick<Log, 'notice'>;
  shutdown(exitCode: number): void;
}

export const status = (
  world: Needs,
  errorLog: Counter,
  profiler: { readonly isRunning: boolean },
  version: string,
  pid: number,
): Command => ({
  usage: 'status',
  help: 'Shows the main figures of the driver. The lag is how long input had to wait in the last minute.',
  run() {
    const { scheduler, users, lag } = world;
    const value = {
      version,
      pid,
      world_pid: process.pid,
      mudlib: world.config.mudlib,
      ports: users.ports,
      uptime_seconds: world.time - world.bootTime,
      users: users.count,
      objects: world.objects.count,
      call_outs: scheduler.callOuts.count,
      heart_beats: scheduler.heartBeats.count,
      commands: world.commands.count,
      evaluations: world.evaluations,
      errors: errorLog.count,
      slow_evaluations: world.slow.count,
      mean_lag_ms: rounded(lag.mean),
      worst_lag_ms: rounded(lag.worst),
      heap_bytes: heapUsed(),
      resident_bytes: process.memoryUsage.rss(),
      store_keys: world.store?.statistics.keys ?? null,
      profiling: profiler.isRunning,
    };
    return { value, text: fields(value) };
  },
});

function counters(world: Needs, errorLog: Counter): number[] {
  const { user, system } = process.cpuUsage();
  const { bytesIn, bytesOut } = world.users.stats;
  return [(user + system) / 1e4, world.commands.count, world.evaluations, errorLog.count, bytesIn, bytesOut];
}

export const top = (world: Needs, errorLog: Counter): Command => ({
  usage: 'top [COUNT]',
  help: `Shows the load of one second, and the objects in which the most ticks began. On a terminal it goes on
until a key is pressed. "profile" tells more.`,
  async run(argument) {
    const most = countOf(argument, 15);
    const objects = world.objects.all();
    const ticksBefore = new Map(objects.flatMap((object) => (object.ticks ? [[object, object.ticks]] : [])));
    const [before, start] = [counters(world, errorLog), performance.now()];
    await sleep(1000);
    const seconds = (performance.now() - start) / 1000;
    const [cpu, commands, evaluations, errors, received, sent] = counters(world, errorLog).map(
      (count, index) => Math.round((count - before[index]) / seconds),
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
});

export const shutdown = (world: Stoppable): Command => ({
  usage: 'shutdown [EXIT_CODE]',
  help: "Stops the game in order. The master's notify_shutdown() and remove_player() are called.",
  run(argument) {
    const exitCode = countOf(argument, 0);
    if (exitCode > 255) refuse('An exit code is at most 255.');
    world.log.notice('Console: shutting down.');
    world.shutdown(exitCode);
    return { value: exitCode, text: 'Shutting down.' };
  },
});
