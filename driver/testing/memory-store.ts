/** The store of a test: what the real one held when the run began, and the test's own changes, all in memory. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Entries } from '../store/backup-format.ts';
import { entriesFromDriver } from '../store/backup-socket.ts';
import { entriesOf } from '../store/backup.ts';
import { explained, StoreError } from '../store/error.ts';
import { DATA, FORMAT, isStore, openData } from '../store/folder.ts';
import { KeyIndex } from '../store/key-index.ts';
import { Store } from '../store/store.ts';
import type { StoreStatistics } from '../store/store.ts';

export type StoreContents = ReadonlyMap<string, string>;

async function collect(source: Entries): Promise<StoreContents> {
  const contents = new Map<string, string>();
  for await (const entries of source) for (const [key, value] of entries) contents.set(key, value);
  return contents;
}

/** Asks the running game, or else opens a copy: opening the store itself would write to it, and lock the game out. */
export async function readStore(folder: string, scratch: string): Promise<StoreContents> {
  if (!isStore(folder)) return new Map();
  try {
    return await collect(entriesFromDriver(folder));
  } catch (error) {
    if (!(error instanceof StoreError)) throw error;
  }
  return explained(`Cannot copy the store ${folder}`, async () => {
    for (const name of [FORMAT, DATA])
      cpSync(join(folder, name), join(scratch, name), { recursive: true, dereference: true });
    const database = await openData(scratch);
    return collect(entriesOf(database)).finally(() => database.close());
  });
}

/** It has no batches, so no output ever waits for it. */
export class MemoryStore extends Store {
  private readonly contents: Map<string, string>;
  private readonly order = new KeyIndex();
  private readonly uses = { reads: 0, writes: 0 };

  constructor(contents: StoreContents) {
    super('in memory');
    this.contents = new Map(contents);
    for (const key of contents.keys()) this.order.add(key);
  }

  override get statistics(): StoreStatistics {
    return { ...super.statistics, ...this.uses, keys: this.contents.size };
  }

  override get(key: string): string | undefined {
    this.uses.reads++;
    return this.contents.get(key);
  }

  override keys(prefix: string, after: string, count: number): string[] {
    this.uses.reads++;
    return this.order.list(prefix, after, count);
  }

  override set(key: string, value: string): void {
    this.uses.writes++;
    this.order.add(key);
    this.contents.set(key, value);
  }

  override delete(key: string): boolean {
    this.uses.writes++;
    this.order.delete(key);
    return this.contents.delete(key);
  }
}
