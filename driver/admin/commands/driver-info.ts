/** The command that shows what `driver_info()` gives to LPC. */
import * as configuration from '../../constants/configuration.ts';
import * as figures from '../../constants/driver-info.ts';
import type { Value } from '../../values/value.ts';
import { refuse } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { columns } from '../display/text.ts';
import { asMaster } from './as-master.ts';
import type { MasterAccess } from './as-master.ts';
import { matcher } from './listing.ts';
import { showValue, valueToJson } from './lpc-values.ts';

const KEYS = new Map(
  Object.entries<unknown>({ ...figures, ...configuration }).filter((entry): entry is [string, number] =>
    /^D[IC]_/.test(entry[0]),
  ),
);

/** What an admin looks at first. */
const SUMMARY =
  `NUM_OBJECTS NUM_PROGS NUM_HEARTBEATS NUM_CALLOUTS NUM_ACTIONS NUM_ARRAYS NUM_MAPPINGS NUM_STRINGS
  NUM_PACKETS_IN NUM_PACKETS_OUT SIZE_PACKETS_IN SIZE_PACKETS_OUT SIZE_HEAP_USED SIZE_HEAP_LIMIT SIZE_RESIDENT
  EVENT_LOOP_LAG EVENT_LOOP_LAG_MAX NUM_SLOW_EVALUATIONS NUM_STORE_KEYS NUM_STORE_WRITES STORE_SYNC_TIME`
    .split(/\s+/)
    .map((name) => `DI_${name}`);

function table(rows: readonly (readonly [string, Value])[]): string {
  return columns(rows.map(([name, value]) => [name, showValue(value, 60, Infinity)]));
}

function summary(all: ReadonlyMap<string, Value>): string {
  const rows = SUMMARY.map((name) => [name, all.get(name) ?? 0] as const).filter(([, value]) => value !== 0);
  return `${table(rows)}\nThese are the main figures that are not 0. "driver_info *" shows all ${all.size}.`;
}

/** A reader walks the world at most once, so each run takes a new one. */
export const driverInfo = (world: MasterAccess, newReader: () => (key: number) => Value): Command => ({
  usage: 'driver_info [NAME|PATTERN]',
  help: `Shows a figure of driver_info(), all that fit a pattern, or the main ones.
Counts and sizes of values walk the world.

  driver_info DI_NUM_OBJECTS
  driver_info heap
  driver_info DI_NUM_*`,
  run(given) {
    const name = given.toUpperCase();
    const key = /^-?\d+$/.test(name) ? Number(name) : (KEYS.get(name) ?? KEYS.get(`DI_${name}`));
    const read = newReader();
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
      text: name === '' ? summary(new Map(result)) : table(result),
    };
  },
  complete: () => KEYS.keys(),
});
