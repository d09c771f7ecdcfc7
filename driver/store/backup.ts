/** Writes a store to a backup file, and a backup file to a store. Neither leaves half a result. */
import { createReadStream, existsSync, statSync } from 'node:fs';
import { open, rename, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import type { Transform } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { formatBackup, parseBackup } from './backup-format.ts';
import type { Entries, Entry } from './backup-format.ts';
import { explained, StoreError, StoreInUse } from './error.ts';
import { DATA, FORMAT, isStore, openDatabase, prepareFolder, RESTORED, syncFolder } from './folder.ts';
import type { Database } from './folder.ts';
import { removeMark } from './mark.ts';

const RESTORING = 'restoring';
const GZIP_MARK = 0x1f;
let backupsBegun = 0;

/** The time as a part of a file's name. */
export function timeStamp(): string {
  return new Date().toISOString().replace(/[-:]|\.\d+/g, '');
}

/** An iterator sees the database as it was when it began. */
export async function* entriesOf(database: Database): AsyncGenerator<Entry[]> {
  const iterator = database.iterator({ highWaterMarkBytes: 1 << 16 });
  try {
    for (let entries; (entries = await iterator.nextv(500)).length > 0;) yield entries;
  } finally {
    await iterator.close();
  }
}

/** An error on either side comes out of the result. */
function through(source: AsyncIterable<string | Buffer>, transform: Transform): AsyncIterable<Buffer> {
  return pipeline(source, transform, () => {});
}

function checkTarget(file: string, overwrites: boolean): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new StoreError(`${file} is no regular file.`);
  if (stats && !overwrites) throw new StoreError(`${file} exists already.`);
  if (!existsSync(dirname(file))) throw new StoreError(`There is no folder ${dirname(file)}.`);
}

/** Gives the number of entries. A name that ends in `.gz` makes it compress. */
export function writeBackup(source: Entries, file: string, overwrites: boolean): Promise<number> {
  let count = 0;
  async function* counted(): Entries {
    for await (const entries of source) {
      count += entries.length;
      yield entries;
    }
  }
  return explained(`Cannot write the backup ${file}`, async () => {
    checkTarget(file, overwrites);
    const temporary = join(dirname(file), `.${basename(file)}.${process.pid}-${++backupsBegun}`);
    const handle = await open(temporary, 'wx', 0o600);
    try {
      const text = formatBackup(counted());
      for await (const data of file.endsWith('.gz') ? through(text, createGzip()) : text)
        await handle.appendFile(data);
      await handle.sync();
      await handle.close();
      checkTarget(file, overwrites);
      await rename(temporary, file);
      await syncFolder(dirname(file));
      return count;
    } finally {
      await handle.close();
      await rm(temporary, { force: true });
    }
  });
}

/** Reads the file once, so that it may be a pipe. */
async function* bytesOf(file: string): AsyncGenerator<Buffer> {
  const chunks: AsyncIterableIterator<Buffer> = createReadStream(file)[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  const whole = async function* (): AsyncGenerator<Buffer> {
    yield first.value;
    yield* chunks;
  };
  try {
    yield* first.value[0] === GZIP_MARK ? through(whole(), createGunzip()) : whole();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new StoreError(`${file} is cut off or damaged: ${(error as Error).message}.`);
  }
}

export interface Restoration {
  readonly entries: number;
  /** Where the data is that the store had before. */
  readonly replaced: string | undefined;
}

/** Builds a database beside the store's own, and marks it as complete by its name. */
async function build(folder: string, file: string): Promise<number> {
  const path = join(folder, RESTORING);
  await rm(path, { recursive: true, force: true });
  let count = 0;
  try {
    const database = await openDatabase(folder, RESTORING);
    try {
      for await (const entries of parseBackup(bytesOf(file), file)) {
        const puts = entries.map(([key, value]) => ({ type: 'put' as const, key, value }));
        // LevelDB syncs only its newest log, so one sync at the end would not do.
        await database.batch(puts, { sync: true });
        count += entries.length;
      }
    } finally {
      await database.close();
    }
    await rm(join(folder, RESTORED), { recursive: true, force: true });
    await rename(path, join(folder, RESTORED));
    return count;
  } finally {
    await rm(path, { recursive: true, force: true });
  }
}

/** Its lock keeps drivers out. Undefined if it is damaged, which is a reason to restore. */
async function openForReplacing(folder: string, overwrites: boolean): Promise<Database | undefined> {
  try {
    return await openDatabase(folder);
  } catch (error) {
    if (error instanceof StoreInUse) throw new StoreInUse(`${error.message} Stop the game first.`);
    if (!overwrites) throw error;
    return undefined;
  }
}

async function isEmpty(database: Database | undefined): Promise<boolean> {
  const keys = await database
    ?.keys({ limit: 1 })
    .all()
    .catch(() => undefined);
  return keys?.length === 0;
}

/** Puts the restored database in place. Gives the folder of the old one, if that is kept. */
async function swap(folder: string, keepsOld: boolean): Promise<string | undefined> {
  const data = join(folder, DATA);
  let replaced = join(folder, `replaced-${timeStamp()}`);
  while (existsSync(replaced)) replaced += '+';
  await removeMark(folder);
  if (keepsOld) await rename(data, replaced);
  else await rm(data, { recursive: true });
  await rename(join(folder, RESTORED), data);
  await syncFolder(folder);
  return keepsOld ? replaced : undefined;
}

/** Makes the store hold exactly what the file does. Unless `overwrites`, it must be new or empty. */
export function restoreBackup(folder: string, file: string, overwrites: boolean): Promise<Restoration> {
  return explained(`Cannot restore ${file}`, async () => {
    if (!existsSync(file)) throw new StoreError(`There is no file ${file}.`);
    const [wasThere, wasStore] = [existsSync(folder), isStore(folder)];
    await prepareFolder(folder);
    const old = await openForReplacing(folder, overwrites);
    const hasData = !(await isEmpty(old));
    let entries: number;
    try {
      if (hasData && !overwrites)
        throw new StoreError(`The store ${folder} is not empty. Give --force to replace what it holds.`);
      entries = await build(folder, file).finally(() => old?.close());
    } catch (error) {
      await old?.close();
      if (!wasStore) for (const name of [DATA, FORMAT]) await rm(join(folder, name), { recursive: true });
      if (!wasThere) await rmdir(folder);
      throw error;
    }
    return { entries, replaced: await swap(folder, hasData) };
  });
}
