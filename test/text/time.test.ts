import fc from 'fast-check';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { startWorld } from '../support/world.ts';
import { cases, lpc } from './cases.ts';

vi.stubEnv('TZ', 'Europe/Berlin');
vi.stubEnv('LC_ALL', 'C');
afterAll(() => vi.unstubAllEnvs());

const mud = startWorld({ 'round.c': 'int trip(int clock) { return mktime(localtime(clock)); }' });

describe('in Berlin', () =>
  cases(
    mud,
    lpc`
    ({ ctime(1720000000), ctime(({ 0, 42 })) }) => ({ "Wed Jul 03 11:46:40 2024", "Thu Jan 01 01:00:00:000042 1970" })
    gmtime(-1) => ({ 59, 59, 23, 31, 11, 1969, 3, 364, 0 })
    localtime(1720000000) => ({ 40, 46, 11, 3, 6, 2024, 3, 184, 1 })
    gmtime(9999999999999999) => ({ 39, 46, 17, 25, 0, 316889355, 6, 24, 0 })
    gmtime(__INT_MAX__) !> can't be represented
    ctime(({ 1 })) !> Invalid array size 1, expected 2.
    map(({ -1, 0, 1 }), (: mktime(({ 0, 30, 2, 29, 9, 2023, 0, 0, $1 })) :)) => ({ 1698543000, 1698543000, 1698539400 })
    mktime(({ -5, 70, 25, 0, 14, 2023, 0, 0, -1 })) => 1709255395
    strftime("%A %e %B %Y, %I:%M %p %Z %z, day %j", 1720000000) => "Wednesday  3 July 2024, 11:46 AM CEST +0200, day 185"
    strftime("%G-W%V-%u %U %W", 1609500000) => "2020-W53-5 00 00"
    strftime("%-d|%_m|%^b|%6Y|%q|%%|%F %T", 86400) => "2| 1|JAN|001970|%q|%|1970-01-02 01:00:00"
    strftime(0) => "Thu Jan  1 01:00:00 1970"
    strftime("%c", -1) !> Bad arg 2 to strftime(): got -1
  `,
  ));

test("time() and utime() follow the world's clock", () => {
  const now = mud.clock.now();
  expect(mud.evaluate('({ time(), utime() })')).toEqual([
    Math.floor(now / 1000),
    [Math.floor(now / 1000), 500_000],
  ]);
});

test("strftime() names days in the host's language unless told not to", () => {
  vi.stubEnv('LC_ALL', 'de_DE.UTF-8');
  expect(startWorld({}).evaluate('({ strftime("%A %B", 0), strftime("%A", 0, 0) })')).toEqual([
    'Donnerstag Januar',
    'Thursday',
  ]);
  vi.stubEnv('LC_ALL', 'C');
});

test('mktime() undoes localtime()', () => {
  const clock = fc.oneof(fc.integer({ min: 0 }), fc.integer({ min: 0, max: 2 ** 52 }));
  fc.assert(
    fc.property(clock, (time) => mud.call('round', 'trip', time) === time),
    { seed: 1 },
  );
});
