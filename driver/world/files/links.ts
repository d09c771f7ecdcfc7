/** Keeps symbolic links from leading LPC out of the mudlib. */
import { lstatSync, realpathSync } from 'node:fs';
import { dirname, sep } from 'node:path';

/** Which links may lead out: none, those to files that the compiler reads, or all. */
export type LinkPolicy = 'none' | 'sources' | 'all';

const SOURCE = /\.(c|h|inc|lpc)$/;

/** Where the path, or the part of it that exists, really is. Undefined for a link that leads nowhere. */
function realPlace(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) ? realpathSync.native(path) : realPlace(dirname(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'ENOTDIR' || code === 'ENAMETOOLONG' ? realPlace(dirname(path)) : undefined;
  }
}

export function mayOpen(
  path: string,
  realRoot: string,
  policy: Exclude<LinkPolicy, 'all'>,
  isForCompiler: boolean,
): boolean {
  const real = realPlace(path);
  if (real === undefined) return false;
  const isInside = `${real}${sep}`.startsWith(realRoot.endsWith(sep) ? realRoot : `${realRoot}${sep}`);
  return isInside || (policy === 'sources' && isForCompiler && SOURCE.test(real));
}
