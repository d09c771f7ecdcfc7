/** One file, compiled as far as it goes. The program has tables but no code. */
import { ProgramChecker } from '../../compiler/check/program.ts';
import { Unit } from '../../compiler/check/unit.ts';
import { withMacros } from '../../compiler/compile.ts';
import type { CompilerHost, SourceFile } from '../../compiler/host.ts';
import { Preprocessor } from '../../compiler/source/preprocessor.ts';
import { CompileAbort } from '../../compiler/source/token-stream.ts';
import type { Finding, TokenStream } from '../../compiler/source/token-stream.ts';
import type { Declaration as Node } from '../../compiler/syntax/ast.ts';
import { parseProgram } from '../../compiler/syntax/declarations.ts';
import { protect } from '../../runtime/catch.ts';
import type { Body } from '../../runtime/function.ts';
import { Program } from '../../runtime/program.ts';
import { raise } from '../../values/error.ts';
import type { Site } from '../text/site.ts';
import { Origins } from './origins.ts';
import { Recording } from './recording.ts';

export interface Declaration {
  readonly kind: 'function' | 'prototype' | 'variable' | 'struct' | 'member';
  readonly name: string;
  readonly at: number;
  readonly site: Site;
  /** A member's struct. */
  readonly owner?: string;
}

export interface InheritUse {
  readonly at: number;
  /** Undefined if the inherit has failed. */
  readonly program: Program | undefined;
}

const NO_CODE: Body = { emit: () => raise("An editor's program cannot run.") };

export class Analysis {
  readonly program: Program;
  readonly stream: TokenStream;
  readonly recording = new Recording();
  readonly origins: Origins;
  readonly declarations: Declaration[] = [];
  readonly inherits: InheritUse[] = [];
  readonly findings: readonly Finding[];
  /** What has ended the compilation without being the compiler's complaint, as an error in a hook. */
  failure: string | undefined = undefined;
  private readonly preprocessor: Preprocessor;
  /** Complaints from this token on would only follow from an earlier one. */
  private trustedUntil = Infinity;

  /** It must be made within an evaluation. */
  constructor(
    readonly source: SourceFile,
    readonly host: CompilerHost,
  ) {
    const observed = { ...host, observer: this.recording };
    this.program = new Program(source.name);
    this.preprocessor = new Preprocessor(source, observed);
    this.stream = this.preprocessor.stream;
    this.program.includes = this.preprocessor.includes;
    this.origins = new Origins(this.stream, this.recording);
    let early = new Set<Finding>();
    withMacros(
      () => this.preprocessor,
      () => {
        if (!this.attempt(() => this.preprocessor.run())) {
          this.preprocessor.finish();
          this.trustedUntil = 0;
        }
        early = new Set(this.stream.findings);
        const { tokens } = this.stream;
        if (tokens.at(-2)?.kind === '<open comment>')
          this.trustedUntil = Math.min(this.trustedUntil, tokens.length - 1);
        const unit = new Unit(this.program, this.stream, observed, () => NO_CODE);
        this.attempt(() => new ProgramChecker(unit).check(this.noted(parseProgram(this.stream))));
      },
    );
    this.findings = this.stream.findings.filter((each) => each.at < this.trustedUntil || early.has(each));
  }

  get file(): string {
    return this.source.name;
  }

  /** The text of each file that the compiler has read. */
  get texts(): Map<string, string> {
    const { includes } = this.recording;
    return new Map(
      [this.source, ...includes.map(({ found }) => found)].map(({ name, text }) => [name, text]),
    );
  }

  /** The expansion of a macro that no `#define` has made. */
  predefined(name: string): string | undefined {
    return this.recording.macros.has(name) ? undefined : this.preprocessor.findMacro(name)?.text(['0']);
  }

  private attempt(pass: () => void): boolean {
    const run = (): boolean => {
      try {
        pass();
        return true;
      } catch (error) {
        if (error instanceof CompileAbort) return false;
        throw error;
      }
    };
    return protect(run, ({ message }) => (this.failure ??= message.trim())) ?? false;
  }

  private *noted(nodes: Iterable<Node>): Iterable<Node> {
    const { inherits } = this.program;
    for (const node of nodes) {
      const count = inherits.length;
      this.note(node);
      yield node;
      if (node.kind !== 'inherit') continue;
      this.inherits.push({ at: node.at, program: inherits[count]?.program });
      if (inherits.length === count) this.trustedUntil = Math.min(this.trustedUntil, node.at + 1);
    }
  }

  private note(node: Node): void {
    const add = (
      kind: Declaration['kind'],
      { at, name }: { at: number; name: string },
      owner?: string,
    ): void => void this.declarations.push({ kind, name, at, site: this.origins.siteOf(at), owner });
    if (node.kind === 'function') add(node.body ? 'function' : 'prototype', node);
    if (node.kind === 'variables') for (const variable of node.variables) add('variable', variable);
    if (node.kind !== 'struct' || !node.members) return;
    add('struct', node);
    for (const member of node.members) add('member', member, node.name);
  }
}
