/** V8's flags, as far as they can be changed while it runs. */
import { setFlagsFromString } from 'node:v8';

/** V8 complains of a flag that it has dropped, so those of unknown versions are left alone. Node 20 to 26. */
const KNOWN_VERSIONS = { first: 11, last: 14 };

const version = Number.parseInt(process.versions.v8);
const given = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ').replaceAll('_', '-');

export function isGiven(name: string): boolean {
  return new RegExp(`--(no-?)?${name}([= ]|$)`).test(given);
}

/** Does nothing if whoever started Node has set that flag. */
export function setFlag(name: string, value: number | boolean): void {
  if (version < KNOWN_VERSIONS.first || version > KNOWN_VERSIONS.last || isGiven(name)) return;
  setFlagsFromString(typeof value === 'boolean' ? `--${value ? '' : 'no-'}${name}` : `--${name}=${value}`);
}
