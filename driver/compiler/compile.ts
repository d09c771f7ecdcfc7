/** Text in, Program out: preprocess, parse, check. Functions are emitted when they are first needed. */
import { Program } from '../runtime/program.ts';
import { ProgramChecker } from './check/program.ts';
import { Unit } from './check/unit.ts';
import { BodyWriter } from './encoding/body-writer.ts';
import type { CompilerHost, SourceFile } from './host.ts';
import { Preprocessor } from './source/preprocessor.ts';
import { CompileAbort } from './source/token-stream.ts';
import { parseProgram } from './syntax/declarations.ts';

export type MacroFinder = Pick<Preprocessor, 'findMacro'>;

/** Gives the macros of the innermost compilation. */
let inProgress: (() => MacroFinder) | undefined;

/** While `action` runs, `expand_define()` sees these macros. */
export function withMacros<Result>(macros: () => MacroFinder, action: () => Result): Result {
  const outer = inProgress;
  inProgress = macros;
  try {
    return action();
  } finally {
    inProgress = outer;
  }
}

/** The text of a macro of the compilation in progress. */
export function expandDefine(name: string, args: readonly string[]): string | undefined {
  return inProgress?.().findMacro(name)?.text(args);
}

function unlessAborted<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof CompileAbort) return undefined;
    throw error;
  }
}

/** The macros at the end of the source, or where the host throws a `CompileAbort`. Nothing is reported. */
export function macrosSoFar(source: SourceFile, host: CompilerHost): MacroFinder {
  const preprocessor = new Preprocessor(source, host);
  unlessAborted(() => preprocessor.run());
  return preprocessor;
}

/** Runs the preprocessor and then `passes`. Undefined if they found errors, which go to the host. */
export function compileWith<Result>(
  source: SourceFile,
  host: CompilerHost,
  passes: (preprocessor: Preprocessor) => Result,
): Result | undefined {
  const preprocessor = new Preprocessor(source, host);
  const { stream } = preprocessor;
  const compile = (): Result | undefined => {
    try {
      const result = unlessAborted(() => (preprocessor.run(), passes(preprocessor)));
      return stream.errorCount === 0 ? result : undefined;
    } finally {
      for (const diagnostic of stream.diagnostics) host.report(diagnostic);
    }
  };
  return withMacros(() => preprocessor, compile);
}

export function compileProgram(
  source: SourceFile,
  host: CompilerHost,
  program = new Program(source.name),
): Program | undefined {
  return compileWith(source, host, ({ stream, includes }) => {
    program.includes = includes;
    const writer = new BodyWriter();
    const unit = new Unit(program, stream, host, (code) => writer.write(code));
    new ProgramChecker(unit).check(parseProgram(stream));
    writer.finish();
    return program;
  });
}
