/**
 * A throw-away copy of the mudlib, which is made as it is used: each name is fetched from the original once, just
 * before `Files` first looks at it. So a mudlib of any size costs only what is touched, and what LPC has removed
 * stays away.
 */
import * as fs from 'node:fs';
import { posix, relative, sep } from 'node:path';
import type { LinkPolicy } from './links.ts';
import { Spelling } from './spelling.ts';

/** A database of SQLite is whole only together with these. */
const COMPANIONS = ['-journal', '-wal'];

/** What cannot be read of the original is missing in the copy. */
function orMissing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function within(folder: string, entry: string): string {
  return folder ? `${folder}/${entry}` : entry;
}

/** Differs once a file has been changed, made or removed. */
export function stampOfFile(path: string): string {
  const stats = orMissing(() => fs.statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? `${stats.mtimeMs} ${stats.size} ${stats.ino}` : '';
}

export class Mirror {
  /** The copy's real path. */
  readonly root: string;
  /** What LPC may have written to. */
  readonly changed = new Set<string>();
  /** All names that were looked for, each with the stamp that the original had then. */
  readonly fetched = new Map<string, string>();
  /** The folders whose entries are to be fetched. */
  private readonly folders = new Set(['']);
  /** From a link to the name that it leads to. */
  private readonly links = new Map<string, string>();
  private readonly original: string;
  private readonly spelling: Spelling;

  /** `folder` is empty. */
  constructor(
    mudlib: string,
    folder: string,
    private readonly outsideLinks: LinkPolicy,
  ) {
    this.root = fs.realpathSync.native(folder);
    this.original = fs.realpathSync.native(mudlib);
    this.spelling = new Spelling(this.original);
  }

  /** Fetches all on the way to a name. Gives the name to which that way leads. */
  fetch(name: string): string {
    let reached = '';
    for (const part of name.split('/')) {
      if (part === '' || part === '.') continue;
      const next = within(reached, part);
      if (this.folders.has(reached) && !this.fetched.has(next)) this.copy(next);
      const target = this.links.get(next);
      reached = target === undefined ? next : this.fetch(target);
    }
    return reached;
  }

  /** A folder must not look empty to `rmdir()` only because nobody has read its files. */
  fetchForChange(name: string): void {
    const reached = this.fetch(name);
    this.changed.add(reached);
    if (this.folders.has(reached)) {
      for (const entry of this.unfetchedIn(reached).slice(0, 1)) this.fetch(within(reached, entry));
    } else {
      for (const suffix of COMPANIONS) this.changed.add(this.fetch(reached + suffix));
    }
  }

  /** For a name that is about to move, with all that it holds. */
  fetchTree(name: string): void {
    const moved = within(this.fetch(posix.dirname(name)), posix.basename(name));
    this.links.delete(moved);
    if (!this.folders.has(moved)) return;
    for (const entry of this.entriesOf(moved)) {
      this.fetch(within(moved, entry));
      this.fetchTree(within(moved, entry));
    }
  }

  /** The entries that a folder has, besides those in the copy. */
  unfetchedIn(folder: string): string[] {
    const reached = this.fetch(folder);
    if (!this.folders.has(reached)) return [];
    return this.entriesOf(reached).filter((entry) => !this.fetched.has(within(reached, entry)));
  }

  private entriesOf(folder: string): string[] {
    return orMissing(() => fs.readdirSync(`${this.original}/${folder}`)) ?? [];
  }

  private copy(name: string): void {
    const [source, copy] = [`${this.original}/${name}`, `${this.root}/${name}`];
    this.fetched.set(name, stampOfFile(source));
    if (!this.spelling.isExact(name)) return;
    orMissing(() => {
      const found = fs.lstatSync(source, { throwIfNoEntry: false });
      if (!found || (found.isSymbolicLink() && this.copyLink(name))) return;
      const stats = fs.statSync(source);
      if (stats.isDirectory()) {
        fs.mkdirSync(copy);
        this.folders.add(name);
      } else if (stats.isFile()) {
        fs.copyFileSync(source, copy, fs.constants.COPYFILE_FICLONE | fs.constants.COPYFILE_EXCL);
        fs.utimesSync(copy, stats.atimeMs / 1000, stats.mtimeMs / 1000);
      }
    });
  }

  /** False if what the link leads to is to be copied in its place, since LPC could write there. */
  private copyLink(name: string): boolean {
    const real = fs.realpathSync.native(`${this.original}/${name}`);
    const isInside = `${real}${sep}`.startsWith(`${this.original}${sep}`);
    if (!isInside && this.outsideLinks === 'all') return false;
    const target = relative(this.original, real).replaceAll(sep, '/');
    fs.symlinkSync(isInside ? `${this.root}/${target}` : real, `${this.root}/${name}`);
    if (isInside) this.links.set(name, target);
    return true;
  }
}
