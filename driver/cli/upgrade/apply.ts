/** Makes a journal's changes in the world, or takes them back. Doing either again does no harm. */
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { syncFolder } from '../../store/folder.ts';
import { foldersOf, ifThere, isSameData, readIfFile, replaceFile, temporaryFor, unusedPath } from './disk.ts';
import type { Change } from './journal.ts';
import { mergeFiles } from './merge.ts';

export function reversed(changes: readonly Change[]): Change[] {
  return changes.map((change) => ({ ...change, before: change.after, after: change.before }));
}

function isFolder(path: string): boolean {
  return ifThere(() => statSync(path).isDirectory()) ?? false;
}

/** Throws the system's error for a folder that cannot be written. */
export function checkAccess(world: string, changes: readonly Change[]): void {
  for (const { name } of changes) {
    const folders = ['.', ...foldersOf(name)].map((folder) => join(world, folder));
    accessSync(folders.findLast(isFolder) ?? world, constants.W_OK);
  }
}

/** What a file is to hold. An edit made since the journal was written is merged, or else `displaced`. */
export function outcomeOf(
  world: string,
  { name, before, after }: Change,
): { data?: Buffer; displaced?: Buffer } {
  const found = readIfFile(join(world, name));
  if (!found || isSameData(found, before) || isSameData(found, after)) return { data: after };
  const merge = before && after && mergeFiles(before, found, after);
  return merge?.isClean ? { data: merge.data } : { data: after, displaced: found };
}

function removeEmptyFolders(world: string, name: string, needed: ReadonlySet<string>): void {
  for (const folder of foldersOf(name).slice(1).reverse()) {
    const path = join(world, folder);
    const isEmpty = ifThere(() => lstatSync(path).isDirectory() && readdirSync(path).length === 0);
    if (isEmpty && !needed.has(folder)) rmdirSync(path);
  }
}

/** Gives the paths within `keptFolder` to which edits were set aside. */
export async function applyChanges(
  world: string,
  changes: readonly Change[],
  keptFolder: string,
): Promise<string[]> {
  const writes = changes.filter(({ after }) => after);
  const needed = new Set(writes.flatMap(({ name }) => foldersOf(name)));
  const setAside: string[] = [];
  // A file that goes may be in the place of a folder that comes, and the other way round.
  for (const change of [...changes.filter(({ after }) => !after), ...writes]) {
    const path = join(world, change.name);
    const { data, displaced } = outcomeOf(world, change);
    if (displaced) {
      const aside = unusedPath(join(keptFolder, 'set-aside', change.name));
      replaceFile(aside, displaced);
      await syncFolder(dirname(aside));
      setAside.push(aside);
    }
    if (data) {
      replaceFile(path, data, change.mode);
    } else {
      for (const each of [temporaryFor(path), path]) if (existsSync(each) && !isFolder(each)) rmSync(each);
      removeEmptyFolders(world, change.name, needed);
    }
  }
  for (const folder of new Set(['.', ...changes.flatMap(({ name }) => foldersOf(name))]))
    if (isFolder(join(world, folder))) await syncFolder(join(world, folder));
  return setAside;
}
