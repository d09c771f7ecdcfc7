import { TM_ISDST, TM_MAX } from '../../constants/time.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { raise } from '../../values/error.ts';
import { INT_MAX } from '../../values/integer.ts';
import { kindOf } from '../../values/type-of.ts';
import { isInt, readAll } from '../../values/value.ts';
import type { Int, Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { isSummerTime, momentOf, timeOf } from './calendar.ts';
import type { Moment } from './calendar.ts';
import { hostLocale, strftime } from './strftime.ts';

/** Seconds, or the result of utime(). */
type Clock = Int | Value[];

function intsIn(efun: string, array: readonly Value[], size: number): Int[] {
  if (array.length !== size)
    raise(`Bad arg 1 to ${efun}(): Invalid array size ${array.length}, expected ${size}.`);
  return readAll(array).map((item, index) =>
    isInt(item)
      ? item
      : raise(`Bad arg 1 to ${efun}(): Element ${index} is '${kindOf(item)}', expected 'int'.`),
  );
}

function checkedMoment(time: Int, isLocal: boolean, complaint: string): Moment {
  return (
    momentOf(time, isLocal) ??
    raise(`${complaint} ${time} can't be represented by the host system. Maybe too large?`)
  );
}

function fieldsOf(efun: string, clock: Clock, isLocal: boolean): Value[] {
  const [time] = Array.isArray(clock) ? intsIn(efun, clock, 2) : [clock];
  const moment = checkedMoment(time, isLocal, `Bad arg 1 to ${efun}(): time value`);
  const { second, minute, hour, day, month, year, weekday, yearday } = moment;
  return [second, minute, hour, day, month, year, weekday, yearday, Number(isLocal && isSummerTime(moment))];
}

function ctime(clock: Clock): string {
  const [time, micros] = Array.isArray(clock) ? intsIn('ctime', clock, 2) : [clock];
  const fraction = micros === undefined ? '' : `:${String(micros).padStart(6, '0')}`;
  return strftime(`%a %b %d %H:%M:%S${fraction} %Y`, checkedMoment(time, true, 'Bad time in ctime():'));
}

function mktime(array: Value[]): Int {
  const fields = intsIn('mktime', array, TM_MAX).map((field) => Number(BigInt.asIntN(32, BigInt(field))));
  const time = timeOf(fields, fields[TM_ISDST]);
  return time === -1 ? raise('Specified date/time cannot be represented as unix timestamp.') : time;
}

export function timeEfuns(world: World): EfunDeclaration[] {
  const locale = hostLocale();

  function formatTime(first?: string | Int, second?: Int, isLocalised: Int = 1): string {
    if (isInt(first) && second !== undefined)
      raise("Bad arg 1 to strftime(): got 'number', expected 'string'.");
    const time = isInt(first) ? first : (second ?? world.evaluator.time);
    if (time < 0)
      raise(`Bad arg ${isInt(first) ? 1 : 2} to strftime(): got ${time}, expected 0 .. ${INT_MAX}`);
    const moment = checkedMoment(time, true, 'Bad time in strftime():');
    return strftime((typeof first === 'string' && first) || '%c', moment, isLocalised ? locale : undefined);
  }

  return [
    {
      signature: 'int time()',
      doc: 'The seconds since the start of 1970, in UTC. It does not change during an evaluation.',
      run: () => world.evaluator.time,
    },
    {
      signature: 'int* utime()',
      doc: 'The exact time: the seconds since 1970, and the microseconds within the second.',
      run() {
        const micros = Math.floor(world.clock.now() * 1000);
        return [Math.floor(micros / 1e6), micros % 1e6];
      },
    },
    {
      signature: 'string ctime(int|int* clock?)',
      doc: 'A result of time() or utime() as local time, like "Fri Jan 09 01:00:00 1970". The default is now.',
      cost: 2,
      run: (clock: Clock = world.evaluator.time) => ctime(clock),
    },
    {
      signature: 'mixed* gmtime(int|int* clock?)',
      doc: 'A result of time() or utime() as a date in UTC, indexed by the TM_ constants of <time.h>.',
      run: (clock: Clock = world.evaluator.time) => fieldsOf('gmtime', clock, false),
    },
    {
      signature: 'mixed* localtime(int|int* clock?)',
      doc: "Like gmtime(), but in the host's time zone.",
      run: (clock: Clock = world.evaluator.time) => fieldsOf('localtime', clock, true),
    },
    {
      signature: 'int mktime(int* date)',
      doc: `The reverse of localtime(). Fields that are out of range carry over. A TM_ISDST of -1 lets the time
        zone decide whether it is summer time.`,
      run: mktime,
    },
    {
      signature: 'string strftime(string|int format?, int clock?, int localised?)',
      doc: `Formats a time as C's strftime() does; the defaults are "%c" and now. Names of days and months are in
        the host's language unless \`localised\` is 0. The result has at most 511 characters.`,
      cost: 2,
      run: formatTime,
    },
  ];
}
