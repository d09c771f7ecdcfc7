/** The profiler's command. */
import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isSystemError, reasonOf } from '../../world/files/files.ts';
import { countOf, refuse } from '../console/command.ts';
import type { Answer, Command } from '../console/command.ts';
import { figure, rounded, table } from '../display/text.ts';
import { LONGEST_SECONDS } from '../profiler/profiler.ts';
import type { Profile, Profiler } from '../profiler/profiler.ts';

const USAGE = 'profile start|stop|report|save';

function report({ milliseconds, busyMilliseconds, ...profile }: Profile, options: string[]): Answer {
  const isByTicks = options.includes('ticks');
  const [count, extra] = options.filter((word) => word !== 'ticks' && word !== 'time');
  if (extra) refuse('Give "time" or "ticks", and a count.');
  if (isByTicks && !profile.objects) refuse('A light profile has no ticks.');
  const best = <Entry extends { time: number; ticks?: number }>(entries: readonly Entry[]): Entry[] =>
    entries
      .toSorted((left, right) => {
        const byTicks = (right.ticks ?? 0) - (left.ticks ?? 0);
        return isByTicks ? byTicks : right.time - left.time || byTicks;
      })
      .slice(0, countOf(count, 15));
  const functions = best(profile.functions).map(({ name, file, line, time, totalTime, ticks, calls }) => ({
    self_ms: rounded(time),
    self_percent: rounded((100 * time) / (busyMilliseconds || 1)),
    total_ms: rounded(totalTime),
    ...(profile.objects && { ticks, calls }),
    function: name,
    place: file ? `${file}:${line}` : null,
  }));
  const objects = best(profile.objects ?? []).map(({ name, time, ticks }) => ({
    self_ms: rounded(time),
    ticks,
    object: name,
  }));
  const text = [
    `${figure(rounded(milliseconds / 1000))} s, of which LPC took ${figure(Math.round(busyMilliseconds))} ms.`,
    table(functions, 'No LPC ran.'),
    table(objects, ''),
  ].join('\n\n');
  return {
    value: { ms: rounded(milliseconds), lpc_ms: rounded(busyMilliseconds), functions, objects },
    text,
  };
}

async function save({ cpuProfile }: Profile, file: string): Promise<Answer> {
  try {
    await writeFile(file, JSON.stringify(cpuProfile), { flag: 'wx' });
  } catch (error) {
    if (!isSystemError(error)) throw error;
    refuse(`Cannot write ${file}: ${reasonOf(error)}.`);
  }
  return { value: file, text: `Wrote ${file}.` };
}

export const profile = (profiler: Profiler): Command => ({
  usage: USAGE,
  help: `Ranks LPC functions and objects by time and ticks. A profile ends by itself after ${LONGEST_SECONDS} seconds.

  profile start                        Sample the time, and count ticks and calls. Calls get slower.
  profile start light                  Only sample the time of functions, which costs next to nothing.
  profile stop [time|ticks] [COUNT]    End it, and show the ranking.
  profile report [time|ticks] [COUNT]  Show the last ranking again.
  profile save FILE.cpuprofile         Write it for speedscope or DevTools.`,
  run(argument, folder) {
    const [verb, ...options] = argument.split(/\s+/);
    const last = (): Profile =>
      profiler.last ??
      refuse(`There is no finished profile. Use "profile ${profiler.isRunning ? 'stop' : 'start'}".`);
    if (verb === 'start' && ['', 'light'].includes(options.join())) {
      if (profiler.isRunning) refuse('The profiler is running already.');
      profiler.start(options.length === 0);
      return { value: true, text: 'Profiling. "profile stop" shows the result.' };
    }
    if (verb === 'stop') profiler.stop();
    if (verb === 'stop' || verb === 'report') return report(last(), options);
    if (verb === 'save' && options.length > 0)
      return save(last(), resolve(folder, argument.slice(verb.length).trim()));
    return refuse(`Usage: ${USAGE}. Try "help profile".`);
  },
  complete: () => ['start', 'stop', 'report', 'save', 'light', 'time', 'ticks'],
});
