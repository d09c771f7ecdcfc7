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

/** A reader walks the world at most once, so each run takes a new one. */
export const driverInfo = (world: MasterAccess, newReader: () => (key: number) => Value): Command => ({
  usage: 'driver_info [NAME|PATTERN]',
  help: `Shows a figure of driver_info(), or all that fit a pattern. Counts and sizes of values walk the world.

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
      text: columns(result.map(([each, value]) => [each, showValue(value, 60, Infinity)])),
    };
  },
  complete: () => KEYS.keys(),
});
