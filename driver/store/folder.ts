/**
 * A store's folder. `FORMAT` names the version and is read before anything else is touched; `data` is the
 * LevelDB database, whose lock keeps a second process out.
 */
import { existsSync } from 'node:fs';
import { mkdir, open, readdir, readFile, rename } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as LevelModule from 'level';
import { explained, StoreError, StoreInUse } from './error.ts';

export type Database = LevelModule.Level<string, string>;

export const STORE_FORMAT = 1;
export const LONGEST_KEY = 1024;

export const DATA = 'data';
/** A complete database that is about to take the place of `data`. */
export const RESTORED = 'restored';
export const FORMAT = 'FORMAT';

/** A key has from 1 to `LONGEST_KEY` bytes. */
export function isKey(key: string): boolean {
  return key !== '' && (key.length * 3 <= LONGEST_KEY || Buffer.byteLength(key) <= LONGEST_KEY);
}

/** Makes the names in a folder survive a power cut. Windows has no way to ask for that. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

export function isStore(folder: string): boolean {
  return existsSync(join(folder, FORMAT));
}

async function create(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  if ((await readdir(folder)).some((name) => name[0] !== '.' && name !== 'lost+found'))
    throw new StoreError(`${folder} holds other files and is no store. Name a new or empty folder.`);
  const temporary = join(folder, `.${FORMAT}-${process.pid}`);
  const handle = await open(temporary, 'w');
  try {
    await handle.writeFile(`Mudlark store, format ${STORE_FORMAT}\n`);
    await handle.sync();
  } finally {
    await handle.close();
  }
  await rename(temporary, join(folder, FORMAT));
  await syncFolder(dirname(folder));
}

/** Makes the folder a store if it is missing or empty, and refuses one that this driver cannot read. */
export function prepareFolder(folder: string): Promise<void> {
  return explained(`Cannot open the store ${folder}`, async () => {
    if (!isStore(folder)) await create(folder);
    const file = join(folder, FORMAT);
    const format = Number(/^\s*Mudlark store, format (\d+)/.exec(await readFile(file, 'utf8'))?.[1]);
    if (!format) throw new StoreError(`${file} is damaged: it does not name the store's format.`);
    if (format > STORE_FORMAT) {
      throw new StoreError(
        `The store ${folder} has format ${format}, which is newer than this Mudlark's (${STORE_FORMAT}). Upgrade Mudlark.`,
      );
    }
  });
}

function loadLevel(): typeof LevelModule {
  return createRequire(import.meta.url)('level') as typeof LevelModule;
}

/** Finds out what it can, without the lock, of whether this driver could open the store. */
export async function checkStore(folder: string): Promise<void> {
  await prepareFolder(folder);
  await explained(`Cannot open the store ${folder}`, async () => loadLevel());
}

/** Opens or creates one database of a prepared folder. */
export function openDatabase(folder: string, name = DATA): Promise<Database> {
  return explained(`Cannot open the store ${folder}`, async () => {
    const { Level } = loadLevel();
    const path = join(folder, name);
    await mkdir(path, { recursive: true, mode: 0o700 });
    // LevelDB would take a database that has lost its index for a new one, and delete the rest.
    const isNew = !(await readdir(path)).some((file) => /\.(ldb|log)$/.test(file));
    const database: Database = new Level(path, { createIfMissing: isNew });
    try {
      await database.open();
    } catch (error) {
      if ((error as { cause?: { code?: string } }).cause?.code !== 'LEVEL_LOCKED') throw error;
      throw new StoreInUse(`The store ${folder} is in use by another Mudlark process.`);
    }
    await syncFolder(path);
    await syncFolder(folder);
    return database;
  });
}

/** Opens the store's own database. Rejects with a StoreError. */
export async function openData(folder: string): Promise<Database> {
  await prepareFolder(folder);
  const isBeingRestored = (): boolean => existsSync(join(folder, RESTORED));
  // A restore lets go of the lock while it swaps the databases, so look before and after taking it.
  const database = isBeingRestored() ? undefined : await openDatabase(folder);
  if (database && !isBeingRestored()) return database;
  await database?.close();
  throw new StoreError(`A restore of the store ${folder} has not finished. Run "mudlark restore" again.`);
}
