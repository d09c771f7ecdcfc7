/** A compiled statement's parameters and rows, with values that keep SQLite's own types. */
import { BYTES_PER_VALUE } from '../sql/config.ts';
import { COLUMN, RESULT, TRANSIENT } from './api.ts';
import type { Failure } from './api.ts';
import type { Engine } from './engine.ts';

/** A `bigint` is an INTEGER and a `number` a REAL. */
export type SqlValue = bigint | number | string | Uint8Array | null;

/** Takes a statement's result. Either method may throw, which ends the statement. */
export interface Receiver {
  /** Called before a text or a blob is made. */
  reserve(bytes: number): void;
  take(row: SqlValue[]): void;
}

export class Statement {
  /** What the receiver threw. */
  failure: Failure | undefined = undefined;
  private resultSize = 0;

  constructor(
    private readonly engine: Engine,
    private readonly handle: number,
  ) {}

  /** Gives SQLite's result code. Values beyond the parameters are ignored. */
  bind(values: readonly SqlValue[]): number {
    const count = Math.min(values.length, this.engine.api.sqlite3_bind_parameter_count(this.handle));
    for (let index = 0; index < count; index++) {
      const code = this.bindOne(index + 1, values[index]);
      if (code !== RESULT.ok) return code;
    }
    return RESULT.ok;
  }

  /** Gives the result code that ends the rows. A result of more than `mostBytes` counts as out of memory. */
  run(receiver: Receiver, mostBytes: number): number {
    const { api } = this.engine;
    for (;;) {
      const code = api.sqlite3_step(this.handle);
      if (code !== RESULT.row) return code;
      try {
        const row = [];
        for (let column = 0, count = api.sqlite3_column_count(this.handle); column < count; column++) {
          const value = this.valueIn(column, receiver, mostBytes);
          if (value === undefined) return RESULT.noMemory;
          row.push(value);
        }
        receiver.take(row);
      } catch (error) {
        this.failure = { error };
        return RESULT.done;
      }
    }
  }

  private bindOne(position: number, value: SqlValue): number {
    const { api } = this.engine;
    if (value === null) return api.sqlite3_bind_null(this.handle, position);
    if (typeof value === 'bigint') return api.sqlite3_bind_int64(this.handle, position, value);
    if (typeof value === 'number') return api.sqlite3_bind_double(this.handle, position, value);
    const data = this.engine.copyIn(value);
    if (data === 0) return RESULT.noMemory;
    const bind = typeof value === 'string' ? api.sqlite3_bind_text : api.sqlite3_bind_blob;
    const code = bind(this.handle, position, data, Buffer.byteLength(value), TRANSIENT);
    api.sqlite3_free(data);
    return code;
  }

  /** Undefined if there is no room for it. */
  private valueIn(column: number, receiver: Receiver, mostBytes: number): SqlValue | undefined {
    const { engine, handle } = this;
    const { api } = engine;
    const type = api.sqlite3_column_type(handle, column);
    if ((this.resultSize += BYTES_PER_VALUE) > mostBytes) return undefined;
    if (type === COLUMN.integer) return api.sqlite3_column_int64(handle, column);
    if (type === COLUMN.float) return api.sqlite3_column_double(handle, column);
    if (type !== COLUMN.text && type !== COLUMN.blob) return null;
    const data = (type === COLUMN.text ? api.sqlite3_column_text : api.sqlite3_column_blob)(handle, column);
    const size = api.sqlite3_column_bytes(handle, column);
    const isLost = data === 0 && api.sqlite3_errcode(api.sqlite3_db_handle(handle)) === RESULT.noMemory;
    if (isLost || (this.resultSize += size) > mostBytes) return undefined;
    receiver.reserve(size);
    const bytes = engine.bytes.subarray(data, data + size);
    return type === COLUMN.text ? bytes.toString() : Buffer.from(bytes);
  }
}
