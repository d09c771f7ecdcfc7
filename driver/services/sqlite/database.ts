/**
 * A connection to a SQLite database. Each has a copy of SQLite to itself, so one that runs out of memory, or
 * has to be stopped by force, takes no other with it. Its methods throw a SqlFault.
 */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { DOUBLE_QUOTED_STRINGS, MemoryFault, OPEN, OWNED_IMAGE, RESULT, SqlFault, TimeFault } from './api.ts';
import type { Failure } from './api.ts';
import { Authoriser } from './authoriser.ts';
import type { PragmaJudge } from './authoriser.ts';
import type { Engine } from './engine.ts';
import type { FileNames } from './file-names.ts';
import { Library } from './library.ts';
import { Statement } from './statement.ts';
import type { Receiver, SqlValue } from './statement.ts';
import { tokensOf } from './tokens.ts';
import { finishesWithin } from './watchdog.ts';

export interface Request {
  readonly sql: string;
  readonly values: readonly SqlValue[];
  readonly milliseconds: number;
  readonly receiver: Receiver;
  readonly allowsPragma: PragmaJudge;
}

/** How long after its time a statement is stopped by force. */
const GRACE_MILLISECONDS = 1000;
const LEAVE_WRITE_AHEAD_MODE = [
  'locking_mode = EXCLUSIVE',
  'journal_mode = DELETE',
  'locking_mode = NORMAL',
  'user_version',
];

/** Empty for a file that is new, or is none. */
function headerOf(path: string | undefined): Buffer {
  if (path === undefined || !statSync(path, { throwIfNoEntry: false })?.isFile()) return Buffer.alloc(0);
  const header = Buffer.alloc(20);
  const file = openSync(path, 'r');
  const size = readSync(file, header);
  closeSync(file);
  return header.subarray(0, size);
}

export class SqliteDatabase {
  /** False after `close()`, and after a statement that had to be stopped by force. */
  isOpen = true;
  private readonly library: Library;
  private readonly engine: Engine;
  private readonly handle: number;

  /** `name` is `:memory:` or one that `names` has admitted. A missing file is made. */
  constructor(
    name: string,
    readonly names: FileNames,
    private readonly mostBytes: number,
  ) {
    const { engine, slot } = (this.library = Library.take(mostBytes, names));
    this.engine = engine;
    const text = engine.copyIn(name);
    const code = engine.api.sqlite3_open_v2(text, slot, OPEN.readWrite | OPEN.create, 0);
    engine.api.sqlite3_free(text);
    this.handle = engine.bytes.readInt32LE(slot);
    try {
      const failure = this.failureOf(code);
      if (failure) throw failure.error;
      this.library.watch(this.handle);
      this.configure(headerOf(names.pathOf(names.fullName(name))));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get lastRowId(): bigint {
    return this.engine.api.sqlite3_last_insert_rowid(this.handle);
  }

  set lastRowId(id: bigint) {
    this.engine.api.sqlite3_set_last_insert_rowid(this.handle, id);
  }

  get isInTransaction(): boolean {
    return this.isOpen && this.engine.api.sqlite3_get_autocommit(this.handle) === 0;
  }

  /** The main database as a file would hold it. */
  image(): Buffer {
    const { engine } = this;
    const size = engine.struct([-1, -1]);
    const pointer = this.unrestricted(() => engine.api.sqlite3_serialize(this.handle, 0, size, 0));
    const length = engine.bytes.readInt32LE(size);
    engine.api.sqlite3_free(size);
    if (pointer === 0 && length !== 0)
      throw new MemoryFault('a database in memory is too large to be copied');
    const image = Buffer.from(engine.bytes.subarray(pointer, pointer + length));
    engine.api.sqlite3_free(pointer);
    return image;
  }

  /** Fills a database in memory with what `image()` gave. */
  load(image: Uint8Array): void {
    const { api } = this.engine;
    const [pointer, size] = [this.engine.copyIn(image), BigInt(image.length)];
    const code = pointer
      ? this.unrestricted(() => api.sqlite3_deserialize(this.handle, 0, pointer, size, size, OWNED_IMAGE))
      : RESULT.noMemory;
    const failure = this.failureOf(code);
    if (failure) throw failure.error;
  }

  /** For a statement of the driver's own. */
  run(sql: string): void {
    const receiver = { reserve(): void {}, take(): void {} };
    this.execute({ sql, values: [], milliseconds: Infinity, receiver, allowsPragma: () => true });
  }

  /** Runs the first statement of the request's text. */
  execute(request: Request): void {
    this.requireIdle();
    const isPragma = (): boolean =>
      tokensOf(request.sql)
        .find(({ text }) => !/^(explain|query|plan)$/i.test(text))
        ?.text.toLowerCase() === 'pragma';
    const authoriser = (this.library.authoriser = new Authoriser(request.allowsPragma, isPragma));
    this.library.deadline = performance.now() + request.milliseconds;
    let failure: Failure | undefined;
    try {
      failure = this.compileAndRun(request, authoriser);
    } catch (error) {
      // SQLite was left in the middle of its work, as when the stack overflows.
      this.abandon();
      failure = { error: new SqlFault(`SQLite failed (${(error as Error).message})`) };
    }
    this.library.authoriser = undefined;
    this.library.deadline = Infinity;
    failure = authoriser.failure ?? failure;
    if (failure) throw failure.error;
  }

  /** Rolls an open transaction back. */
  close(): void {
    if (!this.isOpen) return;
    this.requireIdle();
    try {
      this.engine.api.sqlite3_close_v2(this.handle);
    } finally {
      this.abandon();
    }
    this.library.giveBack();
  }

  get isBusy(): boolean {
    return this.library.authoriser !== undefined;
  }

  /** The judge of a pragma runs within a statement, and may come back here. */
  private requireIdle(): void {
    if (this.isBusy) throw new SqlFault('the database is in the middle of a statement');
  }

  /** For calls in which SQLite runs statements of its own. */
  private unrestricted(call: () => number): number {
    const always = (): boolean => true;
    this.library.authoriser = new Authoriser(always, always);
    try {
      return call();
    } finally {
      this.library.authoriser = undefined;
    }
  }

  private abandon(): void {
    this.isOpen = false;
    this.library.abandon();
  }

  /** Sets SQLite's usual defaults where this build has others. */
  private configure(header: Buffer): void {
    for (const setting of DOUBLE_QUOTED_STRINGS)
      this.engine.api.sqlite3__wasm_db_config_ip(this.handle, setting, 1, 0);
    this.pragma('temp_store = FILE');
    // Caches make room before the memory is full.
    this.pragma(`soft_heap_limit = ${Math.floor(this.mostBytes / 2)}`);
    if (header.length === 0) this.pragma('page_size = 4096');
    if (header.toString('latin1', 0, 6) === 'SQLite' && header[18] === 2)
      for (const pragma of LEAVE_WRITE_AHEAD_MODE) this.pragma(pragma);
    try {
      // This reads the file, and so rolls back what a crash has left unfinished.
      this.pragma('cache_size = -2000');
    } catch (error) {
      // A file that is locked or damaged opens all the same, and its statements say so.
      if (!(error instanceof SqlFault) || !this.isOpen) throw error;
    }
  }

  private pragma(text: string): void {
    this.run(`PRAGMA ${text}`);
  }

  /** Throws only if SQLite itself is broken off. */
  private compileAndRun(request: Request, authoriser: Authoriser): Failure | undefined {
    const { engine } = this;
    const sql = engine.copyIn(request.sql);
    if (sql === 0) return this.failureOf(RESULT.noMemory);
    let code = engine.api.sqlite3_prepare_v2(this.handle, sql, -1, this.library.slot, 0);
    engine.api.sqlite3_free(sql);
    const handle = engine.bytes.readInt32LE(this.library.slot);
    // Blanks and comments alone give no handle either.
    if (handle === 0) return this.failureOf(code);

    const statement = new Statement(engine, handle);
    code = statement.bind(request.values);
    const run = (): void => void (code = statement.run(request.receiver, this.mostBytes));
    if (code === RESULT.ok && !this.runGuarded(run, authoriser)) {
      this.abandon();
      return this.failureOf(RESULT.interrupt);
    }
    const failure = statement.failure ?? this.failureOf(code);
    code = engine.api.sqlite3_finalize(handle);
    return failure ?? this.failureOf(code);
  }

  /** False if it had to be stopped by force. The judge of a pragma must never be. */
  private runGuarded(run: () => void, authoriser: Authoriser): boolean {
    if (!authoriser.mayStall || authoriser.readsPragmas || this.library.deadline === Infinity)
      return (run(), true);
    authoriser.mayAsk = false;
    return finishesWithin(Math.max(0, this.library.deadline - performance.now()) + GRACE_MILLISECONDS, run);
  }

  private failureOf(code: number): Failure | undefined {
    if (code === RESULT.ok || code === RESULT.done) return undefined;
    if (code === RESULT.interrupt) return { error: new TimeFault() };
    if (code === RESULT.noMemory) return { error: new MemoryFault() };
    return { error: new SqlFault(this.engine.textAt(this.engine.api.sqlite3_errmsg(this.handle))) };
  }
}
