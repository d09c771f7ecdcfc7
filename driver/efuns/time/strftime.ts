/** The formats of the GNU C library's strftime(), with its flags and widths. */
import type { Moment } from './calendar.ts';

const LONGEST_RESULT = 511;
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** Each of these knows the abbreviations of its own part of the world. */
const ZONE_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-CA', 'ja-JP'];

const SHORTHANDS = new Map(
  Object.entries({
    c: '%a %b %e %H:%M:%S %Y',
    D: '%m/%d/%y',
    F: '%Y-%m-%d',
    h: '%b',
    r: '%I:%M:%S %p',
    R: '%H:%M',
    T: '%H:%M:%S',
    x: '%m/%d/%y',
    X: '%H:%M:%S',
    n: '\n',
    t: '\t',
    '%': '%',
  }),
);

function modulo(number: number, divisor: number): number {
  return ((number % divisor) + divisor) % divisor;
}

function daysIn(year: number): number {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 366 : 365;
}

/** An ISO week belongs to the year of its Thursday. */
function isoWeek({ year, yearday, weekday }: Moment): { year: number; week: number } {
  let thursday = yearday + 3 - ((weekday + 6) % 7);
  if (thursday < 0) thursday += daysIn(--year);
  else if (thursday >= daysIn(year)) thursday -= daysIn(year++);
  return { year, week: Math.floor(thursday / 7) + 1 };
}

/** The value, its usual width, and the flag that pads it. */
const NUMBERS = new Map<string, [(moment: Moment) => number | bigint, number, '0' | '_']>([
  ['C', [({ year }) => Math.floor(year / 100), 2, '0']],
  ['d', [({ day }) => day, 2, '0']],
  ['e', [({ day }) => day, 2, '_']],
  ['g', [(moment) => modulo(isoWeek(moment).year, 100), 2, '0']],
  ['G', [(moment) => isoWeek(moment).year, 1, '0']],
  ['H', [({ hour }) => hour, 2, '0']],
  ['I', [({ hour }) => hour % 12 || 12, 2, '0']],
  ['j', [({ yearday }) => yearday + 1, 3, '0']],
  ['k', [({ hour }) => hour, 2, '_']],
  ['l', [({ hour }) => hour % 12 || 12, 2, '_']],
  ['m', [({ month }) => month + 1, 2, '0']],
  ['M', [({ minute }) => minute, 2, '0']],
  ['s', [({ time }) => time, 1, '_']],
  ['S', [({ second }) => second, 2, '0']],
  ['u', [({ weekday }) => weekday || 7, 1, '0']],
  ['U', [({ yearday, weekday }) => Math.floor((yearday + 7 - weekday) / 7), 2, '0']],
  ['V', [(moment) => isoWeek(moment).week, 2, '0']],
  ['w', [({ weekday }) => weekday, 1, '0']],
  ['W', [({ yearday, weekday }) => Math.floor((yearday + 7 - ((weekday + 6) % 7)) / 7), 2, '0']],
  ['y', [({ year }) => modulo(year, 100), 2, '0']],
  ['Y', [({ year }) => year, 1, '0']],
]);

function offsetText({ offset }: Moment): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? '-' : '+') + String(100 * Math.floor(minutes / 60) + (minutes % 60)).padStart(4, '0');
}

// Intl takes long to set up, and its answers hardly vary.
const names = new Map<string, string>();

function remembered(key: string, find: () => string): string {
  if (!names.has(key)) names.set(key, find());
  return names.get(key) ?? '';
}

function zoneName(moment: Moment): string {
  return remembered(`zone ${moment.offset}`, () => {
    for (const locale of ZONE_LOCALES) {
      const parts = new Intl.DateTimeFormat(locale, { timeZoneName: 'short' }).formatToParts(moment.date);
      const name = parts.find((part) => part.type === 'timeZoneName')?.value ?? '';
      if (/^[A-Z]+$/.test(name)) return name;
    }
    return offsetText(moment).replace(/00$/, '');
  });
}

/** The language that the environment sets for times; undefined for English. */
export function hostLocale(): string | undefined {
  const { LC_ALL, LC_TIME, LANG } = process.env;
  return /^(?!en)[a-z]{2,3}_[A-Z]{2}/.exec(LC_ALL || LC_TIME || LANG || '')?.[0].replace('_', '-');
}

function calendarName(letter: string, { weekday, month }: Moment, locale: string | undefined): string {
  const isDay = letter === 'a' || letter === 'A';
  const style = letter < 'a' ? 'long' : 'short';
  if (!locale) return (isDay ? WEEKDAYS[weekday] : MONTHS[month]).slice(0, style === 'short' ? 3 : undefined);
  // The year 2023 began on a Sunday.
  const sample = isDay ? Date.UTC(2023, 0, 1 + weekday) : Date.UTC(2023, month);
  return remembered(`${locale} ${letter} ${sample}`, () =>
    new Intl.DateTimeFormat(locale, { timeZone: 'UTC', [isDay ? 'weekday' : 'month']: style }).format(sample),
  );
}

function wordFor(letter: string, moment: Moment, locale: string | undefined): string | undefined {
  if ('aAbB'.includes(letter)) return calendarName(letter, moment, locale);
  if (letter === 'p' || letter === 'P') return moment.hour < 12 ? 'AM' : 'PM';
  if (letter === 'z' || letter === 'Z') return letter === 'z' ? offsetText(moment) : zoneName(moment);
  const shorthand = SHORTHANDS.get(letter);
  return shorthand && strftime(shorthand, moment, locale);
}

export function strftime(format: string, moment: Moment, locale?: string): string {
  const field = (whole: string, flags: string, size: string, variant: string, letter: string): string => {
    const isKnown =
      !variant ||
      (variant === 'E' ? 'cCxXyYnprRsuzZtTP%' : 'bBhCdegGHIjklmMnpPrRsStTuUVwWyzZ%').includes(letter);
    const width = Math.min(Number(size), LONGEST_RESULT);
    const pad = flags.replace(/[#^]/g, '').at(-1);
    const number = isKnown && NUMBERS.get(letter);
    if (number) {
      const [valueOf, usualWidth, usualPad] = number;
      const least = pad === '-' ? width : Math.max(width, usualWidth);
      return String(valueOf(moment)).padStart(least, (pad ?? usualPad) === '0' ? '0' : ' ');
    }
    let word = (isKnown && wordFor(letter, moment, locale)) || whole;
    if (letter === 'P' || (flags.includes('#') && 'pZ'.includes(letter))) word = word.toLowerCase();
    else if (flags.includes('^') || (flags.includes('#') && 'aAbBh'.includes(letter)))
      word = word.toUpperCase();
    return word.padStart(width, pad === '0' ? '0' : ' ');
  };
  return format
    .slice(0, 8 * LONGEST_RESULT)
    .replace(/%([-_0^#]*)(\d*)([EO]?)([^])/gu, field)
    .slice(0, LONGEST_RESULT)
    .replace(/[\ud800-\udbff]$/, '');
}
