/** Which lines of a program have code, found without running or emitting any. */
import { EncodedBody } from '../compiler/encoding/bodies.ts';
import { STATEMENT_KINDS } from '../compiler/encoding/format.ts';
import { bodiesOf } from '../compiler/encoding/image.ts';
import type { Expr, Stmt } from '../compiler/ir.ts';
import { FunctionDefinition } from '../runtime/function.ts';
import type { Program } from '../runtime/program.ts';
import type { SourceLine } from '../runtime/trace.ts';

export interface CodeLines {
  /** Those that have a probe. */
  readonly starts: Set<number>;
  /** For a later line of a statement, the line where that begins. */
  readonly continued: Map<number, number>;
}

const STATEMENTS = new Set<string>(STATEMENT_KINDS);

function definitionsOf(program: Program): FunctionDefinition[] {
  const named = Array.from(program.ownFunctions.values(), ({ definition }) => definition);
  return [program.initialiser, ...named, ...bodiesOf(program).pool].filter(
    (item) => item instanceof FunctionDefinition,
  );
}

/** Whether the program's own code, as opposed to its macros and what it inherits, has lines in the file. */
export function hasCodeIn(program: Program, file: string): boolean {
  return program.name === file || bodiesOf(program).pool.includes(file);
}

/** By file, headers included. */
export function codeLinesOf(program: Program): Map<string, CodeLines> {
  const files = new Map<string, CodeLines>();
  const linesOf = (file: string): CodeLines =>
    files.get(file) ?? (files.set(file, { starts: new Set(), continued: new Map() }).get(file) as CodeLines);

  function walk(part: unknown, start: SourceLine | undefined): void {
    if (Array.isArray(part)) return part.forEach((item) => walk(item, start));
    if (!(part instanceof Object) || part.constructor !== Object) return;
    const node = part as Expr | Stmt;
    const { at, kind } = node;
    const isStatement = STATEMENTS.has(kind);
    if (at && isStatement) linesOf(at.file).starts.add(at.line);
    else if (at && at.file === start?.file && at.line > start.line)
      linesOf(at.file).continued.set(at.line, start.line);
    if (kind === 'do' && node.test.at) linesOf(node.test.at.file).starts.add(node.test.at.line);
    for (const child of Object.values(node)) walk(child, isStatement ? (at ?? start) : start);
  }

  for (const { body } of definitionsOf(program))
    if (body instanceof EncodedBody) walk(body.reader().read(), undefined);
  return files;
}
