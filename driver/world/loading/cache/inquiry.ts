/** The requests of one compilation. Each reaches the mudlib once, however often the cache goes through them. */
import { macrosSoFar } from '../../../compiler/compile.ts';
import type { MacroFinder } from '../../../compiler/compile.ts';
import type { CompilerHost, Refusal, SourceFile } from '../../../compiler/host.ts';
import { CompileAbort } from '../../../compiler/source/token-stream.ts';
import type { Program } from '../../../runtime/program.ts';
import { ask } from './questions.ts';
import type { Answer, Request } from './questions.ts';

interface Asked {
  readonly request: Request;
  readonly answer: Answer;
  readonly failure?: { readonly error: unknown };
}

/** A host that puts its requests to `request`. */
export function hostWith(host: CompilerHost, request: (request: Request) => Answer): CompilerHost {
  return {
    ...host,
    include: (name, isSystem, from) => request(['include', name, isSystem, from]) as SourceFile | Refusal,
    autoInclude: (included, isSystem) => request(['autoInclude', included ?? null, isSystem]) as string,
    inherit: (name) => request(['inherit', name]) as Program | Refusal,
    echo: (text) => void request(['echo', text]),
    verdict: (operation, file, name) =>
      request(['verdict', operation, file, name ?? null]) as boolean | undefined,
  };
}

export class Inquiry {
  /** True once LPC has called `expand_define()` while no preprocessor ran. */
  wasAskedForMacros = false;
  private readonly asked: Asked[] = [];
  private position = 0;
  private macros: { position: number; finder: MacroFinder } | undefined = undefined;

  constructor(
    private readonly source: SourceFile,
    private readonly host: CompilerHost,
  ) {}

  request(request: Request): Answer {
    const { asked } = this;
    if (this.position < asked.length) {
      const earlier = asked[this.position];
      if (earlier.request.every((part, index) => part === request[index])) {
        this.position++;
        if (earlier.failure) throw earlier.failure.error;
        return earlier.answer;
      }
      // An answer has changed what a look before it had seen.
      asked.length = this.position;
    }
    try {
      const answer = ask(this.host, request);
      this.position = asked.push({ request, answer });
      return answer;
    } catch (error) {
      this.position = asked.push({ request, answer: undefined, failure: { error } });
      throw error;
    }
  }

  /** The next requests get the answers that the first ones got. */
  rewind(): void {
    this.position = 0;
  }

  /** The macros that a compilation would have by now. Finding them takes as long as preprocessing. */
  findMacros(): MacroFinder {
    const { asked, position } = this;
    this.wasAskedForMacros = true;
    if (this.macros?.position === position) return this.macros.finder;
    let next = 0;
    const host = hostWith(this.host, () => {
      if (next === position || asked[next].failure) throw new CompileAbort();
      return asked[next++].answer;
    });
    this.macros = { position, finder: macrosSoFar(this.source, host) };
    return this.macros.finder;
  }
}
