/**
 * What the probed version of a function has more than the usual one; `runtime/probes.ts` is the other side. In the code,
 * `F` is the Visit. A probe takes no ticks, temporaries or slots, so limits and a coroutine's layout stay as they are.
 */
import type { FunctionDefinition } from '../../runtime/function.ts';
import {
  enterVisit,
  leaveVisit,
  noteFailure,
  probes,
  reach,
  Visit,
  visitedSteps,
} from '../../runtime/probes.ts';
import type { NamedLocal, ProbedFunction, Site } from '../../runtime/probes.ts';
import type { SourceLine } from '../../runtime/trace.ts';
import { vm } from '../../runtime/vm.ts';
import type { Expr, Local, Stmt, StmtOf } from '../ir.ts';
import type { Emitter } from './emitter.ts';

export class Probing {
  /** The locals whose declarations have been passed. */
  private readonly declared = new Map<Local, NamedLocal>();
  private readonly parameters: readonly NamedLocal[];
  private inScope: readonly NamedLocal[];
  private sites = 0;

  constructor(private readonly emitter: Emitter) {
    for (const [position, { local }] of emitter.code.parameters.entries())
      this.declared.set(local, this.named(local, local.name || `$${position + 1}`, true));
    this.inScope = this.parameters = [...this.declared.values()];
  }

  /** `emit` gets the probe that a loop is to run for each round. */
  statement(statement: Stmt, emit: (round?: string) => string): string {
    const probe = statement.at && this.probe(statement.at);
    if (statement.kind === 'foreach')
      for (const assignment of statement.assignments) this.declare(assignment);
    const code = emit(probe);
    if (statement.kind === 'evaluate') this.declare(statement.value);
    return probe && statement.kind !== 'loop' ? `${probe};${code}` : code;
  }

  lastTest({ test, at }: StmtOf<'do'>): string | undefined {
    return test.at && this.probe(test.at, at);
  }

  /** The statement that declares `F`. */
  visit(definition: FunctionDefinition): string {
    const { emitter } = this;
    const { code, proofs, script } = emitter;
    const entry: Site = { line: probes.lineAt(definition), order: Infinity, locals: this.parameters };
    const probed: ProbedFunction = { definition, entry, contextNames: code.contextNames ?? [] };
    const stored = code.locals.map((local) =>
      emitter.box({ code: emitter.nameOf(local), proof: proofs.ofLocal(local) }),
    );
    const stores = [...this.declared.values()].map(
      ({ number, holds }) =>
        `case ${number}:return void(${emitter.nameOf(code.locals[number])}=x${holds === 'float' ? '.value' : ''});`,
    );
    const access = `()=>[${stored.join()}],(n,x)=>{switch(n){${stores.join('')}}}`;
    return `var F=new ${script.use(Visit)}(${script.use(probed)},o,I,${code.hasContext ? 'C' : 'void 0'},${access});`;
  }

  functionBody(body: string): string {
    const { script } = this.emitter;
    return `${script.call(enterVisit, 'F')};${this.failing(body)}finally{${script.call(leaveVisit, 'F')}}`;
  }

  /** `generator` gives the code that starts a coroutine's body. */
  steps(generator: (body: string) => string, body: string): string {
    return this.emitter.script.call(visitedSteps, 'F', generator(this.failing(body)));
  }

  catchBody(body: string, shouldPublish: boolean): string {
    const { script } = this.emitter;
    const watched = `try{${body}}catch(e){throw ${script.call(noteFailure, 'e')}}`;
    return shouldPublish
      ? `var D=F.publishingDepth;F.publishingDepth=${script.use(vm)}.catchDepth;${watched}finally{F.publishingDepth=D}`
      : watched;
  }

  private failing(body: string): string {
    return `try{${body}}catch(e){F.hasFailed=true;throw ${this.emitter.script.call(noteFailure, 'e')}}`;
  }

  /** An expression that is true. A coroutine that is finding its way back reaches no line. */
  private probe(at: SourceLine, scopeAt = at): string {
    const { resumption, script } = this.emitter;
    const site: Site = { line: probes.lineAt(at), order: this.sites++, locals: this.localsAt(scopeAt) };
    const reached = script.call(reach, 'F', script.use(site));
    return resumption ? `(R?F.site=${script.use(site)}:${reached})` : reached;
  }

  /** Sites share a list for as long as it stays the same. */
  private localsAt({ line }: SourceLine): readonly NamedLocal[] {
    const locals = [...this.declared].flatMap(([{ lastLine }, named]) =>
      lastLine === 0 || line <= lastLine ? [named] : [],
    );
    const { inScope } = this;
    const isSame =
      locals.length === inScope.length && locals.every((local, index) => local === inScope[index]);
    return isSame ? inScope : (this.inScope = locals);
  }

  /** A local's declaration is its first assignment. */
  private declare(expr: Expr): void {
    if (expr.kind !== 'assign' || expr.target.kind !== 'local') return;
    const { local } = expr.target;
    if (local.name && !this.declared.has(local))
      this.declared.set(local, this.named(local, local.name, false));
  }

  private named(local: Local, name: string, isParameter: boolean): NamedLocal {
    const proof = this.emitter.proofs.ofLocal(local);
    const holds = this.emitter.isBoxed(local) ? 'boxed' : proof === 'none' ? 'any' : proof;
    return { name, number: local.number, isParameter, holds };
  }
}
