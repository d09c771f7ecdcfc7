/**
 * The profiler has two sources. V8 samples the stack, which gives the time of functions and costs little.
 * Only watching each call gives ticks, calls and objects.
 *
 * It watches the process, and knows no world. One profile runs at a time, and only the last is kept.
 */
import type * as Inspector from 'node:inspector';
import { createRequire } from 'node:module';
import { observeCalls } from '../../runtime/observer.ts';
import { CallCounter } from './call-counter.ts';
import type { ObjectCount } from './call-counter.ts';
import type { Place } from './place.ts';
import { Samples } from './samples.ts';

export interface FunctionProfile extends Place {
  /** In milliseconds. */
  readonly time: number;
  readonly totalTime: number;
  readonly ticks: number;
  readonly calls: number;
}

export interface Profile {
  readonly milliseconds: number;
  /** The part of them that LPC took. */
  readonly busyMilliseconds: number;
  readonly functions: readonly FunctionProfile[];
  /** Undefined if calls were not watched. */
  readonly objects: readonly ObjectCount[] | undefined;
  readonly cpuProfile: Inspector.Profiler.Profile;
}

/** Samples take memory, and a profile may be forgotten. */
export const LONGEST_SECONDS = 600;

interface Run {
  readonly session: Inspector.Session;
  readonly counter: CallCounter | undefined;
  readonly timer: NodeJS.Timeout;
}

function profileOf(raw: Inspector.Profiler.Profile, counter: CallCounter | undefined): Profile {
  const samples = new Samples(raw);
  const functions = new Map<string, FunctionProfile>();
  for (const [key, { place, ...times }] of samples.functions())
    functions.set(key, { ...place, ...times, ticks: 0, calls: 0 });
  for (const [key, { place, ...counts }] of counter?.functions ?? [])
    functions.set(key, { ...place, time: 0, totalTime: 0, ...functions.get(key), ...counts });
  return {
    milliseconds: (raw.endTime - raw.startTime) / 1000,
    busyMilliseconds: [...functions.values()].reduce((total, { time }) => total + time, 0),
    functions: [...functions.values()],
    objects: counter && [...counter.objects.values()],
    cpuProfile: samples.cpuProfile(),
  };
}

/** A session within the process opens no port, and answers before `post()` returns. */
export class Profiler {
  last: Profile | undefined = undefined;
  private run: Run | undefined = undefined;

  get isRunning(): boolean {
    return this.run !== undefined;
  }

  start(watchesCalls: boolean): void {
    const { Session } = createRequire(import.meta.url)('node:inspector') as typeof Inspector;
    const session = new Session();
    session.connect();
    session.post('Profiler.enable');
    // The sampler cannot name the machine code of loops that were optimised before it began, which are the
    // hot ones. Switching coverage on makes V8 drop that code, and it is soon made again.
    session.post('Profiler.startPreciseCoverage');
    session.post('Profiler.stopPreciseCoverage');
    session.post('Profiler.start');
    const counter = watchesCalls ? new CallCounter() : undefined;
    if (counter) observeCalls(counter.observer, true);
    this.last = undefined;
    this.run = { session, counter, timer: setTimeout(() => this.stop(), LONGEST_SECONDS * 1000).unref() };
  }

  stop(): void {
    if (!this.run) return;
    const { session, counter, timer } = this.run;
    this.run = undefined;
    clearTimeout(timer);
    if (counter) observeCalls(counter.observer, false);
    let raw: Inspector.Profiler.Profile | undefined;
    session.post('Profiler.stop', (_, result) => (raw = result?.profile));
    session.disconnect();
    this.last = raw && profileOf(raw, counter);
  }
}
