/** WebAssembly, whose types come only with those of the browser, and callbacks from it. */

export type WasmModule = object;
export type Callback = (...args: never[]) => number;

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export interface WasmTable {
  /** Gives the former size. */
  grow(count: number): number;
  set(index: number, value: unknown): void;
}

declare const WebAssembly: {
  readonly Module: {
    new (code: Uint8Array): WasmModule;
    imports(module: WasmModule): { module: string; name: string }[];
  };
  readonly Instance: new (module: WasmModule, imports: object) => { readonly exports: unknown };
  readonly Memory: new (pages: { initial: number; maximum: number }) => WasmMemory;
};

export const Wasm = WebAssembly;

const I32 = 0x7f;
const I64 = 0x7e;
const wrappers = new Map<string, WasmModule>();

/** The code of `(module (func (export "f") (import "e" "f") (param ...) (result i32)))`. */
function wrapperCode(parameters: string): Uint8Array {
  const counted = (bytes: Iterable<number>): number[] => [[...bytes].length, ...bytes];
  const name = (text: string): number[] => counted(Buffer.from(text));
  const sectionOfOne = (id: number, entry: number[]): number[] => [id, ...counted([1, ...entry])];
  const types = [...parameters].map((letter) => (letter === 'j' ? I64 : I32));
  return Uint8Array.from([
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...sectionOfOne(1, [0x60, ...counted(types), ...counted([I32])]),
    ...sectionOfOne(2, [...name('e'), ...name('f'), 0, 0]),
    ...sectionOfOne(7, [...name('f'), 0, 0]),
  ]);
}

/**
 * A table takes only WebAssembly's own functions, so this passes `callback` through a module. `parameters` has
 * an `i` for each `number` and a `j` for each `bigint`.
 */
export function wrapCallback(parameters: string, callback: Callback): unknown {
  const wrapper = wrappers.get(parameters) ?? new Wasm.Module(wrapperCode(parameters));
  wrappers.set(parameters, wrapper);
  return (new Wasm.Instance(wrapper, { e: { f: callback } }).exports as { f: unknown }).f;
}
