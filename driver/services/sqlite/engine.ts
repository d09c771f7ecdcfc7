/**
 * One running copy of SQLite, with a memory of its own that cannot grow beyond a limit.
 *
 * Only the `.wasm` file of SQLite's package is used: its scripts start asynchronously and reach no files. The
 * copy gets no system calls, so it sees nothing of the host but through the callbacks that it is given.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { SqlFault } from './api.ts';
import type { SqliteApi } from './api.ts';
import { Wasm, wrapCallback } from './wasm.ts';
import type { Callback, WasmMemory, WasmModule, WasmTable } from './wasm.ts';

interface Exports extends SqliteApi {
  readonly __indirect_function_table: WasmTable;
  __wasm_call_ctors(): void;
}

const PAGE = 65_536;
/** What the build asks for. The host provides a page only when it is touched. */
const FIRST_PAGES = 128;
const ENOSYS = 52;

let compiled: WasmModule | undefined;

function sqliteModule(): WasmModule {
  const require = createRequire(import.meta.url);
  return (compiled ??= new Wasm.Module(
    readFileSync(require.resolve('@sqlite.org/sqlite-wasm/sqlite3.wasm')),
  ));
}

export class Engine {
  readonly api: SqliteApi;
  private readonly memory: WasmMemory;
  private readonly table: WasmTable;
  private view: Buffer;

  /** `mostBytes` is at least 8 MiB and at most 2 GiB. */
  constructor(mostBytes: number) {
    const mostPages = Math.floor(mostBytes / PAGE);
    try {
      this.memory = new Wasm.Memory({ initial: FIRST_PAGES, maximum: mostPages });
    } catch {
      throw new SqlFault('the host has no memory for another database');
    }
    this.view = Buffer.from(this.memory.buffer);
    const exports = new Wasm.Instance(sqliteModule(), this.imports(mostPages)).exports as Exports;
    this.api = exports;
    this.table = exports.__indirect_function_table;
    exports.__wasm_call_ctors();
    exports.sqlite3_initialize();
  }

  /** Valid until the next call of SQLite, which may grow the memory. */
  get bytes(): Buffer {
    return this.view;
  }

  get hasGrown(): boolean {
    return this.view.length > FIRST_PAGES * PAGE;
  }

  /** Copies data into the memory, with a NUL after it. Gives 0 if there is no room. */
  copyIn(data: string | Uint8Array): number {
    const size = Buffer.byteLength(data);
    const pointer = this.api.sqlite3_malloc(size + 1);
    if (pointer === 0) return 0;
    if (typeof data === 'string') this.view.write(data, pointer, size);
    else this.view.set(data, pointer);
    this.view[pointer + size] = 0;
    return pointer;
  }

  /** Makes a C struct whose members all have 32 bits. */
  struct(members: readonly number[]): number {
    const pointer = this.api.sqlite3_malloc(4 * members.length);
    members.forEach((member, index) => this.view.writeInt32LE(member, pointer + 4 * index));
    return pointer;
  }

  textAt(pointer: number): string {
    return this.view.toString('utf8', pointer, this.view.indexOf(0, pointer));
  }

  /** A C pointer to `callback`. See `wrapCallback()` for `parameters`. */
  functionPointer(parameters: string, callback: Callback): number {
    const pointer = this.table.grow(1);
    this.table.set(pointer, wrapCallback(parameters, callback));
    return pointer;
  }

  private imports(mostPages: number): Record<string, Record<string, unknown>> {
    const provided: Record<string, unknown> = {
      memory: this.memory,
      emscripten_get_heap_max: () => mostPages * PAGE,
      emscripten_resize_heap: (size: number) => this.grow(Math.ceil((size >>> 0) / PAGE), mostPages),
      _localtime_js: (seconds: bigint, time: number) => this.writeLocalTime(seconds, time),
    };
    const imports: Record<string, Record<string, unknown>> = {};
    for (const { module, name } of Wasm.Module.imports(sqliteModule())) {
      const refusal = module === 'env' ? -ENOSYS : ENOSYS;
      (imports[module] ??= {})[name] = provided[name] ?? ((): number => refusal);
    }
    // Without an environment, the C library still wants to be told its size.
    imports.wasi_snapshot_preview1.environ_sizes_get = (count: number, size: number): number => {
      this.view.writeInt32LE(0, count);
      this.view.writeInt32LE(0, size);
      return 0;
    };
    return imports;
  }

  private grow(wantedPages: number, mostPages: number): boolean {
    const pages = this.view.length / PAGE;
    if (wantedPages > mostPages) return false;
    try {
      this.memory.grow(Math.min(mostPages, Math.max(wantedPages, 2 * pages)) - pages);
    } catch {
      return false;
    }
    this.view = Buffer.from(this.memory.buffer);
    return true;
  }

  /** Fills in those members of a `struct tm` that SQLite reads. */
  private writeLocalTime(seconds: bigint, time: number): number {
    const date = new Date(Number(seconds) * 1000);
    const clock = [date.getSeconds(), date.getMinutes(), date.getHours()];
    const day = [date.getDate(), date.getMonth(), date.getFullYear() - 1900];
    [...clock, ...day].forEach((value, index) => this.view.writeInt32LE(value, time + 4 * index));
    return 0;
  }
}
