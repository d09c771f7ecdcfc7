/**
 * The store as the world uses it: the master guards it, an evaluation's output waits for what it wrote or
 * read, and a failed write ends the game, whose objects would otherwise drift away from what is saved.
 */
import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { OutputHold } from '../../net/output-hold.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { writeBackup } from '../../store/backup.ts';
import { serveBackups } from '../../store/backup-socket.ts';
import { StoreError } from '../../store/error.ts';
import { isKey, LONGEST_KEY } from '../../store/folder.ts';
import { sizeOfChange } from '../../store/store.ts';
import type { Store, StoreStatistics } from '../../store/store.ts';
import { raise } from '../../values/error.ts';
import { checkStringLength, meter } from '../../values/meter.ts';
import { isTrue } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { Ending } from '../running/ending.ts';
import type { Evaluator, Transaction } from '../running/evaluator.ts';

const MEBIBYTE = 1 << 20;
/** What one evaluation may write, and how far the disk may be behind when it begins to. */
export const MOST_UNSYNCED = 64 * MEBIBYTE;
/** How often saving the marked objects may mark others. */
const MOST_ROUNDS = 10;

export interface WorldStoreNeeds {
  readonly config: Pick<WorldConfig, 'limits' | 'mudlib'>;
  readonly log: Pick<Log, 'notice'>;
  readonly evaluator: Pick<Evaluator, 'isEvaluating'>;
  readonly master: Pick<Master, 'apply' | 'call'>;
  readonly ending: Pick<Ending, 'isShuttingDown' | 'shutdown'>;
}

export class WorldStore implements Transaction {
  readonly hold: OutputHold;
  /** Whether output waits for all earlier writes, and not only for those that its evaluation has met. */
  holdsAll = false;
  private readonly marked = new Set<LpcObject>();
  private isSavingMarked = false;
  /** By the running evaluation. */
  private written = 0;
  private isBehind = false;
  private backups = 0;
  private stopBackups: (() => Promise<void>) | undefined = undefined;
  private closing: Promise<void> | undefined = undefined;

  constructor(
    private readonly needs: WorldStoreNeeds,
    private readonly store: Store,
  ) {
    this.hold = new OutputHold(() => needs.evaluator.isEvaluating);
    store.listener = {
      onSynced: (batch) => this.hold.confirm(batch),
      onFailure: (error) => this.fail(error),
    };
  }

  get statistics(): StoreStatistics {
    return this.store.statistics;
  }

  get hasFailed(): boolean {
    return this.store.failure !== undefined;
  }

  /** Lets `mudlark backup` reach the running game. What is amiss is logged and stops nothing. */
  async start(): Promise<void> {
    const { config, log } = this.needs;
    const [folder, mudlib] = [this.store.folder, config.mudlib].map((path) => join(realpathSync(path), sep));
    if (folder.startsWith(mudlib))
      log.notice(`The store ${folder} lies in the mudlib, where file efuns can read and damage it.`);
    try {
      this.stopBackups = await serveBackups(this.store);
    } catch (error) {
      log.notice((error as StoreError).message);
    }
  }

  /** Gives the number of entries. Rejects with a StoreError. */
  backup(file: string, overwrites = false): Promise<number> {
    this.backups++;
    return writeBackup(this.store.snapshot(), file, overwrites).finally(() => this.backups--);
  }

  get isBusy(): boolean {
    return this.backups > 0;
  }

  markState(): string {
    return this.store.markState();
  }

  saveState(): { holdsAll: boolean } {
    return { holdsAll: this.holdsAll };
  }

  restoreState({ holdsAll }: { holdsAll: boolean }): void {
    this.holdsAll = holdsAll;
  }

  get(key: string, efun: string): string | undefined {
    this.admit(key, efun);
    try {
      const text = this.store.get(key);
      checkStringLength(text?.length ?? 0);
      return text;
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      this.needs.log.notice(error.message);
      return raise(`${efun}(): the store cannot read '${key}'.`);
    }
  }

  keys(prefix: string, after: string, count: number): string[] {
    this.admit(prefix, 'store_keys', prefix === '');
    return this.store.keys(prefix, after.slice(0, LONGEST_KEY + 1), count);
  }

  /** `text` is asked for once the master has agreed. */
  set(key: string, efun: string, text: () => string): void {
    this.admit(key, efun);
    const value = text();
    this.reserve(sizeOfChange(key, value), efun);
    this.store.set(key, value);
  }

  delete(key: string): boolean {
    this.admit(key, 'store_delete');
    this.reserve(sizeOfChange(key, undefined), 'store_delete');
    return this.store.delete(key);
  }

  mark(object: LpcObject): void {
    this.marked.add(object);
  }

  /** After the `create()` of an object that is being loaded. An error goes to whoever loads it. */
  restoreIfMarked(object: LpcObject): void {
    if (this.marked.has(object) && !object.destructed) this.needs.master.call('restore_marked', [object]);
  }

  /** The last step of an evaluation. An object stays marked while it is saved, so it cannot mark itself again. */
  saveMarked(): void {
    const { marked } = this;
    const { config, log, master } = this.needs;
    if (marked.size === 0) return;
    const { limits } = config;
    this.isSavingMarked = true;
    this.written = 0;
    for (let round = 0; round < MOST_ROUNDS && marked.size > 0 && !this.hasFailed; round++) {
      for (const object of Array.from(marked)) {
        meter.restart({ ...limits, evalCost: limits.evalCost + meter.ticksUsed }, meter.ticksUsed);
        if (!object.destructed) master.apply('save_marked', [object]);
        marked.delete(object);
      }
    }
    this.isSavingMarked = false;
    if (marked.size > 0 && !this.hasFailed)
      log.notice(`Objects mark each other without end: ${[...marked][0].name} is not saved.`);
    marked.clear();
  }

  endEvaluation(): void {
    const needed = this.holdsAll ? this.store.lastBatch : this.store.needed;
    this.store.needed = this.written = 0;
    this.hold.endEvaluation(needed);
  }

  /** Waits until all that has been written so far is on the disk. Rejects with a StoreError. */
  settled(): Promise<void> {
    return this.store.settled();
  }

  /** Writes what is left, which lets the held output go. */
  close(): Promise<void> {
    return (this.closing ??= Promise.resolve(this.stopBackups?.()).finally(() => this.store.close()));
  }

  private admit(key: string, efun: string, isAnyKey = false): void {
    if (!isAnyKey && !isKey(key)) raise(`Bad arg 1 to ${efun}(): a key has from 1 to ${LONGEST_KEY} bytes.`);
    if (this.hasFailed) raise(`${efun}(): the store has failed.`);
    if (this.closing) raise(`${efun}(): the store is closed.`);
    const { self } = vm;
    const answer = this.needs.master.apply('valid_store', [key, self.euid ?? 0, efun, self.current()]);
    if (!isTrue(answer ?? 0)) raise(`The master's valid_store() does not allow ${efun}('${key}').`);
  }

  /**
   * A slow disk refuses only an evaluation's first write, so that it never gets half of its writes. The changes of
   * marked objects have been made already, so those are not refused at all.
   */
  private reserve(bytes: number, efun: string): void {
    const limit = `${MOST_UNSYNCED / MEBIBYTE} MiB`;
    if (this.written === 0 && !this.isSavingMarked) {
      const isBehind = this.store.unsyncedBytes > MOST_UNSYNCED;
      if (isBehind && !this.isBehind)
        this.needs.log.notice(`The store's disk is more than ${limit} behind: writes are refused for now.`);
      this.isBehind = isBehind;
      if (isBehind) raise(`${efun}(): the disk is too far behind. Try again later.`);
    }
    if (this.written + bytes > MOST_UNSYNCED) raise(`${efun}(): one evaluation may write ${limit} at most.`);
    this.written += bytes;
  }

  private fail(error: StoreError): void {
    const { ending, log } = this.needs;
    this.hold.fail();
    log.notice(`${error.message} The game stops. All that players have seen is saved.`);
    if (!ending.isShuttingDown) ending.shutdown(1, 'The store cannot be written.');
  }
}
