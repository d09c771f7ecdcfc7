/** Text in, Program out: preprocess, parse, check. Functions are emitted when they are first needed. */
import { Program } from '../runtime/program.ts';
import { ProgramChecker } from './check/program.ts';
import { Unit } from './check/unit.ts';
import { BodyWriter } from './encoding/body-writer.ts';
import type { CompilerHost, SourceFile } from './host.ts';
import { Preprocessor } from './source/preprocessor.ts';
import { CompileAbort } from './source/token-stream.ts';
import { parseProgram } from './syntax/declarations.ts';

let inProgress: Preprocessor | undefined;

/** Runs the preprocessor and then `passes`. Undefined if they found errors, which go to the host. */
export function compileWith<Result>(
  source: SourceFile,
  host: CompilerHost,
  passes: (preprocessor: Preprocessor) => Result,
): Result | undefined {
  const outer = inProgress;
  const preprocessor = (inProgress = new Preprocessor(source, host));
  const { stream } = preprocessor;
  try {
    preprocessor.run();
    const result = passes(preprocessor);
    return stream.errorCount === 0 ? result : undefined;
  } catch (error) {
    if (error instanceof CompileAbort) return undefined;
    throw error;
  } finally {
    try {
      for (const diagnostic of stream.diagnostics) host.report(diagnostic);
    } finally {
      inProgress = outer;
    }
  }
}

export function compileProgram(source: SourceFile, host: CompilerHost): Program | undefined {
  return compileWith(source, host, ({ stream, includes }) => {
    const program = new Program(source.name);
    for (const include of includes) program.includes.push(include);
    const writer = new BodyWriter();
    new ProgramChecker(new Unit(program, stream, host, (code) => writer.write(code))).check(
      parseProgram(stream),
    );
    writer.finish();
    return program;
  });
}

/** The text of a macro of the compilation in progress. */
export function expandDefine(name: string, args: readonly string[]): string | undefined {
  return inProgress?.findMacro(name)?.text(args);
}
