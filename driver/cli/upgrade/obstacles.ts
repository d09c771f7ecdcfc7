/** What keeps an upgrade from writing or deleting a file of the mudlib: links, and other things in its place. */
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { foldersOf, ifThere, namesBelow } from './disk.ts';

/** `deleted` are the files that the upgrade deletes. Nothing is written through a link, as its target may be shared. */
export function obstacleTo(world: string, name: string, deleted: ReadonlySet<string>): string | undefined {
  for (const step of [...foldersOf(name).slice(1), name]) {
    const path = join(world, step);
    const entry = ifThere(() => lstatSync(path));
    if (!entry || (step !== name && deleted.has(step))) return undefined;
    if (entry.isSymbolicLink()) return `${step} is a link`;
    if (step !== name) {
      if (!entry.isDirectory()) return `${step} is a file, and the new mudlib needs a folder there`;
    } else if (!entry.isFile()) {
      const inside = entry.isDirectory() ? namesBelow(path) : [];
      if (inside.length === 0 || inside.some((each) => !deleted.has(`${name}/${each}`)))
        return `${step} is no file, and the new mudlib needs one there`;
    }
  }
  return undefined;
}
