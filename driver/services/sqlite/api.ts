/** The part of SQLite's C interface that we use, as its WebAssembly build has it. A pointer is a `number`. */

export const RESULT = {
  ok: 0,
  busy: 5,
  noMemory: 7,
  interrupt: 9,
  ioError: 10,
  notFound: 12,
  full: 13,
  cannotOpen: 14,
  row: 100,
  done: 101,
  shortRead: 522,
} as const;

export const OPEN = {
  readOnly: 0x1,
  readWrite: 0x2,
  create: 0x4,
  exclusive: 0x10,
  mainDatabase: 0x100,
  superJournal: 0x4000,
} as const;

export const LOCK = { none: 0, shared: 1, reserved: 2, pending: 3, exclusive: 4 } as const;
export const COLUMN = { integer: 1, float: 2, text: 3, blob: 4 } as const;
export const ACTION = { pragma: 19, read: 20, function: 31 } as const;
/** For `sqlite3_deserialize()`: SQLite frees the image, and may enlarge it. */
export const OWNED_IMAGE = 0x1 | 0x2;
export const DENY = 1;
/** The settings by which "text" is a string if no column has that name. */
export const DOUBLE_QUOTED_STRINGS = [1013, 1014];
/** As a destructor: SQLite copies the value. */
export const TRANSIENT = -1;

export interface SqliteApi {
  sqlite3_initialize(): number;
  sqlite3_malloc(size: number): number;
  sqlite3_free(pointer: number): void;
  sqlite3_vfs_register(vfs: number, isDefault: number): number;
  sqlite3_open_v2(name: number, database: number, flags: number, vfs: number): number;
  sqlite3_close_v2(database: number): number;
  /** The build's form of `sqlite3_db_config()`, which takes a variable number of arguments. */
  sqlite3__wasm_db_config_ip(database: number, setting: number, value: number, result: number): number;
  sqlite3_set_authorizer(database: number, callback: number, data: number): number;
  sqlite3_progress_handler(database: number, instructions: number, callback: number, data: number): void;
  sqlite3_errcode(database: number): number;
  sqlite3_db_handle(statement: number): number;
  sqlite3_errmsg(database: number): number;
  sqlite3_last_insert_rowid(database: number): bigint;
  sqlite3_set_last_insert_rowid(database: number, id: bigint): void;
  sqlite3_get_autocommit(database: number): number;
  sqlite3_serialize(database: number, schema: number, size: number, flags: number): number;
  sqlite3_deserialize(
    database: number,
    schema: number,
    data: number,
    size: bigint,
    room: bigint,
    flags: number,
  ): number;
  sqlite3_prepare_v2(database: number, sql: number, size: number, statement: number, tail: number): number;
  sqlite3_step(statement: number): number;
  sqlite3_finalize(statement: number): number;
  sqlite3_bind_parameter_count(statement: number): number;
  sqlite3_bind_null(statement: number, position: number): number;
  sqlite3_bind_int64(statement: number, position: number, value: bigint): number;
  sqlite3_bind_double(statement: number, position: number, value: number): number;
  sqlite3_bind_text(statement: number, position: number, text: number, size: number, free: number): number;
  sqlite3_bind_blob(statement: number, position: number, data: number, size: number, free: number): number;
  sqlite3_column_count(statement: number): number;
  sqlite3_column_type(statement: number, column: number): number;
  sqlite3_column_int64(statement: number, column: number): bigint;
  sqlite3_column_double(statement: number, column: number): number;
  sqlite3_column_text(statement: number, column: number): number;
  sqlite3_column_blob(statement: number, column: number): number;
  sqlite3_column_bytes(statement: number, column: number): number;
}

/** Its message is for LPC to see. */
export class SqlFault extends Error {}
export class TimeFault extends SqlFault {}
export class MemoryFault extends SqlFault {}

/** An exception that waits until SQLite has finished, since none may pass through it. */
export interface Failure {
  readonly error: unknown;
}
