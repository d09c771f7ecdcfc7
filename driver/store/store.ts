/**
 * Keys and their texts, read and written without waiting.
 *
 * A write goes into the open batch, where reads find it. That batch leaves for the disk from the event loop,
 * so what one synchronous stretch of code writes is never split. One batch is on its way at a time, and all
 * that is written meanwhile shares the next one's sync. Batches are numbered from 1.
 *
 * After a failed write LevelDB's log may end in half a record, and what was appended to that could not be
 * recovered. So the first failure is final: nothing more is written until the store is opened again.
 */
import { randomUUID } from 'node:crypto';
import type { Entries } from './backup-format.ts';
import { entriesOf } from './backup.ts';
import { causeOf, explained, StoreError } from './error.ts';
import { openData } from './folder.ts';
import type { Database } from './folder.ts';
import { KeyIndex } from './key-index.ts';
import { readMark, removeMark, writeMark } from './mark.ts';

export interface StoreListener {
  /** This batch and all before it are on the disk. */
  onSynced(batch: number): void;
  onFailure(error: StoreError): void;
}

export interface StoreStatistics {
  readonly keys: number;
  readonly reads: number;
  readonly writes: number;
  readonly syncs: number;
  readonly unsyncedBytes: number;
  readonly lastSyncMilliseconds: number;
}

/** About what a change takes in memory beyond its characters. */
const OVERHEAD = 64;

export function sizeOfChange(key: string, value: string | undefined): number {
  return OVERHEAD + key.length + (value?.length ?? 0);
}

class Batch {
  /** Undefined for a deletion. */
  readonly changes = new Map<string, string | undefined>();
  /** The keys that it adds or deletes. */
  readonly listChanges = new KeyIndex();
  bytes = 0;

  constructor(readonly number: number) {}

  put(key: string, value: string | undefined): void {
    if (this.changes.has(key)) this.bytes -= sizeOfChange(key, this.changes.get(key));
    this.changes.set(key, value);
    this.bytes += sizeOfChange(key, value);
  }
}

export class Store {
  listener: StoreListener | undefined = undefined;
  failure: StoreError | undefined = undefined;
  /** The last batch that a read or write has depended on since its user set this to 0. */
  needed = 0;
  private open = new Batch(1);
  private leaving: Batch | undefined = undefined;
  /** Ends when the last batch that has been started is synced or has failed. */
  private lastWrite = Promise.resolve();
  private readonly counts = { reads: 0, writes: 0, syncs: 0, lastSyncMilliseconds: 0 };

  private readonly index = new KeyIndex();
  /** Stands for what the store holds, until that changes. */
  private mark: string | undefined = undefined;
  private isMarkOnDisk = false;
  database!: Database;

  /** It cannot be used before `connect()`. */
  constructor(readonly folder: string) {}

  /** Creates the store if the folder is missing or empty. Rejects with a StoreError. */
  static open(folder: string): Promise<Store> {
    return new Store(folder).connect();
  }

  async connect(): Promise<this> {
    const { folder, index } = this;
    const database = await openData(folder);
    try {
      await explained(`Cannot read the store ${folder}`, async () => {
        const iterator = database.keys();
        for (let keys; (keys = await iterator.nextv(1000)).length > 0;)
          for (const key of keys) index.add(key);
        await iterator.close();
        this.mark = await readMark(folder);
      });
    } catch (error) {
      await database.close();
      throw error;
    }
    this.isMarkOnDisk = this.mark !== undefined;
    this.database = database;
    return this;
  }

  /** Names the present contents, for a snapshot. The name is on the disk once the store has `settled()`. */
  markState(): string {
    if (this.mark !== undefined) return this.mark;
    const mark = (this.mark = randomUUID());
    this.lastWrite = this.lastWrite.then(async () => {
      if (this.mark !== mark || this.failure) return;
      this.isMarkOnDisk = true;
      // Without the mark, the snapshot only has to be forced.
      await writeMark(this.folder, mark).catch(() => {});
    });
    return mark;
  }

  /** Whether nothing has been written since `markState()` gave this. */
  hasMark(mark: string): boolean {
    return mark === this.mark;
  }

  get unsyncedBytes(): number {
    return this.open.bytes + (this.leaving?.bytes ?? 0);
  }

  /** The newest batch that holds a change, or 0. */
  get lastBatch(): number {
    return this.open.changes.size > 0 ? this.open.number : this.open.number - 1;
  }

  get statistics(): StoreStatistics {
    return { keys: this.index.size, unsyncedBytes: this.unsyncedBytes, ...this.counts };
  }

  /** Throws a StoreError if the disk does not give the value. */
  get(key: string): string | undefined {
    this.counts.reads++;
    const batch = this.dependOnChangeOf(key);
    if (batch) return batch.changes.get(key);
    if (!this.index.has(key)) return undefined;
    let value: string | undefined;
    try {
      value = this.database.getSync(key);
    } catch (error) {
      throw new StoreError(`Cannot read the store ${this.folder}: ${causeOf(error)}.`);
    }
    if (value === undefined) throw new StoreError(`The store ${this.folder} is damaged: a value is missing.`);
    return value;
  }

  /** At most `count` keys that begin with `prefix` and come after `after`. */
  keys(prefix: string, after: string, count: number): string[] {
    this.counts.reads++;
    this.dependOn((batch) => batch.listChanges.list(prefix, after, 1).length > 0);
    return this.index.list(prefix, after, count);
  }

  set(key: string, value: string): void {
    const { size } = this.index;
    this.index.add(key);
    this.change(key, value, this.index.size > size);
  }

  /** False if there was no such key. */
  delete(key: string): boolean {
    const wasThere = this.index.delete(key);
    if (wasThere) this.change(key, undefined, true);
    else this.dependOnChangeOf(key);
    return wasThere;
  }

  /** Waits until all that has been written so far is on the disk. Rejects with the failure. */
  async settled(): Promise<void> {
    await this.lastWrite;
    if (this.failure) throw this.failure;
  }

  /** The entries at one moment between two batches, with all that has been written so far. */
  async *snapshot(): Entries {
    await this.lastWrite;
    yield* entriesOf(this.database);
  }

  /** Writes what is left. Nothing may be written after the call. */
  async close(): Promise<void> {
    await this.lastWrite;
    await (this.database as Database | undefined)?.close();
  }

  private dependOnChangeOf(key: string): Batch | undefined {
    return this.dependOn((batch) => batch.changes.has(key));
  }

  /** The newest unsynced batch that matters. */
  private dependOn(matters: (batch: Batch) => boolean): Batch | undefined {
    const { open, leaving } = this;
    const batch = matters(open) ? open : leaving && matters(leaving) ? leaving : undefined;
    if (batch) this.needed = Math.max(this.needed, batch.number);
    return batch;
  }

  private change(key: string, value: string | undefined, changesList: boolean): void {
    const { open } = this;
    if (open.changes.size === 0) {
      this.lastWrite = this.lastWrite
        .then(() => new Promise((resolve) => setImmediate(resolve)))
        .then(() => this.writeOpenBatch());
    }
    open.put(key, value);
    this.mark = undefined;
    if (changesList) open.listChanges.add(key);
    this.needed = open.number;
    this.counts.writes++;
  }

  private async writeOpenBatch(): Promise<void> {
    if (this.failure) return;
    const batch = (this.leaving = this.open);
    this.open = new Batch(batch.number + 1);
    const start = performance.now();
    try {
      if (this.isMarkOnDisk) await removeMark(this.folder);
      this.isMarkOnDisk = false;
      const operations = this.database.batch();
      for (const [key, value] of batch.changes) {
        if (value === undefined) operations.del(key);
        else operations.put(key, value);
      }
      await operations.write({ sync: true });
    } catch (error) {
      this.failure = new StoreError(`Cannot write to the store ${this.folder}: ${causeOf(error)}.`);
      return this.listener?.onFailure(this.failure);
    }
    this.leaving = undefined;
    this.counts.syncs++;
    this.counts.lastSyncMilliseconds = performance.now() - start;
    this.listener?.onSynced(batch.number);
  }
}
