/** Names of objects and source files. Inside the driver they have no leading slash. */

const UNTIDY = /^\.?\/|\/\.?\/|\.c$/;
const HAS_ODD_PART = /(?:^|\/)\.{0,2}(?:\/|$)/;

export function withoutLeadingSlashes(path: string): string {
  return path.replace(/^\/+/, '');
}

/** Drops leading and doubled slashes and `./` parts. */
export function tidyPath(path: string): string {
  return path.replace(/\/(?:\.?\/)+/g, '/').replace(/^(?:\.?\/)+/, '');
}

/** The name in the object table for a name as LPC gives it. */
export function objectNameOf(given: string): string {
  return UNTIDY.test(given) ? tidyPath(given).replace(/\.c$/, '') : given;
}

/** Where the `#123` of a clone's name begins; -1 if it has none. */
export function cloneSuffixAt(name: string): number {
  let index = name.length - 1;
  while (index >= 0 && name.charCodeAt(index) >= 48 && name.charCodeAt(index) <= 57) index--;
  return index >= 0 && index < name.length - 1 && name[index] === '#' ? index : -1;
}

export function withoutCloneSuffix(name: string): string {
  const index = cloneSuffixAt(name);
  return index < 0 ? name : name.slice(0, index);
}

export function climbsUp(path: string): boolean {
  return /(?:^|\/)\.\.(?:\/|$)/.test(path);
}

/** Resolves `path` against the folder of the file `from`. Undefined if it leaves the mudlib. */
export function resolveBeside(path: string, from: string): string | undefined {
  const isAbsolute = path.startsWith('/');
  const joined = isAbsolute ? path.slice(1) : from.slice(0, from.lastIndexOf('/') + 1) + path;
  if (!HAS_ODD_PART.test(joined)) return joined;
  const parts = isAbsolute ? [] : from.split('/').slice(0, -1);
  for (const part of path.split('/')) {
    if (part !== '..') {
      if (part !== '' && part !== '.') parts.push(part);
    } else if (parts.pop() === undefined) {
      return undefined;
    }
  }
  return parts.join('/');
}
