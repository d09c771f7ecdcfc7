import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** A folder of the user's for what can be made again. Undefined for a user without a home. */
export function cacheFolder(name: string): string | undefined {
  const { XDG_CACHE_HOME: given = '' } = process.env;
  try {
    // The XDG specification says to ignore a relative path.
    const base = isAbsolute(given) ? given : join(homedir(), '.cache');
    return isAbsolute(base) ? join(base, 'mudlark', name) : undefined;
  } catch {
    return undefined;
  }
}
