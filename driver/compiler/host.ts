/** All that the compiler needs from outside. It does no I/O itself, and a host may compile re-entrantly. */
import type { SimulSite } from '../runtime/calls.ts';
import type { Efun } from '../runtime/efun.ts';
import type { FunctionEntry, Program } from '../runtime/program.ts';
import type { StructType } from '../values/struct.ts';
import type { Int } from '../values/value.ts';
import type { Observer } from './observer.ts';

export interface SourceFile {
  /** Within the mudlib, without a leading slash: `std/room.c`. */
  readonly name: string;
  readonly text: string;
}

/** The reason, as the compile error should state it. */
export interface Refusal {
  readonly error: string;
}

export interface Diagnostic {
  readonly isWarning: boolean;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  /** From 1. */
  readonly column: number;
  readonly sourceLine: string;
}

export interface SimulEfun {
  readonly entry: FunctionEntry;
  /** The same for a name, across reloads. */
  readonly site: SimulSite;
}

/** The names that code can use without declaring them. This is all that `lambda()` needs. */
export interface Globals {
  findEfun(name: string): Efun | undefined;
  findSimulEfun(name: string): SimulEfun | undefined;
  findSimulStruct(name: string): StructType | undefined;
  simulStructs(): StructType[];
}

/** One host serves one compilation. */
export interface CompilerHost extends Globals {
  /** In compat mode `__FILE__` and its kin have no leading slash. */
  readonly isCompat: boolean;
  /**
   * Predefined macros and those of `-D`, by name; a function is asked at each use. The compiler adds those
   * about the source (`__FILE__`, `__LINE__`, `__DIR__`, `__PATH__`, `__FUNCTION__`, `__EFUN_DEFINED__`),
   * the language (`LPC3`, `__LPC_*__`) and the ranges of ints and floats.
   */
  readonly macros: Pick<ReadonlyMap<string, string | (() => string)>, 'get'>;
  /** Pragmas in force from the first line, such as `share_variables`, or `no_simul_efuns` for the master. */
  readonly pragmas: readonly string[];
  include(name: string, isSystem: boolean, includedFrom: string): SourceFile | Refusal;
  /** The text of H_AUTO_INCLUDE for the compiled file (`included` is undefined) or for an included one. */
  autoInclude(included: string | undefined, isSystem: boolean): string;
  /** Loads the program if need be. May raise an LPC error, which ends the compilation. */
  inherit(name: string): Program | Refusal;
  /**
   * Asks `privilege_violation()`: undefined for a violation, false for a mere no. `name` is the simul_efun
   * that `efun::` is to bypass.
   */
  verdict(
    operation: 'nomask simul_efun' | 'no_simul_efuns',
    file: string,
    name?: string,
  ): boolean | undefined;
  /** The hook (`H_CLEAN_UP`) that is set to this function name; for `#pragma warn_applied_functions`. */
  hookNamed(functionName: string): string | undefined;
  /** The program from which all simul_efuns and their structs come. */
  simulProgram(): Program | undefined;
  /** An `#if` has used a literal only to compare it with another number. */
  compared?(literal: string, other: Int): void;
  /** An editor's. With one, the compiler also reads on through broken text, and its program must never run. */
  readonly observer?: Observer;
  report(diagnostic: Diagnostic): void;
  /** The text of an `#echo`. */
  echo(text: string): void;
}

/** Three lines: place and message, the source line, and a mark under the column. */
export function formatDiagnostic({ isWarning, message, file, line, column, sourceLine }: Diagnostic): string {
  const start = sourceLine.length > 160 ? Math.max(0, column - 81) : 0;
  const shown = sourceLine.slice(start, start + 160).replace(/[\0-\x08\n-\x1f\x7f-\x9f]/g, '?');
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, ' ');
  return `${file} line ${line}, column ${column}: ${isWarning ? 'Warning: ' : ''}${message}\n${shown}\n${indent}^\n`;
}
