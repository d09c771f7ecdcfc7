/**
 * Gives each file one name. The master judges a path by its letters, but some file systems open `secure` also
 * as `SECURE`, `ſecure`, `secure.` or through `\`. There, a name counts only as its folder lists it.
 */
import { lstatSync, readdirSync } from 'node:fs';
import type { Stats } from 'node:fs';

const MOST_KEPT_FOLDERS = 1000;

function statOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** In one normal form, since some systems list accents in another than they were given. */
function entriesOf(folder: string): Set<string> {
  try {
    return new Set(readdirSync(folder).map((entry) => entry.normalize()));
  } catch {
    return new Set();
  }
}

export class Spelling {
  private readonly takesBackslash: boolean;
  private readonly isLax: boolean;
  private readonly kept = new Map<string, { readonly stamp: string; readonly entries: Set<string> }>();

  /** Tries other names for one of the entries of `root`. */
  constructor(private readonly root: string) {
    const entries = entriesOf(root);
    const sample = [...entries].find((entry) => /^[\w.-]*[a-z][\w.-]*$/i.test(entry)) ?? '';
    const opens = (name: string): boolean => !entries.has(name) && statOf(`${root}/${name}`) !== undefined;
    this.takesBackslash = opens(`.\\${sample}`);
    this.isLax =
      this.takesBackslash || (sample !== '' && [sample.toUpperCase(), sample.toLowerCase()].some(opens));
  }

  /** Whether all of the name that exists is spelled as on the disk. */
  isExact(name: string): boolean {
    if (!this.isLax) return true;
    if (this.takesBackslash && name.includes('\\')) return false;
    let folder = this.root;
    for (const part of name.split('/')) {
      if (part === '' || part === '.') continue;
      if (!statOf(`${folder}/${part}`)) return true;
      if (!this.lists(folder, part.normalize())) return false;
      folder += `/${part}`;
    }
    return true;
  }

  private lists(folder: string, entry: string): boolean {
    const stats = statOf(`${folder}/.`);
    const stamp = `${stats?.ino} ${stats?.mtimeMs}`;
    const kept = this.kept.get(folder);
    if (kept?.stamp === stamp && kept.entries.has(entry)) return true;
    if (this.kept.size >= MOST_KEPT_FOLDERS) this.kept.clear();
    const entries = entriesOf(folder);
    this.kept.set(folder, { stamp, entries });
    return entries.has(entry);
  }
}
