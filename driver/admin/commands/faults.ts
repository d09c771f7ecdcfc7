/** Commands that tell what went wrong, and what was slow. */
import type { Log } from '../../world/monitoring/log.ts';
import type { SlowEvaluations } from '../../world/monitoring/slow-evaluations.ts';
import { countOf } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { figure } from '../display/text.ts';
import { traceJson, traceText } from '../display/traces.ts';
import type { ErrorLog } from '../error-log.ts';

type Stamps = Pick<Log, 'stamp'>;

function latest<Entry>(entries: readonly Entry[], argument: string): Entry[] {
  return entries.slice(Math.max(0, entries.length - countOf(argument, 10)));
}

export const errors = (errorLog: Pick<ErrorLog, 'recent'>, log: Stamps): Command => ({
  usage: 'errors [COUNT]',
  help: 'Shows the latest runtime errors with their traces. A hundred are kept; repeats count as one.',
  run(argument) {
    const entries = latest(errorLog.recent, argument);
    const texts = entries.map(({ time, count, message, isCaught, trace }) => {
      const notes = `${isCaught ? ' (caught)' : ''}${count > 1 ? ` (${figure(count)} times)` : ''}`;
      return `${log.stamp(time)}${notes} ${message}${traceText(trace)}`;
    });
    return {
      value: entries.map(({ time, count, message, isCaught, trace }) => ({
        time: Math.floor(time / 1000),
        count,
        message,
        caught: isCaught,
        trace: traceJson(trace),
      })),
      text: texts.join('\n\n') || 'No errors.',
    };
  },
});

export const slow = (evaluations: Pick<SlowEvaluations, 'limit' | 'recent'>, log: Stamps): Command => ({
  usage: 'slow [COUNT]',
  help: `Shows the latest slow evaluations with their traces. This makes the limit 20 ms:

  eval configure_driver(DC_LONG_EXEC_TIME, 20000)`,
  run(argument) {
    const { limit, recent } = evaluations;
    const entries = latest(recent, argument);
    const texts = entries.map(
      ({ time, milliseconds, ticks, object, trace }) =>
        `${log.stamp(time)} ${figure(milliseconds)} ms, ${figure(ticks)} ticks${object ? ` in /${object}` : ''}${traceText(trace)}`,
    );
    const ifNone = limit ? `No evaluation took more than ${limit / 1000} ms.` : 'Evaluations are not timed.';
    return {
      value: entries.map(({ time, milliseconds, ticks, object, trace }) => ({
        time: Math.floor(time / 1000),
        ms: milliseconds,
        ticks,
        object: object ? `/${object}` : null,
        trace: traceJson(trace),
      })),
      text: texts.join('\n\n') || ifNone,
    };
  },
});
