/**
 * The state of emitting one function, and the forms in which an expression can be asked for.
 *
 * In the code, `o` is the object, `I` the instance of its program and `C` the context. An
 * expression's value may be a destructed object; whatever looks at it checks. It is a reference only where
 * `mayBeRef()` says so.
 */
import type { SourceLine } from '../../runtime/trace.ts';
import { Float } from '../../values/value.ts';
import type { Expr, FunctionCode, Local } from '../ir.ts';
import { emitExpression } from './expressions.ts';
import { emitTest } from './tests.ts';
import { Probing } from './probing.ts';
import { Proofs } from './proofs.ts';
import type { Proof } from './proofs.ts';
import { Resumption } from './resumption.ts';
import { Script } from './script.ts';

/** Code for a value. If the proof is `float`, the code gives a plain double. */
export interface Operand {
  readonly code: string;
  readonly proof: Proof;
}

const ATOM = /^(?:[a-z]\d+|\d+n?|\(-\d+n?\))$/;

export class Emitter {
  readonly script = new Script();
  readonly proofs: Proofs;
  /** Only for an async function. */
  readonly resumption: Resumption | undefined;
  /** Only for the version that a debugger or coverage runs. */
  readonly probing: Probing | undefined;
  /** The line of the innermost node that has one. */
  line: SourceLine | undefined = undefined;
  /** What the emitted code costs, in about half of LDMud's ticks, since it was last charged. */
  ticks = 0;
  /** The code of the value that the innermost `foreach` is handing out. */
  current = '';
  /** True once the code has a `yield`. */
  suspends = false;
  /** The context variables that the code assigns to, or takes a reference to. */
  changingContext: Set<number> | undefined = undefined;
  private readonly names = new Map<Local, string>();
  private readonly refParameters: ReadonlySet<Local>;

  constructor(
    readonly code: FunctionCode,
    takesRefs: boolean,
    isProbed: boolean,
  ) {
    this.proofs = new Proofs(code);
    this.resumption = code.isAsync ? new Resumption(code) : undefined;
    this.refParameters = new Set(takesRefs ? code.parameters.map(({ local }) => local) : []);
    code.locals.forEach((local, index) => this.names.set(local, `v${index}`));
    this.probing = isProbed ? new Probing(this) : undefined;
  }

  nameOf(local: Local): string {
    return this.names.get(local) as string;
  }

  isBoxed(local: Local): boolean {
    return local.isBoxed || local.isGrown || this.refParameters.has(local);
  }

  /** Marks the code that follows with the current line. */
  get here(): string {
    return this.script.mark(this.line);
  }

  operand(expr: Expr): Operand {
    const proof = this.proofs.of(expr);
    if (!this.resumption) return { code: this.within(expr, () => emitExpression(this, expr)), proof };
    const emit = (): string => this.within(expr, () => emitExpression(this, expr));
    return { code: this.resumption.operand(expr, emit, proof === 'float' ? proof : 'value'), proof };
  }

  /** Emits one node: it has its own line and temporaries, and costs its ticks. */
  within(expr: Expr, emit: () => string): string {
    const { line } = this;
    this.line = expr.at ?? line;
    this.ticks += 0.5;
    const code = this.script.scoped(emit);
    const moved = this.line !== line;
    this.line = line;
    return moved ? code + this.here : code;
  }

  box({ code, proof }: Operand): string {
    return proof === 'float' ? `new ${this.script.use(Float)}(${code})` : code;
  }

  /** The operand as something with the proof `wanted` holds it. */
  as(operand: Operand, wanted: Proof): string {
    return wanted === 'float' ? operand.code : this.box(operand);
  }

  value(expr: Expr): string {
    if (expr.kind === 'constant' && expr.value instanceof Float) return this.script.use(expr.value);
    return this.box(this.operand(expr));
  }

  /** A JavaScript boolean. */
  test(expr: Expr): string {
    const emit = (): string => emitTest(this, expr);
    const { resumption, script } = this;
    return resumption ? resumption.operand(expr, () => script.scoped(emit), 'test') : script.scoped(emit);
  }

  /** Reads a place before a suspension that may follow. */
  remembered({ code, proof }: Operand): Operand {
    return { code: this.resumption?.remembered(code, proof === 'float') ?? code, proof };
  }

  /** For code that may not run: it is not charged with the block. */
  conditionally<Result>(emit: () => Result): Result {
    const { ticks } = this;
    const result = emit();
    this.ticks = ticks;
    return result;
  }

  /** Evaluates `code` once, by adding to `setup`, and gives what then stands for it. */
  hold(setup: string[], code: string, isStable = true): string {
    if (ATOM.test(code) && (isStable || code[0] !== 'v')) return code;
    const temporary = this.script.temporary();
    setup.push(`${temporary}=${code}`);
    return temporary;
  }

  /** Evaluates expressions in order. A local stands for itself if nothing after it can assign to it. */
  holdAll(
    setup: string[],
    exprs: readonly Expr[],
    emit: (expr: Expr) => string = (expr) => this.value(expr),
  ): string[] {
    const lastUnsafe = exprs.findLastIndex((expr) => !isInert(expr));
    return exprs.map((expr, index) => this.hold(setup, emit(expr), index >= lastUnsafe));
  }
}

/** Whether an expression plainly assigns to no local. */
export function isInert(expr: Expr, depth = 3): boolean {
  switch (expr.kind) {
    case 'constant':
    case 'parameter':
    case 'local':
    case 'global':
    case 'context':
    case 'current':
      return true;
    case 'binary':
      return depth > 0 && isInert(expr.left, depth - 1) && isInert(expr.right, depth - 1);
    default:
      return false;
  }
}

export function sequence(setup: readonly string[], result: string): string {
  return setup.length ? `(${setup.join()},${result})` : result;
}
